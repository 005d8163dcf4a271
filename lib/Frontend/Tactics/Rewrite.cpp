//===- Rewrite.cpp - Replacing equals in a formula ------------------------===//

#include "Rewrite.h"
#include "Tableau.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Matching.h"
#include "cutless/Logic/Names.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"

using namespace cutless;

namespace {

class ItemRewriter {
public:
  ItemRewriter(GoalBuilder &Builder, const Theory &Axioms,
               const RewriteRule &With)
      : Builder(Builder), Ctx(Builder.context()), Axioms(Axioms), With(With) {}

  RewriteCut run(Goal &G, size_t Index);

private:
  SmallVector<Expr, 2> equations();
  Expr findInstance(const Goal &G, const GoalItem &Item);
  Solution bridge(Goal G, const GoalItem &A, const GoalItem &B);
  Solution compare(const GoalItem &One, const GoalItem &Other, unsigned Depth);

  GoalBuilder &Builder;
  Context &Ctx;
  const Theory &Axioms;
  const RewriteRule &With;

  /// The holes of the axiom, or one for each quantifier of the hypothesis.
  SmallVector<Expr, 4> Holes;
  Substitution Values;
  /// What the equation follows from.
  Goal Known;
  SmallVector<Expr> Instances;
  uint64_t Work = 0;
};

} // namespace

/// No law of equality leads into a formula that is stuck.
static bool isStuck(Expr E) {
  return E.sort() == Sort::Formula &&
         (isRange(E) || isCall(E, SymbolKind::Definition));
}

/// The equations that the rule concludes, with holes.
SmallVector<Expr, 2> ItemRewriter::equations() {
  SmallVector<Expr, 2> Found;
  if (With.Axiom) {
    llvm::append_range(Holes, freeVariables(With.Axiom, /*MinLevel=*/1));
    for (Expr Piece : Axioms.expand(With.Axiom))
      for (SignedFormula F : evaluate(Ctx, statementOf(Ctx, Piece)))
        if (!F.isLeft() && isEquation(F.formula()))
          Found.push_back(F.formula());
    return Found;
  }
  Expr Formula = With.Hypothesis->Normal.formula();
  while (Formula.is(ExprKind::Forall)) {
    Holes.push_back(
        Ctx.clauseVariable(Holes.size() + 1, Formula.symbol().Range));
    Formula = normalize(Ctx, instantiate(Ctx, Formula, Holes.back()));
  }
  while (Formula.is(ExprKind::Implies))
    Formula = Formula.arg(1);
  if (With.Hypothesis->Normal.isLeft() && isEquation(Formula))
    Found.push_back(Formula);
  return Found;
}

/// Returns the equation to rewrite with, and sets Values.
Expr ItemRewriter::findInstance(const Goal &G, const GoalItem &Item) {
  SmallVector<Expr, 2> Equations = equations();
  if (Equations.empty())
    throw goalError(Ctx, G, With.Loc, "this gives no equation to rewrite with")
        .note("it must be a hypothesis or an axiom that concludes  s = t, "
              "with the '=' of an 'equality' declaration");
  Expr Found;
  walk(Item.Normal.formula(), [&](Expr E) {
    for (Expr Equation : Equations) {
      Expr From = Equation.arg(With.IsReversed);
      if (Found || E.sort() != From.sort() || E.looseDepth())
        continue;
      if (auto Match = subsume(Ctx, SignedFormula(Side::Left, From),
                               SignedFormula(Side::Left, E))) {
        Values = std::move(*Match);
        Found = evaluate(Ctx, Equation, Values);
      }
    }
    return !Found && !isStuck(E);
  });
  if (!Found)
    throw goalError(Ctx, G, With.Loc,
                    "the formula to rewrite has no instance of " +
                        describe(Equations.front().arg(With.IsReversed)));
  if (llvm::any_of(Holes, [&](Expr Hole) { return !Values.lookup(Hole); }))
    throw goalError(Ctx, G, With.Loc,
                    "the term " + describe(Found.arg(With.IsReversed)) +
                        " does not decide all arguments of this equation")
        .note(With.Axiom ? "write the others" : "instantiate it first");
  return Found;
}

/// Solves the goal with two formulas of one shape, on opposite sides.
Solution ItemRewriter::compare(const GoalItem &One, const GoalItem &Other,
                               unsigned Depth) {
  auto RuleFor = [](const GoalItem &Item) {
    return ruleFor(Item.Normal.formula().kind(), Item.Normal.side());
  };
  if (One.Normal == Other.Normal.flipped() || !RuleFor(One) ||
      !RuleFor(Other)) {
    Goal Leaf = Known;
    Leaf.insert(Leaf.end(), {One, Other});
    if (auto Closed =
            tryTableau(Builder, Axioms.laws(), Leaf, Instances, With.Loc, Work))
      return *Closed;
    throw goalError(Ctx, Leaf, With.Loc,
                    "the condition of this equation does not follow, or a "
                    "term around it has a sort without equality");
  }
  if (Depth > MaxNesting)
    throw limitError(With.Loc, "the formula to rewrite is too deep, once it "
                               "is unfolded");
  // The rule that neither branches nor needs a witness comes first.
  Rule Kind = *RuleFor(One);
  if (infoOf(Kind).NumPremises == 2 ||
      familyOf(Kind) == RuleFamily::WeakQuantifier)
    return compare(Other, One, Depth);
  Expr Variable;
  if (isQuantifierRule(Kind))
    Variable = freshVariable(Ctx, unfoldHead(Ctx, One.Written.formula()));
  auto Reduce = [&](const GoalItem &Item, Goal &Parts) {
    Goal Last;
    Reduction Reduced = Builder.reduce(
        Step(*RuleFor(Item), Item.Written.formula(), Variable, With.Loc),
        Item.Id, Last, Parts);
    llvm::append_range(Parts, Last);
    return Reduced;
  };
  Goal OwnParts, OtherParts;
  Reduction Outer = Reduce(One, OwnParts);
  Reduction Inner = Reduce(Other, OtherParts);
  SmallVector<Solution, 2> Premises;
  for (auto [A, B] : llvm::zip(OwnParts, OtherParts))
    Premises.push_back(compare(A, B, Depth + 1));
  return Builder.conclude(Outer, {Builder.conclude(Inner, Premises)});
}

/// Solves \p G, which has the old formula \p A and the new one \p B.
Solution ItemRewriter::bridge(Goal G, const GoalItem &A, const GoalItem &B) {
  std::vector<Reduction> Trail;
  if (With.Axiom) {
    Instances = Axioms.expand(substitute(Ctx, With.Axiom, Values));
  } else {
    GoalItem Item = *With.Hypothesis;
    for (Expr Hole : Holes) {
      Goal Unused;
      Trail.push_back(
          Builder.reduce(Step(Rule::ForallLeft, Item.Written.formula(),
                              Values.lookup(Hole), With.Loc),
                         Item.Id, G, Unused));
      Item = G.back();
    }
  }
  Known = std::move(G);
  Solution Result = compare(A, B, 0);
  for (const Reduction &Reduced : llvm::reverse(Trail))
    Result = Builder.conclude(Reduced, {Result});
  return Result;
}

RewriteCut ItemRewriter::run(Goal &G, size_t Index) {
  GoalItem Old = G[Index];
  Expr Equation = findInstance(G, Old);
  Expr New = rewrite(Ctx, namedForm(Ctx, Old.Written.formula()),
                     [&](Expr E, unsigned) {
                       if (E == Equation.arg(With.IsReversed))
                         return Equation.arg(!With.IsReversed);
                       return isStuck(E) ? E : Expr();
                     });
  // The first premise of a cut has its formula on the right.
  Goal First, Second;
  Reduction Cut = Builder.reduce(Step(Rule::Cut, New, {}, With.Loc), 0, Second,
                                 First, {Old.Label, Old.Label});
  bool IsFirst = Old.Normal.isLeft();
  Solution Bridge = bridge(G, Old, (IsFirst ? First : Second).back());
  G[Index] = (IsFirst ? Second : First).back();
  return {std::move(Cut), std::move(Bridge), IsFirst};
}

RewriteCut cutless::rewriteItem(GoalBuilder &Builder, const Theory &Axioms,
                                Goal &G, size_t Index,
                                const RewriteRule &With) {
  return ItemRewriter(Builder, Axioms, With).run(G, Index);
}
