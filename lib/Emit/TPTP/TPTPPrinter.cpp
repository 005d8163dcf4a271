//===- TPTPPrinter.cpp - Formulas in TPTP syntax --------------------------===//

#include "TPTPPrinter.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"
#include "llvm/ADT/StringExtras.h"

using namespace cutless;

/// TPTP has no precedences, so each binary connective brings its brackets. Its
/// own fields are %< for the order; %N for the prefix of numerals; and %[ and
/// %], which open and close a tower of successors.
static const SyntaxTable &tptpSyntax() {
  using K = ExprKind;
  // clang-format off
  static const SyntaxTable Table(",", {
    {K::Numeral, {"%[%N0%]"}},
    {K::Offset,  {"%[%0%]"}},
    {K::Apply,   {"%h(%*)"}},
    {K::True,    {"$true"}},
    {K::False,   {"$false"}},
    {K::Not,     {"~ %0"}},
    {K::And,     {"(%0 & %1)"}},
    {K::Or,      {"(%0 | %1)"}},
    {K::Implies, {"(%0 => %1)"}},
    {K::Forall,  {"![%v]: %0"}},
    {K::Exists,  {"?[%v]: %0"}},
    {K::BigAnd,  {"![%v]: ((%<(%0,%v) & %<(%v,%1)) => %2)"}},
    {K::BigOr,   {"?[%v]: ((%<(%0,%v) & %<(%v,%1)) & %2)"}},
  });
  // clang-format on
  return Table;
}

TPTPPrinter::TPTPPrinter(raw_ostream &OS, Context &Ctx, const Theorem &Claim,
                         ArrayRef<Expr> Inputs, Abbreviator::Style Style,
                         bool ForSequents)
    : ExprPrinter(OS, tptpSyntax(), &Ctx.budget()), Ctx(Ctx), Claim(Claim),
      ForSequents(ForSequents),
      ProblemFile(AsciiNames().claim(Claim.Main.name()) + ".p") {
  // Every symbol gets its name, used or not, so that all outputs agree.
  std::vector<const Symbol *> Symbols;
  llvm::copy_if(Claim.signature(), std::back_inserter(Symbols),
                [](const Symbol *S) { return isFirstOrderSort(S->Range); });
  llvm::append_range(Symbols, Claim.FreeParameters);
  std::vector<StringRef> Wanted;
  Wanted.reserve(Symbols.size());
  for (const Symbol *S : Symbols)
    Wanted.emplace_back(S->Name);
  AsciiNames Namer;
  for (auto [S, Name] : llvm::zip(Symbols, Namer.claimAll(Wanted)))
    Names[S] = Name;
  Successor = Namer.claim("s");
  Order = Namer.claim("leq");
  NumeralPrefix = Namer.numberingPrefix("n");
  ShortPrefix = Namer.numberingPrefix("t");
  // The clause set has the Skolem symbols that the ACNF has lost again.
  for (const Symbol *S : Claim.M.symbols())
    if (isFirstOrderSort(S->Range) && !Names.count(S))
      Names[S] = Namer.claim(S->Name);
  collectDefinitions(Inputs);
  Short.emplace(Ctx, Abbreviator::Policy{.Kind = Style,
                                         .Prefix = ShortPrefix,
                                         .HasTowers = !Successor.empty()});
}

/// Finds the definitions that \p Inputs still call, and drops the successor and
/// the order if nothing needs them.
void TPTPPrinter::collectDefinitions(ArrayRef<Expr> Inputs) {
  bool HasOffset = false;
  bool HasRange = false;
  llvm::SetVector<const Symbol *> Defined;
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
  if (!HasRange) {
    Order.clear();
    return;
  }
  // {0} is the order, {1} the successor and {2} zero.
  for (const char *Text :
       {"![X]: {0}({2},X)", "![X]: {0}(X,X)", "![X]: ~ {0}({1}(X),X)",
        "![X,Y]: ({0}({1}(X),{1}(Y)) <=> {0}(X,Y))",
        "![X,Y]: ({0}(X,{1}(Y)) <=> ({0}(X,Y) | X = {1}(Y)))",
        "![X,Y]: (({0}(X,Y) & {0}(Y,X)) => X = Y)",
        "![X,Y,Z]: (({0}(X,Y) & {0}(Y,Z)) => {0}(X,Z))"}) {
    std::string &Axiom = OrderAxioms.emplace_back();
    for (StringRef Rest = Text; !Rest.empty();) {
      if (Rest.consume_front("{0}"))
        Axiom += Order;
      else if (Rest.consume_front("{1}"))
        Axiom += Successor;
      else if (Rest.consume_front("{2}"))
        Axiom += NumeralPrefix + "0";
      else
        Axiom += std::exchange(Rest, Rest.drop_front()).front();
    }
  }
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
    if (S->Name != Name &&
        (S->Kind == SymbolKind::Constant || !Equations.empty()))
      OS << "% " << Name << " stands for " << escape(S->Name) << '\n';
  if (Successor.empty())
    OS << "% " << NumeralPrefix << "0, " << NumeralPrefix
       << "1, ... stand for the numerals\n";
  else
    OS << "% " << NumeralPrefix << "0 stands for 0, and " << Successor
       << " for the successor\n";
  if (!Order.empty())
    OS << "% " << Order << " stands for the order of the numerals\n";
}

const Notation &TPTPPrinter::notationOf(Expr E) {
  static constexpr Notation Constant{"%N%n"};
  // Where numerals are constants, a sum can only be an arbitrary witness, and
  // any function will do for it.
  static constexpr Notation ArbitrarySum{"%N0%n(%0)"};
  // The checker of SC-TPTP has no rule for $true.
  static constexpr Notation NotFalse{"~ $false"};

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

void TPTPPrinter::printField(char Field, Expr E) {
  switch (Field) {
  case 'h':
    return printName(E);
  case '<':
    OS << Order;
    return;
  case 'N':
    OS << NumeralPrefix;
    return;
  case '[': {
    // A tower is one node however high it is, so it pays for itself, and first.
    uint64_t Height = E.number().word();
    Ctx.budget().spend(std::min(Height / 4, Ctx.budget().limit() + 1));
    for (; Height; --Height)
      OS << Successor << '(';
    return;
  }
  case ']':
    for (uint64_t Height = E.number().word(); Height; --Height)
      OS << ')';
    return;
  default:
    return ExprPrinter::printField(Field, E);
  }
}

/// How many binders nest within \p Binder, itself included. Instantiation does
/// not change that.
unsigned TPTPPrinter::heightOf(Expr Binder) {
  return fold<unsigned>(
      Binder,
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
    OS << Or << (Literal.isLeft() ? "~ " : "");
    print(Literal.formula());
  }
  OS << (Literals.empty() ? "$false" : "") << (Opened ? ")" : "");
}

void TPTPPrinter::printDefinition(size_t Index, bool Close) {
  if (Index >= Equations.size()) {
    OS << OrderAxioms[Index - Equations.size()];
    return;
  }
  printEquation(Equations[Index].first, Equations[Index].second, Close);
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
