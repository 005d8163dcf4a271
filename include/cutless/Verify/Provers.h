//===- Provers.h - Asking an outside prover ---------------------*- C++ -*-===//

#ifndef CUTLESS_VERIFY_PROVERS_H
#define CUTLESS_VERIFY_PROVERS_H

#include "cutless/Verify/Structure.h"

namespace cutless::verify {

enum class ProverKind { EProver, CVC5, Z3 };

struct ProverOptions {
  ProverKind Kind = ProverKind::EProver;
  /// Seconds for one step.
  double Timeout = 20;
  unsigned Jobs = 1;
  bool ShowsProgress = false;
};

StringRef nameOf(ProverKind Kind);

/// \p Step as a problem in the language of \p Kind. Its symbols are numbered,
/// so steps that differ only in their names give the same text.
std::string problemFor(const Obligation &Step, ProverKind Kind);

/// Has the prover confirm each of \p Steps, and throws for the first that it
/// does not. An unsupported step is reported only if no other is wrong.
void confirm(ArrayRef<Obligation> Steps, const ProverOptions &Options);

} // namespace cutless::verify

#endif // CUTLESS_VERIFY_PROVERS_H
