//===- AsciiNames.h - Names that any reader accepts -------------*- C++ -*-===//

#ifndef CUTLESS_LIB_EMIT_ASCIINAMES_H
#define CUTLESS_LIB_EMIT_ASCIINAMES_H

#include "cutless/Support/Diagnostics.h"
#include "llvm/ADT/StringSet.h"

namespace cutless {

/// Hands out distinct names of the form [a-z][A-Za-z0-9_]*.
class AsciiNames {
public:
  /// A name as near to each of \p Wanted as can be. Those that already have the
  /// form keep it.
  std::vector<std::string> claimAll(ArrayRef<StringRef> Wanted);

  std::string claim(StringRef Wanted);

  /// A prefix that, followed by any digits, is no name handed out so far.
  std::string numberingPrefix(StringRef Wanted) const;

private:
  llvm::StringSet<> Taken;
};

} // namespace cutless

#endif // CUTLESS_LIB_EMIT_ASCIINAMES_H
