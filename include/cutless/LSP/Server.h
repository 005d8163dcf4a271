//===- Server.h - The language server ---------------------------*- C++ -*-===//

#ifndef CUTLESS_LSP_SERVER_H
#define CUTLESS_LSP_SERVER_H

#include "cutless/Support/Diagnostics.h"

namespace cutless::lsp {

struct ServerOptions {
  /// The seconds that checking one document may take; 0 for no limit.
  double Timeout = 5;
  /// Lower than the compiler's, since each open document keeps its formulas.
  uint64_t MaxNodes = 10'000'000;
};

/// Speaks the Language Server Protocol with the client that writes to the file
/// descriptor \p Input and reads \p Output. Returns whether the client asked
/// for a shutdown before it left.
bool serve(int Input, raw_ostream &Output, const ServerOptions &Options);

} // namespace cutless::lsp

#endif // CUTLESS_LSP_SERVER_H
