//===- Formula.h - Parsed FOF and CNF formulas ------------------*- C++ -*-===//

#ifndef CUTLESS_TPTP_FORMULA_H
#define CUTLESS_TPTP_FORMULA_H

#include "cutless/TPTP/Reader.h"

namespace cutless::tptp {

struct Node {
  enum KindType : uint8_t {
    Variable,
    Function,
    Predicate,
    Equal,
    True,
    False,
    Not,
    And,
    Or,
    Implies,
    Iff,
    Forall,
    Exists
  };
  KindType Kind;
  uint32_t Arity = 0;
  /// For a variable or a quantifier: how many quantifiers stand above the one
  /// that binds it.
  uint32_t Level = 0;
  /// A symbol, without needless quotes.
  StringRef Name;

  bool operator==(const Node &) const = default;
};

/// A closed formula in prefix order: each node is followed by its operands. Two
/// formulas are equal if they differ only in brackets and in the names of
/// variables.
using Formula = std::vector<Node>;

/// The variables of a clause are closed universally; a free one in FOF is an
/// error.
Formula parseFormula(const Statement &S);

/// Where the subformula or the term that begins at \p Start ends.
size_t endOf(ArrayRef<Node> F, size_t Start);

} // namespace cutless::tptp

#endif // CUTLESS_TPTP_FORMULA_H
