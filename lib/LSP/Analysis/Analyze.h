//===- Analyze.h - Running the front end on a document ----------*- C++ -*-===//

#ifndef CUTLESS_LIB_LSP_ANALYSIS_ANALYZE_H
#define CUTLESS_LIB_LSP_ANALYSIS_ANALYZE_H

#include "Analysis.h"
#include "cutless/LSP/Server.h"

namespace cutless::lsp {

/// The editor's version of the file with a canonical path, or null.
using OpenFiles = function_ref<std::shared_ptr<const File>(StringRef)>;

/// Checks \p Root and what it imports. It throws for no text.
Analysis analyze(std::shared_ptr<const File> Root, OpenFiles FindOpen,
                 const ServerOptions &Options);

} // namespace cutless::lsp

#endif // CUTLESS_LIB_LSP_ANALYSIS_ANALYZE_H
