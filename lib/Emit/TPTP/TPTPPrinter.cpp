//===- TPTPPrinter.cpp - Formulas in TPTP syntax --------------------------===//

#include "TPTPPrinter.h"
#include "SortTags.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"
#include "llvm/ADT/StringExtras.h"

using namespace cutless;

/// TPTP has no precedences, so each binary connective brings its brackets. Its
/// own fields are %< for the order; %N for the prefix of numerals; %[ and %],
/// which open and close a tower of successors; and %l, %r, %a and %w, which are
/// %0, %1, %* and %v with their tags.
///
/// A term gets its tag from the expression around it. So a witness, and the
/// text of an abbreviation, have none at their root.
static const SyntaxTable &tptpSyntax() {
  using K = ExprKind;
  // clang-format off
  static const SyntaxTable Table(",", {
    {K::Numeral, {"%[%N0%]"}},
    {K::Offset,  {"%[%l%]"}},
    {K::Apply,   {"%h(%a)"}},
    {K::True,    {"$true"}},
    {K::False,   {"$false"}},
    {K::Not,     {"~ %0"}},
    {K::And,     {"(%0 & %1)"}},
    {K::Or,      {"(%0 | %1)"}},
    {K::Implies, {"(%0 => %1)"}},
    {K::Forall,  {"![%v]: %0"}},
    {K::Exists,  {"?[%v]: %0"}},
    {K::BigAnd,  {"![%v]: ((%<(%l,%w) & %<(%w,%r)) => %2)"}},
    {K::BigOr,   {"?[%v]: ((%<(%l,%w) & %<(%w,%r)) & %2)"}},
  });
  // clang-format on
  return Table;
}

TPTPPrinter::TPTPPrinter(raw_ostream &OS, Context &Ctx, const Theorem &Claim,
                         ArrayRef<Expr> Inputs, Abbreviator::Style Style,
                         bool ForSequents)
    : ExprPrinter(OS, tptpSyntax(), &Ctx.budget()), Ctx(Ctx), Claim(Claim),
      Laws(Claim.M), ForSequents(ForSequents),
      ProblemFile(AsciiNames().claim(Claim.Main.name()) + ".p") {
  // Every symbol gets its name, used or not, so that all outputs agree.
  std::vector<const Symbol *> Symbols;
  auto NeedsName = [](const Symbol *S) {
    return isFirstOrderSort(S->Range) && !S->isEquality();
  };
  llvm::copy_if(Claim.signature(), std::back_inserter(Symbols), NeedsName);
  llvm::append_range(Symbols, Claim.FreeParameters);
  std::vector<StringRef> Wanted;
  Wanted.reserve(Symbols.size());
  for (const Symbol *S : Symbols)
    Wanted.emplace_back(S->Name);
  AsciiNames Namer;
  for (auto [S, Name] : llvm::zip(Symbols, Namer.claimAll(Wanted)))
    Names[S] = Name;
  Successor = Namer.claim("s");
  std::string OrderName = Namer.claim("leq");
  NumeralPrefix = Namer.numberingPrefix("n");
  ShortPrefix = Namer.numberingPrefix("t");
  // The clause set has the Skolem symbols that the ACNF has lost again.
  for (const Symbol *S : Claim.M.symbols())
    if (NeedsName(S) && !Names.count(S))
      Names[S] = Namer.claim(S->Name);
  collectDefinitions(Inputs, OrderName);
  for (Sort S : sortsToTag(Ctx, Laws, Inputs, Equations)) {
    const Symbol &Tag = Ctx.createSymbol(SymbolKind::Constant,
                                         Namer.claim(Ctx.sortName(S)), S, S);
    Tags[S] = &Tag;
    Names[&Tag] = Tag.Name;
  }
  if (Order)
    stateOrder();
  Short.emplace(Ctx, Abbreviator::Policy{.Kind = Style,
                                         .Prefix = ShortPrefix,
                                         .HasTowers = !Successor.empty()});
}

/// Finds the definitions that \p Inputs still call, and whether the successor
/// and the order are needed.
void TPTPPrinter::collectDefinitions(ArrayRef<Expr> Inputs,
                                     StringRef OrderName) {
  // From 0 = t, the laws of equality get 1 = t+1, and d(0) = d(t) with d(0)
  // unfolded. TPTP's equality needs the successor and the definition for that.
  bool HasOffset = Laws.equalityOn(Sort::Nat);
  for (const Symbol *S : Claim.M.symbols())
    if (!ForSequents && S->Kind == SymbolKind::Definition &&
        Laws.congruence(S, 0))
      Defined.insert(S);

  bool HasRange = false;
  auto Inspect = [&](Expr E) {
    HasOffset |= E.is(ExprKind::Offset);
    HasRange |= isRange(E);
    if (isCall(E, SymbolKind::Definition))
      Defined.insert(&E.symbol());
    return true;
  };
  walk(Inputs, Inspect);
  for (size_t Next = 0; Next < Defined.size(); ++Next) {
    for (const Equation &Case : Defined[Next]->Equations) {
      Equations.emplace_back(Ctx.apply(*Defined[Next], Case.Patterns),
                             normalize(Ctx, Case.Body));
      walk(Equations.back().second, Inspect);
    }
  }

  if (!HasOffset && !HasRange && Defined.empty())
    Successor.clear();
  if (HasRange) {
    Order = &Ctx.createSymbol(SymbolKind::Constant, OrderName,
                              {Sort::Nat, Sort::Nat}, Sort::Formula);
    Names[Order] = OrderName;
  }
}

void TPTPPrinter::stateOrder() {
  const Symbol *Tag = tagOf(Sort::Nat);
  // L is the order, S the successor and O zero. Braces stand for the tag.
  std::map<char, std::string> Spellings{{'L', Order->Name},
                                        {'S', Successor},
                                        {'O', NumeralPrefix + "0"},
                                        {'{', Tag ? Tag->Name + "(" : ""},
                                        {'}', Tag ? ")" : ""}};
  for (StringRef Text :
       {"![X]: L({O},{X})", "![X]: L({X},{X})", "![X]: ~ L({S({X})},{X})",
        "![X,Y]: (L({S({X})},{S({Y})}) <=> L({X},{Y}))",
        "![X,Y]: (L({X},{S({Y})}) <=> (L({X},{Y}) | {X} = {S({Y})}))",
        "![X,Y]: ((L({X},{Y}) & L({Y},{X})) => {X} = {Y})",
        "![X,Y,Z]: ((L({X},{Y}) & L({Y},{Z})) => L({X},{Z}))"}) {
    std::string &Axiom = OrderAxioms.emplace_back();
    for (char C : Text)
      Axiom += Spellings.count(C) ? Spellings[C] : std::string(1, C);
  }
}

Expr TPTPPrinter::equation(Expr Left, Expr Right) {
  Sort S = Left.sort();
  const Symbol *&Predicate = Equalities[S];
  if (!Predicate)
    Predicate = Laws.equalityOn(S);
  if (!Predicate) {
    Symbol &Own =
        Ctx.createSymbol(SymbolKind::Constant, "=", {S, S}, Sort::Formula);
    Own.Role = EqualityRole::Equality;
    Predicate = &Own;
  }
  return Ctx.apply(*Predicate, {Left, Right});
}

Expr TPTPPrinter::hole(Sort S) {
  Expr &Hole = Holes[S];
  if (!Hole)
    Hole = Ctx.createVariable("hole", S);
  return Hole;
}

const Symbol *TPTPPrinter::tagOf(Sort S) const {
  auto Found = Tags.find(S);
  return Found == Tags.end() ? nullptr : Found->second;
}

Expr TPTPPrinter::tagged(Expr Term) {
  const Symbol *Tag = tagOf(Term.sort());
  return Tag && Term != hole(Term.sort()) ? Ctx.apply(*Tag, Term) : Term;
}

/// \p Terms must be arguments of an expression, which never move.
void TPTPPrinter::thenPrintTagged(ArrayRef<Expr> Terms) {
  if (Tags.empty())
    return thenPrint(Terms);
  auto [Entry, IsNew] = TaggedLists.try_emplace({Terms.data(), Terms.size()});
  if (IsNew)
    for (Expr Term : Terms)
      Entry->second.push_back(tagged(Term));
  thenPrint(Entry->second);
}

/// Comments must be ASCII too.
static std::string escape(StringRef Text) {
  std::string Escaped;
  llvm::raw_string_ostream Stream(Escaped);
  llvm::printEscapedString(Text, Stream);
  return Escaped;
}

void TPTPPrinter::printHeader(StringRef What) {
  OS << "% " << What << " of "
     << escape(describe(Ctx.apply(*Claim.Main.Head, Claim.Arguments))) << '\n';
  for (const auto &[S, Name] : Names)
    if (S->written() != Name &&
        (S->Kind == SymbolKind::Constant || !Equations.empty()))
      OS << "% " << Name << " stands for " << escape(S->written()) << '\n';
  if (Successor.empty())
    OS << "% " << NumeralPrefix << "0, " << NumeralPrefix
       << "1, ... stand for the numerals\n";
  else
    OS << "% " << NumeralPrefix << "0 stands for 0, and " << Successor
       << " for the successor\n";
  if (Order)
    OS << "% " << Order->Name << " stands for the order of the numerals\n";
  for (auto [S, Tag] : Tags)
    OS << "% " << Tag->Name << "(...) keeps the sort " << Ctx.sortName(S)
       << " apart from the other"
       << (Ctx.termSorts().size() > 2 ? "s\n" : "\n");
}

const Notation &TPTPPrinter::notationOf(Expr E) {
  static constexpr Notation Constant{"%N%n"};
  // Where numerals are constants, a sum can only be an arbitrary witness, and
  // any function will do for it.
  static constexpr Notation ArbitrarySum{"%N0%n(%l)"};
  // The checker of SC-TPTP has no rule for $true.
  static constexpr Notation NotFalse{"~ $false"};
  static constexpr Notation Equality{"(%l = %r)"};
  // The parameters of an abbreviation have their tags in its text.
  static constexpr Notation Untagged{"%h(%*)"};

  if (isEquation(E))
    return Equality;
  if (E.is(ExprKind::Apply) && !E.args().empty() &&
      (Abbreviator::isAbbreviation(E) || &E.symbol() == tagOf(E.sort())))
    return Untagged;
  if (E.is(ExprKind::Numeral) && Successor.empty())
    return Constant;
  if (E.is(ExprKind::Offset) && Successor.empty())
    return ArbitrarySum;
  if (E.is(ExprKind::True) && ForSequents)
    return NotFalse;
  return ExprPrinter::notationOf(E);
}

void TPTPPrinter::printName(Expr E) {
  if (E.is(ExprKind::Variable))
    OS << 'X' << Variables.try_emplace(E, Variables.size() + 1).first->second;
  else if (Abbreviator::isAbbreviation(E))
    OS << (ForSequents ? "$" : "") << E.symbol().Name;
  else
    OS << Names[&E.symbol()];
}

/// Prints the text before or after the foot of the numeral or the offset \p E.
void TPTPPrinter::printTower(Expr E, bool Opens) {
  // A tower is one node however high it is, so it pays for itself, and first.
  uint64_t Height = E.number().word();
  if (Opens)
    Ctx.budget().spend(std::min(Height / 4, Ctx.budget().limit() + 1));
  const Symbol *Tag = tagOf(Sort::Nat);
  for (; Height; --Height) {
    // The foot of an offset is an argument, and brings its own tag.
    bool HasTag = Tag && (Height > 1 || E.is(ExprKind::Numeral));
    if (!Opens) {
      OS << (HasTag ? "))" : ")");
      continue;
    }
    OS << Successor << '(';
    if (HasTag)
      OS << Tag->Name << '(';
  }
}

void TPTPPrinter::printField(char Field, Expr E) {
  switch (Field) {
  case 'h':
    return printName(E);
  case '<':
    OS << Order->Name;
    return;
  case 'N':
    OS << NumeralPrefix;
    return;
  case '[':
  case ']':
    return printTower(E, /*Opens=*/Field == '[');
  case 'a':
    return thenPrintTagged(E.args());
  case 'l':
  case 'r':
    return thenPrintTagged(E.args().slice(Field == 'r', 1));
  case 'w':
    if (const Symbol *Tag = tagOf(Sort::Nat))
      OS << Tag->Name << '(' << boundName(E) << ')';
    else
      OS << boundName(E);
    return;
  default:
    return ExprPrinter::printField(Field, E);
  }
}

unsigned TPTPPrinter::heightOf(Expr Formula) {
  return fold<unsigned>(
      Formula,
      [&](Expr E, unsigned) -> std::optional<unsigned> {
        if (E.sort() != Sort::Formula)
          return 0;
        if (Abbreviator::isAbbreviation(E))
          return Heights.lookup(E.symbol().Equations.front().Body);
        auto Known = Heights.find(E);
        return Known == Heights.end() ? std::nullopt
                                      : std::optional(Known->second);
      },
      [&](Expr E, ArrayRef<unsigned> Parts) {
        return Heights[E] = isBinder(E.kind()) +
                            (Parts.empty() ? 0
                                           : *std::max_element(Parts.begin(),
                                                               Parts.end()));
      });
}

/// In SC-TPTP a formula must read the same wherever it stands, so the name
/// comes from the binders within, and not from those around.
std::string TPTPPrinter::nameBinder(Expr Binder) {
  return "Y" +
         std::to_string(ForSequents ? heightOf(Binder) : scope().size() + 1);
}

/// Numbers the variables of \p Body. Returns true if it has opened a bracket.
bool TPTPPrinter::openScope(ArrayRef<Expr> Body, bool Close) {
  Variables.clear();
  for (Expr Variable : freeVariables(Body)) {
    unsigned Number = Variables.size() + 1;
    Variables[Variable] = Number;
    if (Close)
      OS << (Number == 1 ? "![X" : ",X") << Number;
  }
  bool Opens = Close && !Variables.empty();
  OS << (Opens ? "]: (" : "");
  return Opens;
}

void TPTPPrinter::printDisjunction(ArrayRef<SignedFormula> Literals,
                                   bool Close) {
  bool Opened = openScope(formulasOf(Literals), Close);
  llvm::ListSeparator Or(" | ");
  for (SignedFormula Literal : Literals) {
    Expr Atom = Literal.formula();
    OS << Or;
    // A literal of CNF has no brackets.
    if (isEquation(Atom)) {
      print(tagged(Atom.arg(0)));
      OS << (Literal.isLeft() ? " != " : " = ");
      print(tagged(Atom.arg(1)));
      continue;
    }
    OS << (Literal.isLeft() ? "~ " : "");
    print(Atom);
  }
  OS << (Literals.empty() ? "$false" : "") << (Opened ? ")" : "");
}

void TPTPPrinter::printDefinition(size_t Index, bool Close) {
  if (Index >= Equations.size()) {
    OS << OrderAxioms[Index - Equations.size()];
    return;
  }
  auto [Call, Value] = Equations[Index];
  printEquation(tagged(Call), tagged(Value), Close);
}

void TPTPPrinter::printAbbreviation(const Symbol &S) {
  const Equation &Own = S.Equations.front();
  if (!ForSequents)
    return printEquation(Ctx.apply(S, Own.Patterns), Own.Body, /*Close=*/true);
  // Later formulas that use this one look its height up.
  heightOf(Own.Body);
  print(Own.Body);
}

void TPTPPrinter::printEquation(Expr Left, Expr Right, bool Close) {
  bool Opened = openScope(Left, Close);
  print(Left);
  OS << (Left.sort() == Sort::Formula ? " <=> " : " = ");
  print(Right);
  OS << (Opened ? ")" : "");
}
