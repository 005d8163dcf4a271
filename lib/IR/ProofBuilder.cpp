//===- ProofBuilder.cpp - Proofs without position bookkeeping -------------===//

#include "cutless/IR/ProofBuilder.h"

using namespace cutless;

ItemId ProofBuilder::addItem(SignedFormula Formula) {
  Items.push_back(Formula);
  return Items.size() - 1;
}

ItemList ProofBuilder::addItems(ArrayRef<SignedFormula> Formulas) {
  ItemList Added;
  for (SignedFormula F : Formulas)
    Added.push_back(addItem(F));
  return Added;
}

Reduction ProofBuilder::analyze(const Step &Inference, ItemId Main) {
  Reduction Result{Inference, Main, {}};
  for (Auxiliary Aux : infoOf(Inference.Kind).Auxiliaries)
    Result.Auxiliaries.push_back(
        addItem(auxiliaryFormula(Ctx, Aux, Inference.Formula, Inference.Term)));
  return Result;
}

Solution ProofBuilder::leaf(const Step &Leaf, ArrayRef<ItemId> Uses) {
  return contractRepeats({Case.append(Ctx, Leaf), {Uses.begin(), Uses.end()}},
                         Leaf.Loc);
}

Solution ProofBuilder::infer(Step Inference, ItemId Main,
                             ArrayRef<Solution> Premises) {
  for (const Solution &Premise : Premises)
    Inference.Premises.push_back(Premise.Root);
  StepId Root = Case.append(Ctx, std::move(Inference));
  const Step &Added = Case.Steps[Root];
  Solution Result{Root, ItemList(Added.Conclusion.size())};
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
unsigned ProofBuilder::positionOf(Solution &S, ItemId Item, SMLoc Loc) {
  if (!llvm::is_contained(S.Uses, Item))
    S = infer(
        Step(weakeningOn(Items[Item].side()), Items[Item].formula(), {}, Loc),
        Item, S);
  return llvm::find(S.Uses, Item) - S.Uses.begin();
}

Solution ProofBuilder::contractRepeats(Solution S, SMLoc Loc) {
  llvm::SmallDenseMap<ItemId, unsigned, 16> FirstPosition;
  for (unsigned Position = 0; Position < S.Uses.size();) {
    ItemId Item = S.Uses[Position];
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

Solution ProofBuilder::apply(const Reduction &R,
                             SmallVector<Solution, 2> Premises) {
  Step Inference = R.Inference;
  SMLoc Loc = Inference.Loc;
  // A weakening moves the other occurrences, so all come first.
  auto Auxiliaries =
      llvm::zip(infoOf(Inference.Kind).Auxiliaries, R.Auxiliaries);
  for (auto [Aux, Item] : Auxiliaries)
    positionOf(Premises[Aux.Premise], Item, Loc);
  for (auto [Aux, Item] : Auxiliaries)
    Inference.Auxiliaries.push_back(
        positionOf(Premises[Aux.Premise], Item, Loc));
  Solution Result = infer(std::move(Inference), R.Main, Premises);
  if (R.Inference.Kind == Rule::Induction)
    Result.Uses.front() = R.Base;
  return contractRepeats(std::move(Result), Loc);
}

void ProofBuilder::weakenTo(Solution &S, ArrayRef<ItemId> Wanted, SMLoc Loc) {
  for (ItemId Item : Wanted)
    positionOf(S, Item, Loc);
}

void ProofBuilder::finish(Solution Result, ArrayRef<ItemId> EndSequent,
                          SMLoc Loc) {
  weakenTo(Result, EndSequent, Loc);
  for (ItemId Item : EndSequent)
    Case.EndSequent.push_back(positionOf(Result, Item, Loc));
  Case.Loc = Loc;
  Case.setRoot(Result.Root);
}
