//===- Tableau.h - Propositional proof search -------------------*- C++ -*-===//

#ifndef CUTLESS_LIB_FRONTEND_ELABORATOR_TABLEAU_H
#define CUTLESS_LIB_FRONTEND_ELABORATOR_TABLEAU_H

#include "Goal.h"

namespace cutless {

/// Solves \p G by propositional reasoning from the instances of theory axioms
/// in \p Theory. What does not unfold to a connective counts as an atom. If \p
/// G does not follow, the error gives a countermodel.
Solution proveByTableau(GoalBuilder &Builder, const Goal &G,
                        ArrayRef<Expr> Theory, SMLoc Loc);

} // namespace cutless

#endif // CUTLESS_LIB_FRONTEND_ELABORATOR_TABLEAU_H
