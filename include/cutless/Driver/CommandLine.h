//===- CommandLine.h - What the tools' mains share --------------*- C++ -*-===//

#ifndef CUTLESS_DRIVER_COMMANDLINE_H
#define CUTLESS_DRIVER_COMMANDLINE_H

#include "cutless/Driver/Driver.h"
#include "llvm/Support/CommandLine.h"

namespace cutless {

/// The options of both `cutless` and `cutless-opt`. Create this before any
/// other option: it first takes LLVM's own out of the way.
class CommonOptions {
public:
  CommonOptions();

  /// Prints what is wrong with the command line, if anything.
  ExitCode parse(int Argc, char **Argv, StringRef Overview,
                 DriverOptions &Result);

  llvm::cl::OptionCategory &category() { return Category; }

private:
  llvm::cl::OptionCategory &Category;
  llvm::cl::list<std::string> Inputs;
  llvm::cl::opt<std::string> Indices;
  llvm::cl::list<std::string> Assignments;
  llvm::cl::opt<std::string> Output;
  llvm::cl::opt<unsigned> Level;
  llvm::cl::list<std::string> Main;
  llvm::cl::opt<bool> AllowAxioms;
  llvm::cl::opt<uint64_t> MaxNodes;
  llvm::cl::opt<RefutationSource> Refute;
  llvm::cl::opt<double> Timeout;
  llvm::cl::list<std::string> Tunings;
};

} // namespace cutless

#endif // CUTLESS_DRIVER_COMMANDLINE_H
