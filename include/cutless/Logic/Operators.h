//===- Operators.h - Infix operators ----------------------------*- C++ -*-===//
//
// The signs that a program may declare, and write between two arguments. None
// has a meaning of its own. The lexer, the parser and the printers all read
// this table.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LOGIC_OPERATORS_H
#define CUTLESS_LOGIC_OPERATORS_H

#include "cutless/Logic/Symbol.h"

namespace cutless {

/// From the loosest to the tightest.
enum class OperatorLevel : uint8_t {
  /// These do not chain.
  Relation,
  /// These two chain to the left.
  Sum,
  Product,
  /// This chains to the right.
  Power
};

struct Operator {
  llvm::StringLiteral Sign;
  /// The name of its symbol, unless that is taken. Two spellings of one
  /// operator have one name.
  llvm::StringLiteral Name;
  OperatorLevel Level;
  llvm::StringLiteral LaTeX;
  /// The sign for its negation, if there is one.
  llvm::StringLiteral Negated = "";
};

/// A sign comes before those that it begins with.
ArrayRef<Operator> allOperators();

/// Null if \p Sign is none.
const Operator *findOperator(StringRef Sign);

/// The operator that \p E is written with, or null.
const Operator *infixOperatorOf(Expr E);

/// The operator whose negated sign can stand for the negation \p E, as in
/// `x ∉ X`; or null. A `=` that is no declared equality has none.
const Operator *negatedOperatorOf(Expr E);

/// Whether \p E applies a declared `+` to a term and a positive numeral, both
/// of sort nat. The numeral needs brackets, since `t+1` is the successor.
bool looksLikeOffset(Expr E);

} // namespace cutless

#endif // CUTLESS_LOGIC_OPERATORS_H
