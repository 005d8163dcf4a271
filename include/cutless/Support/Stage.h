//===- Stage.h - What a thread is working on --------------------*- C++ -*-===//
//
// An internal error, a crash and a timeout each say in which stage they struck.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_SUPPORT_STAGE_H
#define CUTLESS_SUPPORT_STAGE_H

#include "cutless/Support/Diagnostics.h"

namespace cutless {

/// Runs \p Work as the stage \p Name of this thread. An exception that is no
/// part of the library's interface becomes an internal error.
void runStage(StringRef Name, function_ref<void()> Work);

/// The innermost stage of this thread; "driver" outside all others.
StringRef currentStage();

/// From now on, a crash is reported as an internal error, and ends the process
/// with ExitCode::Internal. This is for tools: a library leaves signals alone.
void reportCrashes();

} // namespace cutless

#endif // CUTLESS_SUPPORT_STAGE_H
