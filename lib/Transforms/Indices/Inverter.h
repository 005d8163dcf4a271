//===- Inverter.h - Taking one formula out of a proof -----------*- C++ -*-===//
//
// A strong quantifier or a connective can be inverted: a proof of a sequent
// with it gives, with no new cut, a proof with its parts in its place. That is
// all that Gentzen's reduction of a cut needs.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_TRANSFORMS_INDICES_INVERTER_H
#define CUTLESS_LIB_TRANSFORMS_INDICES_INVERTER_H

#include "DependentIndex.h"
#include "ProofCopier.h"

namespace cutless {

class Inverter : public ProofCopier {
public:
  /// Reduces \p Cut, if that is given, to cuts on the parts of its formula.
  /// Where a recursion or an induction is in the way, it throws the error of \p
  /// Cause.
  Inverter(Context &Ctx, const Module &M, ProofCase &Result,
           const DependentIndex &Cause, const Step *Cut = nullptr)
      : ProofCopier(Ctx, M, Result), Cause(Cause), Cut(Cut) {}

  /// An item for \p Quantified, in whose place the copy proves \p Instance: the
  /// formula with \p Terms for its outer strong quantifiers.
  ItemId invert(SignedFormula Quantified, ArrayRef<Expr> Terms,
                ItemId Instance);

private:
  struct StrongQuantifier {
    SmallVector<Expr, 2> Terms;
    ItemId Instance;
  };
  /// The cut formula on the side where its quantifier is weak.
  struct WeakQuantifier {};
  struct Connective {
    /// What stands for the first operand, and for the second.
    ItemId Parts[2];
    /// The premise that is kept, where the rule has two.
    unsigned Branch;
  };
  using Removal = std::variant<StrongQuantifier, WeakQuantifier, Connective>;

  ItemId addRemoved(SignedFormula Formula, Removal How);
  Replacement replace(const Subproof &At) override;
  Replacement replaceMain(const Subproof &At);
  Replacement reduceCut(const Subproof &At);
  Solution splitCut(const Subproof &At, Expr Formula);
  Expansion cutInstance(const Subproof &At);

  const DependentIndex &Cause;
  const Step *Cut;
  std::optional<Subproof> AtCut;
  /// The items that do not occur in the copy.
  llvm::DenseMap<ItemId, Removal> Removed;
};

} // namespace cutless

#endif // CUTLESS_LIB_TRANSFORMS_INDICES_INVERTER_H
