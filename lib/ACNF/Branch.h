//===- Branch.h - The open branch of a tableau ------------------*- C++ -*-===//
//
// A branch is a set of formulas that grows and shrinks like a stack. Any proof
// whose conclusion is a subset closes it, wherever that proof was found. So the
// proofs of closed branches are kept, each under the formula that was added
// last, and looked at when that formula is added again.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_ACNF_BRANCH_H
#define CUTLESS_LIB_ACNF_BRANCH_H

#include "cutless/ACNF/Builder.h"

namespace cutless {

class Branch {
public:
  size_t size() const { return Trail.size(); }
  bool contains(SignedFormula F) const {
    return slot(F) < IsMember.size() && IsMember[slot(F)];
  }

  void add(SignedFormula F);
  /// Takes back what was added since the branch had \p Size formulas.
  void truncate(size_t Size);

  /// Keeps \p Proof under \p Last, unless its conclusion is wide.
  void remember(SignedFormula Last, const Derived &Proof);
  /// One of the latest proofs under \p Last that closes the branch.
  std::optional<Derived> recall(SignedFormula Last) const;

private:
  struct KeptProof {
    StepId Root;
    ArrayRef<SignedFormula> Conclusion;
    /// The one that was kept before it under the same formula.
    const KeptProof *Earlier;
  };

  static size_t slot(SignedFormula F) {
    return 2 * size_t(F.formula().id()) + (F.isLeft() ? 1 : 0);
  }

  /// The members, oldest first.
  std::vector<SignedFormula> Trail;
  /// By slot().
  std::vector<bool> IsMember;
  llvm::DenseMap<SignedFormula, const KeptProof *> Latest;
  llvm::BumpPtrAllocator Arena;
};

} // namespace cutless

#endif // CUTLESS_LIB_ACNF_BRANCH_H
