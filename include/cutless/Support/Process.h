//===- Process.h - Child processes ------------------------------*- C++ -*-===//

#ifndef CUTLESS_SUPPORT_PROCESS_H
#define CUTLESS_SUPPORT_PROCESS_H

#include "cutless/Support/Diagnostics.h"

namespace cutless {

struct ProcessResult {
  enum { Exited, Crashed, TimedOut } Outcome = Exited;
  /// The exit code, or the signal.
  int Status = 0;
  /// Standard output and standard error together.
  std::string Output;
};

/// The path of the program \p Name. It is a usage error if there is none.
std::string findProgram(StringRef Name);

/// Runs \p Command, without a shell, on the standard input \p Input. The child
/// is killed after \p Seconds, if \p Waiting throws, or if this process dies.
/// \p Waiting is called now and then.
ProcessResult runProcess(ArrayRef<std::string> Command, StringRef Input,
                         double Seconds,
                         function_ref<void()> Waiting = nullptr);

} // namespace cutless

#endif // CUTLESS_SUPPORT_PROCESS_H
