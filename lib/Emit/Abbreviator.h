//===- Abbreviator.h - Names for large terms and formulas -------*- C++ -*-===//
//
// A shared expression goes in, which may be exponentially large as a tree. A
// small one comes out, with abbreviations in the place of its large parts. An
// abbreviation is a new constant whose one equation gives the part that it
// stands for, so expanding them all gives back what went in.
//
// The work goes from the leaves up, and each node is done once. A part is
// judged when its own parts have been abbreviated; so every equation is small
// too, and mentions only earlier abbreviations.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_EMIT_ABBREVIATOR_H
#define CUTLESS_LIB_EMIT_ABBREVIATOR_H

#include "cutless/Logic/Context.h"
#include "cutless/Logic/Sequent.h"
#include "llvm/ADT/SetVector.h"
#include <optional>
#include <string>
#include <vector>

namespace cutless {

class Abbreviator {
public:
  enum Style {
    /// Every expression stays as it is.
    None,
    /// An abbreviation stands for its text, free variables and all. A part with
    /// a variable that is bound outside it gets none.
    Macros,
    /// The variables of the part become the parameters of its abbreviation.
    Definitions,
  };

  struct Policy {
    Style Kind;
    /// The names are this and a number.
    std::string Prefix;
    /// The most symbols that a part may have and stay as it is.
    uint32_t Threshold = 50;
    /// Whether a numeral is written with successors, and so is as large as its
    /// value.
    bool HasTowers = false;
  };

  Abbreviator(Context &Ctx, Policy Rules) : Ctx(Ctx), Rules(std::move(Rules)) {}
  virtual ~Abbreviator() = default;

  Expr abbreviate(Expr Root);
  Sequent abbreviate(ArrayRef<SignedFormula> S);

  /// All so far, each after those that it uses.
  ArrayRef<const Symbol *> abbreviations() const { return Symbols; }
  /// Those made since the last call, for a writer that defines them as it goes.
  ArrayRef<const Symbol *> takeNew();

  static bool isAbbreviation(Expr E) {
    return isCall(E, SymbolKind::Constant) && !E.symbol().Equations.empty();
  }

  /// What the abbreviation \p E stands for.
  Expr expand(Expr E);

  /// Adds to \p Needed the abbreviations by which \p A and \p B, both
  /// abbreviated, are seen to be equal.
  void explain(Expr A, Expr B, llvm::SetVector<const Symbol *> &Needed);

protected:
  /// What stands for a part in the result.
  struct Shortened {
    Expr Form;
    /// In symbols, as a tree, up to a bound: of Form, and of the part itself.
    uint32_t Size, FullSize;
  };

  /// Decides what stands for \p Part. \p Own is the part with its arguments
  /// shortened. By default, that gets a name if it is over the threshold.
  virtual Shortened shorten(Expr Part, Shortened Own);

  /// Puts an abbreviation in the place of \p Own.
  Shortened giveName(Shortened Own);

  /// What stands for \p Part, if it has been met.
  std::optional<Shortened> lookup(Expr Part) const;

  Context &Ctx;

private:
  Expr nameOf(Expr Form);
  Expr shortenTower(uint64_t Height);

  Policy Rules;
  std::vector<const Symbol *> Symbols;
  size_t NumTaken = 0;
  llvm::DenseMap<Expr, Shortened> Known;
  /// Parts that differ only in their variables share an abbreviation.
  llvm::DenseMap<Expr, const Symbol *> ByBody;
  /// What stands for each multiple of the threshold, where there are towers.
  std::vector<Expr> Multiples;
};

} // namespace cutless

#endif // CUTLESS_LIB_EMIT_ABBREVIATOR_H
