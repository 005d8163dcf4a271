//===- Optimize.cpp - Making an ACNF smaller ------------------------------===//

#include "cutless/ACNF/Optimize.h"
#include "cutless/ACNF/Builder.h"

using namespace cutless;
using Inference = Derivation::Inference;

ArrayRef<ACNFPass> cutless::allACNFPasses() {
  static const ACNFPass Passes[] = {
      {"clean", "Drop unused steps; sink weakenings and cancel contractions",
       clean, 0},
      {"drop-axiom-cuts", "Drop cuts against axioms", dropAxiomCuts, 1},
      {"share", "Share equal subproofs", share, 1},
      {"hoist", "Make repeated inferences on the end-sequent once", hoist, 2},
  };
  return Passes;
}

void cutless::clean(Context &Ctx, Derivation &ACNF,
                    ArrayRef<SignedFormula> EndSequent) {
  Derivation Result;
  DerivationBuilder Builder(Ctx, Result);
  Builder.finish(Builder.instantiate(ACNF, {}), EndSequent);
  if (Result.steps().size() < ACNF.steps().size())
    ACNF = std::move(Result);
}

void cutless::dropAxiomCuts(Context &, Derivation &ACNF,
                            ArrayRef<SignedFormula>) {
  ACNF.replaceSteps([&](StepId Id, const Inference &S) {
    for (unsigned Side = 0; S.Kind == Rule::Cut && Side < 2; ++Side)
      if (ACNF.steps()[S.Premises[Side]].Kind == Rule::Axiom)
        return S.Premises[1 - Side];
    return Id;
  });
}

/// A step is looked for among the first few users of its newest premise, or of
/// its formula if it has none, and only then in a hash table.
void cutless::share(Context &Ctx, Derivation &ACNF, ArrayRef<SignedFormula>) {
  constexpr unsigned FewUsers = 4;
  static constexpr StepId None = ~0U;
  LargeVector<StepId> FirstLeaf(Ctx.numExprs(), None),
      FirstUser(ACNF.steps().size(), None), NextUser(ACNF.steps().size(), None);
  auto KeyOf = [](const Inference &S) {
    ArrayRef<StepId> Premises = S.premises();
    return std::tuple(static_cast<unsigned>(S.Kind), S.Formula.id(),
                      S.Term ? S.Term.id() : None,
                      Premises.empty() ? None : Premises.front(),
                      Premises.empty() ? None : Premises.back());
  };
  llvm::DenseMap<std::invoke_result_t<decltype(KeyOf), Inference>, StepId>
      Others;
  ACNF.replaceSteps([&](StepId Id, const Inference &S) {
    ArrayRef<StepId> Premises = S.premises();
    StepId &First =
        Premises.empty()
            ? FirstLeaf[S.Formula.id()]
            : FirstUser[std::max(Premises.front(), Premises.back())];
    unsigned Passed = 0;
    for (StepId Other = First; Other != None; Other = NextUser[Other], ++Passed)
      if (KeyOf(ACNF.steps()[Other]) == KeyOf(S))
        return Other;
    if (Passed == FewUsers)
      return Others.try_emplace(KeyOf(S), Id).first->second;
    NextUser[Id] = std::exchange(First, Id);
    return Id;
  });
}
