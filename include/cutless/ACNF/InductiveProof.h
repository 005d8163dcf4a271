//===- InductiveProof.h - A uniform ACNF, ready to be written ---*- C++ -*-===//

#ifndef CUTLESS_ACNF_INDUCTIVEPROOF_H
#define CUTLESS_ACNF_INDUCTIVEPROOF_H

#include "cutless/ACNF/Derivation.h"
#include "cutless/IR/Descent.h"
#include "cutless/IR/Theorem.h"

namespace cutless {

/// The proof of a theorem whose module is a uniform ACNF. Unlike those of an
/// ACNF, its derivations have links.
struct InductiveProof {
  /// Throws a limit error if no measure can state why the links descend.
  InductiveProof(Context &Ctx, const Theorem &Claim);

  struct Lemma {
    const Proof *Source;
    /// The patterns of each are those of the source's case.
    std::vector<Derivation> Cases;
    Measure Falling;
  };

  /// Each link of a lemma leads to its own group or to an earlier one.
  std::vector<std::vector<Lemma>> Groups;
  /// For each of Theorem::Parameters its normal value, or else itself.
  SmallVector<Expr, 4> Arguments;
  /// The proof of the theorem at those, from the lemmas.
  Derivation Last;
  const Theorem &Claim;

  /// That and all cases.
  std::vector<const Derivation *> derivations() const;
};

} // namespace cutless

#endif // CUTLESS_ACNF_INDUCTIVEPROOF_H
