//===- Tool.cpp - What the tools have in common ---------------------------===//

#include "cutless/Support/Tool.h"
#include "Portability.h"
#include "cutless/Support/Stage.h"
#include "cutless/Support/Unicode.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/SaveAndRestore.h"
#include "llvm/Support/StringSaver.h"
#include <csignal>
#include <cstdlib>
#include <thread>

#ifdef __GLIBC__
#include <malloc.h>
#endif

using namespace cutless;
namespace cl = llvm::cl;

cl::OptionCategory &cutless::beginTool() {
  // LLVM registers options of its own, --stats among them.
  SmallVector<cl::Option *> Foreign;
  for (auto &Entry : cl::getRegisteredOptions())
    if (StringRef Name = Entry.second->ArgStr;
        Name != "help" && Name != "h" && Name != "version")
      Foreign.push_back(Entry.second);
  for (cl::Option *Option : Foreign)
    Option->removeArgument();
  cl::getRegisteredOptions()["help"]->setDescription("Display these options");

  reportCrashes();
  // A closed pipe, or a file past its size limit, is then an I/O error like any
  // other.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  llvm::install_bad_alloc_error_handler(
      [](void *, const char *, bool) { throw std::bad_alloc(); });
  // LLVM would abort at exit over a message that could not be written.
  // The streams are made first, so that they outlive this handler.
  llvm::outs().flush();
  llvm::errs().flush();
  std::atexit([] {
    llvm::outs().flush();
    llvm::outs().clear_error();
    llvm::errs().clear_error();
  });
#if defined(__GLIBC__) && !LLVM_ADDRESS_SANITIZER_BUILD
  // The next n of a range needs the memory of the last, and page faults make
  // threads wait for each other.
  if (usesSystemExtensions()) {
    mallopt(M_MMAP_THRESHOLD, 4 << 20);
    mallopt(M_TRIM_THRESHOLD, 32 << 20);
  }
#endif
  static cl::OptionCategory Category("Options");
  return Category;
}

/// The name of the tool while it reads its options, and empty afterwards.
static StringRef ToolAtOptions;

/// LLVM answers --help and --version by itself, and then exits with 0.
static void requireAnswerWritten() {
  llvm::outs().flush();
  if (ToolAtOptions.empty() || !llvm::outs().has_error())
    return;
  llvm::errs() << printable(ToolAtOptions)
               << ": error: cannot write standard output: "
               << llvm::outs().error().message() << '\n';
  std::_Exit(static_cast<int>(ExitCode::Usage));
}

bool cutless::parseCommandLine(int Argc, char **Argv, StringRef Overview) {
  StringRef Tool = llvm::sys::path::filename(Argv[0]);
  llvm::SaveAndRestore<StringRef> AtOptions(ToolAtOptions, Tool);
  // With the help in one piece, a reader that wants only its beginning does not
  // close the pipe on the rest.
  llvm::outs().SetBufferSize(1 << 16);
  std::atexit(requireAnswerWritten);
  // LLVM quotes an argument that it rejects, which may be the name of a file.
  // So arguments that are not printable are first tried as they are spelled.
  llvm::BumpPtrAllocator Memory;
  llvm::StringSaver Saver(Memory);
  SmallVector<const char *> Spelled(Argv, Argv + Argc);
  cl::ExpandResponseFiles(Saver, cl::TokenizeGNUCommandLine, Spelled);
  // Not in the saver: under ASan, an LLVM without it would leave them poisoned.
  std::vector<std::string> Texts;
  Texts.reserve(Spelled.size());
  bool Differs = false;
  for (const char *&Argument : Spelled) {
    Differs |= Texts.emplace_back(printable(Argument)) != Argument;
    Argument = Texts.back().c_str();
  }
  if (Differs) {
    if (!cl::ParseCommandLineOptions(Spelled.size(), Spelled.data(), Overview,
                                     &llvm::errs()))
      return false;
    cl::ResetAllOptionOccurrences();
  }
  return cl::ParseCommandLineOptions(Argc, Argv, Overview, &llvm::errs());
}

unsigned cutless::threadsFor(unsigned Value) {
  constexpr unsigned MostThreads = 256;
  return std::clamp(Value ? Value : std::thread::hardware_concurrency(), 1U,
                    MostThreads);
}
