//===- Driver.cpp - The compiler as a library call ------------------------===//

#include "cutless/Driver/Driver.h"
#include "cutless/IR/ModulePrinter.h"
#include "cutless/Support/OutputFile.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace cutless;

IndexRange IndexRange::parse(StringRef Text) {
  auto [From, To] = Text.split("..");
  bool IsRange = Text.contains("..");
  std::optional<Natural> First = Natural::parse(From);
  std::optional<Natural> Last = IsRange ? Natural::parse(To) : First;
  if (!First || !Last)
    throw usageError("-n takes a natural number or a range A..B, not " +
                     quote(Text));
  if (*First > *Last)
    throw usageError("the range " + Text + " is empty");
  return {*First, *Last, IsRange};
}

void cutless::forEachInstance(
    const Program &Source, const ParameterValues &Values,
    const DriverOptions &Options,
    function_ref<void(Instance &, const std::optional<Natural> &Index)> Visit) {
  bool NeedsIndex = Source.hasIndex() && !Values.front();
  if (NeedsIndex && !Options.Indices)
    throw usageError("this output is for one n; give it with -n");
  if (Source.hasIndex() && !NeedsIndex && Options.Indices)
    throw usageError("both -n and -p give the first parameter a value");

  IndexRange Indices = Options.Indices.value_or(IndexRange());
  for (Natural Next = Indices.First; Next <= Indices.Last; Next = Next + 1) {
    std::optional<Natural> Index =
        Options.Indices ? std::optional(Next) : std::nullopt;
    Instance One(Source, Values, NeedsIndex ? Index : std::nullopt,
                 Options.Stages);
    try {
      Visit(One, Index);
    } catch (Failure &Error) {
      One.explain(Error);
      throw;
    }
  }
}

namespace {

class Driver {
public:
  Driver(const DriverOptions &Options, raw_ostream &Log)
      : Options(Options), Log(Log),
        Kind(Options.Emit.value_or(OutputKind::ACNF)) {}

  ExitCode run();

private:
  void compile();
  bool wantsOutput() const {
    return Options.Indices || Options.Emit || Options.Output != "-";
  }
  std::string summary() const;
  void reportValid(StringRef Summary);
  std::string outputPath(const std::optional<Natural> &Index) const;
  void compileInstance(Instance &One, const std::optional<Natural> &Index);
  void printStatistics(const Statistics &Figures);

  const DriverOptions &Options;
  raw_ostream &Log;
  OutputKind Kind;
  Diagnostics Diags{"cutless"};
  std::unique_ptr<Program> Source;
  Statistics Shared;
};

} // namespace

void Driver::printStatistics(const Statistics &Figures) {
  if (Options.Stats == StatisticsFormat::Text)
    Figures.print(Log);
  if (Options.Stats == StatisticsFormat::JSON)
    Figures.printJSON(Log);
}

std::string Driver::summary() const {
  const std::deque<Proof> &Proofs = Source->module().proofs();
  size_t Steps = 0;
  for (const Proof &P : Proofs)
    for (const ProofCase &Case : P.Cases)
      Steps += Case.Steps.size();
  if (Proofs.empty())
    return "well formed (no proof)";
  return "valid for all n (" + counted(Proofs.size(), "proof") + ", " +
         counted(Steps, "step") + ")";
}

void Driver::reportValid(StringRef Summary) {
  writeOutput("-", /*MayFail=*/false, [&](raw_ostream &OS) {
    OS << llvm::join(Options.Inputs, " ") << ": " << Summary << '\n';
  });
  printStatistics(Shared);
}

std::string Driver::outputPath(const std::optional<Natural> &Index) const {
  if (!Index || !Options.Indices->IsRange || Options.Output == "-")
    return Options.Output;
  if (std::error_code Error = llvm::sys::fs::create_directories(Options.Output))
    throw usageError("cannot create " + quote(Options.Output) + ": " +
                     Error.message());
  llvm::SmallString<128> Path(Options.Output);
  auto [Before, After] =
      allFormats()[static_cast<size_t>(Kind)].FileName.split('%');
  llvm::sys::path::append(Path, Before + Index->str() + After);
  return std::string(Path);
}

void Driver::compileInstance(Instance &One,
                             const std::optional<Natural> &Index) {
  One.emit(Kind, outputPath(Index));
  Statistics Figures;
  if (Index)
    Figures.count("n", *Index);
  Figures.append(Shared);
  Figures.append(One.statistics());
  printStatistics(Figures);
}

void Driver::compile() {
  for (const std::string &Input : Options.Inputs)
    if (Input != "-" && llvm::sys::fs::equivalent(Input, Options.Output))
      throw usageError("the output would overwrite the input " + quote(Input));
  Shared.time("frontend", [&] {
    Source = Program::load(Options.Inputs, Options.Frontend, Options.MaxNodes,
                           Diags);
  });
  Diags.flush(Log);
  if (!Source)
    return;
  if (Kind == OutputKind::IR)
    return writeOutput(Options.Output, /*MayFail=*/true, [&](raw_ostream &OS) {
      printModule(OS, Source->module());
    });

  // Checking needs no main proof, so a library of lemmas can be checked too.
  const Module &M = Source->module();
  std::string Summary = summary();
  bool OnlyChecks = !wantsOutput() && Options.Assignments.empty();
  if (OnlyChecks && !M.proofs().empty() && !M.mainClauseSet() &&
      (!M.hasMainProof() || (Source->hasIndex() && !M.hasInduction())))
    return reportValid(Summary);
  if (!Source->lower(Diags))
    return;
  ParameterValues Values = Source->parseAssignments(Options.Assignments);
  if (!wantsOutput() &&
      (Source->mainClauseSet() || (Source->hasIndex() && !Values.front())))
    return reportValid(Summary);

  Shared.time("phase1", [&] { Source->runPhase1(Diags); });
  bool Failed = Diags.hasErrors();
  Diags.flush(Log);
  if (!Failed)
    forEachInstance(*Source, Values, Options,
                    [&](Instance &One, const std::optional<Natural> &Index) {
                      compileInstance(One, Index);
                    });
}

ExitCode Driver::run() {
  Diags.recover([&] { compile(); });
  Diags.flush(Log);
  return Diags.exitCode();
}

ExitCode cutless::runDriver(const DriverOptions &Options, raw_ostream &Log) {
  return Driver(Options, Log).run();
}
