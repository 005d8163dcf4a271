//===- URI.h - The names of documents and of files --------------*- C++ -*-===//

#ifndef CUTLESS_LIB_LSP_PROTOCOL_URI_H
#define CUTLESS_LIB_LSP_PROTOCOL_URI_H

#include "cutless/Support/Diagnostics.h"

namespace cutless::lsp {

/// The path of a `file:` URI. Any other URI, as that of a document that was
/// never saved, is its own path.
std::string pathOfURI(StringRef URI);

/// \p Path must be absolute.
std::string uriOfPath(StringRef Path);

/// One spelling for all paths of a file, which need not exist.
std::string canonicalPath(StringRef Path);

} // namespace cutless::lsp

#endif // CUTLESS_LIB_LSP_PROTOCOL_URI_H
