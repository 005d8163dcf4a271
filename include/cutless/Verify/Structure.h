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
#include "llvm/ADT/StringMap.h"
#include <optional>

namespace cutless::verify {

/// What a prover has to confirm.
struct Obligation {
  StringRef Name;
  SMLoc Loc;
  SmallVector<StringRef, 4> Parents;
  std::vector<const tptp::Formula *> Premises;
  const tptp::Formula *Conclusion;
  /// Why the step may be right without being a consequence of its parents, in
  /// the plural. Empty if it must be one.
  std::string Unsupported;
  /// Valid if this compares an input with the problem's formula at that place.
  SMLoc Original;
};

/// A derivation that refutes its inputs, provided that its obligations hold.
class Refutation {
public:
  /// Reads \p Derivation, and throws at the first fault in its structure. The
  /// inputs must be those of \p Problem, if that is given.
  Refutation(StringRef Derivation, std::optional<StringRef> Problem);
  /// The same for files that may include others.
  Refutation(StringRef Derivation, std::optional<StringRef> Problem,
             tptp::Includer Open);
  Refutation(const Refutation &) = delete;

  /// In the order of the file.
  ArrayRef<Obligation> obligations() const { return Obligations; }
  /// The obligations that are steps, and do not compare inputs.
  size_t numSteps() const;
  size_t numInputs() const { return NumInputs; }

private:
  struct Line {
    StringRef Name, Role;
    SMLoc Loc;
    tptp::Origin From;
    tptp::Formula Formula;
    SmallVector<size_t, 4> Parents;
  };

  using Namesakes = SmallVector<const Line *, 1>;

  static std::vector<Line> readLines(StringRef Text, tptp::Includer Open);
  llvm::StringMap<Namesakes> problemByName() const;
  static const Line *originalOf(const Line &Input, const Namesakes &Candidates);
  void resolveParents();
  void checkInput(const Line &Input, const Line *Original);
  void compareInput(const Line &Input, const Line &Original);
  static bool isDefinition(const Line &L);
  void checkDefinitions();
  void addObligation(const Line &Step);

  std::vector<Line> Lines, ProblemLines;
  tptp::Formula NegatedConjecture;
  std::vector<Obligation> Obligations;
  size_t NumInputs = 0;
};

} // namespace cutless::verify

#endif // CUTLESS_VERIFY_STRUCTURE_H
