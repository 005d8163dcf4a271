//===- SourceFile.h - Reading source text -----------------------*- C++ -*-===//

#ifndef CUTLESS_SUPPORT_SOURCEFILE_H
#define CUTLESS_SUPPORT_SOURCEFILE_H

#include "cutless/Support/Diagnostics.h"

namespace cutless {

/// Reads \p Path ("-" is standard input) and returns it as UTF-8 with "\n" for
/// every line end and without a byte-order mark.
std::string readSource(StringRef Path);

/// Hands a copy of \p Text to \p Diags, so that places in it can be reported,
/// and returns that copy.
StringRef addSource(Diagnostics &Diags, StringRef Name, StringRef Text);

} // namespace cutless

#endif // CUTLESS_SUPPORT_SOURCEFILE_H
