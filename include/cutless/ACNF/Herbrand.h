//===- Herbrand.h - The instances that an ACNF uses -------------*- C++ -*-===//

#ifndef CUTLESS_ACNF_HERBRAND_H
#define CUTLESS_ACNF_HERBRAND_H

#include "cutless/ACNF/Derivation.h"
#include "llvm/ADT/MapVector.h"

namespace cutless {

/// With each quantified subformula of the end-sequent replaced by its
/// instances, the end-sequent follows from the instances of the theory axioms
/// by propositional logic.
struct HerbrandSequent {
  HerbrandSequent(const Derivation &ACNF, ArrayRef<SignedFormula> EndSequent);

  /// Has CaDiCaL confirm the above. With \p Minimize, it drops instances until
  /// each one that is left is needed.
  void confirm(Context &Ctx, bool Minimize);

  Sequent EndSequent;
  /// For each quantified formula its terms, subterms first; a strong quantifier
  /// has its eigenvariable.
  llvm::MapVector<SignedFormula, SmallVector<Expr, 2>> Witnesses;
  /// Applications of theory axioms.
  std::vector<Expr> Theory;
};

} // namespace cutless

#endif // CUTLESS_ACNF_HERBRAND_H
