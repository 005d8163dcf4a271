//===- Automation.h - The tactics that work things out ----------*- C++ -*-===//

#ifndef CUTLESS_LIB_FRONTEND_ELABORATOR_AUTOMATION_H
#define CUTLESS_LIB_FRONTEND_ELABORATOR_AUTOMATION_H

#include "Index/EffectLog.h"
#include "Lowering.h"
#include "Tactics/Rewrite.h"
#include "Tactics/Script.h"

namespace cutless::syntax {

/// Lowers the operands of such a tactic, and runs it.
class Automation {
public:
  Automation(Lowering &Lower, GoalBuilder &Builder, const Theory &Axioms,
             EffectLog &Log, Diagnostics &Diags)
      : Lower(Lower), Builder(Builder), Ctx(Builder.context()), Axioms(Axioms),
        Log(Log), Diags(Diags) {}

  Solution runProp(const Goal &G, Statement &Tactic);
  Solution runAuto(const Goal &G, Statement &Tactic);

  /// Runs `link` or `theory`, as \p Kind says.
  Solution runCall(const Goal &G, Statement &Tactic, Rule Kind);

  std::vector<RewriteCut> runRewrite(Goal &G, Statement &Tactic);

private:
  SmallVector<Expr> lowerInstances(Statement &Tactic);
  std::pair<Solution, Script> search(const Goal &G, const Statement &Tactic,
                                     SmallVector<Expr> Instances);
  RewriteRule lowerRule(const Goal &G, Node &Equation);

  Lowering &Lower;
  GoalBuilder &Builder;
  Context &Ctx;
  const Theory &Axioms;
  EffectLog &Log;
  Diagnostics &Diags;
};

} // namespace cutless::syntax

#endif // CUTLESS_LIB_FRONTEND_ELABORATOR_AUTOMATION_H
