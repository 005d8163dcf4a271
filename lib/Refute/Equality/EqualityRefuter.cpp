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
  TracedRefutation Result;
  std::vector<Clause> Ground;
  for (const auto &[Source, Values] : Instances) {
    Clause &Leaf = Ground.emplace_back(evaluate(Ctx, Clauses[Source], Values));
    makeSet(Leaf);
    if (!isTautology(Leaf))
      Result.Leaves.try_emplace(clauseExpr(Ctx, Leaf),
                                TracedRefutation::Instance{Source, Values});
  }
  GroundVerdict Verdict = decideGround(Ctx, Laws, Ground, -1, Work);
  Result.Root = Verdict.Refutation;
  for (auto [Leaf, Law] : Verdict.Laws)
    Result.Leaves[Leaf] = {0, {}, Law};
  return Result;
}

Progress EqualityRefuter::run(uint64_t Effort) {
  // The clock is read between slices.
  constexpr uint64_t Slice = 1 << 20;
  while (work() < Effort && !Search.isExhausted()) {
    Clock.check("steps of superposition", Search.work() / 100);
    uint64_t Allowed = std::min(Effort - work(), Slice);
    if (auto Instances = Search.run(Search.work() + Allowed))
      if (Found = replay(*Instances); Found.Root)
        return Progress::Refuted;
  }
  if (!Search.isExhausted())
    return Progress::Open;
  return Search.isSaturated() ? Progress::Saturated : Progress::Exhausted;
}

std::unique_ptr<SearchProcedure>
cutless::createSuperposition(const SearchProblem &Problem) {
  if (!mentionsEquality(Problem.Clauses))
    return nullptr;
  return std::make_unique<EqualityRefuter>(Problem.Ctx, Problem.M,
                                           Problem.Clauses, Problem.Clock);
}
