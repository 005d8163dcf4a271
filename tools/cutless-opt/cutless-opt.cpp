//===- cutless-opt.cpp - Runs single stages -------------------------------===//

#include "ExpectedDiagnostics.h"
#include "cutless/Driver/CommandLine.h"
#include "cutless/Driver/Listings.h"
#include "cutless/Support/OutputFile.h"
#include "cutless/Support/SourceFile.h"
#include "cutless/Transforms/Passes.h"

using namespace cutless;
namespace cl = llvm::cl;

static constexpr const char *Overview =
    R"(runs stages of cutless and prints their result

  cutless-opt chain.schema --expand-axioms --regularize
  cutless-opt chain.schema --characteristic-term --projection-term
  cutless-opt chain.schema --clause-set --acnf -n 2
)";

static constexpr llvm::StringLiteral SplitMarker = "\n// -----";

namespace {
struct Job {
  DriverOptions Options;
  std::vector<const Pass *> Passes;
  std::vector<const Listing *> Listings;
  std::vector<std::string> Expressions;
  bool VerifyDiagnostics = false;

  void runStages(ArrayRef<Source> Sources, Diagnostics &Diags,
                 raw_ostream &OS) const;
  ExitCode runChunk(ArrayRef<std::string> Texts, raw_ostream &OS) const;
};
} // namespace

void Job::runStages(ArrayRef<Source> Sources, Diagnostics &Diags,
                    raw_ostream &OS) const {
  std::unique_ptr<Program> Built =
      Program::build(Sources, Options.Frontend, Options.MaxNodes, Diags);
  if (!Built || !llvm::all_of(Passes, [&](const Pass *Next) {
        return runPass(*Next, Built->module(), Diags);
      }))
    return;
  for (StringRef Text : Expressions)
    printValue(OS, *Built, Text, Options);
  if (Expressions.empty() || !Listings.empty())
    printListings(OS, *Built, Listings, Options, Diags);
}

/// \p Texts stand for the input files.
ExitCode Job::runChunk(ArrayRef<std::string> Texts, raw_ostream &OS) const {
  Diagnostics Diags("cutless-opt");
  SmallVector<Source> Sources;
  for (auto [Path, Text] : llvm::zip(Options.Inputs, Texts))
    Sources.push_back(
        {detectLanguage(Path, Text), addSource(Diags, Path, Text)});
  Diags.recover([&] { runStages(Sources, Diags, OS); });
  if (VerifyDiagnostics)
    return matchExpectedDiagnostics(Diags, Texts.back(), llvm::errs())
               ? ExitCode::Success
               : ExitCode::Rejected;
  Diags.flush(llvm::errs());
  return Diags.exitCode();
}

/// Runs \p Work on each part of the last file, at its own line numbers.
static ExitCode runChunks(const Job &Work, bool Split, raw_ostream &OS) {
  std::vector<std::string> Texts;
  for (StringRef Path : Work.Options.Inputs)
    Texts.push_back(readSource(Path));
  std::string Whole = Texts.back();
  SmallVector<StringRef> Chunks;
  StringRef(Whole).split(Chunks, SplitMarker, Split ? -1 : 0);
  ExitCode Worst = ExitCode::Success;
  size_t LinesBefore = 0;
  for (StringRef Chunk : Chunks) {
    OS << (LinesBefore ? "// -----\n" : "");
    Texts.back() = std::string(LinesBefore, '\n') + Chunk.str();
    LinesBefore += Chunk.count('\n') + 1;
    Worst = std::max(Worst, Work.runChunk(Texts, OS));
  }
  return Worst;
}

int main(int Argc, char **Argv) {
  CommonOptions Common;
  cl::list<const Pass *> Passes(cl::desc("Passes, run in the order given:"),
                                cl::cat(Common.category()));
  for (const Pass &Known : allPasses())
    Passes.getParser().addLiteralOption(Known.Name, &Known, Known.Description);
  cl::list<const ACNFPass *> ACNFPasses(
      cl::desc("Passes on the ACNF, after those of the -O level:"),
      cl::cat(Common.category()));
  for (const ACNFPass &Known : allACNFPasses())
    ACNFPasses.getParser().addLiteralOption(Known.Name, &Known,
                                            Known.Description);
  cl::opt<bool> Shorten("shorten-refutation", cl::cat(Common.category()),
                        cl::desc("Remove repeated pivots, and lower units"));
  cl::list<const Listing *> Listings(
      cl::desc("What to print in place of the IR:"),
      cl::cat(Common.category()));
  for (const Listing &Known : allListings())
    Listings.getParser().addLiteralOption(Known.Name, &Known,
                                          Known.Description);
  cl::list<std::string> Expressions(
      "eval", cl::value_desc("EXPRESSION"), cl::cat(Common.category()),
      cl::desc("Print the value of a term, a clause, a clause set or a "
               "resolution term"));
  cl::opt<bool> Split(
      "split-input-file", cl::cat(Common.category()),
      cl::desc("Treat the parts between '// -----' lines as files"));
  cl::opt<bool> Verify(
      "verify-diagnostics", cl::cat(Common.category()),
      cl::desc("Compare diagnostics with 'expected-error' comments"));

  Job Work;
  if (ExitCode Code = Common.parse(Argc, Argv, Overview, Work.Options);
      Code != ExitCode::Success)
    return static_cast<int>(Code);
  Work.Passes = Passes;
  Work.Listings = Listings;
  Work.Expressions = Expressions;
  Work.Options.Stages.Passes = ACNFPasses;
  Work.Options.Stages.ShortensRefutation = Shorten;
  for (const Listing &Known : allListings())
    if (Listings.empty() && (Shorten || !ACNFPasses.empty()) &&
        Known.Name == (ACNFPasses.empty() ? "refutation" : "acnf"))
      Work.Listings.push_back(&Known);
  Work.VerifyDiagnostics = Verify;

  Diagnostics Diags("cutless-opt");
  ExitCode Code = ExitCode::Success;
  Diags.recover([&] {
    requireWritable(Work.Options.Output);
    std::string Text;
    llvm::raw_string_ostream Buffer(Text);
    Code = runChunks(Work, Split, Buffer);
    if (Code == ExitCode::Success)
      writeOutput(Work.Options.Output, /*MayFail=*/false,
                  [&](raw_ostream &OS) { OS << Text; });
  });
  Diags.flush(llvm::errs());
  return static_cast<int>(std::max(Code, Diags.exitCode()));
}
