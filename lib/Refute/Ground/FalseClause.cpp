//===- FalseClause.cpp - Instances that the proof asks for ----------------===//

#include "FalseClause.h"
#include "cutless/Refute/Dialogue.h"

using namespace cutless;

namespace {

struct LiteralList {
  SignedFormula Last;
  const LiteralList *Earlier;
};

/// How far one side has got with the products that it stands in.
struct Advance {
  /// The innermost product whose first premise that side is in.
  std::optional<Dialogue::Mark> Waiting;
  /// The literals of the operands that are done.
  const LiteralList *Literals = nullptr;
};

class ClauseRun {
public:
  ClauseRun(Context &Ctx, const Module &M, Expr Link,
            function_ref<bool(Expr)> IsTrue)
      : Sides(Ctx, M, Link), IsTrue(IsTrue) {}

  /// Makes one step. Returns true once the clause is whole.
  bool step();
  Clause clause();
  uint64_t footprint() const { return Sides.footprint(); }

private:
  bool stepLeaf();
  Advance progress() { return ByTag[Sides.tag()]; }
  void setProgress(Advance New) {
    Sides.tag() = ByTag.size();
    ByTag.push_back(New);
  }

  Dialogue Sides;
  function_ref<bool(Expr)> IsTrue;
  SmallVector<Advance> ByTag{Advance()};
  llvm::BumpPtrAllocator Arena;
};

} // namespace

/// At an axiom, either all cut ancestors are false literals and join the
/// clause, or the other side has to answer for one.
bool ClauseRun::stepLeaf() {
  auto [Waiting, Literals] = progress();
  const Sequent &Axiom = Sides.step().Conclusion;
  for (unsigned Occurrence = 0; Occurrence < Axiom.size(); ++Occurrence) {
    if (!Sides.isCutAncestor(Occurrence))
      continue;
    SignedFormula Written = Axiom[Occurrence];
    Expr Atom = Sides.valueOf(Written.formula());
    // A literal on the left is false if its atom is true.
    bool IsFalseLiteral = isAtom(Atom) && IsTrue(Atom) == Written.isLeft();
    if (!IsFalseLiteral) {
      Sides.handOver(Occurrence);
      return false;
    }
    Literals = new (Arena) LiteralList{{Written.side(), Atom}, Literals};
  }
  if (Waiting) {
    Sides.returnTo(*Waiting);
    Sides.enterPremise(1);
  }
  setProgress({progress().Waiting, Literals});
  return !Waiting;
}

bool ClauseRun::step() {
  if (Sides.advance())
    return false;
  size_t NumPremises = Sides.step().Premises.size();
  if (NumPremises == 0)
    return stepLeaf();
  // A binary rule here is a product, so its second premise is needed too.
  if (NumPremises == 2)
    setProgress({Sides.mark(), progress().Literals});
  Sides.enterPremise(0);
  return false;
}

Clause ClauseRun::clause() {
  Clause False;
  for (const LiteralList *Rest = progress().Literals; Rest;
       Rest = Rest->Earlier)
    False.push_back(Rest->Last);
  makeSet(False);
  return False;
}

std::optional<Clause> cutless::findFalseClause(Context &Ctx, const Module &M,
                                               Expr Link,
                                               function_ref<bool(Expr)> IsTrue,
                                               Deadline &Clock, uint64_t &Work,
                                               uint64_t Effort) {
  constexpr uint64_t StepsBetweenChecks = 4096;
  ClauseRun Run(Ctx, M, Link, IsTrue);
  while (true) {
    if (++Work % StepsBetweenChecks == 0) {
      Clock.check("steps through the proof for instances", Work);
      if (Work >= Effort || Run.footprint() > Ctx.budget().limit())
        return std::nullopt;
    }
    if (Run.step())
      return Run.clause();
  }
}
