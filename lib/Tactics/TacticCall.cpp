//===- TacticCall.cpp - One use of a tactic -------------------------------===//

#include "TacticCall.h"

using namespace cutless;

SmallVector<Expr> TacticCall::instances() {
  SmallVector<Expr> Written;
  for (size_t Index = 0; Index < Operands.size(); ++Index)
    Written.push_back(operand(Index));
  return Axioms.expand(Written);
}

std::optional<Solution> cutless::runTactic(size_t Row, TacticCall &Call) {
  static constexpr std::optional<Solution> (*Handlers[])(TacticCall &) = {
#define TACTIC(Name, Handler, ...) Handler,
#include "Tactics.def"
  };
  return Handlers[Row](Call);
}
