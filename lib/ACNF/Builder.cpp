//===- Builder.cpp - Proofs without needless steps ------------------------===//

#include "cutless/ACNF/Builder.h"
#include "cutless/Logic/Evaluation.h"
#include <cassert>

using namespace cutless;

StepId DerivationBuilder::add(Rule Kind, Expr Formula, Expr Term, StepId First,
                              StepId Second) {
  Ctx.budget().spend();
  return Result.add({Formula, Term, {First, Second}, Kind});
}

/// Records that the last step of \p Proof concludes one more copy of \p New.
void DerivationBuilder::join(Derived &Proof, SignedFormula New) {
  if (!Proof.Conclusion.insert(New).second)
    Proof.Root = add(contractionOn(New.side()), New.formula(), {}, Proof.Root);
}

SignedFormula DerivationBuilder::auxiliary(Rule Kind, size_t Index,
                                           Expr Formula, Expr Term) {
  return normalize(Ctx, auxiliaryFormula(Ctx, infoOf(Kind).Auxiliaries[Index],
                                         Formula, Term));
}

Derived DerivationBuilder::initial(Rule Kind, Expr Formula) {
  if (Kind == Rule::Axiom) {
    if (LastAxiom.first != Formula)
      LastAxiom = {Formula, add(Kind, Formula)};
    return {LastAxiom.second, {{Side::Left, Formula}, {Side::Right, Formula}}};
  }
  Derived Proof{add(Kind, Formula), {}};
  for (SignedFormula F : initialSequent(Ctx, Kind, Formula))
    join(Proof, normalize(Ctx, F));
  return Proof;
}

void DerivationBuilder::unary(Rule Kind, Expr Formula, Expr Term,
                              Derived &Proof) {
  Side Where = *infoOf(Kind).MainSide;
  assert(Formula.isNormal() && infoOf(Kind).Connective == Formula.kind() &&
         "the formula does not fit the rule");
  Kind = *ruleFor(Formula.kind(), Where);
  SmallVector<SignedFormula, 2> Parts;
  for (size_t I = 0; I < infoOf(Kind).Auxiliaries.size(); ++I)
    Parts.push_back(auxiliary(Kind, I, Formula, Term));
  inferFrom(Parts, {Where, Formula}, Term, Proof);
}

void DerivationBuilder::inferFrom(ArrayRef<SignedFormula> Parts,
                                  SignedFormula Main, Expr Term,
                                  Derived &Proof) {
  // Start from the rule that takes both parts, and narrow it to those that are
  // there.
  Rule Kind = *ruleFor(Main.formula().kind(), Main.side());
  assert(!IsLiteral && Parts.size() == infoOf(Kind).Auxiliaries.size() &&
         "the parts do not fit the rule");
  bool Present[2] = {};
  for (size_t I = 0; I < Parts.size(); ++I)
    Present[I] = Proof.Conclusion.erase(Parts[I]);
  if (!Present[0] && !Present[1])
    return;

  if (Present[0] != Present[1]) {
    if (Kind == Rule::AndLeft) {
      Kind = Present[0] ? Rule::AndLeft1 : Rule::AndLeft2;
    } else if (Kind == Rule::OrRight) {
      Kind = Present[0] ? Rule::OrRight1 : Rule::OrRight2;
    } else if (Kind == Rule::ImpliesRight) {
      // This rule has no form for one part.
      SignedFormula Missing = Parts[Present[0] ? 1 : 0];
      Proof.Root =
          add(weakeningOn(Missing.side()), Missing.formula(), {}, Proof.Root);
    }
  }
  Proof.Root = add(Kind, Main.formula(), Term, Proof.Root);
  join(Proof, Main);
}

Derived DerivationBuilder::binary(Rule Kind, Expr Formula, Derived &First,
                                  Derived &Second) {
  SignedFormula FromFirst = auxiliary(Kind, 0, Formula, {});
  if (!First.Conclusion.contains(FromFirst))
    return std::move(First);
  if (!Second.Conclusion.erase(auxiliary(Kind, 1, Formula, {})))
    return std::move(Second);
  First.Conclusion.erase(FromFirst);

  // The smaller set moves, or a chain of n cuts could take quadratic time.
  bool FirstIsLarger = First.Conclusion.size() >= Second.Conclusion.size();
  Derived &Larger = FirstIsLarger ? First : Second;
  Larger.Root = add(Kind, Formula, {}, First.Root, Second.Root);
  for (SignedFormula F : (FirstIsLarger ? Second : First).Conclusion)
    join(Larger, F);
  if (std::optional<Side> Where = infoOf(Kind).MainSide)
    join(Larger, {*Where, Formula});
  return std::move(Larger);
}

Derived DerivationBuilder::infer(Rule Kind, Expr Formula, Expr Term,
                                 llvm::MutableArrayRef<Derived> Premises) {
  assert(!isInduction(Kind) && "not a rule of an ACNF");
  assert(Premises.size() == infoOf(Kind).NumPremises &&
         "wrong number of premises");
  if (IsLiteral) {
    StepId Root = Premises.empty()
                      ? add(Kind, Formula)
                      : add(Kind, Formula, Term, Premises.front().Root,
                            Premises.back().Root);
    return {Root, {}};
  }
  if (Premises.empty())
    return initial(Kind, Formula);
  if (Premises.size() == 2)
    return binary(Kind, Formula, Premises[0], Premises[1]);
  if (!isStructural(Kind))
    unary(Kind, Formula, Term, Premises[0]);
  return std::move(Premises[0]);
}

Derived DerivationBuilder::instantiate(const Derivation &Pattern,
                                       const Substitution &Values) {
  EvaluationCache Cache;
  return Pattern.fold<Derived>([&](StepId, const Derivation::Inference &S,
                                   llvm::MutableArrayRef<Derived> Premises) {
    return infer(S.Kind, evaluate(Ctx, S.Formula, Values, Cache),
                 S.Term ? evaluate(Ctx, S.Term, Values, Cache) : Expr(),
                 Premises);
  });
}

void DerivationBuilder::finish(Derived Proof,
                               ArrayRef<SignedFormula> EndSequent) {
  for (SignedFormula F : EndSequent)
    if (!Proof.Conclusion.erase(F))
      Proof.Root = add(weakeningOn(F.side()), F.formula(), {}, Proof.Root);
  if (!Proof.Conclusion.empty())
    throw internalError("the ACNF proves more than the end-sequent");
  Result.setRoot(Proof.Root);
}
