//===- MakeSimple.cpp - Giving every index a value at n -------------------===//
//
// An index that depends on an eigenvariable is traced down to where its
// quantifier ends, and one step is taken there: a cut is reduced, a lemma is
// inlined, or the main proof gets a parameter. That is repeated until no such
// index is left.
//
//===----------------------------------------------------------------------===//

#include "DependentIndex.h"
#include "ProofCopier.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Names.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Transforms/Passes.h"

using namespace cutless;

static bool isRecursive(const Module &M, const Proof &P) {
  return P.Cases.size() > 1 || M.linkedFrom(P).count(&P);
}

namespace {

/// Takes quantifiers out of a proof.
class QuantifierRemover : public ProofCopier {
public:
  /// \p Cut, if given, is to be reduced; its quantifier is strong in the
  /// premise \p StrongSide.
  QuantifierRemover(Context &Ctx, const Module &M, ProofCase &Result,
                    const DependentIndex &Cause, const Step *Cut = nullptr,
                    unsigned StrongSide = 0)
      : ProofCopier(Ctx, M, Result), Cause(Cause), Cut(Cut),
        StrongSide(StrongSide) {}

  /// An item for \p Quantified, in whose place the copy proves \p Instance: the
  /// formula with \p Terms for its outer strong quantifiers.
  ItemId invert(SignedFormula Quantified, ArrayRef<Expr> Terms,
                ItemId Instance);

private:
  struct Inversion {
    SmallVector<Expr, 2> Terms;
    ItemId Instance;
  };

  Replacement replace(const Subproof &At) override;
  Replacement replaceMain(const Subproof &At);
  bool isRemoved(ItemId Item) const {
    return Item == WeakItem || Inversions.count(Item);
  }

  const DependentIndex &Cause;
  const Step *Cut;
  unsigned StrongSide;
  llvm::DenseMap<ItemId, Inversion> Inversions;
  /// The cut, and its formula on the side where the quantifier is weak.
  std::optional<Subproof> AtCut;
  std::optional<ItemId> WeakItem;
};

} // namespace

ItemId QuantifierRemover::invert(SignedFormula Quantified, ArrayRef<Expr> Terms,
                                 ItemId Instance) {
  if (Terms.empty())
    return Instance;
  ItemId Item = addItem(Quantified);
  Inversions[Item] = {{Terms.begin(), Terms.end()}, Instance};
  return Item;
}

/// \p At introduces a formula that is being removed.
ProofCopier::Replacement QuantifierRemover::replaceMain(const Subproof &At) {
  const Step &S = At.step();
  ItemId Item = At.mainItem();
  if (isStructural(S.Kind))
    return At.premise(0, {Item, Item});
  SignedFormula Quantified = formulaOf(Item);
  auto InstanceAt = [&](Expr Term) {
    return instantiate(Ctx, unfoldHead(Ctx, Quantified.formula()), Term);
  };
  if (Item != WeakItem) {
    Inversion Own = Inversions.lookup(Item);
    Expr Term = Own.Terms.front();
    return At.invert(Term, invert({Quantified.side(), InstanceAt(Term)},
                                  ArrayRef<Expr>(Own.Terms).drop_front(),
                                  Own.Instance));
  }

  // Each use of the lemma becomes a cut on that instance.
  Expr Witness = valueAt(At, S.Term);
  Reduction Smaller =
      analyze(Step(Rule::Cut, InstanceAt(Witness), {}, Cut->Loc));
  ItemId Strong =
      invert(Quantified.flipped(), Witness, Smaller.Auxiliaries[StrongSide]);
  Expansion Result{Smaller,
                   {AtCut->premise(StrongSide, {Strong, Strong}),
                    At.premise(0, Smaller.Auxiliaries[1 - StrongSide])}};
  if (StrongSide == 1)
    std::swap(Result.Premises[0], Result.Premises[1]);
  return Result;
}

ProofCopier::Replacement QuantifierRemover::replace(const Subproof &At) {
  const Step &S = At.step();
  if (&S == Cut) {
    AtCut = At;
    WeakItem = addItem(
        {StrongSide ? Side::Right : Side::Left, valueAt(At, S.Formula)});
    return At.premise(1 - StrongSide, {*WeakItem, *WeakItem});
  }
  if (S.Kind == Rule::Link &&
      llvm::any_of(At.Items, [&](ItemId Item) { return isRemoved(Item); })) {
    if (isRecursive(M, M.targetOf(S.Formula)))
      throw Cause.error("its quantifier cannot be removed, since it passes "
                        "through this recursion",
                        S.Loc);
    return *enter(At);
  }
  bool HasMain = infoOf(S.Kind).MainSide && isRemoved(At.mainItem());
  if (isInduction(S.Kind) &&
      (HasMain || (S.Kind == Rule::Induction && isRemoved(At.Items.front()))))
    throw Cause.error(
        "its quantifier cannot be removed, since it is part of this invariant",
        S.Loc);
  return HasMain ? replaceMain(At) : ProofCopier::replace(At);
}

/// Makes a parameter of the quantifier that stands under \p Depth others in the
/// formula \p Position of the main end-sequent.
static void liftParameter(Module &M, const DependentIndex &Cause,
                          size_t Position, unsigned Depth) {
  Context &Ctx = M.context();
  const Proof &Main = *Cause.Owner;
  Sequent EndSequent = Main.endSequent();
  SignedFormula Quantified = EndSequent[Position];
  SmallVector<Expr, 2> Variables;
  Expr Formula = Quantified.formula();
  while (Variables.size() <= Depth) {
    Formula = unfoldHead(Ctx, Formula);
    std::string Name = unusedName(Formula.symbol().Name, [&](StringRef Other) {
      return llvm::any_of(Main.parameters(), [&](Expr Parameter) {
        return Parameter.symbol().Name == Other;
      });
    });
    Formula = instantiate(Ctx, Formula,
                          Variables.emplace_back(Ctx.createVariable(
                              Name, Formula.symbol().Range)));
  }
  ExprKind Kind = Quantified.isLeft() ? ExprKind::Exists : ExprKind::Forall;
  ArrayRef<Expr> Outer = ArrayRef<Expr>(Variables).drop_back();
  for (Expr Variable : llvm::reverse(Outer))
    Formula = bindNamed(Ctx, Kind, Variable, Formula);
  EndSequent[Position] = {Quantified.side(), Formula};

  ProofCase Case;
  Case.Patterns = Cause.Case->Patterns;
  bool HasIndex =
      !Case.Patterns.empty() && Case.Patterns.front().sort() == Sort::Nat;
  Case.Patterns.insert(HasIndex ? Case.Patterns.end() : Case.Patterns.begin(),
                       Variables.back());
  QuantifierRemover Remover(Ctx, M, Case, Cause);
  ItemList Items = Remover.addItems(EndSequent);
  ItemList Above = Items;
  std::vector<Reduction> Trail;
  for (Expr Variable : Outer)
    Above[Position] = Trail
                          .emplace_back(Remover.analyze(
                              *ruleFor(Kind, Quantified.side()),
                              Above[Position], Variable, Main.Head->Loc))
                          .Auxiliaries.front();
  Above[Position] = Remover.invert(Quantified, Variables, Above[Position]);
  Solution Result = Remover.copy(Subproof(*Cause.Case, Above));
  for (const Reduction &R : llvm::reverse(Trail))
    Result = Remover.apply(R, {Result});
  Remover.finish(Result, Items, Cause.Case->Loc);

  Proof &Lifted =
      M.createProof(Main.name(), Case.Patterns, EndSequent, 1, Main.Head->Loc);
  Lifted.Cases.push_back(std::move(Case));
  M.replaceMain(Lifted);
}

static void mend(Module &M, const DependentIndex &Cause) {
  ProofCase &Case = *Cause.Case;
  StepId Current = Cause.Quantifier;
  unsigned Position = Case.Steps[Current].mainPosition();
  unsigned Depth = 0;
  for (StepId Id = Current + 1; Id < Case.Steps.size(); ++Id) {
    const Step &S = Case.Steps[Id];
    unsigned Premise = llvm::find(S.Premises, Current) - S.Premises.begin();
    if (Premise == S.Premises.size())
      continue;
    Current = Id;
    Position = S.Descendants[Premise][Position];
    if (Position == Step::NoDescendant)
      return rewriteCase<QuantifierRemover>(M, *Cause.Owner, Case, Cause, &S,
                                            Premise);
    bool IsMain = (infoOf(S.Kind).MainSide && Position == S.mainPosition()) ||
                  (S.Kind == Rule::Induction && Position == 0);
    if (IsMain && !isContraction(S.Kind) && !isStrongQuantifierRule(S.Kind))
      throw Cause.error("its quantifier must be outermost in a cut formula or "
                        "in the end-sequent, but it goes into this " +
                            quote(infoOf(S.Kind).Name),
                        S.Loc);
    Depth += IsMain && isStrongQuantifierRule(S.Kind);
  }

  const Proof &Owner = *Cause.Owner;
  if (isRecursive(M, Owner))
    throw Cause.error("its quantifier is in the end-sequent of a recursion; "
                      "make it a parameter",
                      Owner.Head->Loc);
  if (&Owner == &M.mainProof())
    return liftParameter(
        M, Cause,
        llvm::find(Case.EndSequent, Position) - Case.EndSequent.begin(), Depth);
  for (Proof &P : M.proofs())
    for (ProofCase &Other : P.Cases)
      if (&P != &Owner)
        rewriteCase<Inliner>(M, P, Other, [&](const Symbol &Target) {
          return &Target == Owner.Head;
        });
}

void cutless::makeSimple(Module &M) {
  // An axiom on ∀n A(n) hides a link at an eigenvariable, if A grows with n.
  expandAxioms(M);
  if (!findDependentIndex(M))
    return;
  regularize(M);
  for (M.removeUnusedProofs();
       std::optional<DependentIndex> Cause = findDependentIndex(M);
       M.removeUnusedProofs())
    mend(M, *Cause);
}
