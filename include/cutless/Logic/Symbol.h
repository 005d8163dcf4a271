//===- Symbol.h - Symbols and their equations -------------------*- C++ -*-===//

#ifndef CUTLESS_LOGIC_SYMBOL_H
#define CUTLESS_LOGIC_SYMBOL_H

#include "cutless/Logic/Expr.h"

namespace cutless {

class Context;

/// One case of a recursion: `symbol(Patterns...) = Body`.
///
/// With m + 1 cases, the first patterns are 0, ..., m - 1 and k + m. Every
/// other pattern is a variable, and so is the first where m is 0.
struct Equation {
  SmallVector<Expr, 4> Patterns;
  /// Variables that are new each time the equation is used: the eigenvariables
  /// of a characteristic term.
  SmallVector<Expr, 0> Locals;
  Expr Body;
  SMLoc Loc;
};

enum class SymbolKind : uint8_t {
  Variable,
  Constant,
  /// The only kind that normalization unfolds.
  Definition,
  /// A theory axiom. Its one equation gives the clause.
  Axiom,
  /// Applied, this is a link. Its one equation gives the end-sequent.
  Proof,
  /// The characteristic term of a proof in one configuration.
  Characteristic,
};

/// What a symbol has to do with an `equality` declaration.
enum class EqualityRole : uint8_t {
  None,
  /// The predicate.
  Equality,
  /// The theory axioms that give it its meaning; see IR/Equality.h.
  Reflexivity,
  Symmetry,
  Transitivity,
  Congruence,
};

struct Symbol {
  SymbolKind Kind = SymbolKind::Constant;
  std::string Name;
  SmallVector<Sort, 4> Domain;
  Sort Range = Sort::Individual;
  SMLoc Loc;

  /// Must be known before the symbol is first applied; the equations
  /// themselves may then follow.
  unsigned NumCases = 1;
  std::vector<Equation> Equations;

  /// Positive for the variables that a refutation may instantiate, which are
  /// numbered by it. See Context::clauseVariable.
  unsigned Level = 0;
  /// What a regularized eigenvariable shows in brackets, as in u(k+1). It tells
  /// the reader which instance is meant, and has no logical role.
  Expr Index;

  /// The operator or the numeral that the source writes for this, if any. Name
  /// is then a word, which certificates and outside tools use.
  std::string Sign;
  EqualityRole Role = EqualityRole::None;

  /// The context that has made it, and knows its sorts.
  const Context *Owner = nullptr;

  const SortInfo &sortInfo(Sort S) const;
  StringRef rangeName() const { return sortInfo(Range).Name; }

  /// What the source calls it.
  StringRef written() const { return Sign.empty() ? Name : Sign; }
  bool isEquality() const { return Role == EqualityRole::Equality; }
  bool isEqualityLaw() const {
    return Role != EqualityRole::None && !isEquality();
  }
};

/// Whether \p E is an instance of a law of equality.
inline bool isEqualityLaw(Expr E) {
  return E.is(ExprKind::Apply) && E.symbol().isEqualityLaw();
}

/// Whether \p E is an atom `s = t` of a declared equality.
inline bool isEquation(Expr E) {
  return E.is(ExprKind::Apply) && E.symbol().isEquality();
}

/// Whether \p E applies a symbol of the given kind.
inline bool isCall(Expr E, SymbolKind Kind) {
  return E.is(ExprKind::Apply) && E.symbol().Kind == Kind;
}

/// Whether \p E is an atom, and stays one under every substitution.
inline bool isAtom(Expr E) {
  return isCall(E, SymbolKind::Constant) && E.sort() == Sort::Formula;
}

inline bool isRange(Expr E) {
  return E.is(ExprKind::BigAnd) || E.is(ExprKind::BigOr);
}

inline bool isQuantified(Expr E) {
  return E.is(ExprKind::Forall) || E.is(ExprKind::Exists);
}

/// A term of sort nat as `Base + Offset`. A numeral has no base.
struct Linear {
  Expr Base;
  Natural Offset;

  explicit Linear(Expr E) {
    if (E.is(ExprKind::Numeral) || E.is(ExprKind::Offset))
      Offset = E.number();
    if (!E.is(ExprKind::Numeral))
      Base = E.is(ExprKind::Offset) ? E.arg(0) : E;
  }
};

/// The case that the application \p Call falls under, or nothing if that
/// depends on the value of a variable.
std::optional<unsigned> selectCase(Expr Call);

/// How many indices the range of an iterated connective holds.
enum class RangeSize { Unknown, Empty, One, Several };
RangeSize classifyRange(Expr Low, Expr High);

} // namespace cutless

#endif // CUTLESS_LOGIC_SYMBOL_H
