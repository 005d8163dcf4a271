//===- Goal.cpp - Building a proof from its goal --------------------------===//

#include "Goal.h"
#include "cutless/Logic/Printer.h"
#include "llvm/ADT/StringExtras.h"

using namespace cutless;

GoalItem GoalBuilder::createItem(SignedFormula Formula, StringRef Label) {
  Items.push_back(Formula);
  return {Label, Formula, normalize(Ctx, Formula),
          static_cast<unsigned>(Items.size() - 1)};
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
      return Normal;
    Uses.push_back(Found->Id);
  }
  return contractRepeats({Case.append(Ctx, Leaf), Uses}, Leaf.Loc);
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

Solution GoalBuilder::infer(Step Inference, unsigned Main,
                            ArrayRef<Solution> Premises) {
  for (const Solution &Premise : Premises)
    Inference.Premises.push_back(Premise.Root);
  StepId Root = Case.append(Ctx, std::move(Inference));
  const Step &Added = Case.Steps[Root];
  Solution Result{Root, SmallVector<unsigned, 4>(Added.Conclusion.size())};
  for (size_t P = 0; P < Premises.size(); ++P)
    for (auto [Item, Position] :
         llvm::zip(Premises[P].Uses, Added.Descendants[P]))
      if (Position != Step::NoDescendant)
        Result.Uses[Position] = Item;
  if (infoOf(Added.Kind).MainSide)
    Result.Uses[Added.mainPosition()] = Main;
  return Result;
}

/// Where \p Item stands in the conclusion of \p S, which is weakened if need
/// be.
unsigned GoalBuilder::positionOf(Solution &S, unsigned Item, SMLoc Loc) {
  if (!llvm::is_contained(S.Uses, Item))
    S = infer(
        Step(weakeningOn(Items[Item].side()), Items[Item].formula(), {}, Loc),
        Item, S);
  return llvm::find(S.Uses, Item) - S.Uses.begin();
}

Solution GoalBuilder::contractRepeats(Solution S, SMLoc Loc) {
  llvm::SmallDenseMap<unsigned, unsigned, 16> FirstPosition;
  for (unsigned Position = 0; Position < S.Uses.size();) {
    unsigned Item = S.Uses[Position];
    auto [Earlier, IsNew] = FirstPosition.try_emplace(Item, Position);
    if (IsNew) {
      ++Position;
      continue;
    }
    Step Contraction(contractionOn(Items[Item].side()), Items[Item].formula(),
                     {}, Loc);
    Contraction.Auxiliaries = {Earlier->second, Position};
    S = infer(std::move(Contraction), Item, S);
    FirstPosition.clear();
    Position = 0;
  }
  return S;
}

bool GoalBuilder::needs(const Solution &Premise, const Reduction &R) {
  return llvm::any_of(R.Auxiliaries, [&](unsigned Item) {
    return llvm::is_contained(Premise.Uses, Item);
  });
}

Solution GoalBuilder::conclude(const Reduction &R,
                               SmallVector<Solution, 2> Premises) {
  Step Inference = R.Inference;
  SMLoc Loc = Inference.Loc;
  if (isContraction(Inference.Kind)) {
    for (unsigned &Item : Premises.front().Uses)
      if (llvm::is_contained(R.Auxiliaries, Item))
        Item = R.Main;
    return contractRepeats(Premises.front(), Loc);
  }
  if (Premises.size() == 1 && !needs(Premises.front(), R))
    return Premises.front();

  // A weakening moves the other occurrences, so all come first.
  auto Auxiliaries =
      llvm::zip(infoOf(Inference.Kind).Auxiliaries, R.Auxiliaries);
  for (auto [Aux, Item] : Auxiliaries)
    positionOf(Premises[Aux.Premise], Item, Loc);
  for (auto [Aux, Item] : Auxiliaries)
    Inference.Auxiliaries.push_back(
        positionOf(Premises[Aux.Premise], Item, Loc));
  return contractRepeats(infer(std::move(Inference), R.Main, Premises), Loc);
}

void GoalBuilder::weakenTo(Solution &S, const Goal &G, SMLoc Loc) {
  for (const GoalItem &Item : G)
    positionOf(S, Item.Id, Loc);
}

void GoalBuilder::finish(Solution Result, const Goal &Initial, SMLoc Loc) {
  weakenTo(Result, Initial, Loc);
  for (const GoalItem &Item : Initial)
    Case.EndSequent.push_back(positionOf(Result, Item.Id, Loc));
  Case.Loc = Loc;
  Case.setRoot(Result.Root);
}

std::string cutless::describe(const Goal &G) {
  SmallVector<std::string> Sides[2];
  for (const GoalItem &Item : G)
    Sides[!Item.Normal.isLeft()].push_back((Item.Label +
                                            (Item.Label.empty() ? "" : ": ") +
                                            describe(Item.Normal.formula()))
                                               .str());
  return StringRef(llvm::join(Sides[0], ", ") + " |- " +
                   llvm::join(Sides[1], ", "))
      .trim()
      .str();
}
