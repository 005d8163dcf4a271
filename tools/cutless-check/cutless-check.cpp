//===- cutless-check.cpp - The trusted checker ----------------------------===//

#include "cutless/Checker/Checker.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/raw_ostream.h"
#include <csignal>

using namespace cutless::checker;
using namespace llvm;

enum ExitCode { Success, Rejected, Usage, Limit };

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
  if (!Result) {
    errs() << "cutless-check: error: cannot read '" << Path
           << "': " << toString(Result.takeError()) << '\n';
    return Usage;
  }
  if (Result->Outcome != Verdict::Verified) {
    errs() << Path << ':' << std::max<uint64_t>(Result->Line, 1)
           << ":1: error: " << StringRef(Result->Reason).take_front(2000)
           << '\n';
    return Result->Outcome == Verdict::Rejected ? Rejected : Limit;
  }
  outs() << Path << ": verified\n  theorem  " << Result->Theorem << '\n';
  for (const std::string &Parameter : Result->Parameters)
    outs() << "  where    " << Parameter << '\n';
  for (const std::string &Axiom : Result->AxiomsUsed)
    outs() << "  assuming " << Axiom << '\n';
  if (Result->AxiomsUsed.empty())
    outs() << "  assuming no theory axiom\n";
  outs() << "  steps    axioms: " << Result->NumLeaves
         << ", inferences: " << Result->NumInferences
         << ", atomic cuts among them: " << Result->NumCuts << '\n';
  outs().flush();
  return Success;
}

static ExitCode run(int Argc, char **Argv) {
  cl::OptionCategory Category("Options");
  cl::list<std::string> Paths(cl::Positional, cl::OneOrMore,
                              cl::desc("CERTIFICATE..."), cl::cat(Category));
  cl::opt<uint64_t> MaxNodes(
      "max-nodes", cl::value_desc("N"), cl::init(DefaultMaxNodes),
      cl::desc("Give up past this many terms, formulas and steps"),
      cl::cat(Category));
  cl::HideUnrelatedOptions(Category);
  cl::SetVersionPrinter([](raw_ostream &OS) {
    OS << "cutless-check " CUTLESS_VERSION " (certificate format "
       << FormatVersion << ")\n";
  });
  if (!cl::ParseCommandLineOptions(
          Argc, Argv, "checks certificates written by cutless\n", &errs()))
    return Usage;

  // A rejection outranks everything else.
  ExitCode Code = Success;
  for (const std::string &Path : Paths)
    if (ExitCode Own = report(Path, checkFile(Path, MaxNodes));
        Own == Rejected || Code == Success)
      Code = Own;
  if (outs().has_error()) {
    errs() << "cutless-check: error: cannot write standard output\n";
    Code = Code == Success ? Usage : Code;
  }
  return Code;
}

int main(int Argc, char **Argv) {
  std::signal(SIGPIPE, SIG_IGN);
  ExitCode Code = run(Argc, Argv);
  // LLVM would abort at exit over a stream that has failed.
  outs().clear_error();
  errs().clear_error();
  return Code;
}
