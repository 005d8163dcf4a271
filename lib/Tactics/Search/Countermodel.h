//===- Countermodel.h - Whether a goal is really false ----------*- C++ -*-===//
//
// An open branch shows that `prop` has no proof, which is less than that the
// goal is false. `prop` takes `and(j = 0..n) P(j)` and `forall x. P(x)` for
// atoms, and knows only the laws of equality that were declared. So the branch
// is called a countermodel only once the goal has been evaluated in it.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_TACTICS_SEARCH_COUNTERMODEL_H
#define CUTLESS_LIB_TACTICS_SEARCH_COUNTERMODEL_H

#include "Tableau.h"

namespace cutless {

/// Whether a structure has been found in which the atoms \p Open are as they
/// say, the instances of \p Problem hold, and its goal does not.
bool isCountermodel(const PropProblem &Problem, ArrayRef<SignedFormula> Open);

} // namespace cutless

#endif // CUTLESS_LIB_TACTICS_SEARCH_COUNTERMODEL_H
