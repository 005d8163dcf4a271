//===- Driver.cpp - The compiler as a library call ------------------------===//

#include "cutless/Driver/Driver.h"
#include "ForAll.h"
#include "IR/StuckLink.h"
#include "Refute/Scheduler.h"
#include "cutless/IR/ModulePrinter.h"
#include "cutless/Support/OutputFile.h"
#include "cutless/Support/Parallel.h"
#include "cutless/Support/StatusLine.h"
#include "cutless/Support/Unicode.h"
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
  bool isSideBySide() const {
    return Kind == OutputKind::Herbrand && !Options.Stages.OnlyWitnesses &&
           Options.Indices && Options.Indices->IsRange;
  }
  void load();
  void explain();
  void writeSchema();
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
    std::string WayTaken;
    std::optional<Diagnostic> Remark, Error;
  };
  void findSummaries();
  void tryWays(const std::optional<Natural> &Index,
               function_ref<void(const Program &)> Compile) const;
  Outcome compileInstance(const ParameterValues &Values,
                          const std::optional<Natural> &Index) const;
  void compileRange(const ParameterValues &Values);
  void printStatistics(const Statistics &Figures);

  const DriverOptions &Options;
  raw_ostream &Log;
  OutputKind Kind;
  Diagnostics Diags{"cutless"};
  std::unique_ptr<Program> Source;
  std::optional<Plan> Chosen;
  /// What summaries have made of the source, if they are in the plan.
  std::unique_ptr<Program> Uniform;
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
  explain();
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

/// Throws if the plan insists on summaries and there are none, or if a written
/// one does not hold.
void Driver::findSummaries() {
  std::optional<Natural> Last =
      Options.Indices ? std::optional(Options.Indices->Last) : std::nullopt;
  try {
    Uniform = Source->uniform(Chosen->summaryUse(), Chosen->summaryEffort(Last),
                              Options.Frontend.Timeout);
    Chosen->weighSummaries(*Source, *Uniform);
  } catch (Failure &Error) {
    if (Chosen->insistsOnSummaries() ||
        Error.diagnostic().Code != ExitCode::Limit)
      throw;
    Chosen->abandon(Way::Summaries, "no uniform ACNF was found");
  }
  if (Chosen->tries(Way::Summaries))
    return;
  Uniform.reset();
  if (Options.Explains)
    Log << "summaries are given up, since "
        << Chosen->reasonAgainst(Way::Summaries) << '\n';
}

/// Calls \p Compile on the uniform ACNF, if that is worth its work at \p Index,
/// and on the source if not, or if the first fails.
void Driver::tryWays(const std::optional<Natural> &Index,
                     function_ref<void(const Program &)> Compile) const {
  if (Uniform && Uniform->uniformity()->Work <= Chosen->summaryEffort(Index)) {
    auto Start = std::chrono::steady_clock::now();
    try {
      return Compile(*Uniform);
    } catch (Failure &Error) {
      std::chrono::duration<double> Taken =
          std::chrono::steady_clock::now() - Start;
      double Timeout = Options.Stages.Timeout;
      if ((Timeout > 0 && Taken.count() >= Timeout) ||
          !Chosen->fallsBack(*Source, Error))
        throw;
    }
  }
  Compile(*Source);
}

Driver::Outcome
Driver::compileInstance(const ParameterValues &Values,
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
      if (!One.wayTaken().empty())
        Result.WayTaken =
            (&From == Source.get() ? "" : "summaries, and then ") +
            One.wayTaken().str();
      if (Index)
        Result.Figures.count("n", *Index);
      Result.Figures.append(Shared);
      Result.Figures.append(One.statistics());
    });
  };
  Own.recover([&] {
    try {
      tryWays(Index, Compile);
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
  timeSearch(Shared, "summaries", [&] {
    if (Chosen->tries(Way::Summaries))
      findSummaries();
  });
  ArrayRef<WrittenSummary> Written = Source->module().summaries();
  if (StringRef Reason = Chosen->reasonAgainst(Way::Summaries);
      !Reason.empty() && !Written.empty())
    Diags.print(Log,
                {ExitCode::Success,
                 Written.front().Loc,
                 ("the written summaries are not used, since " + Reason).str(),
                 {{{}, "-n all checks and uses them"}}});
  if (Uniform)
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
        return compileInstance(Values, Options.indexAt(Position));
      },
      [&](uint64_t Position, const Outcome &Result) {
        if (Result.Error || Result.Remark || Options.Explains ||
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
          if (Options.Explains && !Result.WayTaken.empty())
            Log << (Options.Indices
                        ? "at n = " + Options.indexAt(Position)->str() + ", "
                        : "")
                << "done by " << Result.WayTaken << '\n';
          printStatistics(Result.Figures);
        }
        Status.showCount(Position + 1, Count, "values of n");
      });
  // Shards share their directory, and none of them has the whole table.
  if (isSideBySide() && (Options.Output == "-" || Options.Indices->Stride == 1))
    writeOutput(tablePath(), /*MayFail=*/false,
                [&](raw_ostream &OS) { writeSideBySide(OS, Columns); });
}

void Driver::load() {
  auto Protect = [&](StringRef Input) {
    if (Input != "-" && llvm::sys::fs::equivalent(Input, Options.Output))
      throw usageError("the output would overwrite the input " + quote(Input));
  };
  llvm::for_each(Options.Inputs, Protect);
  Plan::requireCoherent(Options);
  checkOutputPaths();
  checkOutputName();
  timeSearch(Shared, "frontend", [&] {
    Source = Program::load(Options.Inputs, Options.Frontend, Options.MaxNodes,
                           Diags);
  });
  // Only now are the imported files known.
  for (unsigned Text = 1; Text <= Diags.sources().getNumBuffers(); ++Text)
    Protect(Diags.sources().getMemoryBuffer(Text)->getBufferIdentifier());
  Diags.flush(Log);
}

void Driver::explain() {
  if (Options.Explains)
    Chosen->print(Log);
}

void Driver::writeSchema() {
  const Module &M = Source->module();
  if (Chosen->product() == Product::AsWritten) {
    compileAsWritten(M, Kind, Options, Shared);
    return printStatistics(Shared);
  }
  writeOutput(Options.Output, /*MayFail=*/true, [&](raw_ostream &OS) {
    if (Kind == OutputKind::IR)
      printModule(OS, M);
    else
      writeLaTeX(OS, M, Options.Stages.Page);
  });
}

void Driver::compile() {
  load();
  if (!Source)
    return;
  Chosen.emplace(*Source, Options);
  if (Chosen->product() == Product::Schema ||
      Chosen->product() == Product::AsWritten) {
    explain();
    return writeSchema();
  }

  const Module &M = Source->module();
  std::string Summary = summary();
  Shared.count("schema-steps", M.countSteps());
  if (Chosen->product() == Product::Verdict)
    return reportValid(Summary);
  if (Chosen->insistsOnSummaries())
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
  Chosen->settleProduct(*Source, Values, Options);
  if (Chosen->product() == Product::Verdict)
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
  Chosen->settleWays(*Source, Values, Options);
  explain();
  if (Chosen->product() == Product::Instances)
    return compileRange(Values);
  compileForAll(*Source, Values, *Chosen, Options, Shared);
  if (Options.Explains)
    Log << "done by " << nameOf(Way::Summaries) << '\n';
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
