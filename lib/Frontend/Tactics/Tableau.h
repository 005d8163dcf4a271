//===- Tableau.h - Propositional proof search -------------------*- C++ -*-===//

#ifndef CUTLESS_LIB_FRONTEND_TACTICS_TABLEAU_H
#define CUTLESS_LIB_FRONTEND_TACTICS_TABLEAU_H

#include "Goal.h"
#include "cutless/IR/Equality.h"

namespace cutless {

/// Solves \p G by propositional reasoning and the laws of equality, from
/// \p Instances of atomic theory axioms. What does not unfold to a connective
/// counts as an atom. If \p G does not follow, the error gives a countermodel.
Solution proveByTableau(GoalBuilder &Builder, const EqualityLaws &Laws,
                        const Goal &G, ArrayRef<Expr> Instances, SMLoc Loc);

/// The same, but returns nothing if \p G does not follow. The limit is on
/// \p Work, which several calls may share.
std::optional<Solution> tryTableau(GoalBuilder &Builder,
                                   const EqualityLaws &Laws, const Goal &G,
                                   ArrayRef<Expr> Instances, SMLoc Loc,
                                   uint64_t &Work);

} // namespace cutless

#endif // CUTLESS_LIB_FRONTEND_TACTICS_TABLEAU_H
