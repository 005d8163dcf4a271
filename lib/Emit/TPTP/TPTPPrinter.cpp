//===- TPTPPrinter.cpp - Formulas in TPTP syntax --------------------------===//

#include "TPTPPrinter.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"

using namespace cutless;

TPTPPrinter::TPTPPrinter(raw_ostream &OS, Context &Ctx, const Theorem &Claim,
                         ArrayRef<Expr> Inputs, Abbreviations::Style Style,
                         bool ForSequents)
    : PieceWriter(OS, Ctx), Claim(Claim), ForSequents(ForSequents),
      ProblemFile(AsciiNames().claim(Claim.Main.name()) + ".p") {
  // Every symbol gets its name, used or not, so that all outputs agree.
  std::vector<const Symbol *> Symbols;
  llvm::copy_if(Claim.signature(), std::back_inserter(Symbols),
                [](const Symbol *S) { return S->Range <= Sort::Formula; });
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
    if (S->Range <= Sort::Formula && !Names.count(S))
      Names[S] = Namer.claim(S->Name);
  collectDefinitions(Inputs);
  Short.emplace(Ctx, Style, ShortPrefix, /*HasTowers=*/!Successor.empty());
}

void TPTPPrinter::collectDefinitions(ArrayRef<Expr> Inputs) {
  bool HasOffset = false;
  bool HasRange = false;
  llvm::SetVector<const Symbol *> Defined;
  auto Inspect = [&](Expr E) {
    HasOffset |= E.is(ExprKind::Offset);
    HasRange |= E.is(ExprKind::BigAnd) || E.is(ExprKind::BigOr);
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

void TPTPPrinter::expandNumber(Expr E) {
  Linear Number(E);
  // Where numerals are constants, a sum can only be an arbitrary witness.
  if (Successor.empty() && !Number.Base) {
    OS << NumeralPrefix << Number.Offset.str();
    return;
  }
  if (Successor.empty()) {
    OS << NumeralPrefix << "0" << Number.Offset.str() << '(';
    return then({Number.Base, ")"});
  }
  Ctx.budget().spend(
      std::min(Number.Offset.word() / 4, Ctx.budget().limit() + 1));
  for (uint64_t Count = 0; Count < Number.Offset.word(); ++Count)
    OS << Successor << '(';
  then({Number.Base ? Piece(Number.Base) : Piece(NumeralPrefix + "0"),
        std::string(Number.Offset.word(), ')')});
}

void TPTPPrinter::expandApply(Expr E) {
  if (Abbreviations::isAbbreviation(E))
    OS << (ForSequents ? "$" : "") << E.symbol().Name;
  else
    OS << Names[&E.symbol()];
  OS << (E.args().empty() ? "" : "(");
  thenList(E.args(), ",", ")");
}

/// How many binders nest within \p Binder, itself included. Instantiation does
/// not change that.
unsigned TPTPPrinter::heightOf(Expr Binder) {
  return fold<unsigned>(
      Binder,
      [&](Expr E, unsigned) -> std::optional<unsigned> {
        if (E.sort() != Sort::Formula)
          return 0;
        if (Abbreviations::isAbbreviation(E))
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

void TPTPPrinter::expandBinder(Expr E) {
  bool IsUniversal = E.is(ExprKind::Forall) || E.is(ExprKind::BigAnd);
  std::string Name = BoundNames.emplace_back(
      "Y" + std::to_string(ForSequents ? heightOf(E) : BoundNames.size() + 1));
  OS << (IsUniversal ? "![" : "?[") << Name << "]: ";
  if (E.args().size() == 1)
    return then({E.body(), Expr()});
  OS << "((" << Order << '(';
  then({lift(Ctx, E.arg(0), 1), "," + Name + ") & " + Order + "(" + Name + ",",
        lift(Ctx, E.arg(1), 1), IsUniversal ? ")) => " : ")) & ", E.body(), ")",
        Expr()});
}

void TPTPPrinter::expand(Expr E) {
  switch (E.kind()) {
  case ExprKind::Variable:
    OS << 'X' << Variables.try_emplace(E, Variables.size() + 1).first->second;
    return;
  case ExprKind::Bound:
    OS << nameOfBound(E);
    return;
  case ExprKind::Numeral:
  case ExprKind::Offset:
    return expandNumber(E);
  case ExprKind::Apply:
    return expandApply(E);
  case ExprKind::True:
  case ExprKind::False:
    OS << (E.is(ExprKind::True) ? (ForSequents ? "~ $false" : "$true")
                                : "$false");
    return;
  case ExprKind::Not:
    return then({"~ ", E.arg(0)});
  case ExprKind::And:
    return then({"(", E.arg(0), " & ", E.arg(1), ")"});
  case ExprKind::Or:
    return then({"(", E.arg(0), " | ", E.arg(1), ")"});
  case ExprKind::Implies:
    return then({"(", E.arg(0), " => ", E.arg(1), ")"});
  default:
    return expandBinder(E);
  }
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
    printFormula(Literal.formula());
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
  printFormula(Own.Body);
}

void TPTPPrinter::printEquation(Expr Left, Expr Right, bool Close) {
  bool Opened = openScope(Left, Close);
  printFormula(Left);
  OS << (Left.sort() == Sort::Formula ? " <=> " : " = ");
  printFormula(Right);
  OS << (Opened ? ")" : "");
}
