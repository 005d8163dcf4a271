//===- Reasoner.cpp - Many small questions to the provers -----------------===//

#include "cutless/Refute/Reasoner.h"
#include "Equality/EqualityRefuter.h"
#include "Ground/Satisfiability.h"
#include "Prover/Resolution.h"
#include "Scheduler.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Traversal.h"
#include "llvm/ADT/Sequence.h"

using namespace cutless;

using namespace cutless::prover;

/// What it costs to hand a clause to a prover.
static constexpr uint64_t SetUpWork = 300;

std::vector<Clause> Reasoner::encode(ArrayRef<Clause> Clauses) {
  std::vector<Clause> Encoded(Clauses.begin(), Clauses.end());
  for (Clause &C : Encoded)
    for (SignedFormula &Literal : C)
      Literal = {Literal.side(), Opaque.encode(Literal.formula())};
  Work += SetUpWork * (10 + Clauses.size());
  return Encoded;
}

static SmallVector<ClauseId, 16> allOf(const ClauseStore &Store) {
  return llvm::to_vector<16>(llvm::seq<ClauseId>(0, Store.numInputs()));
}

std::optional<TracedRefutation>
Reasoner::refute(ArrayRef<Clause> Clauses, size_t NumGoals, uint64_t Effort) {
  // Resolution answers an easy question before the SAT solver is set up.
  constexpr uint64_t SolverSetUp = 100'000, WorkPerConflict = 2'000;
  std::vector<Clause> Encoded = encode(Clauses);
  bool MayUseSolver =
      Effort > 2 * SolverSetUp && llvm::all_of(Encoded, isGround);
  bool HasEquality = mentionsEquality(Encoded), HasModel = false;
  uint64_t Allowed = within(MayUseSolver ? SolverSetUp : Effort);
  Deadline Clock(Ctx.budget());
  TracedRefutation Found;
  auto Try = [&](SearchProcedure &Procedure, uint64_t Share) {
    if (Scheduler::giveTurn(Procedure, Share))
      Found = std::move(Procedure.Found);
    return bool(Found.Root);
  };

  Resolution Prover(Ctx, M, Encoded, Clock);
  Prover.Traces = true;
  Prover.loop().preferKnownTerms();
  // The instances of the laws that the proof has used may be enough.
  if (HasEquality && !Try(Prover, Allowed / 8)) {
    EqualityRefuter Refuter(Ctx, M, Encoded, Clock, NumGoals);
    Try(Refuter, within(Effort));
    Work += Refuter.work();
    HasModel = Refuter.progress() == Progress::Saturated;
  }
  if (!Found.Root)
    Try(Prover, Allowed);
  Work += Prover.work() + SetUpWork * Prover.NumGroundingSteps;
  bool IsSaturated = Prover.progress() == Progress::Saturated;

  if (!Found.Root && MayUseSolver && !IsSaturated) {
    GroundSolver Ground(Ctx, Clock);
    Satisfiability Solver(Ground);
    for (size_t Source = 0; Source < Encoded.size(); ++Source) {
      Ground.add(Encoded[Source]);
      Solver.Found.Leaves.try_emplace(
          clauseExpr(Ctx, Encoded[Source]),
          TracedRefutation::Instance{Source, Substitution()});
    }
    Work += Try(Solver, Effort / WorkPerConflict) ? SolverSetUp : Effort;
    IsSaturated = Solver.progress() == Progress::Saturated;
  }
  HasGivenUp = !(HasEquality ? HasModel : IsSaturated);
  if (!Found.Root)
    return std::nullopt;

  Rewriter Decoder(Ctx);
  auto Decode = [&](Expr E) {
    return Decoder.run(E, [&](Expr Part) { return Opaque.decode(Part); });
  };
  TracedRefutation Decoded;
  Decoded.Root = Decode(Found.Root);
  for (auto &[Leaf, Origin] : Found.Leaves)
    Decoded.Leaves.try_emplace(Decode(Leaf), std::move(Origin));
  return Decoded;
}

std::vector<Clause> Reasoner::consequences(ArrayRef<Clause> Clauses,
                                           uint64_t Effort) {
  std::vector<Clause> Encoded = encode(Clauses);
  Deadline Clock(Ctx.budget());
  ClauseStore Store(Ctx, M, Encoded);
  Saturation Loop(Store, allOf(Store), {}, Clock);
  Loop.resolveOnAllLiterals();
  bool IsRefuted = Loop.run(within(Effort)).has_value();
  Work += Loop.work();
  if (IsRefuted)
    return {Clause()};

  std::vector<Clause> Found;
  for (ClauseId Id = 0; Id < Store.size(); ++Id) {
    if (!Loop.isActive(Id))
      continue;
    Clause &C = Found.emplace_back();
    for (Literal L : Store[Id].Literals) {
      Expr Atom = Store.bank().toExpr(L.Atom);
      Expr Range = Opaque.decode(Atom);
      C.emplace_back(L.IsNegative ? Side::Left : Side::Right,
                     Range ? normalize(Ctx, Range) : Atom);
    }
    makeSet(C);
  }
  return Found;
}
