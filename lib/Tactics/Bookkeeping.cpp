//===- Bookkeeping.cpp - The tactics that make no inference ---------------===//

#include "TacticCall.h"
#include "cutless/Logic/Evaluation.h"

using namespace cutless;

/// Of equal formulas, the newest one without a label gets the name.
std::optional<Solution> cutless::runLabel(TacticCall &Call) {
  Expr Formula = normalize(Call.Ctx, Call.operand(0));
  GoalItem *Found = nullptr;
  for (GoalItem &Item : Call.G)
    if (Item.Normal.formula() == Formula &&
        (!Found || Item.Label.empty() || !Found->Label.empty()))
      Found = &Item;
  if (!Found)
    throw Call.error("the goal does not have this formula",
                     Call.Operands.front().Start);
  Found->Label = Call.NewLabels.front().Text;
  return std::nullopt;
}

std::optional<Solution> cutless::runShow(TacticCall &Call) {
  Call.report({ExitCode::Success,
               Call.Verb.Loc,
               "the goal is  " + describe(Call.Ctx, Call.G),
               {}});
  return std::nullopt;
}

/// The warning has the exit code of an error, so all that stops at a wrong
/// proof stops at this one.
std::optional<Solution> cutless::runSorry(TacticCall &Call) {
  Failure Warning =
      Call.error("'sorry' leaves this goal open, so nothing is proved");
  Warning.diagnostic().IsWarning = true;
  Call.report(Warning.diagnostic());
  return Call.leaveOpen();
}
