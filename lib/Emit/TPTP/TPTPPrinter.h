//===- TPTPPrinter.h - Formulas in TPTP syntax ------------------*- C++ -*-===//
//
// TPTP's FOF and CNF have no sorts, no numerals and no definitions. Sorts are
// dropped, or tagged where equality calls for that (SortTags.h). A numeral is a
// constant of its own, unless numbers have an equality, or the inputs add to a
// variable or hold a definition that does not unfold; then numerals are towers
// of a successor symbol, and such definitions come along as axioms.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_EMIT_TPTP_TPTPPRINTER_H
#define CUTLESS_LIB_EMIT_TPTP_TPTPPRINTER_H

#include "Abbreviator.h"
#include "AsciiNames.h"
#include "cutless/IR/Equality.h"
#include "cutless/IR/Theorem.h"
#include "cutless/Logic/ExprPrinter.h"
#include "llvm/ADT/MapVector.h"
#include <map>

namespace cutless {

class TPTPPrinter : public ExprPrinter {
public:
  /// \p Inputs are the normal formulas of the problem, without the laws of
  /// equality. \p ForSequents follows SC-TPTP, where each variable keeps its
  /// name throughout.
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

  /// The symbols whose equations are among those axioms.
  ArrayRef<const Symbol *> definedSymbols() const {
    return Defined.getArrayRef();
  }
  /// The order on numerals, by which a range that does not unfold becomes a
  /// bounded quantifier. Null if the inputs have no such range.
  const Symbol *order() const { return Order; }

  /// The atom `Left = Right`, whether or not that sort has a declared equality.
  Expr equation(Expr Left, Expr Right);
  /// A variable that stands for a term together with its tag.
  Expr hole(Sort S);

  /// How many binders nest within \p Formula, itself included. Instantiation
  /// does not change that.
  unsigned heightOf(Expr Formula);

  /// What a derivation calls the file of its problem.
  const std::string &problemFile() const { return ProblemFile; }

private:
  void collectDefinitions(ArrayRef<Expr> Inputs, StringRef OrderName);
  void stateOrder();
  const Symbol *tagOf(Sort S) const;
  Expr tagged(Expr Term);
  void thenPrintTagged(ArrayRef<Expr> Terms);
  void printTower(Expr E, bool Opens);
  bool openScope(ArrayRef<Expr> Body, bool Close);
  const Notation &notationOf(Expr E) override;
  void printField(char Field, Expr E) override;
  std::string nameBinder(Expr Binder) override;
  void printName(Expr E);
  void printEquation(Expr Left, Expr Right, bool Close);

  Context &Ctx;
  const Theorem &Claim;
  EqualityLaws Laws;
  bool ForSequents;
  std::string ShortPrefix;
  std::optional<Abbreviator> Short;
  llvm::MapVector<const Symbol *, std::string> Names;
  std::string NumeralPrefix;
  /// Empty if numerals are constants.
  std::string Successor;
  const Symbol *Order = nullptr;
  std::string ProblemFile;
  llvm::SetVector<const Symbol *> Defined;
  std::vector<std::pair<Expr, Expr>> Equations;
  std::vector<std::string> OrderAxioms;

  std::map<Sort, const Symbol *> Tags, Equalities;
  std::map<Sort, Expr> Holes;
  /// The tagged form of each list of arguments so far, by where the list lies.
  /// The base class wants them to outlive the printing.
  std::map<std::pair<const Expr *, size_t>, SmallVector<Expr, 2>> TaggedLists;

  llvm::DenseMap<Expr, unsigned> Variables;
  llvm::DenseMap<Expr, unsigned> Heights;
};

} // namespace cutless

#endif // CUTLESS_LIB_EMIT_TPTP_TPTPPRINTER_H
