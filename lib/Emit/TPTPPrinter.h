//===- TPTPPrinter.h - Formulas in TPTP syntax ------------------*- C++ -*-===//
//
// TPTP's FOF and CNF have no sorts, no numerals and no definitions. Sorts are
// dropped. A numeral is a constant of its own, unless the inputs add to a
// variable or hold a definition that does not unfold; then numerals are towers
// of a successor symbol, and such definitions come along as axioms.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_EMIT_TPTPPRINTER_H
#define CUTLESS_LIB_EMIT_TPTPPRINTER_H

#include "AsciiNames.h"
#include "cutless/IR/Theorem.h"
#include "llvm/ADT/MapVector.h"
#include <variant>

namespace cutless {

class TPTPPrinter {
public:
  /// \p Inputs are the normal formulas of the problem.
  TPTPPrinter(raw_ostream &OS, Context &Ctx, const Theorem &Claim,
              ArrayRef<Expr> Inputs);

  /// Prints comments that say what the file is and how symbols were renamed.
  void printHeader(StringRef What);

  void printFormula(Expr Formula);

  /// Prints the disjunction of \p Literals, those on the left negated; with
  /// \p Close, under a quantifier for its variables.
  void printDisjunction(ArrayRef<SignedFormula> Literals, bool Close);

  /// The axioms for the definitions in the inputs.
  size_t numDefinitions() const {
    return Equations.size() + OrderAxioms.size();
  }
  void printDefinition(size_t Index, bool Close);

  /// What a derivation calls the file of its problem.
  const std::string &problemFile() const { return ProblemFile; }

private:
  using Piece = std::variant<Expr, std::string>;

  void collectDefinitions(ArrayRef<Expr> Inputs);
  bool openScope(ArrayRef<Expr> Body, bool Close);
  void expandNumber(Expr E);
  void expandApply(Expr E);
  void expandBinder(Expr E);
  void expand(Expr E);
  void then(std::initializer_list<Piece> Next) {
    Pieces.insert(Pieces.end(), std::rbegin(Next), std::rend(Next));
  }

  raw_ostream &OS;
  Context &Ctx;
  const Theorem &Claim;
  llvm::MapVector<const Symbol *, std::string> Names;
  std::string NumeralPrefix;
  /// Empty if numerals are constants.
  std::string Successor;
  /// The order on numerals, by which an iterated connective with an open range
  /// becomes a bounded quantifier. Empty if there is none.
  std::string Order;
  std::string ProblemFile;
  std::vector<std::pair<Expr, Expr>> Equations;
  std::vector<std::string> OrderAxioms;

  /// A null expression ends the scope of a bound variable.
  std::vector<Piece> Pieces;
  llvm::DenseMap<Expr, unsigned> Variables;
  unsigned Depth = 0;
  uint64_t Printed = 0;
};

} // namespace cutless

#endif // CUTLESS_LIB_EMIT_TPTPPRINTER_H
