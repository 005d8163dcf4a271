//===- ExprKind.h - The kinds of expression ---------------------*- C++ -*-===//
//
// All that follows from the kind alone is in one table. A syntax for formulas
// is a table of its own; see ExprPrinter.h.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LOGIC_EXPRKIND_H
#define CUTLESS_LOGIC_EXPRKIND_H

#include "cutless/Logic/Sort.h"
#include <array>
#include <optional>

namespace cutless {

enum class ExprKind : uint8_t {
  Variable, ///< symbol()
  Bound,    ///< The de Bruijn index index()
  Numeral,  ///< number()
  Offset,   ///< arg(0) + number(); arg(0) is neither numeral nor offset
  Apply,    ///< symbol()(args()...)
  Element,  ///< The element arg(1) of the sequence arg(0)
  Lambda,   ///< The sequence whose elements are body()
  True,
  False,
  Not,
  And,
  Or,
  Implies,
  Forall,
  Exists,
  BigAnd,    ///< body() for each index from arg(0) to arg(1)
  BigOr,     ///< Likewise
  Clause,    ///< The first split() of args() |- the others
  Resolve,   ///< The resolvent of arg(0) and arg(1) on the atom arg(2)
  Merge,     ///< The clause with the literals of arg(0) and of arg(1)
  EmptySet,  ///< The set with no clause
  Singleton, ///< [arg(0)]
  Sum,       ///< arg(0) ⊕ arg(1)
  Product,   ///< arg(0) ⊗ arg(1)
};

struct ExprKindInfo {
  ExprKind Kind;
  /// As in a Herbrand sequent in JSON.
  llvm::StringLiteral Name;
  /// Nothing if it depends on the symbol or on the binder.
  std::optional<Sort> Result;
  /// Whether the last argument lies under a binder.
  bool Binds;
  /// The operator in the records of a certificate, if it has a fixed one.
  llvm::StringLiteral Record;
  /// What the viewer calls it, if that shows it.
  llvm::StringLiteral Glyph;
  /// For messages on the rules that introduce it.
  llvm::StringLiteral Description = "";
};

namespace detail {
constexpr auto makeExprKinds() {
  using K = ExprKind;
  using S = Sort;
  // clang-format off
  return std::to_array<ExprKindInfo>({
    {K::Variable,  "variable",  {},            false, "",       "var"},
    {K::Bound,     "bound",     {},            false, "@",      "bound"},
    {K::Numeral,   "numeral",   S::Nat,        false, "",       "num"},
    {K::Offset,    "offset",    S::Nat,        false, "+",      "+"},
    {K::Apply,     "apply",     {},            false, "",       "app"},
    {K::Element,   "element",   S::Individual, false, "",       "at"},
    {K::Lambda,    "lambda",    S::Sequence,   true,  "",       "λ"},
    {K::True,      "true",      S::Formula,    false, "true",   "⊤",     "the formula 'true'"},
    {K::False,     "false",     S::Formula,    false, "false",  "⊥",     "the formula 'false'"},
    {K::Not,       "not",       S::Formula,    false, "~",      "¬",     "a negation"},
    {K::And,       "and",       S::Formula,    false, "&",      "∧",     "a conjunction"},
    {K::Or,        "or",        S::Formula,    false, "|",      "∨",     "a disjunction"},
    {K::Implies,   "implies",   S::Formula,    false, "->",     "→",     "an implication"},
    {K::Forall,    "forall",    S::Formula,    true,  "forall", "∀",     "a universal formula"},
    {K::Exists,    "exists",    S::Formula,    true,  "exists", "∃",     "an existential formula"},
    {K::BigAnd,    "bigand",    S::Formula,    true,  "/\\",    "⋀"},
    {K::BigOr,     "bigor",     S::Formula,    true,  "\\/",    "⋁"},
    {K::Clause,    "clause",    S::Clause,     false, "",       "⊢"},
    {K::Resolve,   "resolve",   S::Clause,     false, "",       ""},
    {K::Merge,     "merge",     S::Clause,     false, "",       ""},
    {K::EmptySet,  "emptyset",  S::ClauseSet,  false, "",       ""},
    {K::Singleton, "singleton", S::ClauseSet,  false, "",       ""},
    {K::Sum,       "sum",       S::ClauseSet,  false, "",       ""},
    {K::Product,   "product",   S::ClauseSet,  false, "",       ""},
  });
  // clang-format on
}
inline constexpr auto ExprKinds = makeExprKinds();
} // namespace detail

constexpr const ExprKindInfo &infoOf(ExprKind Kind) {
  return detail::ExprKinds[static_cast<size_t>(Kind)];
}
inline bool isBinder(ExprKind Kind) { return infoOf(Kind).Binds; }
inline std::optional<Sort> sortOfKind(ExprKind Kind) {
  return infoOf(Kind).Result;
}

} // namespace cutless

#endif // CUTLESS_LOGIC_EXPRKIND_H
