//===- Tool.h - What the tools have in common -------------------*- C++ -*-===//

#ifndef CUTLESS_SUPPORT_TOOL_H
#define CUTLESS_SUPPORT_TOOL_H

#include "cutless/Support/Diagnostics.h"
#include "llvm/Support/CommandLine.h"

namespace cutless {

/// Takes LLVM's own options out of the way, and makes failed streams, lack of
/// memory and crashes into ordinary errors. Call it before creating any option;
/// it returns the category for them.
llvm::cl::OptionCategory &beginTool();

/// Reads the options, and says on standard error what is wrong with them.
/// Returns whether they are valid. --help and --version end the process, as a
/// usage error if their text cannot be written.
bool parseCommandLine(int Argc, char **Argv, StringRef Overview);

/// The number of threads for `-j Value`, where 0 means one for each core.
unsigned threadsFor(unsigned Value);

} // namespace cutless

#endif // CUTLESS_SUPPORT_TOOL_H
