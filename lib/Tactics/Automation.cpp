//===- Automation.cpp - The tactics that search ---------------------------===//

#include "Search/Auto.h"
#include "Search/Prop.h"
#include "TacticCall.h"

using namespace cutless;

static std::pair<Solution, Script>
search(TacticCall &Call, SmallVector<Expr> Instances, bool OpensQuantifiers) {
  auto IsTaken = [&](StringRef Name) { return Call.isTaken(Name); };
  return proveBySearch(Call.Builder, Call.Axioms, Call.G,
                       {std::move(Instances), OpensQuantifiers, IsTaken,
                        Call.Verb.Text, Call.Verb.Loc});
}

std::optional<Solution> cutless::runProp(TacticCall &Call) {
  SmallVector<Expr> Instances = Call.instances();
  if (llvm::any_of(Instances, hasHoles))
    return search(Call, std::move(Instances), /*OpensQuantifiers=*/false).first;
  return proveByProp(
      {Call.Builder, Call.Axioms.laws(), Call.G, Instances, Call.Verb.Loc});
}

std::optional<Solution> cutless::runAuto(TacticCall &Call) {
  if (Call.skipsSearch())
    throw inputError(Call.Verb.Loc, "'auto' has not been run");
  auto Found = search(
      Call, Call.Operands.empty() ? Call.Axioms.allAxioms() : Call.instances(),
      /*OpensQuantifiers=*/true);
  Call.offer([&] {
    return printScript(Call.Builder, Call.Axioms, Call.G, Found.second);
  });
  return Found.first;
}
