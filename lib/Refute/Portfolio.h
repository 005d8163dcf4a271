//===- Portfolio.h - The provers, by turns ----------------------*- C++ -*-===//
//
// In: clauses and, if they come from a proof, a link to it. Out: a ground
// refutation, each of whose leaves is an instance of one of the clauses or of
// another characteristic clause of that proof.
//
// The ground clauses go to the SAT solver. If they have a model, the procedures
// of Procedures.def take turns, in rounds whose effort grows by half. So none
// starves another.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_REFUTE_PORTFOLIO_H
#define CUTLESS_LIB_REFUTE_PORTFOLIO_H

#include "Equality/EqualityRefuter.h"
#include "Ground/GroundSolver.h"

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
  void requireHope(ArrayRef<const SearchProcedure *> Deciding);

  Context &Ctx;
  const Module &M;
  Expr Link;
  Deadline &Clock;
  std::vector<Clause> Clauses;
  /// Whether some of Clauses are not ground, and so are not in the solver.
  bool HasVariables = false;
  GroundSolver Ground;
};

} // namespace cutless

#endif // CUTLESS_LIB_REFUTE_PORTFOLIO_H
