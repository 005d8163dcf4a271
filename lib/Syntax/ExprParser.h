//===- ExprParser.h - Expressions of .schema and .lkir ----------*- C++ -*-===//

#ifndef CUTLESS_LIB_SYNTAX_EXPRPARSER_H
#define CUTLESS_LIB_SYNTAX_EXPRPARSER_H

#include "TokenStream.h"
#include "cutless/Logic/Operators.h"

namespace cutless::syntax {

/// Parses terms, formulas, sequents and resolution terms. One grammar covers
/// them all, and sorts tell them apart later.
class ExprParser : public TokenStream {
public:
  ExprParser(Program &Tree, StringRef Text, Dialect Language = Dialect::Schema)
      : TokenStream(Tree, Text, Language) {}

  Node *parseFormula();
  Node *parseTerm();
  Node *parseSequent();
  /// A sequent, or else a single expression.
  Node *parseSequentOrFormula();

protected:
  /// A name with its arguments, if any.
  Node *parseCall();
  /// A name that is not reserved.
  const Token &parseName();
  Sort parseSort();
  Node *parsePrimary();

  /// Whether the token \p Ahead is a sign that a program may declare.
  bool atOperator(size_t Ahead = 0) const {
    return findOperator(peek(Ahead).Text);
  }

  /// Whether a declaration or a case begins here. These keywords are not
  /// reserved: no expression has two words in a row.
  bool atKeyword(size_t Ahead = 0) const;

private:
  bool atNegation() const;
  Node *parseLabelled();
  Node *finishSequent(Node *First);
  Node *parsePrefix();
  Node *parseBinder(ExprKind Kind);
  Node *parseIterated();
  Node *parseResolve();
  Node *parseRelation();
  Node *parseOperands(OperatorLevel Level);
};

} // namespace cutless::syntax

#endif // CUTLESS_LIB_SYNTAX_EXPRPARSER_H
