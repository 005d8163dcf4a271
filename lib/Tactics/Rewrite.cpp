//===- Rewrite.cpp - Replacing equals in a formula ------------------------===//
//
// To rewrite A to B is to cut on B. The side of the cut that has both is proved
// here, by taking them apart in step, down to atoms that `prop` can compare.
//
//===----------------------------------------------------------------------===//

#include "Search/Prop.h"
#include "TacticCall.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Matching.h"
#include "cutless/Logic/Names.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"

using namespace cutless;

namespace {

/// What to rewrite with: a formula on the left of the goal, which may begin
/// with universal quantifiers, or a theory axiom, which may have holes.
struct RewriteRule {
  std::optional<GoalItem> Hypothesis;
  Expr Axiom;
  /// Whether the right side is replaced by the left.
  bool IsReversed = false;
  SMLoc Loc;
};

class ItemRewriter {
public:
  ItemRewriter(TacticCall &Call, const RewriteRule &With)
      : Call(Call), Builder(Call.Builder), Ctx(Call.Ctx), Axioms(Call.Axioms),
        Root(Call.G), With(With) {}

  /// Finds the first instance of the rule's side in the item \p Index, from the
  /// outside in and from left to right, and replaces it everywhere in that
  /// item.
  void run(size_t Index);

private:
  /// An equation that the rule concludes, with holes.
  struct Candidate {
    Expr Equation;
    /// What the goal must have for it to hold, each on its side.
    Sequent Conditions;
  };

  SmallVector<Candidate, 2> candidates();
  bool findInstance(ArrayRef<Candidate> All, Expr Formula, bool InSuccessors);
  Failure absenceError(ArrayRef<Candidate> All, const GoalItem &Item);
  void chooseInstance(const GoalItem &Item);
  Failure bridgeError();
  Solution bridge(Goal G, const GoalItem &A, const GoalItem &B);
  Solution compare(const GoalItem &One, const GoalItem &Other, unsigned Depth);

  TacticCall &Call;
  GoalBuilder &Builder;
  Context &Ctx;
  const Theory &Axioms;
  Goal &Root;
  const RewriteRule &With;

  /// The holes of the axiom, or one for each quantifier of the hypothesis.
  SmallVector<Expr, 4> Holes;
  Candidate Chosen;
  Substitution Values;
  /// Whether the term was found only within a successor, as n+1 is in n+2.
  bool IsInSuccessor = false;
  /// What the equation follows from.
  Goal Known;
  SmallVector<Expr> Instances;
  uint64_t Work = 0;
};

} // namespace

SmallVector<ItemRewriter::Candidate, 2> ItemRewriter::candidates() {
  SmallVector<Candidate, 2> Found;
  if (With.Axiom) {
    llvm::append_range(Holes, freeVariables(With.Axiom, /*MinLevel=*/1));
    for (Expr Piece : Axioms.expand(With.Axiom)) {
      Sequent Literals = evaluate(Ctx, statementOf(Ctx, Piece));
      for (SignedFormula F : Literals)
        if (!F.isLeft() && isEquation(F.formula())) {
          Found.push_back({F.formula(), Literals});
          llvm::erase_if(Found.back().Conditions,
                         [&](SignedFormula Own) { return Own == F; });
        }
    }
    return Found;
  }
  if (!With.Hypothesis->Normal.isLeft())
    return Found;
  Expr Formula = With.Hypothesis->Normal.formula();
  while (Formula.is(ExprKind::Forall)) {
    Holes.push_back(
        Ctx.clauseVariable(Holes.size() + 1, Formula.symbol().Range));
    Formula = normalize(Ctx, instantiate(Ctx, Formula, Holes.back()));
  }
  llvm::DenseSet<Expr> Seen;
  for (SmallVector<Candidate> Stack{{Formula, {}}}; !Stack.empty();) {
    auto [Part, Conditions] = Stack.pop_back_val();
    if (!Seen.insert(Part).second)
      continue;
    if (Part.is(ExprKind::And)) {
      Stack.append({{Part.arg(1), Conditions}, {Part.arg(0), Conditions}});
    } else if (Part.is(ExprKind::Implies)) {
      Conditions.emplace_back(Side::Left, Part.arg(0));
      Stack.push_back({Part.arg(1), std::move(Conditions)});
    } else if (isEquation(Part)) {
      Found.push_back({Part, std::move(Conditions)});
    }
  }
  return Found;
}

/// The part of the number \p Term that has as many successors as \p Model, or
/// null.
static Expr predecessorLike(Context &Ctx, Expr Term, Expr Model) {
  Linear Own(Term);
  Natural Wanted = Linear(Model).Offset;
  return Own.Offset > Wanted ? Ctx.offset(Own.Base, Wanted) : Expr();
}

/// Sets Chosen and Values, if \p Formula has an instance of one of \p All.
bool ItemRewriter::findInstance(ArrayRef<Candidate> All, Expr Formula,
                                bool InSuccessors) {
  bool IsFound = false;
  walk(Formula, [&](Expr E) {
    for (const Candidate &Next : All) {
      Expr From = Next.Equation.arg(With.IsReversed);
      Expr Target = InSuccessors ? predecessorLike(Ctx, E, From) : E;
      if (IsFound || !Target || E.sort() != From.sort() || E.looseDepth())
        continue;
      if (auto Match = subsume(Ctx, SignedFormula(Side::Left, From),
                               SignedFormula(Side::Left, Target))) {
        Values = std::move(*Match);
        Chosen = Next;
        IsFound = true;
      }
    }
    return !IsFound && !isStuckFormula(E);
  });
  return IsFound;
}

Failure ItemRewriter::absenceError(ArrayRef<Candidate> All,
                                   const GoalItem &Item) {
  Failure Error =
      goalError(Ctx, Root, With.Loc,
                "the formula to rewrite has no instance of " +
                    describe(All.front().Equation.arg(With.IsReversed)));
  const Symbol *Sum = Axioms.declaredSum();
  if (!Sum)
    return Error;
  Expr AsSums = fold<Expr>(
      Item.Normal.formula(),
      [](Expr, unsigned) { return std::optional<Expr>(); },
      [&](Expr E, ArrayRef<Expr> Args) {
        return E.is(ExprKind::Offset)
                   ? Ctx.apply(*Sum, {Args[0], Ctx.numeral(E.number())})
                   : Ctx.rebuild(E, Args);
      });
  SmallVector<Expr> Successors = successorsIn(Item.Normal.formula());
  if (!Successors.empty() && findInstance(All, AsSums, /*InSuccessors=*/false))
    Error.note(describeSuccessor(Successors.front()));
  return Error;
}

void ItemRewriter::chooseInstance(const GoalItem &Item) {
  SmallVector<Candidate, 2> All = candidates();
  if (All.empty())
    throw goalError(Ctx, Root, With.Loc,
                    "this gives no equation to rewrite with")
        .note("it must be a hypothesis or an axiom that concludes  s = t, "
              "with the '=' of an 'equality' declaration");
  IsInSuccessor =
      !findInstance(All, Item.Normal.formula(), /*InSuccessors=*/false);
  if (IsInSuccessor && !findInstance(All, Item.Normal.formula(), IsInSuccessor))
    throw absenceError(All, Item);

  SmallVector<Expr, 4> Parts = formulasOf(Chosen.Conditions);
  Parts.push_back(Chosen.Equation);
  auto Relevant = freeVariables(Parts, /*MinLevel=*/1);
  for (Expr Hole : Holes) {
    if (Values.lookup(Hole))
      continue;
    if (Relevant.count(Hole))
      throw goalError(
          Ctx, Root, With.Loc,
          "the term " +
              describe(
                  evaluate(Ctx, Chosen.Equation.arg(With.IsReversed), Values)) +
              " does not decide all arguments of this equation")
          .note(With.Axiom ? "write the others" : "instantiate it first");
    // It belongs to another conjunct of the rule.
    Values.bind(Hole,
                arbitraryTermFor(Builder, Axioms.module(), Root, Hole.sort()));
  }
}

/// Says why the old formula and the new one are not seen to be the same.
Failure ItemRewriter::bridgeError() {
  std::string Equation = describe(evaluate(Ctx, Chosen.Equation, Values));
  for (SignedFormula Condition : evaluate(Ctx, Chosen.Conditions, Values)) {
    Goal Claim = Root;
    Claim.push_back(Builder.createItem(Condition.flipped()));
    if (decideByProp({Builder, Axioms.laws(), Claim, {}, With.Loc}, Work).Proof)
      continue;
    Expr Missing = Condition.isLeft()
                       ? Condition.formula()
                       : Ctx.make(ExprKind::Not, Condition.formula());
    return goalError(Ctx, Root, With.Loc,
                     "the condition of this equation does not follow: " +
                         Equation + " needs " + describe(Missing))
        .note("cut it in first, or give the arguments of another instance");
  }
  return goalError(Ctx, Root, With.Loc,
                   "no law of equality carries " + Equation +
                       " into this formula")
      .note("a term around it has a sort without equality");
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
    PropAnswer Answer =
        decideByProp({Builder, Axioms.laws(), Leaf, Instances, With.Loc}, Work);
    if (Answer.Proof)
      return *Answer.Proof;
    throw Answer.Open ? bridgeError() : propLimitError("rewrite", With.Loc);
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

void ItemRewriter::run(size_t Index) {
  GoalItem Old = Root[Index];
  chooseInstance(Old);
  Expr Equation = evaluate(Ctx, Chosen.Equation, Values);
  Expr From = Equation.arg(With.IsReversed),
       To = Equation.arg(!With.IsReversed);
  Expr New = rewrite(
      Ctx, namedForm(Ctx, Old.Written.formula()), [&](Expr E, unsigned) {
        if (E == From)
          return To;
        if (IsInSuccessor && predecessorLike(Ctx, E, From) == From)
          return Ctx.offset(To, E.number() - Linear(From).Offset);
        return isStuckFormula(E) ? E : Expr();
      });
  // The first premise of a cut has its formula on the right.
  Goal First, Second;
  Reduction Cut = Builder.reduce(Step(Rule::Cut, New, {}, With.Loc), 0, Second,
                                 First, {Old.Label, Old.Label});
  bool IsFirst = Old.Normal.isLeft();
  Solution Bridge = bridge(Root, Old, (IsFirst ? First : Second).back());
  Root[Index] = (IsFirst ? Second : First).back();
  Call.proceed(std::move(Cut), std::move(Bridge), IsFirst);
}

/// A label hides an axiom of the same name.
static RewriteRule rewriteRuleOf(TacticCall &Call, size_t Index) {
  const TacticCall::Operand &Written = Call.Operands[Index];
  RewriteRule With{{}, {}, Written.IsReversed, Written.Head.Loc};
  if (!Written.IsAxiom ||
      (!Written.HasArguments && llvm::any_of(Call.G, [&](const GoalItem &Item) {
        return Item.Label == Written.Head.Text;
      })))
    With.Hypothesis = Call.G[Call.find(Written.Head)];
  else
    With.Axiom = Call.operand(Index);
  return With;
}

std::optional<Solution> cutless::runRewrite(TacticCall &Call) {
  // Rewriting moves no quantifier, so a trial can do without it.
  if (Call.isTrial())
    return std::nullopt;
  auto IsRight = [](const GoalItem &Item) { return !Item.Normal.isLeft(); };
  size_t Index = llvm::find_if(Call.G, IsRight) - Call.G.begin();
  if (Call.hasTarget())
    Index = Call.find(Call.Target);
  else if (llvm::count_if(Call.G, IsRight) != 1)
    throw Call.error("'rewrite _' needs exactly one formula on the right",
                     Call.Target.Loc);
  for (size_t Operand = 0; Operand < Call.Operands.size(); ++Operand)
    ItemRewriter(Call, rewriteRuleOf(Call, Operand)).run(Index);
  return std::nullopt;
}
