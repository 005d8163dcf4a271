//===- Lemmas.h - Proofs that link to each other ----------------*- C++ -*-===//
//
// Each lemma gets a predicate that states it, and each case a proof of that
// from the links into its own group. A lemma that only links to itself at k is
// then a structural recursion. Any other group is proved at once, by a strong
// induction on each place of its measure in turn.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_EMIT_ASSISTANTS_LEMMAS_H
#define CUTLESS_LIB_EMIT_ASSISTANTS_LEMMAS_H

#include "Steps.h"
#include "cutless/ACNF/InductiveProof.h"

namespace cutless::assistant {

using LemmaGroup = ArrayRef<InductiveProof::Lemma>;

/// Whether an assistant sees for itself that the links of \p Group descend.
bool isStructuralRecursion(LemmaGroup Group);

/// Proves the lemmas of \p Group, and gives their heads names in \p Out. Links
/// may leave the group only for lemmas that have been written.
void writeLemmas(Script &Out, Casts &Cast, StepWriter &Steps, LemmaGroup Group);

} // namespace cutless::assistant

#endif // CUTLESS_LIB_EMIT_ASSISTANTS_LEMMAS_H
