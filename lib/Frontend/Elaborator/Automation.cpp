//===- Automation.cpp - The tactics that work things out ------------------===//

#include "Automation.h"
#include "Tactics/Holes.h"
#include "Tactics/Search/Auto.h"
#include "Tactics/Search/Prop.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"

using namespace cutless;
using namespace cutless::syntax;

SmallVector<Expr> Automation::lowerInstances(Statement &Tactic) {
  SmallVector<Expr> Written;
  for (Node *Call : Tactic.Operands)
    Written.push_back(Lower.lowerCall(*Call));
  return Axioms.expand(Written);
}

std::pair<Solution, Script> Automation::search(const Goal &G,
                                               const Statement &Tactic,
                                               SmallVector<Expr> Instances) {
  auto IsTaken = [&](StringRef Name) {
    return Lower.names().lookup(Name) || llvm::is_contained(Tactic.Scope, Name);
  };
  return proveBySearch(Builder, Axioms, G,
                       {std::move(Instances), Tactic.Verb.is("auto"), IsTaken,
                        Tactic.Verb.Text, Tactic.Verb.Loc});
}

Solution Automation::runProp(const Goal &G, Statement &Tactic) {
  SmallVector<Expr> Instances = lowerInstances(Tactic);
  if (llvm::any_of(Instances, hasHoles))
    return search(G, Tactic, std::move(Instances)).first;
  return proveByProp({Builder, Axioms.laws(), G, Instances, Tactic.Verb.Loc});
}

Solution Automation::runAuto(const Goal &G, Statement &Tactic) {
  if (Lower.index() && Lower.index()->SkipsAuto)
    throw inputError(Tactic.Verb.Loc, "'auto' has not been run");
  auto [Solved, Steps] = search(
      G, Tactic,
      Tactic.Operands.empty() ? Axioms.allAxioms() : lowerInstances(Tactic));
  if (Log.isActive())
    Log.noteReplacement(Tactic.Verb.Loc,
                        printScript(Builder, Axioms, G, Steps));
  if (Tactic.Question)
    Diags.report({ExitCode::Success,
                  Tactic.Verb.Loc,
                  "replace this by  " + printScript(Builder, Axioms, G, Steps),
                  {}});
  return Solved;
}

Solution Automation::runCall(const Goal &G, Statement &Tactic, Rule Kind) {
  SMLoc Loc = Tactic.Verb.Loc;
  Expr Call = Lower.lowerCall(*Tactic.Operands.front());
  if (Axioms.isCompound(Call))
    return runProp(G, Tactic);
  StringRef What = Kind == Rule::Link ? "the link to " : "the axiom ";
  if (hasHoles(Call)) {
    const Symbol &Callee = Call.symbol();
    if (!(Call = fillHoles(Ctx, Call, G)))
      throw goalError(Ctx, G, Loc,
                      "no arguments make " + What + quote(Callee.Name) +
                          " fit this goal")
          .note("it states  " +
                describe(literalsOf(Callee.Equations.front().Body)));
    if (const auto *Open = llvm::find_if(Call.args(), hasHoles);
        Open != Call.args().end())
      throw goalError(Ctx, G, Loc,
                      "the goal does not decide argument " +
                          Twine(Open - Call.args().begin() + 1) + " of " +
                          quote(Callee.Name));
  }
  auto Result = Builder.close(Step(Kind, Call, {}, Loc), G);
  if (auto *Missing = std::get_if<SignedFormula>(&Result))
    throw goalError(Ctx, G, Loc,
                    What + describe(Call) + " needs " +
                        describeUnfolded(Ctx, *Missing) + " on the " +
                        sideName(Missing->side()));
  return std::get<Solution>(Result);
}

/// A label hides an axiom of the same name.
RewriteRule Automation::lowerRule(const Goal &G, Node &Equation) {
  RewriteRule With{{}, {}, Equation.IsReversed, Equation.Word.Loc};
  bool HasArguments = llvm::any_of(
      Equation.Args, [](const Node *Own) { return !Own->Word.Text.empty(); });
  if (!Equation.Meaning ||
      (!HasArguments && llvm::any_of(G, [&](const GoalItem &Item) {
        return Item.Label == Equation.Word.Text;
      })))
    With.Hypothesis = G[findLabel(Ctx, G, Equation.Word.Text, With.Loc)];
  else
    With.Axiom = Lower.lowerCall(Equation);
  return With;
}

std::vector<RewriteCut> Automation::runRewrite(Goal &G, Statement &Tactic) {
  auto IsRight = [](const GoalItem &Item) { return !Item.Normal.isLeft(); };
  size_t Index = llvm::find_if(G, IsRight) - G.begin();
  if (!Tactic.Label.is("_"))
    Index = findLabel(Ctx, G, Tactic.Label.Text, Tactic.Label.Loc);
  else if (llvm::count_if(G, IsRight) != 1)
    throw goalError(Ctx, G, Tactic.Label.Loc,
                    "'rewrite _' needs exactly one formula on the right");
  std::vector<RewriteCut> Cuts;
  for (Node *Equation : Tactic.Operands)
    Cuts.push_back(
        rewriteItem(Builder, Axioms, G, Index, lowerRule(G, *Equation)));
  return Cuts;
}
