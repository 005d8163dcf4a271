//===- Tuning.h - The constants that steer searches -------------*- C++ -*-===//
//
// Tuning.def lists them. They are variables only so that `--tune` can set them,
// before any work begins.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_SUPPORT_TUNING_H
#define CUTLESS_LIB_SUPPORT_TUNING_H

#include "cutless/Support/Diagnostics.h"

namespace cutless::tuning {

#define TUNING(Name, ...) extern uint64_t Name;
#include "Tuning.def"

/// Reads `Name=Value`, and throws a usage error on anything else.
void assign(StringRef Assignment);

/// Prints each constant with its value and its purpose.
void list(raw_ostream &OS);

} // namespace cutless::tuning

#endif // CUTLESS_LIB_SUPPORT_TUNING_H
