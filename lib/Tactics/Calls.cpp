//===- Calls.cpp - The tactics that cite an axiom or a proof --------------===//

#include "Holes.h"
#include "TacticCall.h"
#include "cutless/Logic/Printer.h"

using namespace cutless;

static Solution closeByCall(TacticCall &Call, Rule Kind, Expr Instance) {
  StringRef What = Kind == Rule::Link ? "the link to " : "the axiom ";
  if (hasHoles(Instance)) {
    const Symbol &Callee = Instance.symbol();
    if (!(Instance = fillHoles(Call.Ctx, Instance, Call.G)))
      throw Call
          .error("no arguments make " + What + quote(Callee.Name) +
                 " fit this goal")
          .note("it states  " +
                describe(literalsOf(Callee.Equations.front().Body)));
    if (const auto *Open = llvm::find_if(Instance.args(), hasHoles);
        Open != Instance.args().end())
      throw Call.error("the goal does not decide argument " +
                       Twine(Open - Instance.args().begin() + 1) + " of " +
                       quote(Callee.Name));
  }
  auto Result =
      Call.Builder.close(Step(Kind, Instance, {}, Call.Verb.Loc), Call.G);
  if (auto *Missing = std::get_if<SignedFormula>(&Result))
    throw Call.error(What + describe(Instance) + " needs " +
                     describeUnfolded(Call.Ctx, *Missing) + " on the " +
                     sideName(Missing->side()));
  return std::get<Solution>(Result);
}

std::optional<Solution> cutless::runLink(TacticCall &Call) {
  return closeByCall(Call, Rule::Link, Call.operand(0));
}

std::optional<Solution> cutless::runTheory(TacticCall &Call) {
  Expr Instance = Call.operand(0);
  return Call.Axioms.isCompound(Instance)
             ? runProp(Call)
             : closeByCall(Call, Rule::Theory, Instance);
}
