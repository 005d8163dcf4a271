//===- Rewrite.h - Replacing equals in a formula ----------------*- C++ -*-===//
//
// To rewrite A to B is to cut on B. The side of the cut that has both is proved
// here, by taking them apart in step, down to atoms that `prop` can compare.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_TACTICS_REWRITE_H
#define CUTLESS_LIB_TACTICS_REWRITE_H

#include "Goal.h"
#include "Theory.h"

namespace cutless {

/// What to rewrite with: a formula on the left of the goal, which may begin
/// with universal quantifiers, or a theory axiom, which may have holes.
struct RewriteRule {
  std::optional<GoalItem> Hypothesis;
  Expr Axiom;
  /// Whether the right side is replaced by the left.
  bool IsReversed = false;
  SMLoc Loc;
};

/// A cut that waits for the solution of the rewritten goal.
struct RewriteCut {
  Reduction Cut;
  Solution Bridge;
  /// Whether Bridge solves the first premise.
  bool IsFirst;
};

/// Finds the first instance of the rule's side in the item \p Index of \p G,
/// from the outside in and from left to right, and replaces it everywhere in
/// that item.
RewriteCut rewriteItem(GoalBuilder &Builder, const Theory &Axioms, Goal &G,
                       size_t Index, const RewriteRule &With);

} // namespace cutless

#endif // CUTLESS_LIB_TACTICS_REWRITE_H
