//===- Derivation.h - A proof for one n -------------------------*- C++ -*-===//

#ifndef CUTLESS_ACNF_DERIVATION_H
#define CUTLESS_ACNF_DERIVATION_H

#include "cutless/IR/Proof.h"

namespace cutless {

/// An LK proof with millions of steps. Unlike a ProofCase it stores no sequents
/// and no occurrences: formulas are normal, sequents are multisets, and a step
/// names just what a certificate does. Premises come before their steps and may
/// be shared.
class Derivation {
public:
  struct Inference {
    /// As in a Step.
    Expr Formula;
    Expr Term;
    StepId Premises[2];
    Rule Kind;

    ArrayRef<StepId> premises() const {
      return {Premises, infoOf(Kind).NumPremises};
    }
  };

  StepId add(const Inference &New) {
    Steps.push_back(New);
    return Steps.size() - 1;
  }

  ArrayRef<Inference> steps() const { return Steps; }
  llvm::MutableArrayRef<Inference> steps() { return Steps; }

  /// Removes the steps that \p Root does not rest on.
  void setRoot(StepId Root);

  /// A copy of the steps that \p Root rests on, made in time that depends on
  /// their number alone.
  Derivation extract(StepId Root) const;

  /// How often each step is a premise.
  std::vector<uint32_t> countUses() const;

  /// Computes `T Visit(StepId, const Inference &, MutableArrayRef<T> Premises)`
  /// for each step in order, and returns the last value. A value is kept, and
  /// copied, only while more uses are to come.
  template <typename T, typename VisitFn> T fold(VisitFn Visit) const {
    std::vector<uint32_t> UsesLeft = countUses();
    llvm::SmallDenseMap<StepId, T, 8> Live;
    for (StepId Id = 0;; ++Id) {
      SmallVector<T, 2> Premises;
      for (StepId Premise : Steps[Id].premises()) {
        auto Found = Live.find(Premise);
        if (--UsesLeft[Premise]) {
          Premises.push_back(Found->second);
        } else {
          Premises.push_back(std::move(Found->second));
          Live.erase(Found);
        }
      }
      T Value = Visit(Id, Steps[Id], llvm::MutableArrayRef<T>(Premises));
      if (Id + 1 == Steps.size())
        return Value;
      Live.try_emplace(Id, std::move(Value));
    }
  }

  /// The same proof with explicit occurrences, as a proof of \p EndSequent.
  ProofCase toProofCase(Context &Ctx, ArrayRef<SignedFormula> EndSequent) const;

private:
  /// Grows by realloc, which moves large blocks without copying them.
  SmallVector<Inference, 0> Steps;
};

} // namespace cutless

#endif // CUTLESS_ACNF_DERIVATION_H
