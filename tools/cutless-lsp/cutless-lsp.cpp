//===- cutless-lsp.cpp - The language server ------------------------------===//

#include "cutless/LSP/Server.h"
#include "cutless/Support/Tool.h"
#include <unistd.h>

using namespace cutless;
namespace cl = llvm::cl;

static constexpr const char *Overview =
    R"(the language server for .schema files

An editor starts it, and talks to it on standard input and output:

  cutless-lsp --timeout=20
)";

int main(int Argc, char **Argv) {
  cl::OptionCategory &Category = beginTool();
  lsp::ServerOptions Options;
  cl::opt<double> Timeout(
      "timeout", cl::value_desc("S"), cl::init(Options.Timeout),
      cl::desc("Seconds for checking one document (default 5; 0 for no limit)"),
      cl::cat(Category));
  cl::opt<uint64_t> MaxNodes(
      "max-nodes", cl::value_desc("N"), cl::init(Options.MaxNodes),
      cl::desc("Terms, formulas and steps for one document (default 10000000)"),
      cl::cat(Category));
  cl::opt<bool> Stdio(
      "stdio", cl::desc("Changes nothing; some editors pass it to any server"),
      cl::cat(Category));
  cl::SetVersionPrinter(
      [](raw_ostream &OS) { OS << "cutless-lsp " CUTLESS_VERSION "\n"; });
  if (!parseCommandLine(Argc, Argv, Overview))
    return static_cast<int>(ExitCode::Usage);

  Diagnostics Diags("cutless-lsp");
  Diags.recover([&] {
    if (!(Timeout >= 0))
      throw usageError("--timeout takes a number of seconds");
    Options.Timeout = Timeout;
    Options.MaxNodes = MaxNodes;
    if (!lsp::serve(STDIN_FILENO, llvm::outs(), Options))
      throw inputError({}, "the editor has left without a shutdown");
  });
  Diags.flush(llvm::errs());
  return static_cast<int>(Diags.exitCode());
}
