//===- TPTPPrinter.h - Formulas in TPTP syntax ------------------*- C++ -*-===//
//
// TPTP's FOF and CNF have no sorts, no numerals and no definitions. Sorts are
// dropped. A numeral is a constant of its own, unless the inputs add to a
// variable or hold a definition that does not unfold; then numerals are towers
// of a successor symbol, and such definitions come along as axioms.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_EMIT_TPTP_TPTPPRINTER_H
#define CUTLESS_LIB_EMIT_TPTP_TPTPPRINTER_H

#include "Abbreviator.h"
#include "AsciiNames.h"
#include "cutless/IR/Theorem.h"
#include "cutless/Logic/ExprPrinter.h"
#include "llvm/ADT/MapVector.h"

namespace cutless {

class TPTPPrinter : public ExprPrinter {
public:
  /// \p Inputs are the normal formulas of the problem. \p ForSequents follows
  /// SC-TPTP, where each variable keeps its name throughout.
  TPTPPrinter(raw_ostream &OS, Context &Ctx, const Theorem &Claim,
              ArrayRef<Expr> Inputs,
              Abbreviator::Style Style = Abbreviator::None,
              bool ForSequents = false);

  /// The printer abbreviates nothing itself; the caller asks this first.
  Abbreviator &abbreviator() { return *Short; }
  StringRef abbreviationPrefix() const { return ShortPrefix; }
  void printAbbreviation(const Symbol &S);

  /// Prints comments that say what the file is and how symbols were renamed.
  void printHeader(StringRef What);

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
  void collectDefinitions(ArrayRef<Expr> Inputs);
  bool openScope(ArrayRef<Expr> Body, bool Close);
  const Notation &notationOf(Expr E) override;
  void printField(char Field, Expr E) override;
  std::string nameBinder(Expr Binder) override;
  void printName(Expr E);
  void printEquation(Expr Left, Expr Right, bool Close);
  unsigned heightOf(Expr Binder);

  Context &Ctx;
  const Theorem &Claim;
  bool ForSequents;
  std::string ShortPrefix;
  std::optional<Abbreviator> Short;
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

  llvm::DenseMap<Expr, unsigned> Variables;
  llvm::DenseMap<Expr, unsigned> Heights;
};

} // namespace cutless

#endif // CUTLESS_LIB_EMIT_TPTP_TPTPPRINTER_H
