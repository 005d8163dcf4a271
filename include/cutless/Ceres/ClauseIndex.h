//===- ClauseIndex.h - Finding a subsuming clause ---------------*- C++ -*-===//

#ifndef CUTLESS_CERES_CLAUSEINDEX_H
#define CUTLESS_CERES_CLAUSEINDEX_H

#include "cutless/Logic/Matching.h"

namespace cutless {

/// A list of clauses in which one that subsumes a given clause is found without
/// trying them all.
///
/// Each clause is filed under one of its subterms that has no variable and lies
/// near the root of an atom. A clause that it subsumes has that subterm too.
class ClauseIndex {
public:
  /// \p Calls applies where the subsumed clause has no variables.
  explicit ClauseIndex(Context &Ctx, StuckCalls Calls = StuckCalls::Stay)
      : Ctx(Ctx), Calls(Calls) {}

  struct Match {
    size_t Position;
    Substitution Values;
  };

  /// Returns the position of the new clause.
  size_t add(Clause Literals);

  /// Finds a clause that subsumes \p Target, which is sorted, and that
  /// \p Accepts, if given.
  std::optional<Match> find(ArrayRef<SignedFormula> Target,
                            function_ref<bool(size_t)> Accepts = nullptr) const;

  /// Tries the clause at \p Position alone.
  std::optional<Match> tryClause(size_t Position,
                                 ArrayRef<SignedFormula> Target) const;

  size_t size() const { return Clauses.size(); }
  const Clause &operator[](size_t Position) const { return Clauses[Position]; }

private:
  Context &Ctx;
  StuckCalls Calls;
  std::deque<Clause> Clauses;
  llvm::DenseMap<Expr, SmallVector<uint32_t, 2>> ByAnchor;
  SmallVector<uint32_t, 2> Unanchored;
};

} // namespace cutless

#endif // CUTLESS_CERES_CLAUSEINDEX_H
