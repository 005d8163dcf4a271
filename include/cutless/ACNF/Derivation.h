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
    /// The rule's formula, and its witness or eigenvariable if it has one.
    Expr Formula;
    Expr Term;
    StepId Premises[2];
    Rule Kind = Rule::Axiom;
    uint8_t NumPremises = infoOf(Kind).NumPremises;

    ArrayRef<StepId> premises() const { return {Premises, NumPremises}; }
  };

  StepId add(const Inference &New) {
    Steps.push(New);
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
  LargeVector<uint32_t> countUses() const;

  /// The number of steps, a shared one counted each time that it is used.
  Natural sizeAsTree() const;

  /// Replaces each step by `Replace(StepId, const Inference &)`, which returns
  /// that step or an earlier one. It sees the step with its premises replaced
  /// already.
  template <typename ReplaceFn> void replaceSteps(ReplaceFn Replace) {
    LargeVector<StepId> NewId(Steps.size());
    bool Changed = false;
    for (StepId Id = 0; Id < Steps.size(); ++Id) {
      for (size_t P = 0; P < Steps[Id].premises().size(); ++P)
        Steps[Id].Premises[P] = NewId[Steps[Id].Premises[P]];
      NewId[Id] = Replace(Id, Steps[Id]);
      Changed |= NewId[Id] != Id;
    }
    if (Changed)
      setRoot(NewId.back());
  }

  /// Computes `T Visit(StepId, const Inference &, MutableArrayRef<T> Premises)`
  /// for each step in order, and returns the last value. A value is kept, and
  /// copied, only while more uses are to come.
  template <typename T, typename VisitFn> T fold(VisitFn Visit) const {
    struct Entry {
      uint32_t UsesLeft = 0;
      uint32_t Slot = 0;
    };
    LargeVector<Entry, 8> Entries(Steps.size());
    for (const Inference &S : Steps)
      for (StepId Premise : S.premises())
        ++Entries[Premise].UsesLeft;
    // The values that are still to be used. Their slots are used again.
    SmallVector<T, 4> Live;
    SmallVector<uint32_t, 4> FreeSlots;
    SmallVector<T, 2> Premises;
    for (StepId Id = 0;; ++Id) {
      Premises.clear();
      for (StepId Premise : Steps[Id].premises()) {
        auto &[UsesLeft, Slot] = Entries[Premise];
        if (--UsesLeft) {
          Premises.push_back(Live[Slot]);
        } else {
          Premises.push_back(std::move(Live[Slot]));
          FreeSlots.push_back(Slot);
        }
      }
      T Value = Visit(Id, Steps[Id], llvm::MutableArrayRef<T>(Premises));
      if (Id + 1 == Steps.size())
        return Value;
      if (FreeSlots.empty()) {
        Entries[Id].Slot = Live.size();
        Live.push_back(std::move(Value));
      } else {
        Entries[Id].Slot = FreeSlots.pop_back_val();
        Live[Entries[Id].Slot] = std::move(Value);
      }
    }
  }

  /// Maps each ancestor of \p EndSequent that has named binders from its normal
  /// form to its named form. \p EndSequent must be in named form. Where equal
  /// formulas on one side have different names, those nearest to the root
  /// count.
  llvm::DenseMap<SignedFormula, Expr>
  namedForms(Context &Ctx, ArrayRef<SignedFormula> EndSequent) const;

  /// The same proof with explicit occurrences, as a proof of \p EndSequent. If
  /// that is in named form, so are its ancestors.
  ProofCase toProofCase(Context &Ctx, ArrayRef<SignedFormula> EndSequent) const;

private:
  LargeVector<Inference> Steps;
};

} // namespace cutless

#endif // CUTLESS_ACNF_DERIVATION_H
