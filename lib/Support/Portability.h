//===- Portability.h - Calls that not every system has ----------*- C++ -*-===//
//
// Support makes a few calls that only Linux or glibc has. Each sits behind a
// test of the preprocessor and behind usesSystemExtensions(), and has a way
// beside it that needs POSIX alone.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_SUPPORT_PORTABILITY_H
#define CUTLESS_LIB_SUPPORT_PORTABILITY_H

#include <cstdlib>

namespace cutless {

/// False if the environment asks for the portable ways, so that they can be
/// tested on Linux too.
inline bool usesSystemExtensions() {
  static const bool Uses = [] {
    const char *Value = std::getenv("CUTLESS_PORTABLE");
    return !Value || !*Value;
  }();
  return Uses;
}

} // namespace cutless

#endif // CUTLESS_LIB_SUPPORT_PORTABILITY_H
