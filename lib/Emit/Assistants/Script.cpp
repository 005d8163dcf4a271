//===- Script.cpp - The text of declarations ------------------------------===//

#include "Script.h"
#include "cutless/Logic/Traversal.h"
#include "llvm/ADT/StringExtras.h"

using namespace cutless;
using namespace cutless::assistant;

/// What the file defines in both languages.
static constexpr llvm::StringLiteral Predefined =
    "Cutless i inhabitant neither nowhere leibniz strong_induction "
    "and_range and_range_none and_range_one and_range_more "
    "or_range or_range_none or_range_one or_range_more "
    "forth back inside pointwise at_most exceeds hole";

std::string Phrase::operator()(ArrayRef<StringRef> Fields) const {
  std::string Text;
  for (const char *Next = Pattern; *Next; ++Next) {
    if (*Next == '$')
      Text += Fields[*++Next - '0'];
    else
      Text += *Next;
  }
  return Text;
}

std::string assistant::applied(StringRef Head,
                               ArrayRef<std::string> Arguments) {
  return ("(" + Head + " " + llvm::join(Arguments, " ") + ")").str();
}

std::string assistant::lambda(StringRef Binders, StringRef Body) {
  return Binders.empty() ? Body.str()
                         : ("(fun" + Binders + " => " + Body + ")").str();
}

Script::Script(raw_ostream &OS, Context &Ctx, const Dialect &Words,
               const Theorem &Claim, bool Abbreviates, bool IsForAll)
    : Ctx(Ctx), Words(Words), OS(OS), Namer(nameSignature(Claim, IsForAll)),
      Short(Ctx, {Abbreviates ? Abbreviator::Definitions : Abbreviator::None,
                  Namer.numberingPrefix("t")}) {}

/// Fills Globals, and returns the names that are then taken.
AsciiNames Script::nameSignature(const Theorem &Claim, bool IsForAll) {
  AsciiNames Names(/*KeepsCase=*/true);
  for (StringRef List : {StringRef(Predefined), Words.Reserved})
    for (StringRef Name : llvm::split(List, ' '))
      Names.claim(Name);
  std::vector<const Symbol *> Symbols = Claim.signature();
  llvm::erase_if(Symbols, [](const Symbol *S) {
    return S->isEquality() ||
           (!isFirstOrderSort(S->Range) && S->Kind != SymbolKind::Axiom);
  });
  for (auto [Parameter, Value] : llvm::zip(Claim.Parameters, Claim.Values))
    if (Value || !IsForAll)
      Symbols.push_back(&Parameter.symbol());
  // The theorem is named after the symbols, which a reader meets more often.
  Symbols.push_back(Claim.Statement);
  std::vector<StringRef> Wanted;
  Wanted.reserve(Symbols.size());
  for (const Symbol *S : Symbols)
    Wanted.push_back(S == Claim.Statement ? Claim.Main.name() : S->Name);
  std::vector<std::string> Given = Names.claimAll(Wanted);
  for (auto [S, Name] : llvm::zip(Symbols, Given))
    Globals[S] = Name;
  for (Sort S : Ctx.termSorts()) {
    if (!isIndividualSort(S))
      continue;
    bool IsPredefined = S == Sort::Individual;
    std::string Name = IsPredefined ? "i" : Names.claim(Ctx.sortName(S));
    Types[S] = {Name,
                &Ctx.createSymbol(SymbolKind::Constant,
                                  IsPredefined ? "inhabitant"
                                               : Names.claim("some_" + Name),
                                  {}, S)};
  }
  for (auto [Parameter, Argument, Value] :
       llvm::zip(Claim.Parameters, Claim.Arguments, Claim.Values)) {
    std::string Name = Globals.lookup(&Parameter.symbol());
    if (!Value && !IsForAll)
      Globals[&Argument.symbol()] = Name;
  }
  return Names;
}

const Symbol &Script::createPredicate(const Twine &Wanted,
                                      ArrayRef<Sort> Domain) {
  return Ctx.createSymbol(SymbolKind::Constant, claim(Wanted), Domain,
                          Sort::Formula);
}

std::string Script::nameOf(const Symbol &S) const {
  auto Found = Globals.find(&S);
  return Found == Globals.end() ? S.Name : Found->second;
}

/// Numbered names are left to hypotheses, steps and abbreviations; a variable
/// gets primes.
std::string Script::localName(StringRef Wanted) const {
  std::string Name = AsciiNames(/*KeepsCase=*/true).claim(Wanted);
  if (llvm::isDigit(Name.back()))
    Name += '\'';
  while (Namer.isTaken(Name) || llvm::is_contained(Formulas.scope(), Name) ||
         llvm::is_contained(llvm::make_second_range(Locals), Name))
    Name += '\'';
  return Name;
}

std::string Script::nameOf(Expr Variable) {
  if (Globals.count(&Variable.symbol()))
    return nameOf(Variable.symbol());
  if (!Locals.count(Variable))
    Locals.try_emplace(Variable, localName(Variable.symbol().Name));
  return Locals[Variable];
}

std::string Script::typeOf(ArrayRef<Sort> Domain, Sort Range) const {
  auto NameOf = [&](Sort S) -> StringRef {
    if (isIndividualSort(S))
      return Types.at(S).Name;
    return S == Sort::Formula ? "Prop" : Words.NatType;
  };
  std::string Type;
  for (Sort Argument : Domain)
    Type += (NameOf(Argument) + Words.Signs.Implies).str();
  return Type + NameOf(Range).str();
}

std::string Script::open(ArrayRef<Expr> Variables) {
  Locals.clear();
  Bound.clear();
  return bind(Variables);
}

std::string Script::bind(ArrayRef<Expr> Variables) {
  std::string Binders;
  for (Expr Variable : Variables) {
    Bound.insert(Variable);
    Binders +=
        " (" + nameOf(Variable) + " : " + typeOf({}, Variable.sort()) + ")";
  }
  return Binders;
}

std::string Script::matchCase(Expr Pattern,
                              SmallVectorImpl<Expr> *Predecessors) {
  auto Line = [](const std::string &Text) { return "\n  | " + Text + " => "; };
  // In a pattern, a name such as `left` or `none` is a constructor. None of
  // those is a small letter, or ends in a prime.
  auto Bind = [&](Expr Variable) {
    StringRef Name = Variable.symbol().Name;
    bool IsSmallLetter = Name.size() == 1 && Name[0] >= 'a' && Name[0] <= 'z';
    std::string Own = localName(IsSmallLetter ? Name.str() : Name.str() + "'");
    Bound.insert(Variable);
    return Locals[Variable] = Own;
  };
  Linear Shape(Pattern);
  if (!Shape.Base)
    return Line(verbatim(Pattern));

  bool IsNested = Words.Patterns.Successor.Pattern;
  std::string Text = Bind(Shape.Base);
  for (uint64_t Level = 0; Level < Shape.Offset.word(); ++Level) {
    Expr Smaller = Ctx.offset(Shape.Base, Level);
    if (IsNested && Level > 0 && Predecessors) {
      Smaller = freshVariable(Ctx, Shape.Base);
      Text = Words.Patterns.Alias({Text, Bind(Smaller)});
    } else if (IsNested && Level > 0) {
      Text = "(" + Text + ")";
    }
    if (IsNested)
      Text = Words.Patterns.Successor({Text});
    if (Predecessors)
      Predecessors->push_back(Smaller);
  }
  return Line(IsNested ? Text : verbatim(Pattern));
}

std::string Script::verbatim(Expr E, Precedence Needed) {
  Formulas.print(E, Needed);
  BufferStream.flush();
  return std::exchange(Buffer, {});
}

std::string Script::text(Expr E, Precedence Needed) {
  E = Short.abbreviate(E);
  Substitution Arbitrary;
  for (Expr Variable : freeVariables(E))
    if (!Bound.contains(Variable))
      Arbitrary.bind(Variable,
                     isIndividualSort(Variable.sort())
                         ? Ctx.apply(*Types.at(Variable.sort()).Inhabitant, {})
                         : Ctx.numeral(0));
  return verbatim(substitute(Ctx, E, Arbitrary), Needed);
}

std::string Script::call(StringRef Head, ArrayRef<Expr> Terms) {
  std::string Text = Head.str();
  for (Expr Term : Terms)
    Text += " " + text(Term, Word);
  return Text;
}

std::string Script::sequent(ArrayRef<SignedFormula> S) {
  std::string Text;
  SmallVector<std::string> Right;
  for (SignedFormula F : S) {
    if (F.isLeft())
      Text += verbatim(F.formula(), Junction) + Words.Signs.Implies.str();
    else
      Right.push_back(verbatim(F.formula(), Negation));
  }
  return Text + (Right.empty() ? "False" : llvm::join(Right, Words.Signs.Or));
}

std::string Script::forall(StringRef Binders, StringRef Body) const {
  return Binders.empty() ? Body.str() : Words.Signs.Forall({Binders, Body});
}

void Script::write(StringRef Declaration) {
  for (const Symbol *S : Short.takeNew()) {
    const Equation &Own = S->Equations.front();
    std::string Binders = open(Own.Patterns);
    OS << Words.Declarations.Definition(
        {S->Name, Binders, typeOf({}, S->Range), verbatim(Own.Body)});
  }
  OS << Declaration;
}

const Notation &Script::Printer::notationOf(Expr E) {
  static constexpr Notation Equals{"%0 = %1", Relation, {Sum, Sum}};
  if (isEquation(E))
    return Equals;
  if (E.is(ExprKind::Offset) && E.number() == 1)
    return Owner.Words.Successor;
  return ExprPrinter::notationOf(E);
}

void Script::Printer::printField(char Field, Expr E) {
  if (Field == 'h')
    OS << (E.is(ExprKind::Variable) ? Owner.nameOf(E)
                                    : Owner.nameOf(E.symbol()));
  else if (Field == 's')
    OS << Owner.typeOf({}, E.symbol().Range);
  else
    ExprPrinter::printField(Field, E);
}
