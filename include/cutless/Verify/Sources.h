//===- Sources.h - The files of a problem and a derivation ------*- C++ -*-===//

#ifndef CUTLESS_VERIFY_SOURCES_H
#define CUTLESS_VERIFY_SOURCES_H

#include "cutless/Support/Diagnostics.h"
#include "llvm/ADT/StringMap.h"

namespace cutless::verify {

/// Reads files, and hands their texts to the diagnostics. What a file says does
/// not depend on which others were read before it.
class Sources {
public:
  explicit Sources(Diagnostics &Diags) : Diags(Diags) {}

  StringRef open(StringRef Path);

  /// The same for the problem of the file \p Derivation. Standard input
  /// includes from the current folder, unless that is the derivation's.
  StringRef openProblem(StringRef Path, StringRef Derivation);

  /// A tptp::Includer. It looks beside the file that has \p Name, and then in
  /// the folder that the environment variable TPTP names.
  StringRef include(StringRef Name);

private:
  Diagnostics &Diags;
  llvm::StringMap<StringRef> ByPlace;
  StringRef WithoutFolder;
};

} // namespace cutless::verify

#endif // CUTLESS_VERIFY_SOURCES_H
