//===- Auto.h - First-order proofs by search --------------------*- C++ -*-===//
//
// A prover finds ground instances that refute the goal's clauses; see
// Clausifier.h. Those give witnesses, and the proof is then built from the
// root: strong quantifier rules as early as possible, each with a new variable
// for its Skolem term; a weak rule once the variables of its witness exist; and
// `prop` at the leaves. So it has only the cuts of `prop`, and nothing of the
// search is trusted.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_TACTICS_SEARCH_AUTO_H
#define CUTLESS_LIB_TACTICS_SEARCH_AUTO_H

#include "Script.h"

namespace cutless {

struct AutoRequest {
  /// Instances of atomic theory axioms, which may have holes.
  SmallVector<Expr> Instances;
  /// False for `prop`, which only looks for the values of holes.
  bool OpensQuantifiers = true;
  /// Whether the source cannot call a new variable by this name.
  function_ref<bool(StringRef)> IsTaken;
  /// The name of the tactic, and its place.
  StringRef Verb;
  SMLoc Loc;
};

/// Solves \p G or throws. The same goal always gets the same answer.
std::pair<Solution, Script> proveBySearch(GoalBuilder &Builder,
                                          const Theory &Axioms, const Goal &G,
                                          const AutoRequest &Request);

} // namespace cutless

#endif // CUTLESS_LIB_TACTICS_SEARCH_AUTO_H
