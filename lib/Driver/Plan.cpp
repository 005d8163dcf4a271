//===- Plan.cpp - Which stages run, and why -------------------------------===//

#include "Plan.h"
#include "Support/Tuning.h"
#include "cutless/Transforms/Passes.h"
#include "llvm/ADT/StringExtras.h"

using namespace cutless;

StringRef cutless::nameOf(Way How) {
  switch (How) {
  case Way::Summaries:
    return "summaries";
  case Way::Stream:
    return "streaming";
  case Way::Unroll:
    return "unrolling";
  case Way::Written:
    return "the written refutation";
  case Way::Search:
    return "the search";
  case Way::EProver:
    return "eprover";
  }
  llvm_unreachable("unknown way");
}

/// Whether \p From is, or is read off, the ACNF.
static bool needsACNF(OutputSource From) {
  return From == OutputSource::Steps || From == OutputSource::ACNF ||
         From == OutputSource::Herbrand || From == OutputSource::AllStages;
}

static const OutputFormat &formatFor(const DriverOptions &Options) {
  return formatOf(Options.Emit.value_or(OutputKind::ACNF));
}

static bool wantsOutput(const DriverOptions &Options) {
  return Options.Indices || Options.IsForAll || Options.Emit ||
         Options.Output != "-";
}

void Plan::requireCoherent(const DriverOptions &Options) {
  const OutputFormat &Format = formatFor(Options);
  if (Options.Stages.OnlyWitnesses && Format.Kind != OutputKind::Herbrand)
    throw usageError("--witnesses needs --emit=herbrand");
  if (!Options.IsForAll)
    return;
  if (Options.Stages.Minimizes)
    throw usageError("--minimize is for one n, and not for -n all");
  if (Format.Scope == OutputScope::OneN) {
    SmallVector<StringRef> Others;
    for (const OutputFormat &Other : allFormats())
      if (Other.Scope != OutputScope::OneN)
        Others.push_back(Other.Name);
    StringRef Last = Others.pop_back_val();
    throw usageError("--emit=" + Format.Name +
                     " has no induction, so it is for one n")
        .note("-n all writes " + llvm::join(Others, ", ") + " and " + Last);
  }
  if (!Options.Assignments.empty() &&
      (Format.Scope == OutputScope::WholeSchema ||
       Format.Scope == OutputScope::AnySchema))
    throw usageError("with -n all, --emit=" + Format.Name +
                     " shows the whole schema, and takes no -p");
}

void Plan::decide(Product What, StringRef Reason) {
  Makes = What;
  Why = Reason;
}

Plan::Plan(Program &Source, const DriverOptions &Options)
    : Format(&formatFor(Options)),
      Optimizes(Options.Stages.OptimizationLevel > 0),
      Checks(Options.Stages.Check) {
  Module &M = Source.module();
  bool HasValues = Options.Indices || !Options.Assignments.empty();
  if (Options.IsForAll)
    decide(Product::ForAll, "-n all is given");
  else if (Format->From == OutputSource::Schema)
    decide(Product::Schema, "this output is the same for all n");
  else if (!HasValues && Format->Scope == OutputScope::AnySchema)
    decide(Product::Schema, "no parameter has a value");
  else if (!HasValues && Format->Scope == OutputScope::AnyProof)
    decide(Product::AsWritten, "no parameter has a value");
  // Checking needs no main proof, so a library of lemmas can be checked too.
  else if (!wantsOutput(Options) && !HasValues && !M.proofs().empty() &&
           !M.mainClauseSet() &&
           (!M.hasMainProof() || Source.hasIndex() || hasQuantifiedIndex(M)))
    decide(Product::Verdict, "no output is asked for");
  else
    decide(Product::Instances,
           Options.Indices ? "-n is given" : "no -n is needed");
  Insists =
      Options.IsForAll || (Options.Stages.Refute == RefutationSource::Uniform &&
                           needsACNF(Format->From));
}

void Plan::settleProduct(const Program &Source, const ParameterValues &Values,
                         const DriverOptions &Options) {
  if (!wantsOutput(Options) &&
      (Source.mainClauseSet() || (Source.hasIndex() && !Values.front())))
    decide(Product::Verdict, "no output is asked for");
}

Plan::Candidate Plan::judgeSummaries(const Program &Source,
                                     const ParameterValues &Values,
                                     const DriverOptions &Options) const {
  auto Try = [](StringRef Reason) {
    return Candidate{Way::Summaries, true, Reason};
  };
  auto Skip = [](StringRef Reason) {
    return Candidate{Way::Summaries, false, Reason};
  };
  if (Insists)
    return Try(Options.IsForAll ? "nothing else serves all n"
                                : "--refute asks for them");
  if (Format->From == OutputSource::AllStages)
    return Skip("the viewer shows the refutation of the clause set");
  if (!Optimizes)
    return Skip("-O0 gives the ACNF of the paper");
  if (Source.mainClauseSet())
    return Skip("a clause set has no proof");
  const Proof &Main = Source.mainProof();
  if (Source.module().refutationOf(Main))
    return Skip("a refutation is written");
  // Reducing the cuts of nested inductions at n can take exponential time.
  if (Source.needsSpecialization() && !Source.hasLiftedAllOptional())
    return Skip("this schema is finished only at each n");
  if (!Source.module().summaries().empty())
    return Try("some are written");
  size_t NumFree = 0;
  for (auto [Parameter, Value] : llvm::zip(Main.parameters(), Values))
    NumFree += Parameter.sort() == Sort::Nat && !Value;
  if (NumFree > Options.Indices.has_value())
    return Skip("a parameter of sort nat has no value");
  if (!Source.needsSpecialization() &&
      llvm::none_of(Source.phase1().proofs(), [](const ConfiguredProof &P) {
        return P.Source->Cases.size() > 1;
      }))
    return Skip("no proof has cases");
  return Try("they save a search at each n");
}

void Plan::addRefutation(const Program &Source,
                         const InstanceOptions &Options) {
  RefutationSource Asked = Options.Refute;
  if (Asked == RefutationSource::Uniform)
    Ways.push_back({Way::Search, true, "summaries may leave cuts"});
  else if (Asked != RefutationSource::Any)
    Ways.push_back({Asked == RefutationSource::Written  ? Way::Written
                    : Asked == RefutationSource::Search ? Way::Search
                                                        : Way::EProver,
                    true, "--refute asks for it"});
  else if (Source.module().refutationOf(Source.mainProof()))
    Ways.push_back({Way::Written, true, "there is one"});
  else
    Ways.push_back({Way::Search, true, "no refutation is written"});
}

void Plan::settleWays(const Program &Source, const ParameterValues &Values,
                      const DriverOptions &Options) {
  if (Insists || (needsACNF(Format->From) &&
                  Options.Stages.Refute == RefutationSource::Any))
    Ways.push_back(judgeSummaries(Source, Values, Options));
  if (!Insists &&
      (needsACNF(Format->From) || Format->From == OutputSource::Refutation))
    addRefutation(Source, Options.Stages);
  if (Insists || !Source.module().summaries().empty())
    return;
  OtherLevels = 1;
  for (Expr Value : Values)
    if (Value && Value.is(ExprKind::Numeral))
      OtherLevels = *OtherLevels + Value.number();
}

Plan::Plan(const Program &Source, const InstanceOptions &Options)
    : Optimizes(Options.OptimizationLevel > 0), Checks(Options.Check) {
  if (Source.streamable() && Options.Passes.empty())
    Ways.push_back({Way::Stream, true, "no pass needs the whole ACNF"});
  if (Source.isUnrollable())
    Ways.push_back({Way::Unroll, true, "all cuts are atomic"});
  addRefutation(Source, Options);
}

bool Plan::tries(Way How) const {
  return llvm::any_of(Ways, [&](const Candidate &Own) {
    return Own.How == How && Own.IsTried;
  });
}

StringRef Plan::reasonAgainst(Way How) const {
  for (const Candidate &Own : Ways)
    if (Own.How == How && !Own.IsTried)
      return Own.Reason;
  return {};
}

void Plan::abandon(Way How, StringRef Reason) {
  for (Candidate &Own : Ways)
    if (Own.How == How)
      Own = {How, false, Reason};
}

/// The try must cost little beside the search that follows if it fails. That
/// takes at least some square of n, and a unit of work some 10 ns. So whether
/// an n uses summaries depends on that n alone, and not on its range.
uint64_t Plan::summaryEffort(const std::optional<Natural> &Index) const {
  if (!OtherLevels)
    return tuning::SummaryWork;
  uint64_t Levels = std::min((*OtherLevels + Index.value_or(0)).word(),
                             tuning::SummaryLevels);
  return llvm::SaturatingMultiply(tuning::SummaryScale, Levels * Levels);
}

UniformUse Plan::summaryUse() const {
  if (Makes == Product::ForAll)
    return UniformUse::Itself;
  return Format->From == OutputSource::AllStages ? UniformUse::AllStages
                                                 : UniformUse::Instances;
}

static bool hasEigenvariables(const ProjectionSchema &Schema) {
  return llvm::any_of(Schema.proofs(), [](const ConfiguredProof &P) {
    return llvm::any_of(P.Characteristic->Equations, [](const Equation &Case) {
      return !Case.Locals.empty();
    });
  });
}

void Plan::weighSummaries(const Program &Source, const Program &Uniform) {
  if (!Insists && !Uniform.isUnrollable() && !Source.needsSpecialization() &&
      !hasEigenvariables(Source.phase1()))
    abandon(Way::Summaries,
            "the clause set has no variables without them either");
}

bool Plan::fallsBack(const Program &Source, Failure &Error) const {
  // An index that summaries leave without a value may get one at n.
  ExitCode Code = Error.diagnostic().Code;
  return !Insists &&
         (Code == ExitCode::Limit ||
          (Code == ExitCode::Rejected && Source.needsSpecialization()));
}

/// The optimiser needs the whole derivation, and makes a short one shorter.
bool Plan::streams(uint64_t NumSteps) const {
  return !Optimizes || NumSteps >= tuning::StreamedSteps;
}

/// Unrolling keeps the weakenings and contractions at each link. In a long
/// proof they are not worth a look at its sequents.
bool Plan::cleans(uint64_t NumSteps) const {
  return Optimizes && NumSteps <= tuning::CleanedSteps;
}

SmallVector<StringRef> Plan::stages() const {
  SmallVector<StringRef> Names{"frontend"};
  if (Makes == Product::Verdict)
    return Names;
  auto AddIf = [&](bool IsNeeded, StringRef Name) {
    if (IsNeeded)
      Names.push_back(Name);
  };
  bool AtN = Makes == Product::Instances, ForAll = Makes == Product::ForAll;
  OutputSource From = Format->From;
  AddIf(AtN || ForAll, "transforms");
  AddIf(AtN || ForAll, "phase1");
  AddIf(AtN && (From == OutputSource::ClauseSet ||
                From == OutputSource::Refutation),
        "clause-set");
  AddIf(AtN && From == OutputSource::Refutation, "refute");
  AddIf(ForAll || (AtN && needsACNF(From)), "acnf");
  AddIf(Checks && (ForAll || (AtN && needsACNF(From))), "check");
  AddIf(AtN &&
            (From == OutputSource::Herbrand || From == OutputSource::AllStages),
        "herbrand");
  Names.push_back("emit");
  return Names;
}

void Plan::print(raw_ostream &OS) const {
  OS << "plan: ";
  switch (Makes) {
  case Product::Verdict:
    OS << "a verdict on the schema";
    break;
  case Product::Schema:
  case Product::AsWritten:
    OS << Format->Name << " of the schema as it is written";
    break;
  case Product::ForAll:
    OS << Format->Name << " for all n";
    break;
  case Product::Instances:
    OS << Format->Name << " at the given values";
    break;
  }
  OS << ", since " << Why << "\n  stages: " << llvm::join(stages(), ", ")
     << '\n';
  bool IsFirst = true;
  for (const Candidate &Own : Ways)
    OS << (!Own.IsTried                    ? "  not "
           : std::exchange(IsFirst, false) ? "  by "
                                           : "  or else by ")
       << nameOf(Own.How) << ", since " << Own.Reason << '\n';
}
