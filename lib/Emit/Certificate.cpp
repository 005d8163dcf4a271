//===- Certificate.cpp - The native certificate ---------------------------===//
//
// The head states the theorem in the source language, so that a person can
// compare it with the source. The body has one numbered record for each
// expression and each step, after the records that it cites. So sharing
// survives, and the checker needs one pass. No sequent is written, as the
// checker computes each conclusion.
//
//===----------------------------------------------------------------------===//

#include "Mentions.h"
#include "cutless/Emit/Writers.h"
#include "cutless/IR/ModulePrinter.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ErrorHandling.h"
#include <cassert>
#include <charconv>

using namespace cutless;

static void writeHead(raw_ostream &OS, Context &Ctx, const Theorem &Claim,
                      ArrayRef<const Derivation *> Proofs, unsigned Version) {
  llvm::SetVector<const Symbol *> Needed =
      reachableSymbols(mentionedBy(Claim, Proofs));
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

  OS << "acnf " << Version << '\n';
  ForEach(SymbolKind::Constant, Declare);
  // Definitions may call each other, so all are announced before the first.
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

/// A stream for short pieces, which does less for each than raw_ostream.
class RecordBuffer {
public:
  explicit RecordBuffer(raw_ostream &OS) : OS(OS) {}

  RecordBuffer &operator<<(StringRef Text) {
    for (char C : Text)
      *this << C;
    return *this;
  }
  RecordBuffer &operator<<(char C) {
    *reserve() = C;
    ++Next;
    return *this;
  }
  RecordBuffer &operator<<(uint32_t Number) {
    char *Start = reserve();
    Next = std::to_chars(Start, Start + Slack, Number).ptr;
    return *this;
  }
  void flush() {
    OS.write(Bytes.get(), std::exchange(Next, Bytes.get()) - Bytes.get());
  }

private:
  static constexpr size_t Size = 1 << 18, Slack = 16;

  char *reserve() {
    if (Next + Slack > Bytes.get() + Size)
      flush();
    return Next;
  }

  raw_ostream &OS;
  std::unique_ptr<char[]> Bytes{new char[Size]};
  char *Next = Bytes.get();
};

class BodyWriter {
public:
  BodyWriter(raw_ostream &OS, const Context &Ctx, const Theorem &Claim)
      : OS(OS), Claim(Claim), RecordOf(Ctx.numExprs()) {}

  void writeCase(const Proof &Lemma, ArrayRef<Expr> Patterns,
                 const Derivation &Case);
  /// Writes the proof of the theorem, which comes last.
  void finish(const Derivation &Last);

private:
  /// A '^' stands for the record before the current one.
  void cite(uint32_t Record) {
    assert(Record && Record < Current && "a record cites only earlier ones");
    if (Record + 1 == Current)
      OS << ' ' << '^';
    else
      OS << ' ' << Record;
  }
  void cite(ArrayRef<Expr> Operands) {
    for (Expr E : Operands)
      cite(RecordOf[E.id()]);
  }
  void writeOperator(Expr E);
  void define(ArrayRef<Expr> Roots);
  void writeSteps(const Derivation &Proof);

  RecordBuffer OS;
  const Theorem &Claim;
  uint32_t Current = 0;
  uint32_t NumVariables = 0;
  /// By Expr::id; 0 for what has not been written.
  LargeVector<uint32_t> RecordOf;
  SmallVector<Expr> Stack;
};

} // namespace

void BodyWriter::writeOperator(Expr E) {
  switch (E.kind()) {
  case ExprKind::Variable:
    if (llvm::is_contained(Claim.Parameters, E))
      OS << E.symbol().Name;
    else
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
  case ExprKind::True:
    OS << "true";
    return;
  case ExprKind::False:
    OS << "false";
    return;
  case ExprKind::Not:
    OS << "~";
    return;
  case ExprKind::And:
    OS << "&";
    return;
  case ExprKind::Or:
    OS << "|";
    return;
  case ExprKind::Implies:
    OS << "->";
    return;
  case ExprKind::BigAnd:
    OS << "/\\";
    return;
  case ExprKind::BigOr:
    OS << "\\/";
    return;
  case ExprKind::Element:
  case ExprKind::Lambda:
  case ExprKind::Clause:
  case ExprKind::Resolve:
  case ExprKind::Merge:
  case ExprKind::EmptySet:
  case ExprKind::Singleton:
  case ExprKind::Sum:
  case ExprKind::Product:
    break;
  }
  llvm_unreachable("a certificate holds only terms and formulas");
}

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
    RecordOf[Stack.pop_back_val().id()] = ++Current;
    OS << Current << " = ";
    writeOperator(E);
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
    OS << ++Current;
    // The count tells the checker when it may drop the sequent.
    if (uint32_t Uses = std::exchange(Record, Current); Uses > 1)
      OS << '*' << Uses;
    OS << ' ' << infoOf(S.Kind).Name;
    if (IsCall)
      OS << ' ' << S.Formula.symbol().Name;
    for (StepId Premise : S.premises())
      cite(StepRecords[Premise]);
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
  writeHead(OS, Ctx, Claim, &ACNF, /*Version=*/1);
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
  print(OS << " : ", statementOf(Ctx, Ctx.apply(*Source.Head, Parameters)));
  OS << '\n';
}

void cutless::writeCertificate(raw_ostream &OS, Context &Ctx,
                               const InductiveProof &Whole) {
  bool IsAtomic =
      llvm::none_of(Whole.Last.steps(), [](const Derivation::Inference &S) {
        return (S.Kind == Rule::Cut || S.Kind == Rule::Axiom) &&
               !isAtom(S.Formula);
      });
  writeHead(OS, Ctx, Whole.Claim, Whole.derivations(),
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
