//===- Driver.cpp - The compiler as a library call ------------------------===//

#include "cutless/Driver/Driver.h"
#include "ForAll.h"
#include "IR/StuckLink.h"
#include "Shortcut.h"
#include "cutless/IR/ModulePrinter.h"
#include "cutless/Support/OutputFile.h"
#include "cutless/Support/Parallel.h"
#include "cutless/Support/StatusLine.h"
#include "cutless/Support/Unicode.h"
#include "cutless/Transforms/Passes.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace cutless;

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
    return Options.Indices || Options.IsForAll || Options.Emit ||
           Options.Output != "-";
  }
  bool isSideBySide() const {
    return Kind == OutputKind::Herbrand && !Options.Stages.OnlyWitnesses &&
           Options.Indices && Options.Indices->IsRange;
  }
  bool onlyChecks();
  void checkOutputName();
  void checkOutputPaths() const;
  std::string summary() const;
  void reportValid(StringRef Summary);
  std::string outputPath(const std::optional<Natural> &Index) const;
  std::string tablePath() const {
    return Options.Output == "-" ? "-" : Options.Output + "/side-by-side.txt";
  }
  /// What comes of one n.
  struct Outcome {
    /// The output, if it has to wait for its turn.
    std::string Held;
    HerbrandColumn Column;
    Statistics Figures;
    std::optional<Diagnostic> Remark, Error;
  };
  Outcome compileInstance(const Shortcut &Summaries,
                          const ParameterValues &Values,
                          const std::optional<Natural> &Index) const;
  void compileRange(const ParameterValues &Values);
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

/// Says what has been checked for all n, and what has not.
std::string Driver::summary() const {
  const Module &M = Source->module();
  bool HasRefutation = llvm::any_of(
      M.proofs(), [&](const Proof &P) { return M.refutationOf(P); });
  if (M.proofs().empty())
    return "well formed (no proof); a refutation is checked only at each n";
  return "valid for all n (" + counted(M.proofs().size(), "proof") + ", " +
         counted(M.countSteps(), "step") +
         "): each inference and each descent is checked; " +
         (HasRefutation ? "the refutation is checked only at each n"
          : M.summaries().empty()
              ? "the lemmas are removed only at each n, or by -n all"
              : "the summaries are checked only at each n, or by -n all");
}

/// Whether the verdict for all n is all that is asked for, as far as that can
/// be told before any pass has run. A proof that has no n is compiled instead.
bool Driver::onlyChecks() {
  Module &M = Source->module();
  if (wantsOutput() || !Options.Assignments.empty() || M.proofs().empty() ||
      M.mainClauseSet())
    return false;
  // Checking needs no main proof, so a library of lemmas can be checked too.
  return !M.hasMainProof() || Source->hasIndex() || hasQuantifiedIndex(M);
}

/// Warns if the name of the output promises something else than a certificate.
void Driver::checkOutputName() {
  if (Options.Emit || (Options.Indices && Options.Indices->IsRange))
    return;
  StringRef Best;
  size_t Longest = 0;
  for (const OutputFormat &Format : allFormats())
    if (StringRef Ending = Format.FileName.split('%').second;
        Ending.size() > Longest &&
        StringRef(Options.Output).take_back(Ending.size()) == Ending)
      std::tie(Best, Longest) = std::pair(Format.Name, Ending.size());
  if (!Best.empty() && Best != allFormats().front().Name)
    Diags.report(
        {ExitCode::Success,
         {},
         quote(Options.Output) +
             " will hold an ACNF certificate, whatever its name",
         {{{}, ("--emit=" + Best + " writes what the name suggests").str()}},
         /*IsWarning=*/true});
}

void Driver::reportValid(StringRef Summary) {
  writeOutput("-", /*MayFail=*/false, [&](raw_ostream &OS) {
    OS << printable(llvm::join(Options.Inputs, " ")) << ": " << Summary << '\n';
  });
  printStatistics(Shared);
}

std::string Driver::outputPath(const std::optional<Natural> &Index) const {
  if (!Index || !Options.Indices->IsRange || Options.Output == "-")
    return Options.Output;

  llvm::SmallString<128> Path(Options.Output);
  auto [Before, After] = formatOf(Kind).FileName.split('%');
  llvm::sys::path::append(Path, Before + Index->str() + After);
  return std::string(Path);
}

/// The work may take long, and should not be lost over a wrong path.
void Driver::checkOutputPaths() const {
  namespace fs = llvm::sys::fs;
  if (!Options.Indices || !Options.Indices->IsRange || Options.Output == "-" ||
      Kind == OutputKind::IR)
    return requireWritable(Options.Output);
  if (!fs::exists(Options.Output))
    return requireCreatable(Options.Output);
  // A range may be endless for all purposes.
  constexpr uint64_t MostChecked = 100'000;
  for (uint64_t Position = 0;
       Position < std::min(Options.numInstances(), MostChecked); ++Position)
    // The first file tells whether the folder takes any.
    if (std::string Path = outputPath(Options.indexAt(Position));
        Position == 0 || !isWrittenWhole(Path))
      requireWritable(Path);
  if (isSideBySide() && Options.Indices->Stride == 1)
    requireWritable(tablePath());
}

Driver::Outcome
Driver::compileInstance(const Shortcut &Summaries,
                        const ParameterValues &Values,
                        const std::optional<Natural> &Index) const {
  Outcome Result;
  InstanceOptions Stages = Options.Stages;
  Stages.Search.ShowsProgress &= Options.numInstances() == 1;
  Stages.ChecksAlongside &= Options.numInstances() == 1;
  Diagnostics Own("");
  auto Compile = [&](const Program &From) {
    Result.Held.clear();
    withInstance(From, Values, Index, Stages, [&](Instance &One) {
      llvm::raw_string_ostream Buffer(Result.Held);
      if (Options.Output == "-" &&
          (isSideBySide() || (Options.Jobs > 1 && Options.numInstances() > 1)))
        One.emit(Kind, Buffer);
      else
        One.emit(Kind, outputPath(Index));
      if (isSideBySide()) {
        Result.Held.clear();
        Result.Column = One.herbrandColumn();
        Result.Column.Title = ("n = " + Twine(Index->str())).str();
      }
      if (&From == Source.get() && From.needsSpecialization())
        Result.Remark = remarkOnSkolemization(One.theorem().M);
      if (Index)
        Result.Figures.count("n", *Index);
      Result.Figures.append(Shared);
      Result.Figures.append(One.statistics());
    });
  };
  Own.recover([&] {
    try {
      Summaries.compile(Index, Compile);
    } catch (StuckLink &Error) {
      if (Source->mainClauseSet())
        throw;
      Error.trace(Source->module());
      Error.note("-n all needs no value for it, since its certificate may rest "
                 "on induction");
      throw;
    }
  });
  if (Own.hasErrors())
    Result.Error = Own.take().front();
  return Result;
}

void Driver::compileRange(const ParameterValues &Values) {
  requireIndex(*Source, Values, Options);
  std::optional<Shortcut> Summaries;
  Shared.time("summaries",
              [&] { Summaries.emplace(*Source, Values, Kind, Options); });
  if (std::optional<Diagnostic> Remark = Summaries->remark())
    Diags.print(Log, *Remark);
  if (const Program *Uniform = Summaries->uniform())
    Shared.count("summary-clauses", Uniform->uniformity()->Summaries.size());
  if (Options.Indices && Options.Indices->IsRange && Options.Output != "-")
    if (std::error_code Error =
            llvm::sys::fs::create_directories(Options.Output))
      throw usageError("cannot create " + quote(Options.Output) + ": " +
                       Error.message());
  uint64_t Count = Options.numInstances();
  StatusLine Status(Options.Stages.Search.ShowsProgress && Count > 1 &&
                    Options.Output != "-");
  std::vector<HerbrandColumn> Columns;
  std::string LastRemark;
  forEachInOrder<Outcome>(
      Count, Options.Jobs,
      [&](uint64_t Position) {
        return compileInstance(*Summaries, Values, Options.indexAt(Position));
      },
      [&](uint64_t Position, const Outcome &Result) {
        if (Result.Error || Result.Remark ||
            Options.Stats != StatisticsFormat::None)
          Status.erase();
        if (Result.Remark &&
            std::exchange(LastRemark, Result.Remark->Message) !=
                Result.Remark->Message)
          Diags.print(Log, *Result.Remark);
        // Wrong usage, or a full disk, would be the same for each n.
        if (Result.Error && Result.Error->Code == ExitCode::Usage)
          throw Failure(*Result.Error);
        if (Result.Error) {
          Diags.report(*Result.Error);
          Diags.flush(Log);
        } else {
          if (!Result.Held.empty())
            writeOutput("-", /*MayFail=*/false,
                        [&](raw_ostream &OS) { OS << Result.Held; });
          if (isSideBySide())
            Columns.push_back(Result.Column);
          printStatistics(Result.Figures);
        }
        Status.showCount(Position + 1, Count, "values of n");
      });
  // Shards share their directory, and none of them has the whole table.
  if (isSideBySide() && (Options.Output == "-" || Options.Indices->Stride == 1))
    writeOutput(tablePath(), /*MayFail=*/false,
                [&](raw_ostream &OS) { writeSideBySide(OS, Columns); });
}

void Driver::compile() {
  auto Protect = [&](StringRef Input) {
    if (Input != "-" && llvm::sys::fs::equivalent(Input, Options.Output))
      throw usageError("the output would overwrite the input " + quote(Input));
  };
  llvm::for_each(Options.Inputs, Protect);
  if (Options.Stages.OnlyWitnesses && Kind != OutputKind::Herbrand)
    throw usageError("--witnesses needs --emit=herbrand");
  if (Options.IsForAll)
    requireOutputForAll(Kind, Options);
  checkOutputPaths();
  checkOutputName();
  Shared.time("frontend", [&] {
    Source = Program::load(Options.Inputs, Options.Frontend, Options.MaxNodes,
                           Diags);
  });
  // Only now are the imported files known.
  for (unsigned Text = 1; Text <= Diags.sources().getNumBuffers(); ++Text)
    Protect(Diags.sources().getMemoryBuffer(Text)->getBufferIdentifier());
  Diags.flush(Log);
  if (!Source)
    return;
  if (Kind == OutputKind::IR && !Options.IsForAll)
    return writeOutput(Options.Output, /*MayFail=*/true, [&](raw_ostream &OS) {
      printModule(OS, Source->module());
    });

  if (Kind == OutputKind::LaTeX && !Options.Indices && !Options.IsForAll &&
      Options.Assignments.empty())
    return writeOutput(Options.Output, /*MayFail=*/true, [&](raw_ostream &OS) {
      writeLaTeX(OS, Source->module(), Options.Stages.Page);
    });

  const Module &M = Source->module();
  if ((Kind == OutputKind::Coq || Kind == OutputKind::Lean) &&
      !Options.Indices && !Options.IsForAll && Options.Assignments.empty()) {
    compileAsWritten(M, Kind, Options, Shared);
    return printStatistics(Shared);
  }

  std::string Summary = summary();
  Shared.count("schema-steps", M.countSteps());
  if (onlyChecks())
    return reportValid(Summary);
  if (Options.IsForAll ||
      (Options.Stages.Refute == RefutationSource::Uniform && needsACNF(Kind)))
    Source->prepareForSummaries();
  Source->expectValues(Options.Assignments, Options.Indices.has_value());
  Shared.time("transforms", [&] {
    TimeLimit Clock(Source->module().context().budget(),
                    Options.Frontend.Timeout);
    Source->lower(Diags);
  });
  if (Diags.hasErrors())
    return;
  Shared.count("transformed-steps", M.countSteps());
  ParameterValues Values = Source->parseAssignments(Options.Assignments);
  if (!wantsOutput() &&
      (Source->mainClauseSet() || (Source->hasIndex() && !Values.front())))
    return reportValid(Summary);

  Shared.time("phase1", [&] { Source->runPhase1(Diags); });
  bool Failed = Diags.hasErrors();
  Diags.flush(Log);
  if (Failed)
    return;
  if (!Source->mainClauseSet() && !Source->needsSpecialization()) {
    Shared.count("configurations", Source->phase1().proofs().size());
    Shared.count("projection-terms", Source->phase1().terms().size());
  }
  if (!Options.IsForAll)
    return compileRange(Values);
  compileForAll(*Source, Values, Kind, Options, Shared);
  printStatistics(Shared);
}

ExitCode Driver::run() {
  Diags.recover([&] { compile(); });
  Diags.flush(Log);
  return Diags.exitCode();
}

ExitCode cutless::runDriver(const DriverOptions &Options, raw_ostream &Log) {
  return Driver(Options, Log).run();
}
