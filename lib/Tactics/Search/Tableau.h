//===- Tableau.h - Propositional proof search -------------------*- C++ -*-===//

#ifndef CUTLESS_LIB_TACTICS_SEARCH_TABLEAU_H
#define CUTLESS_LIB_TACTICS_SEARCH_TABLEAU_H

#include "Tactics/Goal.h"
#include "cutless/IR/Equality.h"

namespace cutless {

/// A goal, to be solved by propositional reasoning and the laws of equality.
/// What does not unfold to a connective counts as an atom.
struct PropProblem {
  GoalBuilder &Builder;
  const EqualityLaws &Laws;
  const Goal &Root;
  /// Of atomic theory axioms.
  ArrayRef<Expr> Instances;
  SMLoc Loc;
};

/// Both are empty if the search has run out of work.
struct PropAnswer {
  std::optional<Solution> Proof;
  /// Atoms, as they were written, that leave the goal unproved if those on the
  /// left are true and the others false.
  std::optional<Sequent> Open;
};

/// The rule that takes \p F apart, unless it counts as an atom.
std::optional<Rule> propositionalRule(SignedFormula F);

/// Its proofs have atomic cuts only. It stops once \p Work reaches \p MostWork.
PropAnswer searchByTableau(const PropProblem &Problem, uint64_t &Work,
                           uint64_t MostWork);

} // namespace cutless

#endif // CUTLESS_LIB_TACTICS_SEARCH_TABLEAU_H
