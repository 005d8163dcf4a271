//===- ExpectedDiagnostics.h - --verify-diagnostics -------------*- C++ -*-===//

#ifndef CUTLESS_TOOLS_CUTLESS_OPT_EXPECTEDDIAGNOSTICS_H
#define CUTLESS_TOOLS_CUTLESS_OPT_EXPECTEDDIAGNOSTICS_H

#include "cutless/Support/Diagnostics.h"

namespace cutless {

/// Takes what \p Diags holds and compares it with the comments in \p Text, such
/// as `// expected-error @+1 {{part of the message}}`. Every error and remark
/// must be expected; an `expected-note` may be any note of a diagnostic on its
/// line. Prints each difference, and returns true if there is none.
bool matchExpectedDiagnostics(Diagnostics &Diags, StringRef Text,
                              raw_ostream &Log);

} // namespace cutless

#endif // CUTLESS_TOOLS_CUTLESS_OPT_EXPECTEDDIAGNOSTICS_H
