//===- SummaryReader.h - Summaries, from syntax to the IR -------*- C++ -*-===//

#ifndef CUTLESS_LIB_FRONTEND_ELABORATOR_SUMMARYREADER_H
#define CUTLESS_LIB_FRONTEND_ELABORATOR_SUMMARYREADER_H

#include "Lowering.h"

namespace cutless::syntax {

/// Resolves the `summary` declaration \p D. Its parameters take their sorts
/// from the proof or the definition that it names.
void resolveSummary(Resolver &Names, Declaration &D);

/// Adds \p D to the module, whose proofs must be there.
void importSummary(Lowering &Lower, Declaration &D);

} // namespace cutless::syntax

#endif // CUTLESS_LIB_FRONTEND_ELABORATOR_SUMMARYREADER_H
