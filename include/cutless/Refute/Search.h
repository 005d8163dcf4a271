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

/// A refutation in which operands of products may have been refuted in place.
struct FoundRefutation {
  /// Null if the search had a rival, and that came first.
  Expr Root;

  struct FoundClause {
    Factor Source;
    SelectedClause Selected;
  };
  /// Each leaf of Root is subsumed by one of these, or by a characteristic
  /// clause.
  std::deque<FoundClause> Clauses;
  /// The first NumLemmas entries of Clauses are the background clauses: the
  /// characteristic clauses of the small factors. Besides its operand's own
  /// clauses, a refutation in place uses only these. They are no lemmas, so
  /// prefer to read this through numBackgroundClauses().
  size_t NumLemmas = 0;
  /// Whether the background clauses subsume every characteristic clause.
  bool IsWhole = true;

  size_t numBackgroundClauses() const { return NumLemmas; }

  /// These two own what the selections in Clauses point to.
  llvm::BumpPtrAllocator Selections;
  std::deque<InPlaceRefutation> InPlace;
};

/// Refutes the characteristic term \p Call, a clause-set symbol at normal
/// arguments, without multiplying it out.
std::unique_ptr<FoundRefutation> searchInTerm(Context &Ctx, const Module &M,
                                              const ProjectionSchema &Schema,
                                              Expr Call,
                                              const SearchOptions &Options);

/// One turn of another way to an ACNF, such as Tableau::run. It says whether
/// that has succeeded.
using SearchRival = function_ref<bool(uint64_t Effort, uint64_t Patience)>;

/// The same search, which gives turns to \p Rival and ends if that succeeds.
std::unique_ptr<FoundRefutation>
searchInTerm(Context &Ctx, const Module &M, const ProjectionSchema &Schema,
             Expr Call, const SearchOptions &Options, SearchRival Rival);

/// Refutes \p Clauses. If they are the characteristic clauses of a proof, \p
/// Link to that proof guides the search; otherwise it is null.
Expr searchInClauses(Context &Ctx, const Module &M, ArrayRef<Clause> Clauses,
                     Expr Link, const SearchOptions &Options);

/// Has E refute \p Clauses, and derives each of its steps anew.
Expr searchWithE(Context &Ctx, const Module &M, ArrayRef<Clause> Clauses,
                 const SearchOptions &Options);

} // namespace cutless

#endif // CUTLESS_REFUTE_SEARCH_H
