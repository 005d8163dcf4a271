//===- EqualityRefuter.cpp - Resolution modulo equality -------------------===//

#include "EqualityRefuter.h"
#include "GroundEquality.h"

using namespace cutless;

bool cutless::mentionsEquality(ArrayRef<Clause> Clauses) {
  return llvm::any_of(Clauses, [](const Clause &C) {
    return llvm::any_of(formulasOf(C), isEquation);
  });
}

TracedRefutation EqualityRefuter::replay(ArrayRef<ClauseInstance> Instances) {
  TracedRefutation Found;
  std::vector<Clause> Ground;
  for (const auto &[Source, Values] : Instances) {
    Clause &Leaf = Ground.emplace_back(evaluate(Ctx, Clauses[Source], Values));
    makeSet(Leaf);
    if (!isTautology(Leaf))
      Found.Leaves.try_emplace(clauseExpr(Ctx, Leaf),
                               TracedRefutation::Instance{Source, Values});
  }
  GroundVerdict Verdict = decideGround(Ctx, Laws, Ground, -1, Work);
  Found.Root = Verdict.Refutation;
  for (auto [Leaf, Law] : Verdict.Laws)
    Found.Leaves[Leaf] = {0, {}, Law};
  return Found;
}

TracedRefutation EqualityRefuter::run(uint64_t Effort) {
  // The clock is read between slices.
  constexpr uint64_t Slice = 1 << 20;
  while (work() < Effort && !isExhausted()) {
    Clock.check("steps of superposition", Search.work() / 100);
    uint64_t Allowed = std::min(Effort - work(), Slice);
    if (auto Instances = Search.run(Search.work() + Allowed))
      if (TracedRefutation Found = replay(*Instances); Found.Root)
        return Found;
  }
  return TracedRefutation();
}
