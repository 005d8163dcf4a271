//===- ProofBuilder.h - Proofs without position bookkeeping -----*- C++ -*-===//
//
// Whoever builds a proof from the root upwards knows its occurrences long
// before their positions. So each occurrence is an item with a number of its
// own, and a solution records which item stands where. The builder weakens
// where a rule needs an item that is absent, and contracts where one item
// stands twice.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_IR_PROOFBUILDER_H
#define CUTLESS_IR_PROOFBUILDER_H

#include "cutless/IR/Proof.h"

namespace cutless {

using ItemId = unsigned;
using ItemList = SmallVector<ItemId, 4>;

/// A step, with the item for each occurrence of its conclusion.
struct Solution {
  StepId Root;
  ItemList Uses;
};

/// An inference that waits for the solutions of its premises.
struct Reduction {
  Step Inference;
  ItemId Main;
  SmallVector<ItemId, 2> Auxiliaries;
  /// The A(0) of a unary induction.
  ItemId Base = 0;
};

class ProofBuilder {
public:
  ProofBuilder(Context &Ctx, ProofCase &Case) : Ctx(Ctx), Case(Case) {}

  Context &context() { return Ctx; }

  ItemId addItem(SignedFormula Formula);
  ItemList addItems(ArrayRef<SignedFormula> Formulas);
  SignedFormula formulaOf(ItemId Item) const { return Items[Item]; }

  /// Reads \p Inference backwards on \p Main, with new auxiliary items.
  Reduction analyze(const Step &Inference, ItemId Main = 0);
  /// The same for the rule \p Kind on the formula of \p Main.
  Reduction analyze(Rule Kind, ItemId Main, Expr Term, SMLoc Loc) {
    return analyze(Step(Kind, Items[Main].formula(), Term, Loc), Main);
  }

  /// Adds \p Leaf, whose conclusion stands for \p Uses.
  Solution leaf(const Step &Leaf, ArrayRef<ItemId> Uses);

  /// Applies \p R to the solutions of its premises.
  Solution apply(const Reduction &R, SmallVector<Solution, 2> Premises);

  /// Adds to \p S those of \p Wanted that it does not use.
  void weakenTo(Solution &S, ArrayRef<ItemId> Wanted, SMLoc Loc);

  /// Makes \p Result, weakened to all of \p EndSequent, the proof of the case.
  void finish(Solution Result, ArrayRef<ItemId> EndSequent, SMLoc Loc);

protected:
  Solution contractRepeats(Solution S, SMLoc Loc);
  /// Gives \p Item another formula with the same normal form.
  void restate(ItemId Item, Expr Formula) {
    Items[Item] = {Items[Item].side(), Formula};
  }

  Context &Ctx;

private:
  Solution infer(Step Inference, ItemId Main, ArrayRef<Solution> Premises);
  unsigned positionOf(Solution &S, ItemId Item, SMLoc Loc);

  ProofCase &Case;
  std::vector<SignedFormula> Items;
};

} // namespace cutless

#endif // CUTLESS_IR_PROOFBUILDER_H
