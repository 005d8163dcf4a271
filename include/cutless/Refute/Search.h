//===- Search.h - Finding a refutation --------------------------*- C++ -*-===//
//
// Every search is deterministic: the clock can end it, but decides nothing
// else.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_REFUTE_SEARCH_H
#define CUTLESS_REFUTE_SEARCH_H

#include "cutless/Ceres/ClauseAlgebra.h"
#include "cutless/Ceres/FactorWalk.h"

namespace cutless {

struct SearchOptions {
  /// In seconds; 0 for no limit.
  double Timeout = 60;
  bool ShowsProgress = false;
};

/// A refutation in which factors of products may have been refuted in place.
struct FoundRefutation {
  Expr Root;

  struct FoundClause {
    Factor Source;
    SelectedClause Selected;
  };
  /// Each leaf of Root is subsumed by one of these, or by a characteristic
  /// clause.
  std::deque<FoundClause> Clauses;
  /// So many come first, and are characteristic clauses. The refutations in
  /// place use only those.
  size_t NumLemmas = 0;
  /// Whether they are all that there are, but for subsumed ones.
  bool IsWhole = true;

  llvm::BumpPtrAllocator Selections;
  std::deque<InPlaceRefutation> InPlace;
};

/// Refutes the characteristic term \p Call, a clause-set symbol at normal
/// arguments, without multiplying it out.
std::unique_ptr<FoundRefutation> searchInTerm(Context &Ctx, const Module &M,
                                              const ProjectionSchema &Schema,
                                              Expr Call,
                                              const SearchOptions &Options);

/// Refutes \p Clauses. If they are the characteristic clauses of a proof, \p
/// Link to that proof guides the search; otherwise it is null.
Expr searchInClauses(Context &Ctx, const Module &M, ArrayRef<Clause> Clauses,
                     Expr Link, const SearchOptions &Options);

/// Has E refute \p Clauses, and derives each of its steps anew.
Expr searchWithE(Context &Ctx, const Module &M, ArrayRef<Clause> Clauses,
                 const SearchOptions &Options);

} // namespace cutless

#endif // CUTLESS_REFUTE_SEARCH_H
