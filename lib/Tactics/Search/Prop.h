//===- Prop.h - Propositional reasoning with equality -----------*- C++ -*-===//

#ifndef CUTLESS_LIB_TACTICS_SEARCH_PROP_H
#define CUTLESS_LIB_TACTICS_SEARCH_PROP_H

#include "Tableau.h"

namespace cutless {

/// Tries the tableau, and then the SAT solver where that has given up. Several
/// calls may share the limit on \p Work.
PropAnswer decideByProp(const PropProblem &Problem, uint64_t &Work);

/// Throws if there is no proof; with a countermodel, if one is found.
Solution proveByProp(const PropProblem &Problem);

/// The error of the tactic \p Verb for an answer without a verdict.
Failure propLimitError(StringRef Verb, SMLoc Loc);

/// Adds to \p Error why `prop` may not see that \p Formulas are a valid
/// sequent.
void noteBlindSpots(Context &Ctx, Failure &Error,
                    ArrayRef<SignedFormula> Formulas);

} // namespace cutless

#endif // CUTLESS_LIB_TACTICS_SEARCH_PROP_H
