//===- Conclude.h - The last steps of an ACNF -------------------*- C++ -*-===//

#ifndef CUTLESS_ACNF_CONCLUDE_H
#define CUTLESS_ACNF_CONCLUDE_H

#include "cutless/ACNF/Builder.h"
#include "cutless/IR/Theorem.h"

namespace cutless {

/// Takes \p Proof, of part of the skolemized end-sequent, to the statement of
/// \p Claim, and makes that the root of \p Result. Where skolemization is
/// undone, Skolem terms become eigenvariables.
void conclude(Context &Ctx, Derivation &Result, Derived Proof,
              const Theorem &Claim);

} // namespace cutless

#endif // CUTLESS_ACNF_CONCLUDE_H
