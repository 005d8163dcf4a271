//===- SourceFile.h - Reading source text -----------------------*- C++ -*-===//

#ifndef CUTLESS_SUPPORT_SOURCEFILE_H
#define CUTLESS_SUPPORT_SOURCEFILE_H

#include "cutless/Support/Diagnostics.h"
#include "cutless/Support/Limits.h"

namespace cutless {

/// Reads \p Path ("-" is standard input) and returns it as UTF-8 with "\n" for
/// every line end, with composed accents, and without a byte-order mark.
std::string readSource(StringRef Path, uint64_t MaxBytes = MaxSourceBytes);

/// The same for the contents \p Bytes of that file.
std::string decodeSource(StringRef Path, StringRef Bytes);

/// Unicode's normal form C of \p Text, or \p Text itself if it is not UTF-8.
std::string composeAccents(StringRef Text);

/// Hands a copy of \p Text to \p Diags, so that places in it can be reported,
/// and returns that copy.
StringRef addSource(Diagnostics &Diags, StringRef Name, StringRef Text);

} // namespace cutless

#endif // CUTLESS_SUPPORT_SOURCEFILE_H
