//===- Cases.h - The cases of a proof ---------------------------*- C++ -*-===//
//
// The IR has cases on the first parameter only. Where a proof has cases on
// more, a case of the first one links to a generated proof, which has the next
// parameter first and has cases on that, and so on. The first case written that
// fits is taken.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_FRONTEND_ELABORATOR_CASES_H
#define CUTLESS_LIB_FRONTEND_ELABORATOR_CASES_H

#include "Lowering.h"
#include "Tactics/Theory.h"

namespace cutless::syntax {

void resolveCase(Resolver &Names, Declaration &D, Case &Written);

/// Fills in the cases of \p P, which \p D declares. One that fails is reported
/// and left empty.
void importCases(Lowering &Lower, const Theory &Axioms, Declaration &D,
                 Proof &P, Diagnostics &Diags);

} // namespace cutless::syntax

#endif // CUTLESS_LIB_FRONTEND_ELABORATOR_CASES_H
