//===- Stream.h - The certificate at n, straight from a uniform ACNF -*- C++
//-*-===//
//
// A uniform ACNF with atomic cuts is a small program that prints the
// certificate. Each case is compiled once. A first run follows the links alone,
// to put them in order and to count how often each is cited; the second prints.
// Neither keeps a step or a formula, so the memory is that of the terms and the
// links.
//
// Calls of defined predicates and ranges are printed as they are, for the
// checker to unfold. Terms are evaluated, so that equal links are seen to be
// equal.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_EMIT_STREAM_H
#define CUTLESS_EMIT_STREAM_H

#include "cutless/ACNF/InductiveProof.h"
#include "cutless/Support/Statistics.h"

namespace cutless {

class CertificateStream {
public:
  /// \p Whole must have atomic cuts and axioms, and no value for a parameter.
  /// \p Claim is the same theorem with its values. Returns null if a link has
  /// no case at those, or if a numeral is huge.
  static std::unique_ptr<CertificateStream>
  create(Context &Ctx, const InductiveProof &Whole, const Theorem &Claim);
  virtual ~CertificateStream() = default;

  virtual uint64_t numSteps() const = 0;
  /// Records the numbers of axioms, inferences and cuts, and the size as a
  /// tree.
  virtual void count(Statistics &Figures) = 0;
  /// Writes a certificate of version 1, the same each time.
  virtual void write(raw_ostream &OS) = 0;
};

} // namespace cutless

#endif // CUTLESS_EMIT_STREAM_H
