//===- Inverter.cpp - Taking one formula out of a proof -------------------===//

#include "Inverter.h"
#include "cutless/Logic/Evaluation.h"

using namespace cutless;

/// The premise of a cut that has the cut formula on the side \p Where.
static unsigned cutPremise(Side Where) { return Where == Side::Left; }

ItemId Inverter::addRemoved(SignedFormula Formula, Removal How) {
  ItemId Item = addItem(Formula);
  Removed[Item] = std::move(How);
  return Item;
}

ItemId Inverter::invert(SignedFormula Quantified, ArrayRef<Expr> Terms,
                        ItemId Instance) {
  return Terms.empty()
             ? Instance
             : addRemoved(
                   Quantified,
                   StrongQuantifier{{Terms.begin(), Terms.end()}, Instance});
}

/// \p At uses the quantified cut formula, and becomes a cut on that instance.
ProofCopier::Expansion Inverter::cutInstance(const Subproof &At) {
  SignedFormula Weak = formulaOf(At.mainItem());
  Expr Witness = valueAt(At, At.step().Term);
  Reduction Smaller = analyze(Step(
      Rule::Cut, instantiate(Ctx, unfoldHead(Ctx, Weak.formula()), Witness), {},
      Cut->Loc));
  unsigned Own = cutPremise(Weak.side());
  ItemId Strong = invert(Weak.flipped(), Witness, Smaller.Auxiliaries[1 - Own]);
  Expansion Result{Smaller,
                   {At.premise(0, Smaller.Auxiliaries[Own]),
                    AtCut->premise(1 - Own, {Strong, Strong})}};
  if (Own == 1)
    std::swap(Result.Premises[0], Result.Premises[1]);
  return Result;
}

/// \p At introduces a formula that is being removed.
ProofCopier::Replacement Inverter::replaceMain(const Subproof &At) {
  const Step &S = At.step();
  ItemId Item = At.mainItem();
  if (isStructural(S.Kind))
    return At.premise(0, {Item, Item});
  Removal How = Removed.lookup(Item);
  if (const auto *Split = std::get_if<Connective>(&How)) {
    SmallVector<ItemId, 2> Parts;
    for (Auxiliary Aux : infoOf(S.Kind).Auxiliaries)
      Parts.push_back(Split->Parts[Aux.Part == Auxiliary::Second]);
    return At.premise(S.Premises.size() == 2 ? Split->Branch : 0, Parts);
  }
  if (const auto *Strong = std::get_if<StrongQuantifier>(&How)) {
    SignedFormula Whole = formulaOf(Item);
    Expr Term = Strong->Terms.front();
    Expr Rest = instantiate(Ctx, unfoldHead(Ctx, Whole.formula()), Term);
    return At.invert(Term, invert({Whole.side(), Rest},
                                  ArrayRef<Expr>(Strong->Terms).drop_front(),
                                  Strong->Instance));
  }
  return cutInstance(At);
}

/// On one side a connective has a rule with one premise, which holds all its
/// parts. Each of those is cut against one branch of the other side:
///
///                 ⊢ B    A, B ⊢
///                 ─────────────
///         ⊢ A          A ⊢            in place of a cut on A ∧ B
///         ────────────────
Solution Inverter::splitCut(const Subproof &At, Expr Formula) {
  Side Whole = Formula.is(ExprKind::And) ? Side::Left : Side::Right;
  SmallVector<Reduction, 2> Cuts;
  SmallVector<unsigned, 2> Own;
  Connective Joined{};
  for (Auxiliary Aux : infoOf(*ruleFor(Formula.kind(), Whole)).Auxiliaries) {
    Expr Part = auxiliaryFormula(Ctx, Aux, Formula, {}).formula();
    Cuts.push_back(analyze(Step(Rule::Cut, Part, {}, Cut->Loc)));
    Own.push_back(cutPremise(Aux.Where));
    Joined.Parts[Cuts.size() - 1] = Cuts.back().Auxiliaries[Own.back()];
  }
  auto Invert = [&](Side Where, Connective How) {
    ItemId Item = addRemoved({Where, Formula}, How);
    return copy(At.premise(cutPremise(Where), {Item, Item}));
  };
  Solution Result = Invert(Whole, Joined);
  for (unsigned Branch = Cuts.size(); Branch-- > 0;) {
    ItemId Part = Cuts[Branch].Auxiliaries[1 - Own[Branch]];
    SmallVector<Solution, 2> Premises(2);
    Premises[Own[Branch]] = std::move(Result);
    Premises[1 - Own[Branch]] = Invert(opposite(Whole), {{Part, Part}, Branch});
    Result = apply(Cuts[Branch], std::move(Premises));
  }
  return Result;
}

ProofCopier::Replacement Inverter::reduceCut(const Subproof &At) {
  Expr Formula = unfoldHead(Ctx, valueAt(At, Cut->Formula));
  if (!isQuantified(Formula))
    return splitCut(At, Formula);
  AtCut = At;
  Side Where = Formula.is(ExprKind::Forall) ? Side::Left : Side::Right;
  ItemId Weak = addRemoved({Where, Formula}, WeakQuantifier());
  return At.premise(cutPremise(Where), {Weak, Weak});
}

ProofCopier::Replacement Inverter::replace(const Subproof &At) {
  const Step &S = At.step();
  if (&S == Cut)
    return reduceCut(At);
  auto IsRemoved = [&](ItemId Item) { return Removed.count(Item) > 0; };
  if (S.Kind == Rule::Link && llvm::any_of(At.Items, IsRemoved)) {
    if (M.isRecursive(M.targetOf(S.Formula)))
      throw Cause.error("its quantifier cannot be removed, since it passes "
                        "through this recursion",
                        S.Loc);
    return *enter(At);
  }
  bool HasMain = infoOf(S.Kind).MainSide && IsRemoved(At.mainItem());
  if (isInduction(S.Kind) &&
      (HasMain || (S.Kind == Rule::Induction && IsRemoved(At.Items.front()))))
    throw Cause.error(
        "its quantifier cannot be removed, since it is part of this invariant",
        S.Loc);
  return HasMain ? replaceMain(At) : ProofCopier::replace(At);
}
