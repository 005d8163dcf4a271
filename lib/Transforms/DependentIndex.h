//===- DependentIndex.h - Indices that have no value at n -------*- C++ -*-===//

#ifndef CUTLESS_LIB_TRANSFORMS_DEPENDENTINDEX_H
#define CUTLESS_LIB_TRANSFORMS_DEPENDENTINDEX_H

#include "cutless/IR/Module.h"

namespace cutless {

/// An index of a link or of an induction that depends on the eigenvariable of a
/// quantifier.
struct DependentIndex {
  Proof *Owner;
  ProofCase *Case;
  /// The inference that has the eigenvariable.
  StepId Quantifier;
  /// The link or the induction.
  StepId User;
  /// Whether that is a link which the user wrote as an axiom.
  bool IsAxiom;

  /// The error for this, where \p Reason at \p Loc is why it cannot be mended.
  Failure error(const Twine &Reason, SMLoc Loc) const;
};

/// Of those in one case, this finds the one whose quantifier is nearest to the
/// root.
std::optional<DependentIndex> findDependentIndex(Module &M);

} // namespace cutless

#endif // CUTLESS_LIB_TRANSFORMS_DEPENDENTINDEX_H
