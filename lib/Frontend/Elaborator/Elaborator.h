//===- Elaborator.h - From tactics to inferences ----------------*- C++ -*-===//

#ifndef CUTLESS_LIB_FRONTEND_ELABORATOR_ELABORATOR_H
#define CUTLESS_LIB_FRONTEND_ELABORATOR_ELABORATOR_H

#include "Lowering.h"
#include "Tactics/Theory.h"

namespace cutless::syntax {

/// Runs the tactics of \p Written on the end-sequent of \p P and fills in
/// \p Result, whose patterns are set.
void elaborate(Lowering &Lower, const Theory &Axioms, const Proof &P,
               Case &Written, ProofCase &Result, Diagnostics &Diags);

} // namespace cutless::syntax

#endif // CUTLESS_LIB_FRONTEND_ELABORATOR_ELABORATOR_H
