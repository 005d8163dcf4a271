//===- Portfolio.h - The provers, by turns ----------------------*- C++ -*-===//

#ifndef CUTLESS_LIB_REFUTE_PORTFOLIO_H
#define CUTLESS_LIB_REFUTE_PORTFOLIO_H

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

  /// Tries for a short while to refute the clauses together with \p Extra.
  Expr attempt(ArrayRef<Clause> Extra = {});

  /// Refutes the clauses, and any further ones that the proof yields, or
  /// throws.
  Expr refute();

private:
  Expr instantiate(uint64_t Effort);
  std::vector<Clause> followProof(uint64_t Effort);

  Context &Ctx;
  const Module &M;
  Expr Link;
  Deadline &Clock;
  std::vector<Clause> Clauses;
  bool HasVariables = false;
  GroundSolver Ground;
  std::optional<prover::Instantiator> Instances;
  /// How many of the solver's atoms have given their terms to the instantiator.
  size_t NumLearned = 0;
  uint64_t NumRounds = 0;
  uint64_t ProofWork = 0;
};

} // namespace cutless

#endif // CUTLESS_LIB_REFUTE_PORTFOLIO_H
