//===- cutless-check.cpp - The trusted checker ----------------------------===//

#include "cutless/Checker/Checker.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Process.h"
#include "llvm/Support/raw_ostream.h"
#include <csignal>
#include <deque>
#include <future>
#include <unistd.h>

using namespace cutless::checker;
using namespace llvm;

enum ExitCode { Success, Rejected, Usage, Limit, Internal = 70 };

static Expected<Verdict> checkFile(StringRef Path, uint64_t MaxNodes) {
  Expected<sys::fs::file_t> File =
      Path == "-" ? Expected<sys::fs::file_t>(sys::fs::getStdinHandle())
                  : sys::fs::openNativeFileForRead(Path);
  if (!File)
    return File.takeError();
  Checker Kernel(MaxNodes);
  std::vector<char> Buffer(1 << 18);
  Expected<size_t> Size = sys::fs::readNativeFile(*File, Buffer);
  while (Size && *Size > 0 && Kernel.feed({Buffer.data(), *Size}))
    Size = sys::fs::readNativeFile(*File, Buffer);
  if (Path != "-")
    sys::fs::closeFile(*File);
  if (!Size)
    return Size.takeError();
  return Kernel.finish();
}

static ExitCode report(StringRef Path, Expected<Verdict> Result) {
  std::string Name = printable(Path);
  if (!Result) {
    errs() << "cutless-check: error: cannot read '" << Name
           << "': " << toString(Result.takeError()) << '\n';
    return Usage;
  }
  if (Result->Outcome != Verdict::Verified) {
    errs() << Name << ':' << std::max<uint64_t>(Result->Line, 1)
           << ":1: error: " << Result->Reason << '\n';
    return Result->Outcome == Verdict::Rejected ? Rejected : Limit;
  }
  outs() << Name << ": verified\n  theorem  " << Result->Theorem << '\n';
  for (const std::string &Parameter : Result->Parameters)
    outs() << "  where    " << Parameter << '\n';
  if (!Result->ForAll.empty())
    outs() << "  for all  " << join(Result->ForAll, ", ") << '\n';
  if (Result->NumLemmas)
    outs() << "  rests on induction over nat; lemmas: " << Result->NumLemmas
           << ", links: " << Result->NumLinks << '\n';
  if (!Result->DefinedSymbols.empty())
    outs() << "  defining " << join(Result->DefinedSymbols, ", ") << '\n';
  for (const std::string &Axiom : Result->AxiomsUsed)
    outs() << "  assuming " << Axiom << '\n';
  if (Result->AxiomsUsed.empty())
    outs() << "  assuming no theory axiom\n";
  outs() << "  steps    axioms: " << Result->NumLeaves
         << ", inferences: " << Result->NumInferences
         << ", atomic cuts among them: "
         << Result->NumCuts - Result->NumCompoundCuts;
  if (Result->NumCompoundCuts)
    outs() << ", other cuts without quantifiers: " << Result->NumCompoundCuts;
  outs() << '\n';
  for (const std::string &Spelling : Result->Spellings)
    outs() << "  spelling " << Spelling << '\n';
  outs().flush();
  return Success;
}

/// An option of a numeric type would print a value that it refuses as it is.
template <typename T>
static bool readNumber(cl::opt<std::string> &Flag, T &Value) {
  return !Flag.getNumOccurrences() ||
         !cl::parser<T>(Flag).parse(Flag, Flag.ArgStr, printable(Flag), Value);
}

/// Says so if standard output has failed, and clears its error.
static bool hasFailedOutput() {
  outs().flush();
  if (!outs().has_error())
    return false;
  errs() << "cutless-check: error: cannot write standard output: "
         << outs().error().message() << '\n';
  outs().clear_error();
  return true;
}

static bool parseCommandLine(int Argc, char **Argv) {
  // LLVM answers --help and --version by itself, and then exits with 0. The
  // streams are made first, so that they outlive the handler.
  outs().flush();
  errs().flush();
  std::atexit([] {
    if (hasFailedOutput())
      _exit(Usage);
  });
  // The name of a file may be taken for a flag, and then be quoted.
  std::string Complaints;
  raw_string_ostream Buffer(Complaints);
  bool IsValid = cl::ParseCommandLineOptions(
      Argc, Argv,
      "checks certificates written by cutless\n\n"
      "  cutless-check out/*.acnf\n"
      "  cutless chain.schema -n 100 | cutless-check\n",
      &Buffer);
  // Each of LLVM's lines begins with the name of the tool. Any other line break
  // comes from an argument.
  std::string Tool = sys::path::filename(Argv[0]).str() + ": ";
  SmallVector<StringRef> Lines;
  StringRef(Complaints).rtrim('\n').split(Lines, "\n" + Tool, -1, false);
  for (const StringRef &Line : Lines)
    errs() << (&Line == Lines.begin() ? "" : Tool) << printable(Line) << '\n';
  return IsValid;
}

static ExitCode run(int Argc, char **Argv) {
  cl::OptionCategory Category("Options");
  cl::opt<std::string> JobsFlag(
      "j", cl::value_desc("N"), cl::Prefix,
      cl::desc("How many files are checked at once (default: one to a core)"),
      cl::cat(Category));
  cl::list<std::string> Paths(cl::Positional, cl::desc("CERTIFICATE..."),
                              cl::cat(Category));
  cl::opt<std::string> NodesFlag(
      "max-nodes", cl::value_desc("N"),
      cl::desc("Give up past this many terms, formulas and steps"),
      cl::cat(Category));
  cl::HideUnrelatedOptions(Category);
  if (cl::Option *Foreign = cl::getRegisteredOptions().lookup("help-list"))
    Foreign->removeArgument();
  cl::SetVersionPrinter([](raw_ostream &OS) {
    OS << "cutless-check " CUTLESS_VERSION " (certificate format 1 or "
       << NewestFormatVersion << ")\n";
  });
  unsigned Jobs = 0;
  uint64_t MaxNodes = DefaultMaxNodes;
  if (!parseCommandLine(Argc, Argv) || !readNumber(JobsFlag, Jobs) ||
      !readNumber(NodesFlag, MaxNodes))
    return Usage;

  if (Paths.empty() && !sys::Process::StandardInIsUserInput())
    Paths.push_back("-");
  if (Paths.empty() || llvm::count(Paths, "-") > 1) {
    errs() << "cutless-check: error: name the certificates, and standard input "
              "at most once\n";
    return Usage;
  }

  ExitCode Code = Success;
  size_t Window =
      std::clamp(Jobs ? Jobs : std::thread::hardware_concurrency(), 1U, 256U);
  std::deque<std::future<Expected<Verdict>>> Running;
  for (size_t Begun = 0, Done = 0; Done < Paths.size();
       ++Done, Running.pop_front()) {
    for (; Begun < std::min(Done + Window, Paths.size()); ++Begun)
      Running.push_back(std::async(
          Paths.size() > 1 ? std::launch::async | std::launch::deferred
                           : std::launch::deferred,
          checkFile, StringRef(Paths[Begun]), MaxNodes));
    // A rejection outranks everything else.
    if (ExitCode Own = report(Paths[Done], Running.front().get());
        Own == Rejected || Code == Success)
      Code = Own;
  }
  return hasFailedOutput() && Code == Success ? Usage : Code;
}

/// A crash must not pass for a verdict.
static void onCrash(int) {
  constexpr StringLiteral Message =
      "cutless-check: error: internal error in the stage 'check': a crash\n";
  [[maybe_unused]] ssize_t Written =
      write(STDERR_FILENO, Message.data(), Message.size());
  _exit(Internal);
}

int main(int Argc, char **Argv) {
  // The sanitizer's own report says more.
  if (!LLVM_ADDRESS_SANITIZER_BUILD)
    for (int Signal : {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT})
      std::signal(Signal, onCrash);
  std::signal(SIGPIPE, SIG_IGN);
  install_bad_alloc_error_handler(
      [](void *, const char *, bool) { throw std::bad_alloc(); });
  ExitCode Code = run(Argc, Argv);
  // LLVM would abort at exit over a stream that has failed.
  errs().clear_error();
  return Code;
}
