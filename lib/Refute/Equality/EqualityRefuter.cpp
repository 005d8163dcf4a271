//===- EqualityRefuter.cpp - Resolution modulo equality -------------------===//

#include "EqualityRefuter.h"
#include "Ground/GroundSolver.h"

using namespace cutless;

bool cutless::mentionsEquality(ArrayRef<Clause> Clauses) {
  return llvm::any_of(Clauses, [](const Clause &C) {
    return llvm::any_of(formulasOf(C), isEquation);
  });
}

TracedRefutation EqualityRefuter::replay(ArrayRef<ClauseInstance> Instances) {
  constexpr uint64_t SolverSetUp = 100'000, MostModels = 2000;
  Work += SolverSetUp;
  TracedRefutation Found;
  GroundSolver Solver(Ctx, Clock);
  auto Add = [&](Clause Leaf, TracedRefutation::Instance Origin) {
    makeSet(Leaf);
    if (!isTautology(Leaf) &&
        Found.Leaves.try_emplace(clauseExpr(Ctx, Leaf), std::move(Origin))
            .second)
      Solver.add(Leaf);
  };
  for (const auto &[Source, Values] : Instances)
    Add(evaluate(Ctx, Clauses[Source], Values), {Source, Values});

  for (uint64_t NumModels = 0; NumModels < MostModels; ++NumModels) {
    if ((Found.Root = Solver.refute()))
      break;
    Sequent Model;
    for (Expr Atom : Solver.atoms())
      if (Atom)
        Model.emplace_back(*Solver.valueOf(Atom) ? Side::Left : Side::Right,
                           Atom);
    std::vector<Expr> Violated = explainByEquality(Ctx, Laws, Model, Work);
    if (Violated.empty())
      break;
    for (Expr Law : Violated)
      Add(evaluate(Ctx, statementOf(Ctx, Law)), {0, {}, Law});
  }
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
