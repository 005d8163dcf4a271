//===- Provers.cpp - Asking an outside prover -----------------------------===//

#include "cutless/Verify/Provers.h"
#include "cutless/Support/Parallel.h"
#include "cutless/Support/Process.h"
#include "cutless/Support/StatusLine.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

using namespace cutless;
using namespace cutless::verify;

StringRef verify::nameOf(ProverKind Kind) {
  return Kind == ProverKind::EProver ? "eprover"
         : Kind == ProverKind::CVC5  ? "cvc5"
                                     : "z3";
}

static std::vector<std::string> commandFor(ProverKind Kind) {
  std::string Program = findProgram(nameOf(Kind));
  if (Kind == ProverKind::EProver)
    return {Program, "--auto", "--silent"};
  if (Kind == ProverKind::CVC5)
    return {Program, "--lang=smt2", "--full-saturate-quant"};
  return {Program, "-smt2", "-in"};
}

/// Throws unless \p Result says that \p Step follows from its parents.
static void judge(const Obligation &Step, const ProcessResult &Result,
                  ProverKind Kind) {
  StringRef Answer = StringRef(Result.Output).trim();
  if (Kind == ProverKind::EProver && Answer.contains("# SZS status "))
    Answer = Answer.split("# SZS status ").second.take_while(llvm::isAlpha);
  auto IsOneOf = [&](std::initializer_list<StringRef> Words) {
    return Result.Outcome == ProcessResult::Exited &&
           llvm::is_contained(Words, Answer);
  };
  if (IsOneOf({"unsat", "Theorem", "ContradictoryAxioms"}))
    return;

  std::string Prover = nameOf(Kind).str();
  std::string Subject = "the step " + quote(Step.Name);
  std::string Parents =
      Step.Parents.empty()
          ? "it has no parent"
          : "its parents are " + llvm::join(Step.Parents, ", ");
  if (IsOneOf({"sat", "CounterSatisfiable"}))
    throw inputError(
        Step.Loc, Subject + " does not follow from its parents, says " + Prover)
        .note(Parents);
  if (Result.Outcome == ProcessResult::TimedOut ||
      IsOneOf({"unknown", "GaveUp", "ResourceOut"}))
    throw limitError(Step.Loc, Prover + " does not confirm " + Subject +
                                   (Result.Outcome == ProcessResult::TimedOut
                                        ? " in time"
                                        : ", and gives up"))
        .note(Parents)
        .note(
            "the step may be wrong; try a longer --timeout, or another prover");
  throw Failure(ExitCode::Usage, Step.Loc,
                Prover +
                    (Result.Outcome == ProcessResult::Crashed
                         ? " crashes on "
                         : " gives no answer for ") +
                    Subject)
      .note("it wrote: " + Answer.take_front(200));
}

void verify::confirm(ArrayRef<Obligation> Steps, const ProverOptions &Options) {
  std::vector<std::string> Command = commandFor(Options.Kind);
  llvm::StringSet<> Problems;
  std::vector<std::pair<const Obligation *, StringRef>> Distinct;
  for (const Obligation &Step : Steps)
    if (auto [Text, IsNew] = Problems.insert(problemFor(Step, Options.Kind));
        IsNew)
      Distinct.emplace_back(&Step, Text->first());

  StatusLine Status(Options.ShowsProgress);
  forEachInOrder<ProcessResult>(
      Distinct.size(), Options.Jobs,
      [&](uint64_t Index) {
        return runProcess(Command, Distinct[Index].second, Options.Timeout);
      },
      [&](uint64_t Index, const ProcessResult &Result) {
        judge(*Distinct[Index].first, Result, Options.Kind);
        Status.showCount(Distinct[Index].first - Steps.data() + 1, Steps.size(),
                         "steps");
      });
}
