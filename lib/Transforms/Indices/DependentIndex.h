//===- DependentIndex.h - Indices that have no value at n -------*- C++ -*-===//

#ifndef CUTLESS_LIB_TRANSFORMS_INDICES_DEPENDENTINDEX_H
#define CUTLESS_LIB_TRANSFORMS_INDICES_DEPENDENTINDEX_H

#include "cutless/IR/Module.h"

namespace cutless {

/// An index that depends on the eigenvariable of a quantifier. It is that of a
/// link or of an induction, or a bound of a range in an axiom.
struct DependentIndex {
  Proof *Owner;
  ProofCase *Case;
  /// The inference that has the eigenvariable.
  StepId Quantifier;
  /// The step that has the index.
  StepId User;
  /// Whether the user wrote that step as an axiom.
  bool IsAxiom;

  /// The error for this, where \p Reason at \p Loc is why it cannot be mended.
  Failure error(const Twine &Reason, SMLoc Loc) const;
};

/// Of those in one case, that whose quantifier is nearest to the root comes
/// first.
std::vector<DependentIndex> findDependentIndices(Module &M);

/// Whether \p Root and the proofs that it links to have only atomic axioms, and
/// no dependent index. Then values for its parameters unfold it to such a
/// proof.
bool isUnfoldable(Module &M, const Proof &Root);

} // namespace cutless

#endif // CUTLESS_LIB_TRANSFORMS_INDICES_DEPENDENTINDEX_H
