//===- Portfolio.h - The provers, by turns ----------------------*- C++ -*-===//
//
// In: clauses and, if they come from a proof, a link to it. Out: a ground
// refutation, each of whose leaves is an instance of one of the clauses or of
// another characteristic clause of that proof.
//
// The ground clauses go to the SAT solver. If they have a model, several
// procedures take turns:
//
// - the ladder (Ground/Ladder.h) and first-order resolution (Prover/), which
//   each work by themselves, as does superposition (Equality/) where an
//   equality is declared;
// - instantiation over the known terms (Ground/Instantiator.h) and the proof
//   itself (Ground/FalseClause.h), which both give the solver instances that
//   its model falsifies.
//
// Each has a count of its work, and a turn lasts until that reaches the round's
// effort, which grows by half. So the result does not depend on the clock, and
// no procedure starves another. The proof alone would find a refutation in the
// end; the others are there for speed, and for clauses without a proof.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_REFUTE_PORTFOLIO_H
#define CUTLESS_LIB_REFUTE_PORTFOLIO_H

#include "Equality/EqualityRefuter.h"
#include "Ground/Instantiator.h"

namespace cutless {

/// Holds a growing set of characteristic clauses.
class Portfolio {
public:
  /// \p Link is to the proof that the clauses come from, or null if they stand
  /// alone.
  Portfolio(Context &Ctx, const Module &M, Expr Link, Deadline &Clock)
      : Ctx(Ctx), M(M), Link(Link), Clock(Clock), Ground(Ctx, Clock) {}

  void add(const Clause &C);

  bool hasEquality() const { return mentionsEquality(Clauses); }

  /// Tries for a short while to refute the clauses together with \p Extra,
  /// which are not kept. Returns null if that fails.
  Expr attempt(ArrayRef<Clause> Extra = {});

  /// Refutes the clauses, and any further ones that the proof yields, or
  /// throws. Returns null if \p Rival, which has a turn in each later round,
  /// succeeds first.
  Expr refute(SearchRival Rival = nullptr);

private:
  Expr instantiate(uint64_t Effort);
  bool learnNewTerms();
  std::vector<Clause> followProof(uint64_t Effort);

  Context &Ctx;
  const Module &M;
  Expr Link;
  Deadline &Clock;
  std::vector<Clause> Clauses;
  /// Whether some of Clauses are not ground, and so are not in the solver.
  bool HasVariables = false;
  GroundSolver Ground;
  std::optional<prover::Instantiator> Instances;
  /// How many of the solver's atoms have given their terms to the instantiator.
  size_t NumLearned = 0;
  /// How often followProof has been called.
  uint64_t NumProofRuns = 0;
  /// The steps taken through the proof so far.
  uint64_t ProofWork = 0;
};

} // namespace cutless

#endif // CUTLESS_LIB_REFUTE_PORTFOLIO_H
