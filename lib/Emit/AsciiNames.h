//===- AsciiNames.h - Names that any reader accepts -------------*- C++ -*-===//
//
// Source names are Unicode, and other tools take much less. Each name is
// spelled in ASCII, and numbered if that spelling is taken, so two symbols
// never share one: that would change what the output states.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_EMIT_ASCIINAMES_H
#define CUTLESS_LIB_EMIT_ASCIINAMES_H

#include "cutless/Support/Diagnostics.h"
#include "llvm/ADT/StringSet.h"

namespace cutless {

/// Hands out distinct names of the form [a-z][A-Za-z0-9_]*.
class AsciiNames {
public:
  /// With \p KeepsCase, they may also begin with a capital, and hold primes.
  explicit AsciiNames(bool KeepsCase = false) : KeepsCase(KeepsCase) {}

  bool isTaken(StringRef Name) const { return Taken.contains(Name); }
  /// A name as near to each of \p Wanted as can be. Those that already have the
  /// form keep it.
  std::vector<std::string> claimAll(ArrayRef<StringRef> Wanted);

  /// The result is not \p Avoided followed by digits.
  std::string claim(StringRef Wanted, StringRef Avoided = {});

  /// A prefix that, followed by any digits, is no name handed out so far.
  std::string numberingPrefix(StringRef Wanted) const;

private:
  std::string transliterate(StringRef Name) const;

  bool KeepsCase;
  llvm::StringSet<> Taken;
};

} // namespace cutless

#endif // CUTLESS_LIB_EMIT_ASCIINAMES_H
