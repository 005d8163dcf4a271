//===- Optimize.h - Making an ACNF smaller ----------------------*- C++ -*-===//
//
// Each pass keeps the end-sequent, as a multiset, and never adds a step.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_ACNF_OPTIMIZE_H
#define CUTLESS_ACNF_OPTIMIZE_H

#include "cutless/ACNF/Derivation.h"

namespace cutless {

/// Drops the inferences and the premises whose formulas only come from
/// weakening, moves each weakening down to the rule that needs it, and
/// contracts as soon as two copies meet.
void clean(Context &Ctx, Derivation &ACNF, ArrayRef<SignedFormula> EndSequent);

/// Replaces a cut against an axiom by its other premise.
void dropAxiomCuts(Context &Ctx, Derivation &ACNF,
                   ArrayRef<SignedFormula> EndSequent);

/// Takes the unary inferences that several branches repeat on the way to the
/// end-sequent, and makes them once, after the last cut.
void hoist(Context &Ctx, Derivation &ACNF, ArrayRef<SignedFormula> EndSequent);

/// Keeps one of each set of equal subproofs.
void share(Context &Ctx, Derivation &ACNF, ArrayRef<SignedFormula> EndSequent);

struct ACNFPass {
  StringRef Name;
  StringRef Description;
  void (*Run)(Context &, Derivation &, ArrayRef<SignedFormula> EndSequent);
  /// The lowest -O that runs it; 0 if assembly leaves it nothing to do above
  /// -O0.
  unsigned Level;
};

/// In the order in which the compiler runs them.
ArrayRef<ACNFPass> allACNFPasses();

} // namespace cutless

#endif // CUTLESS_ACNF_OPTIMIZE_H
