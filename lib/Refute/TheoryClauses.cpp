//===- TheoryClauses.cpp - Theory axioms as clauses -----------------------===//

#include "cutless/Refute/TheoryClauses.h"
#include "cutless/Ceres/ClauseIndex.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Traversal.h"
#include "cutless/Refute/Refutation.h"

using namespace cutless;

std::optional<TheoryClause>
cutless::findTheoryClause(Context &Ctx, const Module &M, const Clause &Leaf) {
  for (const Symbol *Axiom : M.symbols()) {
    if (Axiom->Kind != SymbolKind::Axiom)
      continue;
    SmallVector<Expr, 4> Variables;
    for (Sort Parameter : Axiom->Domain)
      Variables.push_back(Ctx.clauseVariable(Variables.size() + 1, Parameter));
    Expr Call = Ctx.apply(*Axiom, Variables);
    Clause Literals = evaluate(Ctx, statementOf(Ctx, Call), {});
    makeSet(Literals);
    if (subsume(Ctx, Literals, Leaf, StuckCalls::Unfold))
      return TheoryClause{Call, std::move(Literals)};
  }
  return std::nullopt;
}

std::vector<Clause> cutless::withTheoryClauses(Context &Ctx, const Module &M,
                                               std::vector<Clause> Clauses,
                                               Expr Refutation) {
  ClauseIndex Index(Ctx, StuckCalls::Unfold);
  for (const Clause &C : Clauses)
    Index.add(C);
  walk(Refutation, [&](Expr Node) {
    if (!Node.is(ExprKind::Clause))
      return Node.is(ExprKind::Resolve);
    Clause Leaf = clauseOfLeaf(Node);
    if (isTautology(Leaf) || Index.find(Leaf))
      return false;
    if (std::optional<TheoryClause> Axiom = findTheoryClause(Ctx, M, Leaf)) {
      Index.add(Axiom->Literals);
      Clauses.push_back(std::move(Axiom->Literals));
    }
    return false;
  });
  return Clauses;
}
