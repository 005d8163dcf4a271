//===- Abbreviations.h - Names for large terms and formulas -----*- C++ -*-===//
//
// An expression is folded from the bottom up: a part that is still larger than
// the threshold becomes a new constant, whose one equation gives that part. So
// every folded expression is small, and small ones stay as they are.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_EMIT_ABBREVIATIONS_H
#define CUTLESS_LIB_EMIT_ABBREVIATIONS_H

#include "cutless/Logic/Context.h"
#include "cutless/Logic/Sequent.h"
#include "llvm/ADT/SetVector.h"

namespace cutless {

class Abbreviations {
public:
  enum Style {
    None,
    /// An abbreviation stands for its text, variables and all.
    Macros,
    /// Its variables are its parameters.
    Definitions,
  };

  /// The names are \p Prefix and a number. With \p HasTowers, a numeral is as
  /// large as its value.
  Abbreviations(Context &Ctx, Style Kind, StringRef Prefix, bool HasTowers,
                uint64_t Threshold = 50)
      : Ctx(Ctx), Kind(Kind), Prefix(Prefix), HasTowers(HasTowers),
        Threshold(Threshold) {}

  Expr fold(Expr Root);
  Sequent fold(ArrayRef<SignedFormula> S);

  /// All so far, each after those that it uses.
  ArrayRef<const Symbol *> symbols() const { return Symbols; }

  static bool isAbbreviation(Expr E) {
    return isCall(E, SymbolKind::Constant) && !E.symbol().Equations.empty();
  }

  /// What the abbreviation \p E stands for.
  Expr unfold(Expr E);

  /// Adds to \p Needed the abbreviations by which \p A and \p B, both folded,
  /// are seen to be equal.
  void explain(Expr A, Expr B, llvm::SetVector<const Symbol *> &Needed);

private:
  struct Folded {
    Expr Form;
    uint64_t Size;
  };

  Folded abbreviate(Expr Form);
  Folded foldNumeral(uint64_t Value);

  Context &Ctx;
  Style Kind;
  std::string Prefix;
  bool HasTowers;
  uint64_t Threshold;
  std::vector<const Symbol *> Symbols;
  llvm::DenseMap<Expr, Folded> Known;
  llvm::DenseMap<Expr, const Symbol *> ByBody;
  /// The multiples of the threshold.
  std::vector<Expr> Multiples;
};

} // namespace cutless

#endif // CUTLESS_LIB_EMIT_ABBREVIATIONS_H
