//===- Goal.cpp - Building a proof from its goal --------------------------===//

#include "Goal.h"
#include "cutless/Logic/Names.h"
#include "cutless/Logic/Printer.h"
#include "llvm/ADT/StringExtras.h"

using namespace cutless;

GoalItem GoalBuilder::createItem(SignedFormula Formula, StringRef Label) {
  return {Label, Formula, normalize(Ctx, Formula), addItem(Formula)};
}

Reduction GoalBuilder::reduce(const Step &Inference, unsigned Main, Goal &G,
                              Goal &First, ArrayRef<StringRef> Labels) {
  const RuleInfo &Info = infoOf(Inference.Kind);
  if (Info.NumPremises == 2)
    First = G;
  Reduction Result{Inference, Main, {}};
  for (Auxiliary Aux : Info.Auxiliaries) {
    size_t Index = Result.Auxiliaries.size();
    GoalItem Item = createItem(
        auxiliaryFormula(Ctx, Aux, Inference.Formula, Inference.Term),
        Index < Labels.size() ? Labels[Index] : StringRef());
    (Aux.Premise + 1U == Info.NumPremises ? G : First).push_back(Item);
    Result.Auxiliaries.push_back(Item.Id);
  }
  return Result;
}

std::variant<Solution, SignedFormula> GoalBuilder::close(const Step &Leaf,
                                                         ArrayRef<GoalItem> G) {
  SmallVector<unsigned, 4> Uses;
  for (SignedFormula Needed : initialSequent(Ctx, Leaf.Kind, Leaf.Formula)) {
    SignedFormula Normal = normalize(Ctx, Needed);
    auto Found = std::find_if(G.rbegin(), G.rend(), [&](const GoalItem &Item) {
      return Item.Normal == Normal;
    });
    if (Found == G.rend())
      return Needed;
    Uses.push_back(Found->Id);
  }
  return leaf(Leaf, Uses);
}

std::optional<Solution> GoalBuilder::closeAtOnce(ArrayRef<GoalItem> G,
                                                 SMLoc Loc) {
  llvm::SmallDenseSet<SignedFormula, 32> Present;
  for (const GoalItem &Item : G)
    Present.insert(Item.Normal);
  for (const GoalItem &Item : llvm::reverse(G)) {
    Expr Formula = Item.Normal.formula();
    std::optional<Rule> Kind;
    if (Formula.is(Item.Normal.isLeft() ? ExprKind::False : ExprKind::True))
      Kind = ruleFor(Formula.kind(), Item.Normal.side());
    else if (Present.contains(Item.Normal.flipped()))
      Kind = Rule::Axiom;
    if (Kind)
      return std::get<Solution>(
          close(Step(*Kind, Item.Written.formula(), {}, Loc), G));
  }
  return std::nullopt;
}

bool GoalBuilder::needs(const Solution &Premise, const Reduction &R) {
  return llvm::any_of(R.Auxiliaries, [&](unsigned Item) {
    return llvm::is_contained(Premise.Uses, Item);
  });
}

Solution GoalBuilder::conclude(const Reduction &R,
                               SmallVector<Solution, 2> Premises) {
  if (isContraction(R.Inference.Kind)) {
    for (unsigned &Item : Premises.front().Uses)
      if (llvm::is_contained(R.Auxiliaries, Item))
        Item = R.Main;
    return contractRepeats(Premises.front(), R.Inference.Loc);
  }
  if (Premises.size() == 1 && !needs(Premises.front(), R))
    return Premises.front();

  return apply(R, std::move(Premises));
}

ItemList GoalBuilder::itemsOf(const Goal &G) {
  ItemList Ids;
  for (const GoalItem &Item : G)
    Ids.push_back(Item.Id);
  return Ids;
}

std::string cutless::describeUnfolded(Context &Ctx, SignedFormula Written) {
  return describe(namedForm(Ctx, Written.formula()));
}

std::string cutless::describe(Context &Ctx, const Goal &G) {
  SmallVector<std::string> Sides[2];
  for (const GoalItem &Item : G)
    Sides[!Item.Normal.isLeft()].push_back((Item.Label +
                                            (Item.Label.empty() ? "" : ": ") +
                                            describeUnfolded(Ctx, Item.Written))
                                               .str());
  return StringRef(llvm::join(Sides[0], ", ") + " |- " +
                   llvm::join(Sides[1], ", "))
      .trim()
      .str();
}
