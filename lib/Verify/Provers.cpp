//===- Provers.cpp - Asking an outside prover -----------------------------===//

#include "cutless/Verify/Provers.h"
#include "cutless/Support/Parallel.h"
#include "cutless/Support/Process.h"
#include "cutless/Support/StatusLine.h"
#include "cutless/Support/Unicode.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/ADT/StringSwitch.h"

using namespace cutless;
using namespace cutless::verify;

StringRef verify::nameOf(ProverKind Kind) {
  return Kind == ProverKind::EProver ? "eprover"
         : Kind == ProverKind::CVC5  ? "cvc5"
                                     : "z3";
}

static std::vector<std::string> commandFor(ProverKind Kind) {
  std::string Program = findProgram(nameOf(Kind));
  // With --auto, E drops premises if there are many, and may then give up. E 3
  // has no --satauto.
  if (Kind == ProverKind::EProver)
    return {Program, "--satauto-schedule", "--silent"};
  if (Kind == ProverKind::CVC5)
    return {Program, "--lang=smt2", "--full-saturate-quant"};
  return {Program, "-smt2", "-in"};
}

/// One strategy of E may give up before another decides. The result is empty if
/// there is no status, or if two decisions differ.
static StringRef statusIn(StringRef Output) {
  StringRef Decision, Surrender;
  for (StringRef Line : llvm::split(Output, '\n')) {
    // E writes its comments with '#' up to version 3.3.2, and with '%' since.
    if (!Line.consume_front("# SZS status ") &&
        !Line.consume_front("% SZS status "))
      continue;
    StringRef Status = Line.take_while(llvm::isAlpha);
    if (Status == "GaveUp" || Status == "ResourceOut")
      Surrender = Status;
    else if (Decision.empty())
      Decision = Status;
    else if (Decision != Status)
      return {};
  }
  return Decision.empty() ? Surrender : Decision;
}

static StringRef answerIn(StringRef Output, ProverKind Kind) {
  StringRef Status = Kind == ProverKind::EProver ? statusIn(Output) : "";
  return Status.empty() ? Output.trim() : Status;
}

namespace {
enum class Verdict { Follows, DoesNotFollow, Undecided, NoAnswer };
} // namespace

static Verdict verdictOf(const ProcessResult &Result, ProverKind Kind) {
  if (Result.Outcome != ProcessResult::Exited)
    return Result.Outcome == ProcessResult::TimedOut ? Verdict::Undecided
                                                     : Verdict::NoAnswer;
  return llvm::StringSwitch<Verdict>(answerIn(Result.Output, Kind))
      .Case("unsat", Verdict::Follows)
      .Case("Theorem", Verdict::Follows)
      .Case("ContradictoryAxioms", Verdict::Follows)
      .Case("sat", Verdict::DoesNotFollow)
      .Case("CounterSatisfiable", Verdict::DoesNotFollow)
      .Case("unknown", Verdict::Undecided)
      .Case("GaveUp", Verdict::Undecided)
      .Case("ResourceOut", Verdict::Undecided)
      .Default(Verdict::NoAnswer);
}

/// Says why \p Result does not confirm \p Step.
static Failure failureOf(const Obligation &Step, const ProcessResult &Result,
                         ProverKind Kind) {
  std::string Prover = nameOf(Kind).str();
  bool IsInput = Step.Original.isValid();
  std::string Subject =
      (IsInput ? "the input " : "the step ") + quote(Step.Name);
  std::string Premises =
      IsInput ? "the problem has this"
      : Step.Parents.empty()
          ? "it has no parent"
          : "its parents are " + llvm::join(Step.Parents, ", ");
  Verdict Found = verdictOf(Result, Kind);
  if (Found == Verdict::DoesNotFollow)
    return inputError(Step.Loc,
                      Subject +
                          (IsInput ? " differs from the problem's"
                                   : " does not follow from its parents") +
                          ", says " + Prover)
        .note(Premises, Step.Original);
  if (Found == Verdict::Undecided)
    return limitError(Step.Loc, Prover + " does not confirm " + Subject +
                                    (Result.Outcome == ProcessResult::TimedOut
                                         ? " in time"
                                         : ", and gives up"))
        .note(Premises, Step.Original)
        .note(
            "the step may be wrong; try a longer --timeout, or another prover");
  return Failure(ExitCode::Usage, Step.Loc,
                 Prover +
                     (Result.Outcome == ProcessResult::Crashed
                          ? " crashes on "
                          : " gives no answer for ") +
                     Subject)
      .note("it wrote: " +
            printable(answerIn(Result.Output, Kind).take_front(200)));
}

void verify::confirm(ArrayRef<Obligation> Steps, const ProverOptions &Options) {
  // An unsupported step seldom follows, and a prover may search on for ever.
  constexpr double SecondsIfUnsupported = 2;
  std::vector<std::string> Command = commandFor(Options.Kind);
  // An unsupported step may fail unreported, so it cannot stand for another.
  llvm::StringSet<> Problems[2];
  std::vector<std::pair<const Obligation *, StringRef>> Distinct;
  for (const Obligation &Step : Steps)
    if (auto [Text, IsNew] = Problems[Step.Unsupported.empty()].insert(
            problemFor(Step, Options.Kind));
        IsNew)
      Distinct.emplace_back(&Step, Text->first());

  StatusLine Status(Options.ShowsProgress);
  const Obligation *Unjudged = nullptr;
  forEachInOrder<ProcessResult>(
      Distinct.size(), Options.Jobs,
      [&](uint64_t Index) {
        auto [Step, Problem] = Distinct[Index];
        double Seconds = Step->Unsupported.empty()
                             ? Options.Timeout
                             : std::min(Options.Timeout, SecondsIfUnsupported);
        return runProcess(Command, Problem, Seconds);
      },
      [&](uint64_t Index, const ProcessResult &Result) {
        const Obligation *Step = Distinct[Index].first;
        Verdict Found = verdictOf(Result, Options.Kind);
        if (Found != Verdict::Follows) {
          if (Step->Unsupported.empty() || Found == Verdict::NoAnswer)
            throw failureOf(*Step, Result, Options.Kind);
          Unjudged = Unjudged ? Unjudged : Step;
        }
        Status.showCount(Step - Steps.data() + 1, Steps.size(), "steps");
      });
  if (Unjudged)
    throw limitError(Unjudged->Loc,
                     "the step " + quote(Unjudged->Name) +
                         " cannot be judged: " + Unjudged->Unsupported +
                         " are not supported")
        .note("each step that must follow from its parents is confirmed");
}
