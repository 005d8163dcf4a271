//===- Certificate.cpp - The native certificate ---------------------------===//
//
// The head states the theorem in the source language, so that a person can
// compare it with the source. The body has one numbered record for each
// expression and each step, after the records that it cites. So sharing
// survives, and the checker needs one pass. No sequent is written, as the
// checker computes each conclusion.
//
//===----------------------------------------------------------------------===//

#include "Records.h"
#include "cutless/Emit/Writers.h"
#include "cutless/IR/ModulePrinter.h"
#include "cutless/Logic/Printer.h"
#include "llvm/ADT/StringExtras.h"

using namespace cutless;

namespace {

class BodyWriter {
public:
  BodyWriter(raw_ostream &OS, const Context &Ctx, const Theorem &Claim)
      : OS(OS), Ctx(Ctx), Claim(Claim), RecordOf(Ctx.numExprs()) {}

  void writeCase(const Proof &Lemma, ArrayRef<Expr> Patterns,
                 const Derivation &Case);
  /// Writes the proof of the theorem, which comes last.
  void finish(const Derivation &Last);

private:
  void cite(ArrayRef<Expr> Operands) {
    for (Expr E : Operands)
      OS.cite(RecordOf[E.id()]);
  }
  void define(ArrayRef<Expr> Roots);
  void writeSteps(const Derivation &Proof);

  RecordWriter OS;
  const Context &Ctx;
  const Theorem &Claim;
  uint32_t NumVariables = 0;
  /// By Expr::id; 0 for what has not been written.
  LargeVector<uint32_t> RecordOf;
  SmallVector<Expr> Stack;
  std::string Storage;
};

} // namespace

/// Writes the records that \p Roots still lack, operands first.
void BodyWriter::define(ArrayRef<Expr> Roots) {
  for (Expr Root : llvm::reverse(Roots))
    if (!RecordOf[Root.id()])
      Stack.push_back(Root);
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
    RecordOf[Stack.pop_back_val().id()] = OS.begin();
    OS << " = ";
    if (!E.is(ExprKind::Variable))
      OS << operatorOf(Ctx, E, Storage);
    else if (llvm::is_contained(Claim.Parameters, E))
      OS << E.symbol().Name;
    else
      OS << "? " << ++NumVariables << ' ' << E.symbol().rangeName();
    cite(E.args());
    OS << '\n';
  }
}

void BodyWriter::writeSteps(const Derivation &Proof) {
  // For each step, how often it is used and, once it is written, its record.
  LargeVector<uint32_t> StepRecords = Proof.countUses();
  for (auto [S, Record] : llvm::zip(Proof.steps(), StepRecords)) {
    Expr Own[] = {S.Formula, S.Term};
    bool IsCall = S.Kind == Rule::Theory || S.Kind == Rule::Link;
    ArrayRef<Expr> Operands =
        IsCall ? S.Formula.args() : ArrayRef<Expr>(Own, S.Term ? 2 : 1);
    define(Operands);
    Record = OS.begin(/*Uses=*/Record);
    OS << ' ' << infoOf(S.Kind).Name;
    if (IsCall)
      OS << ' ' << S.Formula.symbol().Name;
    for (StepId Premise : S.premises())
      OS.cite(StepRecords[Premise]);
    cite(Operands);
    OS << '\n';
  }
}

void BodyWriter::writeCase(const Proof &Lemma, ArrayRef<Expr> Patterns,
                           const Derivation &Case) {
  define(Patterns);
  OS << "case " << Lemma.name();
  for (Expr Pattern : Patterns)
    OS << ' ' << RecordOf[Pattern.id()];
  OS << '\n';
  writeSteps(Case);
  OS << "end\n";
}

void BodyWriter::finish(const Derivation &Last) {
  writeSteps(Last);
  OS << "qed\n";
  OS.flush();
}

void cutless::writeCertificate(raw_ostream &OS, Context &Ctx,
                               const Theorem &Claim, const Derivation &ACNF) {
  writeCertificateHead(OS, Ctx, Claim, &ACNF, /*Version=*/1);
  BodyWriter(OS, Ctx, Claim).finish(ACNF);
}

static void writeStatement(raw_ostream &OS, Context &Ctx, const Theorem &Claim,
                           const InductiveProof::Lemma &Stated) {
  const Proof &Source = *Stated.Source;
  Substitution Renaming = nameApart(Ctx, Claim.M, Source.parameters());
  SmallVector<Expr, 4> Parameters;
  for (Expr Variable : Source.parameters())
    Parameters.push_back(Renaming.lookup(Variable));

  printPatterns(OS << "lemma " << Source.name(), Parameters);
  OS << " by ";
  llvm::interleaveComma(Stated.Falling, OS, [&](const MeasurePart &Part) {
    llvm::ListSeparator Plus(" + ");
    for (unsigned Position : Part.Parameters)
      OS << Plus << Parameters[Position].symbol().Name;
    if (Part.Constant || Part.Parameters.empty())
      OS << Plus << Part.Constant;
  });
  print(OS << " : ", statementOf(Ctx, Ctx.apply(*Source.Head, Parameters)),
        PrintStyle::Certificate);
  OS << '\n';
}

void cutless::writeCertificate(raw_ostream &OS, Context &Ctx,
                               const InductiveProof &Whole) {
  bool IsAtomic =
      llvm::none_of(Whole.Last.steps(), [](const Derivation::Inference &S) {
        return (S.Kind == Rule::Cut || S.Kind == Rule::Axiom) &&
               !isAtom(S.Formula);
      });
  writeCertificateHead(OS, Ctx, Whole.Claim, Whole.derivations(),
                       Whole.Groups.empty() && IsAtomic ? 1 : 2);
  for (ArrayRef<InductiveProof::Lemma> Group : Whole.Groups)
    for (const InductiveProof::Lemma &Member : Group)
      writeStatement(OS, Ctx, Whole.Claim, Member);
  BodyWriter Body(OS, Ctx, Whole.Claim);
  for (ArrayRef<InductiveProof::Lemma> Group : Whole.Groups)
    for (const InductiveProof::Lemma &Member : Group)
      for (auto [Case, Steps] : llvm::zip(Member.Source->Cases, Member.Cases))
        Body.writeCase(*Member.Source, Case.Patterns, Steps);
  Body.finish(Whole.Last);
}
