//===- Learning.h - Propositional proofs with lemmas ------------*- C++ -*-===//
//
// A tableau proves the same thing again in each branch, so n case distinctions
// that join again cost it 2^n. The SAT solver learns a clause instead. Here its
// refutation becomes a proof: a resolution step is a cut, and a clause that is
// used twice is proved once, and cut in as a disjunction.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_TACTICS_SEARCH_LEARNING_H
#define CUTLESS_LIB_TACTICS_SEARCH_LEARNING_H

#include "Tableau.h"

namespace cutless {

/// The cuts of its proofs have no quantifier that the goal lacks, but need not
/// be atomic. \p Work is bounded.
PropAnswer searchByLearning(const PropProblem &Problem, uint64_t &Work);

} // namespace cutless

#endif // CUTLESS_LIB_TACTICS_SEARCH_LEARNING_H
