//===- Labels.h - Where labels are given and used ---------------*- C++ -*-===//

#ifndef CUTLESS_LIB_LSP_ANALYSIS_LABELS_H
#define CUTLESS_LIB_LSP_ANALYSIS_LABELS_H

#include "Analysis.h"

namespace cutless::lsp {

/// Adds the labels to the names of \p Known. The resolver does not know them,
/// since what a label means depends on the goal.
void addLabels(Analysis &Known);

/// The formula of \p G that is called \p Label, or null.
const SourceIndex::Formula *findLabel(const Goal &G, StringRef Label);

} // namespace cutless::lsp

#endif // CUTLESS_LIB_LSP_ANALYSIS_LABELS_H
