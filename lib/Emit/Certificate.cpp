//===- Certificate.cpp - The native certificate ---------------------------===//

#include "cutless/Emit/Writers.h"
#include "cutless/IR/ModulePrinter.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"
#include <charconv>

using namespace cutless;

/// The definitions that a reader of the certificate needs.
static llvm::SetVector<const Symbol *> neededSymbols(const Theorem &Claim,
                                                     const Derivation &ACNF) {
  std::vector<Expr> Roots{Claim.Statement->Equations.front().Body};
  llvm::copy_if(Claim.Values, std::back_inserter(Roots),
                [](Expr Value) { return bool(Value); });
  for (const Symbol *S : Claim.M.symbols())
    if (S->Kind == SymbolKind::Axiom)
      Roots.push_back(S->Equations.front().Body);
  for (const Derivation::Inference &S : ACNF.steps())
    for (Expr E : {S.Formula, S.Term})
      if (E && E.hasDefinitions())
        Roots.push_back(E);
  return reachableSymbols(Roots);
}

static void writeHead(raw_ostream &OS, Context &Ctx, const Theorem &Claim,
                      const Derivation &ACNF) {
  llvm::SetVector<const Symbol *> Needed = neededSymbols(Claim, ACNF);
  auto ForEach = [&](SymbolKind Kind,
                     function_ref<void(const Symbol &)> Write) {
    for (const Symbol *S : Claim.signature())
      if (S->Kind == Kind &&
          (Kind != SymbolKind::Definition || Needed.count(S)))
        Write(*S);
  };
  auto Declare = [&](const Symbol &S) {
    printDeclaration(OS, Ctx, Claim.M, S);
  };

  OS << "acnf 1\n";
  ForEach(SymbolKind::Constant, Declare);
  ForEach(SymbolKind::Definition, [&](const Symbol &S) {
    OS << "defined " << S.Name << " : ";
    printSignature(OS, S);
    OS << '\n';
  });
  ForEach(SymbolKind::Definition, Declare);
  ForEach(SymbolKind::Axiom, Declare);
  for (auto [Parameter, Value] : llvm::zip(Claim.Parameters, Claim.Values)) {
    OS << "param " << Parameter.symbol().Name << " : "
       << sortName(Parameter.sort());
    if (Value)
      print(OS << " = ", Value);
    OS << '\n';
  }
  print(OS << "theorem ", Claim.written(Ctx));
  OS << "\nproof\n";
}

namespace {

class BodyWriter {
public:
  BodyWriter(raw_ostream &OS, const Context &Ctx)
      : OS(OS), RecordOf(Ctx.numExprs()) {}

  void run(const Derivation &ACNF);

private:
  void writeNumber(uint32_t Number) {
    char Digits[10];
    OS.write(Digits,
             std::to_chars(std::begin(Digits), std::end(Digits), Number).ptr -
                 Digits);
  }
  void cite(uint32_t Record) {
    if (Record + 1 == Current)
      OS << " ^";
    else
      OS << ' ', writeNumber(Record);
  }
  void cite(ArrayRef<Expr> Operands) {
    for (Expr E : Operands)
      cite(RecordOf[E.id()]);
  }
  void writeOperator(Expr E);
  void define(ArrayRef<Expr> Roots);

  raw_ostream &OS;
  uint32_t Current = 0;
  uint32_t NumVariables = 0;
  /// By Expr::id; 0 for what has not been written.
  std::vector<uint32_t> RecordOf;
  SmallVector<Expr> Stack;
};

} // namespace

void BodyWriter::writeOperator(Expr E) {
  switch (E.kind()) {
  case ExprKind::Variable:
    OS << "? " << ++NumVariables << ' ' << sortName(E.sort());
    return;
  case ExprKind::Bound:
    OS << "@ " << E.index() << ' ' << sortName(E.sort());
    return;
  case ExprKind::Numeral:
    OS << E.number().str();
    return;
  case ExprKind::Offset:
    OS << "+ " << E.number().str();
    return;
  case ExprKind::Apply:
    OS << E.symbol().Name;
    return;
  case ExprKind::Forall:
  case ExprKind::Exists:
    OS << (E.is(ExprKind::Forall) ? "forall " : "exists ")
       << sortName(E.symbol().Range);
    return;
  default:
    static constexpr std::pair<ExprKind, llvm::StringLiteral> Signs[] = {
        {ExprKind::Implies, "->"}, {ExprKind::Not, "~"},
        {ExprKind::And, "&"},      {ExprKind::Or, "|"},
        {ExprKind::True, "true"},  {ExprKind::False, "false"},
        {ExprKind::BigAnd, "/\\"}, {ExprKind::BigOr, "\\/"}};
    for (auto [Kind, Sign] : Signs)
      if (E.is(Kind))
        OS << Sign;
  }
}

/// Writes the records that \p Roots still lack, operands first.
void BodyWriter::define(ArrayRef<Expr> Roots) {
  Stack.assign(Roots.rbegin(), Roots.rend());
  while (!Stack.empty()) {
    Expr E = Stack.back();
    if (RecordOf[E.id()]) {
      Stack.pop_back();
      continue;
    }
    size_t Height = Stack.size();
    for (Expr Arg : llvm::reverse(E.args()))
      if (!RecordOf[Arg.id()])
        Stack.push_back(Arg);
    if (Stack.size() > Height)
      continue;
    writeNumber(RecordOf[E.id()] = ++Current);
    OS << " = ";
    writeOperator(E);
    cite(E.args());
    OS << '\n';
  }
}

void BodyWriter::run(const Derivation &ACNF) {
  std::vector<uint32_t> Uses = ACNF.countUses();
  std::vector<uint32_t> StepRecords;
  StepRecords.reserve(Uses.size());
  for (const Derivation::Inference &S : ACNF.steps()) {
    Expr Own[] = {S.Formula, S.Term};
    ArrayRef<Expr> Operands = S.Kind == Rule::Theory
                                  ? S.Formula.args()
                                  : ArrayRef<Expr>(Own, S.Term ? 2 : 1);
    define(Operands);
    writeNumber(++Current);
    OS << (Uses[StepRecords.size()] > 1 ? "* " : " ") << infoOf(S.Kind).Name;
    if (S.Kind == Rule::Theory)
      OS << ' ' << S.Formula.symbol().Name;
    for (StepId Premise : S.premises())
      cite(StepRecords[Premise]);
    cite(Operands);
    OS << '\n';
    StepRecords.push_back(Current);
  }
  OS << "qed\n";
}

void cutless::writeCertificate(raw_ostream &OS, Context &Ctx,
                               const Theorem &Claim, const Derivation &ACNF) {
  writeHead(OS, Ctx, Claim, ACNF);
  BodyWriter(OS, Ctx).run(ACNF);
}
