//===- Learning.cpp - Propositional proofs with lemmas --------------------===//
//
// Each signed formula has one item here, wherever it occurs. So the builder
// contracts all that two premises share, and a proof is known by its set of
// formulas: those of a clause, of the goal, and of earlier lemmas.
//
//===----------------------------------------------------------------------===//

#include "Learning.h"
#include "Refute/Equality/GroundEquality.h"
#include "Support/Tuning.h"
#include "cutless/Refute/Refutation.h"
#include "llvm/ADT/SetVector.h"

using namespace cutless;

namespace {

class Learner {
public:
  Learner(const PropProblem &Problem, uint64_t &Work)
      : Problem(Problem), Builder(Problem.Builder), Ctx(Builder.context()),
        Work(Work) {}

  PropAnswer run();

private:
  /// How to prove a clause, as often as it is used.
  struct Recipe {
    /// An instance of a theory axiom; or else the clause has the opposites of
    /// the formulas in which the branches of Disjunction end.
    Expr Instance;
    SignedFormula Disjunction;
    /// The formulas that Disjunction is a conjunct of, innermost first.
    SmallVector<SignedFormula, 0> Conjunctions;
    /// For a lemma, the sorted clause, whose literals are not split further.
    Clause Stated = {};

    bool splits(SignedFormula F) const;
  };
  /// A node of the refutation. One that is used once carries its proof.
  struct Derived {
    FormulaSet Literals;
    std::variant<Recipe, Solution> How;
  };
  struct OutOfWork {};

  ItemId itemOf(SignedFormula F);
  Sequent partsOf(SignedFormula F);
  Sequent branchesOf(const Recipe &How);
  void addClause(Clause Literals, Recipe How);
  void addDisjunction(Recipe How, Clause Literals);
  void addDefinition(SignedFormula Name);
  void addGoal();

  Solution infer(const Reduction &R, SmallVector<Solution, 2> Premises);
  Reduction reductionOf(SignedFormula F);
  Solution cut(Expr Formula, Solution First, Solution Second);
  Solution follow(const Recipe &How);
  Solution proofOf(Derived &Node);
  Recipe makeLemma(const FormulaSet &Literals, Solution Proof);
  Solution replay(Expr Refutation);

  const PropProblem &Problem;
  GoalBuilder &Builder;
  Context &Ctx;
  uint64_t &Work;
  llvm::DenseMap<SignedFormula, ItemId> Items;
  /// The goal's formulas and their conjuncts, outer ones first.
  llvm::SetVector<SignedFormula> Given;
  /// The conjunctions within disjunctions, which are literals of their own.
  llvm::SetVector<SignedFormula> Named;
  std::vector<Clause> Clauses;
  llvm::DenseMap<Expr, Recipe> Recipes;
  /// What later proofs may assume, and the proof of its opposite.
  std::vector<std::pair<SignedFormula, Solution>> Lemmas;
};

} // namespace

/// Whether \p F is `false` as a hypothesis, or `true` as a claim.
static bool closesAlone(SignedFormula F) {
  return F.formula().is(F.isLeft() ? ExprKind::False : ExprKind::True);
}

/// Whether all parts of \p F are there at once, as those of `A & B` on the
/// left.
static bool isConjunction(SignedFormula F) {
  std::optional<Rule> Kind = propositionalRule(F);
  return Kind && infoOf(*Kind).NumPremises == 1;
}

/// A negation splits too, into one branch.
bool Learner::Recipe::splits(SignedFormula F) const {
  return (F.formula().is(ExprKind::Not) ||
          (propositionalRule(F) && !isConjunction(F))) &&
         !std::binary_search(Stated.begin(), Stated.end(), F.flipped());
}

ItemId Learner::itemOf(SignedFormula F) {
  auto [Entry, IsNew] = Items.try_emplace(F);
  if (IsNew)
    Entry->second = Builder.addItem(F);
  return Entry->second;
}

Sequent Learner::partsOf(SignedFormula F) {
  if (++Work > tuning::PropWork)
    throw OutOfWork();
  Sequent Parts;
  for (Auxiliary Aux : infoOf(*propositionalRule(F)).Auxiliaries)
    Parts.push_back(auxiliaryFormula(Ctx, Aux, F.formula(), {}));
  return Parts;
}

/// The disjunction and all that it splits into, each before its parts.
Sequent Learner::branchesOf(const Recipe &How) {
  Sequent Found;
  for (Sequent Stack{How.Disjunction}; !Stack.empty();)
    if (How.splits(Found.emplace_back(Stack.pop_back_val())))
      Stack.append(partsOf(Found.back()));
  return Found;
}

void Learner::addClause(Clause Literals, Recipe How) {
  makeSet(Literals);
  Work += Literals.size() + How.Conjunctions.size();
  if (Recipes.try_emplace(clauseExpr(Ctx, Literals), std::move(How)).second)
    Clauses.push_back(std::move(Literals));
}

void Learner::addDisjunction(Recipe How, Clause Literals) {
  for (SignedFormula End : branchesOf(How)) {
    if (End.formula().is(End.isLeft() ? ExprKind::True : ExprKind::False))
      return;
    if (How.splits(End) || closesAlone(End))
      continue;
    Literals.push_back(End.flipped());
    if (isConjunction(End))
      Named.insert(End);
  }
  addClause(std::move(Literals), std::move(How));
}

/// Adds the clauses by which \p Name implies each of its conjuncts.
void Learner::addDefinition(SignedFormula Name) {
  llvm::DenseSet<SignedFormula> Seen;
  for (std::vector<Recipe> Stack{{{}, Name, {}}}; !Stack.empty();) {
    Recipe Next = std::move(Stack.back());
    Stack.pop_back();
    if (!Seen.insert(Next.Disjunction).second)
      continue;
    if (!isConjunction(Next.Disjunction)) {
      addDisjunction(std::move(Next), {Name});
      continue;
    }
    Next.Conjunctions.insert(Next.Conjunctions.begin(), Next.Disjunction);
    for (SignedFormula Part : partsOf(Next.Disjunction))
      Stack.push_back({{}, Part, Next.Conjunctions});
  }
}

void Learner::addGoal() {
  for (const GoalItem &Item : Problem.Root) {
    Items[Item.Normal] = Item.Id;
    Given.insert(Item.Normal);
  }
  // Both lists grow as they are worked off.
  for (size_t Next = 0; Next < Given.size(); ++Next) {
    if (SignedFormula F = Given[Next]; isConjunction(F))
      Given.set_union(partsOf(F));
    else
      addDisjunction({{}, F, {}}, {});
  }
  for (size_t Next = 0; Next < Named.size(); ++Next)
    addDefinition(Named[Next]);
  for (Expr Instance : Problem.Instances)
    addClause(evaluate(Ctx, statementOf(Ctx, Instance)), {Instance, {}, {}});
}

Solution Learner::infer(const Reduction &R, SmallVector<Solution, 2> Premises) {
  // The contractions after a cut make most of the steps.
  uint64_t Before = Ctx.budget().spent();
  Solution Result = Builder.conclude(R, std::move(Premises));
  if ((Work += 4 * (Ctx.budget().spent() - Before)) > tuning::PropWork)
    throw OutOfWork();
  return Result;
}

Reduction Learner::reductionOf(SignedFormula F) {
  Reduction R{
      Step(*propositionalRule(F), F.formula(), {}, Problem.Loc), itemOf(F), {}};
  for (SignedFormula Part : partsOf(F))
    R.Auxiliaries.push_back(itemOf(Part));
  // A rule takes two occurrences, even of one formula.
  if (isConjunction(F) && R.Auxiliaries.size() == 2 &&
      R.Auxiliaries[0] == R.Auxiliaries[1])
    R.Auxiliaries[1] = Builder.addItem(Builder.formulaOf(R.Auxiliaries[0]));
  return R;
}

Solution Learner::cut(Expr Formula, Solution First, Solution Second) {
  Reduction R{Step(Rule::Cut, Formula, {}, Problem.Loc),
              0,
              {itemOf({Side::Right, Formula}), itemOf({Side::Left, Formula})}};
  if (!llvm::is_contained(First.Uses, R.Auxiliaries[0]))
    return First;
  if (!llvm::is_contained(Second.Uses, R.Auxiliaries[1]))
    return Second;
  return infer(R, {std::move(First), std::move(Second)});
}

Solution Learner::follow(const Recipe &How) {
  auto Leaf = [&](Rule Kind, Expr Formula) {
    ItemList Uses;
    for (SignedFormula F : initialSequent(Ctx, Kind, Formula))
      Uses.push_back(itemOf(normalize(Ctx, F)));
    return Builder.leaf(Step(Kind, Formula, {}, Problem.Loc), Uses);
  };
  if (How.Instance)
    return Leaf(Rule::Theory, How.Instance);

  std::vector<Solution> Done;
  Sequent Branches = branchesOf(How);
  for (SignedFormula F : llvm::reverse(Branches)) {
    if (!How.splits(F)) {
      Done.push_back(Leaf(
          closesAlone(F) ? *ruleFor(F.formula().kind(), F.side()) : Rule::Axiom,
          F.formula()));
      continue;
    }
    Reduction R = reductionOf(F);
    SmallVector<Solution, 2> Premises(Done.end() - R.Auxiliaries.size(),
                                      Done.end());
    Done.resize(Done.size() - Premises.size());
    Done.push_back(infer(R, std::move(Premises)));
  }
  Solution Result = std::move(Done.back());
  for (SignedFormula F : How.Conjunctions)
    Result = infer(reductionOf(F), {std::move(Result)});
  return Result;
}

Solution Learner::proofOf(Derived &Node) {
  if (auto *Own = std::get_if<Solution>(&Node.How))
    return std::move(*Own);
  return follow(std::get<Recipe>(Node.How));
}

Learner::Recipe Learner::makeLemma(const FormulaSet &Literals, Solution Proof) {
  Sequent Sorted = sorted(Literals);
  SignedFormula Whole = Sorted.front();
  auto AsClaim = [&](SignedFormula F) {
    if (!F.isLeft())
      return F.formula();
    Expr Negation = Ctx.make(ExprKind::Not, F.formula());
    Proof = infer(reductionOf({Side::Right, Negation}), {std::move(Proof)});
    return Negation;
  };
  for (SignedFormula Literal : llvm::drop_begin(Sorted)) {
    Whole = {Side::Right,
             Ctx.make(ExprKind::Or, {AsClaim(Whole), AsClaim(Literal)})};
    Proof = infer(reductionOf(Whole), {std::move(Proof)});
  }
  Lemmas.emplace_back(Whole.flipped(), std::move(Proof));
  return {{}, Whole.flipped(), {}, std::move(Sorted)};
}

Solution Learner::replay(Expr Refutation) {
  LargeVector<uint32_t> Uses = countUses(Refutation);
  Derived Root = foldRefutation<Derived>(
      Refutation,
      [&](Expr Leaf) {
        Clause Literals = literalsOf(Leaf);
        return Derived{{Literals.begin(), Literals.end()},
                       Recipes.lookup(Leaf)};
      },
      [&](Expr Node, Derived First, Derived Second) {
        Solution Positive = proofOf(First);
        Solution Proof = cut(Node.arg(2), std::move(Positive), proofOf(Second));
        FormulaSet Literals = resolvent(
            std::move(First.Literals), std::move(Second.Literals), Node.arg(2));
        if (Uses[Node.id()] == 1 || Literals.empty())
          return Derived{std::move(Literals), std::move(Proof)};
        Recipe How = makeLemma(Literals, std::move(Proof));
        return Derived{std::move(Literals), std::move(How)};
      });

  Solution Result = proofOf(Root);
  for (auto &[Assumed, Proof] : llvm::reverse(Lemmas))
    Result = Assumed.isLeft()
                 ? cut(Assumed.formula(), std::move(Proof), std::move(Result))
                 : cut(Assumed.formula(), std::move(Result), std::move(Proof));
  // A formula is older than all that it is part of.
  Sequent Inside(Given.begin(), Given.end());
  llvm::stable_sort(Inside, [](SignedFormula A, SignedFormula B) {
    return A.formula().id() < B.formula().id();
  });
  for (SignedFormula F : Inside)
    if (isConjunction(F))
      Result = infer(reductionOf(F), {std::move(Result)});
  return Result;
}

PropAnswer Learner::run() {
  try {
    addGoal();
    uint64_t Steps = 0;
    GroundVerdict Verdict =
        decideGround(Ctx, Problem.Laws, Clauses, tuning::PropConflicts, Steps);
    Work += Steps / 16;
    for (auto [Leaf, Law] : Verdict.Laws)
      Recipes[Leaf] = {Law, {}, {}};
    if (Verdict.Refutation)
      return {replay(Verdict.Refutation), {}};
    if (Verdict.Model)
      llvm::erase_if(*Verdict.Model, [](SignedFormula F) {
        return propositionalRule(F).has_value();
      });
    return {{}, std::move(Verdict.Model)};
  } catch (const OutOfWork &) {
    return {};
  }
}

PropAnswer cutless::searchByLearning(const PropProblem &Problem,
                                     uint64_t &Work) {
  return Work > tuning::PropWork ? PropAnswer() : Learner(Problem, Work).run();
}
