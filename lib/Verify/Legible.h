//===- Legible.h - Outside text beside a verdict ----------------*- C++ -*-===//

#ifndef CUTLESS_LIB_VERIFY_LEGIBLE_H
#define CUTLESS_LIB_VERIFY_LEGIBLE_H

#include "cutless/Support/Diagnostics.h"

namespace cutless::verify {

/// \p Text in a form that cannot move the cursor or begin a line, and so cannot
/// hide a verdict or pass for one. A control or invisible character becomes
/// <U+001B>, a byte that is not UTF-8 <0xFF>, and a run of blanks <U+0020*80>.
std::string asOneLine(StringRef Text);

} // namespace cutless::verify

#endif // CUTLESS_LIB_VERIFY_LEGIBLE_H
