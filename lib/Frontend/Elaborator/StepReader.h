//===- StepReader.h - The steps of a .lkir file -----------------*- C++ -*-===//

#ifndef CUTLESS_LIB_FRONTEND_ELABORATOR_STEPREADER_H
#define CUTLESS_LIB_FRONTEND_ELABORATOR_STEPREADER_H

#include "Lowering.h"

namespace cutless::syntax {

/// Resolves the names and sorts in \p Steps.
void resolveSteps(Resolver &Names, std::vector<Statement> &Steps);

/// Fills in \p Result, whose patterns are set, with the steps of \p Written.
/// Only their form is checked here; the rest is the verifier's.
void readSteps(Lowering &Lower, Case &Written, ProofCase &Result);

} // namespace cutless::syntax

#endif // CUTLESS_LIB_FRONTEND_ELABORATOR_STEPREADER_H
