//===- Printer.h - Expressions as source text -------------------*- C++ -*-===//
//
// Expressions and sequents in the syntax of the source language, for the IR,
// the head of a certificate, and messages. Shared parts are written out, so a
// text that is not brief is measured first, and refused if it is too large.
// ExprPrinter.h is the way to another syntax.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LOGIC_PRINTER_H
#define CUTLESS_LOGIC_PRINTER_H

#include "cutless/Logic/Sequent.h"

namespace cutless {

enum class PrintStyle {
  /// Parses back to the same expression; every binder has its sort.
  Exact,
  /// The same without the sorts.
  Plain,
  /// For messages: `f^9(c)` stands for a tower, and `...` for the rest of a
  /// very long expression.
  Brief,
  /// Like Exact, with the names of symbols in place of their signs.
  Certificate,
};

void print(raw_ostream &OS, Expr E, PrintStyle Style = PrintStyle::Exact);
void print(raw_ostream &OS, ArrayRef<SignedFormula> S,
           PrintStyle Style = PrintStyle::Exact);

/// Prints `(k+1, x: i)`, or nothing for no patterns.
void printPatterns(raw_ostream &OS, ArrayRef<Expr> Patterns);

/// Prints `nat, i -> o`.
void printSignature(raw_ostream &OS, const Symbol &S);

/// The brief text, for a message.
std::string describe(Expr E);
std::string describe(ArrayRef<SignedFormula> S);

/// Throws a limit error if \p Roots, written out without sharing, are too large
/// to print.
void requirePrintable(ArrayRef<Expr> Roots);

/// Returns \p Base, with a number after it if it is taken.
std::string unusedName(StringRef Base, function_ref<bool(StringRef)> IsTaken);

} // namespace cutless

#endif // CUTLESS_LOGIC_PRINTER_H
