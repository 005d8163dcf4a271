//===- NeedlessCuts.cpp - Cuts that only axioms feed ----------------------===//

#include "NeedlessCuts.h"
#include "Case/CaseClauses.h"
#include "cutless/ACNF/Builder.h"

using namespace cutless;

using Inference = Derivation::Inference;

/// Copies the proof of \p Root in \p Sketch, with \p Other for each axiom on \p
/// F.
static StepId replaceAxioms(Derivation &Sketch, StepId Root, Expr F,
                            StepId Other) {
  return Sketch.extract(Root).fold<StepId>(
      [&](StepId, Inference S, ArrayRef<StepId> Premises) {
        llvm::copy(Premises, S.Premises);
        return S.Kind == Rule::Axiom && S.Formula == F ? Other : Sketch.add(S);
      });
}

/// The size of the derivation that \p Root stands for; nothing if it concludes
/// \p Unwanted.
static std::optional<size_t> sizeWithout(Context &Ctx, const Derivation &Sketch,
                                         StepId Root, SignedFormula Unwanted) {
  Derivation Real;
  Derived Proof =
      DerivationBuilder(Ctx, Real).instantiate(Sketch.extract(Root), {});
  Real.setRoot(Proof.Root);
  return Proof.Conclusion.contains(Unwanted)
             ? std::nullopt
             : std::optional(Real.steps().size());
}

/// The premise of the last step of \p Trial, a cut, whose axioms are best
/// replaced.
static std::optional<unsigned> premiseToFill(Context &Ctx, Derivation Trial) {
  StepId Last = Trial.steps().size() - 1;
  Inference Cut = Trial.steps().back();
  for (unsigned Own : {1, 0}) {
    SignedFormula Taken(Own ? Side::Left : Side::Right, Cut.Formula);
    StepId Filled = replaceAxioms(Trial, Cut.Premises[Own], Cut.Formula,
                                  Cut.Premises[1 - Own]);
    if (std::optional<size_t> Size = sizeWithout(Ctx, Trial, Filled, Taken))
      if (!isAtom(Cut.Formula) || Size < sizeWithout(Ctx, Trial, Last, Taken))
        return Own;
  }
  return std::nullopt;
}

Derivation uniform::dropNeedlessCuts(Context &Ctx, const Derivation &Proof) {
  // Each try looks at the whole proof of its cut.
  size_t StepsLeft = 20'000;
  Derivation Sketch;
  auto Root =
      Proof.fold<StepId>([&](StepId, Inference S, ArrayRef<StepId> Premises) {
        llvm::copy(Premises, S.Premises);
        StepId Copy = Sketch.add(S);
        if (S.Kind != Rule::Cut || StepsLeft == 0)
          return Copy;
        Derivation Trial = Sketch.extract(Copy);
        StepsLeft -= std::min(StepsLeft, Trial.steps().size());
        std::optional<unsigned> Own = premiseToFill(Ctx, std::move(Trial));
        return Own ? replaceAxioms(Sketch, Premises[*Own], S.Formula,
                                   Premises[1 - *Own])
                   : Copy;
      });
  return realize(Ctx, Sketch, Root);
}
