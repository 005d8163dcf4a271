//===- SelfCheck.h - The checker within the compiler ------------*- C++ -*-===//

#ifndef CUTLESS_LIB_DRIVER_SELFCHECK_H
#define CUTLESS_LIB_DRIVER_SELFCHECK_H

#include "cutless/Support/Diagnostics.h"
#include "cutless/Support/Limits.h"

namespace cutless {

/// Has the checker read the certificate that \p Write writes, and throws unless
/// it verifies it. The text goes to \p Copy too, if that is given. With \p
/// MayUseThread, a long text is checked while more of it is written.
void checkCertificate(const Budget &Limits, raw_ostream *Copy,
                      bool MayUseThread,
                      function_ref<void(raw_ostream &)> Write);

} // namespace cutless

#endif // CUTLESS_LIB_DRIVER_SELFCHECK_H
