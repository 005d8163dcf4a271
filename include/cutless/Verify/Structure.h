//===- Structure.h - The structure of a TSTP refutation ---------*- C++ -*-===//
//
// The library Verify is the body of cutless-verify, which has outside provers
// confirm a TSTP file. It has nothing to do with the verifier of the IR, or
// with the checker of certificates.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_VERIFY_STRUCTURE_H
#define CUTLESS_VERIFY_STRUCTURE_H

#include "cutless/TPTP/Formula.h"
#include <optional>

namespace cutless::verify {

/// What a prover has to confirm.
struct Obligation {
  StringRef Name;
  SMLoc Loc;
  SmallVector<StringRef, 4> Parents;
  std::vector<const tptp::Formula *> Premises;
  const tptp::Formula *Conclusion;
};

/// A derivation that refutes its inputs, provided that its obligations hold.
class Refutation {
public:
  /// Reads \p Derivation, and throws at the first fault in its structure. The
  /// inputs must be those of \p Problem, if that is given.
  Refutation(StringRef Derivation, std::optional<StringRef> Problem);
  Refutation(const Refutation &) = delete;

  /// In the order of the file.
  ArrayRef<Obligation> obligations() const { return Obligations; }
  size_t numInputs() const { return NumInputs; }

private:
  struct Line {
    StringRef Name, Role;
    SMLoc Loc;
    tptp::Origin From;
    tptp::Formula Formula;
    SmallVector<size_t, 4> Parents;
  };

  static std::vector<Line> readLines(StringRef Text);
  void resolveParents();
  void checkInput(const Line &Input, const Line *Original);
  void checkDefinitions();
  void addObligation(const Line &Step);

  std::vector<Line> Lines, ProblemLines;
  tptp::Formula NegatedConjecture;
  std::vector<Obligation> Obligations;
  size_t NumInputs = 0;
};

} // namespace cutless::verify

#endif // CUTLESS_VERIFY_STRUCTURE_H
