//===- Sources.h - The files of a problem and a derivation ------*- C++ -*-===//

#ifndef CUTLESS_VERIFY_SOURCES_H
#define CUTLESS_VERIFY_SOURCES_H

#include "cutless/Support/Diagnostics.h"
#include "llvm/ADT/StringMap.h"

namespace cutless::verify {

/// Reads each file once, and hands its text to the diagnostics.
class Sources {
public:
  explicit Sources(Diagnostics &Diags) : Diags(Diags) {}

  StringRef open(StringRef Path);

  /// A tptp::Includer. It looks beside the file that has \p Name, and then in
  /// the folder that the environment variable TPTP names.
  StringRef include(StringRef Name);

private:
  Diagnostics &Diags;
  llvm::StringMap<StringRef> ByRealPath;
};

} // namespace cutless::verify

#endif // CUTLESS_VERIFY_SOURCES_H
