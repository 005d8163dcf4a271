//===- Shortcut.cpp - When the ACNF at n comes from summaries -------------===//

#include "Shortcut.h"
#include "Support/Tuning.h"
#include <chrono>

using namespace cutless;

bool cutless::needsACNF(OutputKind Kind) {
  switch (Kind) {
  case OutputKind::ACNF:
  case OutputKind::TSTP:
  case OutputKind::SCTPTP:
  case OutputKind::Coq:
  case OutputKind::Lean:
  case OutputKind::Herbrand:
  case OutputKind::LaTeX:
  case OutputKind::HTML:
  case OutputKind::HerbrandJSON:
    return true;
  case OutputKind::Problem:
  case OutputKind::CNF:
  case OutputKind::Refutation:
  case OutputKind::IR:
    return false;
  }
  llvm_unreachable("unknown output");
}

uint64_t Shortcut::effortAt(const std::optional<Natural> &Index) const {
  // A search takes at least some square of n, and a unit some 10 ns.
  if (IsRequired || !Source.module().summaries().empty())
    return tuning::SummaryWork;
  Natural Levels = Index.value_or(0) + 1;
  for (Expr Value : Values)
    if (Value && Value.is(ExprKind::Numeral))
      Levels = Levels + Value.number();
  uint64_t Counted = std::min(Levels.word(), tuning::SummaryLevels);
  return tuning::SummaryScale * Counted * Counted;
}

/// Why no uniform ACNF is looked for, where the user has left the choice open;
/// empty if one is.
static StringRef reasonToSkip(const Program &Source,
                              const ParameterValues &Values, OutputKind Kind,
                              const DriverOptions &Options) {
  if (Kind == OutputKind::HTML)
    return "the viewer shows the refutation of the clause set";
  if (Options.Stages.OptimizationLevel == 0)
    return "-O0 gives the ACNF of the paper";
  if (Source.mainClauseSet())
    return "a clause set has no proof";
  const Proof &Main = Source.mainProof();
  if (Source.module().refutationOf(Main))
    return "a refutation is written";
  // Reducing the cuts of nested inductions at n can take exponential time.
  if (Source.needsSpecialization() && !Source.hasLiftedAllOptional())
    return "this schema is finished only at each n";
  if (!Source.module().summaries().empty())
    return {};
  size_t NumFree = 0;
  for (auto [Parameter, Value] : llvm::zip(Main.parameters(), Values))
    NumFree += Parameter.sort() == Sort::Nat && !Value;
  if (NumFree > Options.Indices.has_value())
    return "a parameter of sort nat has no value";
  if (!Source.needsSpecialization() &&
      llvm::none_of(Source.phase1().proofs(), [](const ConfiguredProof &P) {
        return P.Source->Cases.size() > 1;
      }))
    return "no proof has cases";
  return {};
}

static bool hasEigenvariables(const ProjectionSchema &Schema) {
  return llvm::any_of(Schema.proofs(), [](const ConfiguredProof &P) {
    return llvm::any_of(P.Characteristic->Equations, [](const Equation &Case) {
      return !Case.Locals.empty();
    });
  });
}

Shortcut::Shortcut(const Program &Source, const ParameterValues &Values,
                   OutputKind Kind, const DriverOptions &Options)
    : Source(Source), Values(Values),
      IsRequired(Options.Stages.Refute == RefutationSource::Uniform),
      Timeout(Options.Stages.Timeout) {
  if (!needsACNF(Kind) ||
      (!IsRequired && Options.Stages.Refute != RefutationSource::Any))
    return;
  if (!IsRequired)
    Skipped = reasonToSkip(Source, Values, Kind, Options);
  if (!Skipped.empty())
    return;
  try {
    Uniform = Source.uniform(Kind == OutputKind::HTML ? UniformUse::AllStages
                                                      : UniformUse::Instances,
                             effortAt(Options.Indices
                                          ? std::optional(Options.Indices->Last)
                                          : std::nullopt),
                             Options.Frontend.Timeout);
  } catch (Failure &Error) {
    if (IsRequired || Error.diagnostic().Code != ExitCode::Limit)
      throw;
    Skipped = "no uniform ACNF was found";
  }
  // Two clause sets without variables: the SAT solver may as well take the
  // first.
  if (!IsRequired && Uniform && !Uniform->isUnrollable() &&
      !Source.needsSpecialization() && !hasEigenvariables(Source.phase1()))
    Uniform.reset();
}

std::optional<Diagnostic> Shortcut::remark() const {
  if (Skipped.empty() || Source.module().summaries().empty())
    return std::nullopt;
  return Diagnostic{
      ExitCode::Success,
      Source.module().summaries().front().Loc,
      ("the written summaries are not used, since " + Skipped).str(),
      {{{}, "-n all checks and uses them"}}};
}

void Shortcut::compile(const std::optional<Natural> &Index,
                       function_ref<void(const Program &)> Compile) const {
  if (Uniform && Uniform->uniformity()->Work <= effortAt(Index)) {
    auto Start = std::chrono::steady_clock::now();
    try {
      return Compile(*Uniform);
    } catch (Failure &Error) {
      std::chrono::duration<double> Taken =
          std::chrono::steady_clock::now() - Start;
      bool IsOverdue = Timeout > 0 && Taken.count() >= Timeout;
      // An index that summaries leave without a value may get one at n.
      ExitCode Code = Error.diagnostic().Code;
      bool MayFareBetter =
          Code == ExitCode::Limit ||
          (Code == ExitCode::Rejected && Source.needsSpecialization());
      if (IsRequired || IsOverdue || !MayFareBetter)
        throw;
    }
  }
  Compile(Source);
}
