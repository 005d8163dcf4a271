//===- CoqPrinter.cpp - Terms and formulas in Coq -------------------------===//

#include "CoqPrinter.h"
#include "cutless/Logic/Printer.h"
#include "llvm/ADT/StringExtras.h"

using namespace cutless;

/// Coq's keywords, and the names that the file itself relies on.
static constexpr llvm::StringLiteral Reserved =
    "Axiom CoFixpoint Definition Fixpoint Hypothesis Parameter Prop SProp Set "
    "Theorem Type Variable Eval Inline "
    "as at by cofix else end exists exists2 fix for forall fun if IF in is let "
    "match mod of return struct then using where with "
    "nat O S True False I conj or_introl or_intror ex_intro False_ind NNPP Nat "
    "Eq Lt Gt i Cutless "
    "and_range or_range neither inhabitant";

CoqPrinter::CoqPrinter(raw_ostream &OS, Context &Ctx, const Theorem &Claim)
    : PieceWriter(OS, Ctx), Namer(/*KeepsCase=*/true) {
  for (StringRef Word : llvm::split(Reserved, ' '))
    Namer.claim(Word);
  std::vector<const Symbol *> Symbols = Claim.signature();
  llvm::erase_if(Symbols, [](const Symbol *S) {
    return S->Range > Sort::Formula && S->Kind != SymbolKind::Axiom;
  });
  for (Expr Parameter : Claim.Parameters)
    Symbols.push_back(&Parameter.symbol());
  std::vector<StringRef> Wanted;
  llvm::transform(Symbols, std::back_inserter(Wanted),
                  [](const Symbol *S) { return StringRef(S->Name); });
  for (auto [S, Name] : llvm::zip(Symbols, Namer.claimAll(Wanted)))
    Globals[S] = Name;
  for (auto [Parameter, Argument, Value] :
       llvm::zip(Claim.Parameters, Claim.Arguments, Claim.Values)) {
    std::string Name = Globals[&Parameter.symbol()];
    if (!Value)
      Globals[&Argument.symbol()] = Name;
  }
}

StringRef CoqPrinter::nameOf(const Symbol &S) const {
  auto Found = Globals.find(&S);
  return Found == Globals.end() ? S.Name : Found->second;
}

void CoqPrinter::beginScope() { Locals.clear(); }

/// Numbered names are left to hypotheses, steps and abbreviations; a variable
/// gets primes.
std::string CoqPrinter::localName(StringRef Wanted) const {
  std::string Name = AsciiNames(/*KeepsCase=*/true).claim(Wanted);
  if (llvm::isDigit(Name.back()))
    Name += '\'';
  while (Namer.isTaken(Name) || llvm::is_contained(BoundNames, Name) ||
         llvm::is_contained(llvm::make_second_range(Locals), Name))
    Name += '\'';
  return Name;
}

StringRef CoqPrinter::nameOf(Expr Variable) {
  if (Globals.count(&Variable.symbol()))
    return nameOf(Variable.symbol());
  if (!Locals.count(Variable))
    Locals.try_emplace(Variable, localName(Variable.symbol().Name));
  return Locals[Variable];
}

void CoqPrinter::printBinders(ArrayRef<Expr> Variables) {
  for (Expr Variable : Variables)
    OS << " (" << nameOf(Variable) << " : " << typeOf(Variable.sort()) << ')';
}

enum Level : unsigned {
  Quantifier,
  Arrow,
  Junction,
  Negation,
  Application,
  Word
};

static Level levelOf(Expr E) {
  switch (E.kind()) {
  case ExprKind::Forall:
  case ExprKind::Exists:
    return Quantifier;
  case ExprKind::Implies:
    return Arrow;
  case ExprKind::And:
  case ExprKind::Or:
    return Junction;
  case ExprKind::Not:
    return Negation;
  default:
    return E.args().empty() ? Word : Application;
  }
}

void CoqPrinter::thenAt(Expr E, unsigned Level) {
  if (levelOf(E) > Level)
    then({E});
  else
    then({"(", E, ")"});
}

void CoqPrinter::printOperand(Expr E) {
  OS << (levelOf(E) == Word ? "" : "(");
  printFormula(E);
  OS << (levelOf(E) == Word ? "" : ")");
}

void CoqPrinter::printSequent(ArrayRef<SignedFormula> S) {
  llvm::ListSeparator Or(" \\/ ");
  for (SignedFormula F : S) {
    if (!F.isLeft())
      OS << Or;
    if (levelOf(F.formula()) > (F.isLeft() ? Arrow : Junction))
      printFormula(F.formula());
    else
      printOperand(F.formula());
    OS << (F.isLeft() ? " -> " : "");
  }
  OS << (S.empty() || S.back().isLeft() ? "False" : "");
}

void CoqPrinter::expandBinder(Expr E) {
  std::string Name = BoundNames.emplace_back(localName(E.symbol().Name));
  if (E.args().size() == 1) {
    OS << (E.is(ExprKind::Forall) ? "forall " : "exists ") << Name << " : "
       << typeOf(E.symbol().Range) << ", ";
    return then({E.body(), Expr()});
  }
  OS << (E.is(ExprKind::BigAnd) ? "and_range (fun " : "or_range (fun ") << Name
     << " => ";
  thenAt(E.arg(1), Application);
  then({" "});
  thenAt(E.arg(0), Application);
  then({E.body(), Expr(), ") "});
}

void CoqPrinter::expand(Expr E) {
  switch (E.kind()) {
  case ExprKind::Variable:
    OS << nameOf(E);
    return;
  case ExprKind::Bound:
    OS << nameOfBound(E);
    return;
  case ExprKind::Numeral:
    OS << E.number().str();
    return;
  case ExprKind::Offset:
    // With the numeral first, the sum computes.
    OS << (E.number() == 1 ? "S " : "Nat.add " + E.number().str() + " ");
    return thenAt(E.arg(0), Application);
  case ExprKind::Apply:
    OS << nameOf(E.symbol());
    for (Expr Arg : llvm::reverse(E.args())) {
      thenAt(Arg, Application);
      then({" "});
    }
    return;
  case ExprKind::True:
  case ExprKind::False:
    OS << (E.is(ExprKind::True) ? "True" : "False");
    return;
  case ExprKind::Not:
    OS << "~ ";
    return thenAt(E.arg(0), Junction);
  case ExprKind::Implies:
    thenAt(E.arg(1), Quantifier);
    then({" -> "});
    return thenAt(E.arg(0), Arrow);
  case ExprKind::And:
  case ExprKind::Or:
    thenAt(E.arg(1), Junction);
    then({E.is(ExprKind::And) ? " /\\ " : " \\/ "});
    return thenAt(E.arg(0), Junction);
  default:
    return expandBinder(E);
  }
}
