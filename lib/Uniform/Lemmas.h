//===- Lemmas.h - From summaries to a schema --------------------*- C++ -*-===//

#ifndef CUTLESS_LIB_UNIFORM_LEMMAS_H
#define CUTLESS_LIB_UNIFORM_LEMMAS_H

#include "Summary.h"

namespace cutless::uniform {

/// The clauses that the proof of \p Root rests on, itself first.
std::vector<SummaryClause *> findUsed(const SummaryTable &Table,
                                      SummaryClause &Root);

/// Merges and inlines the lemmas that \p Root needs, and drops needless cuts.
/// Returns whether no cut and no axiom on an opaque formula is left.
bool simplifyLemmas(SummaryTable &Table, SummaryClause &Root);

/// Makes the lemmas that \p Root needs the proofs of the module, with that of
/// \p Root as the main one. The table is of no use afterwards.
void replaceProofs(SummaryTable &Table, SummaryClause &Root);

} // namespace cutless::uniform

#endif // CUTLESS_LIB_UNIFORM_LEMMAS_H
