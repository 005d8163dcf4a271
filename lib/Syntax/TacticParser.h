//===- TacticParser.h - Blocks of tactics -----------------------*- C++ -*-===//

#ifndef CUTLESS_LIB_SYNTAX_TACTICPARSER_H
#define CUTLESS_LIB_SYNTAX_TACTICPARSER_H

#include "ExprParser.h"

namespace cutless::syntax {

class TacticParser : public ExprParser {
public:
  using ExprParser::ExprParser;

  /// Returns the place of the closing brace.
  SMLoc parseBlock(std::vector<Statement> &Body);

  /// The row of \p Table whose name comes next.
  template <typename RowT> const RowT &parseVerb(ArrayRef<RowT> Table) {
    if (!peek().is(TokenKind::Name))
      fail("a rule");
    const Token &Verb = next();
    SmallVector<StringRef, 32> Known;
    for (const RowT &Row : Table)
      if (Known.emplace_back(Row.Name) == Verb.Text)
        return Row;
    Failure Error =
        inputError(Verb.Loc, "there is no rule called " + quote(Verb.Text));
    suggestSpelling(Error, Verb.Text, Known);
    throw Failure(Error);
  }

private:
  SMLoc parseBlockForEditor(std::vector<Statement> &Body);
  void skipTactic(SMLoc Begin);
  bool atEndOfTactic() const;
  bool atOperand(const Statement &Tactic) const;
  void parseCalls(Statement &Tactic, bool MayReverse);
  void parseInduction(Statement &Tactic);
  void parseNewLabels(Statement &Tactic);
  void parseOperand(Statement &Tactic, OperandKind Kind);
  Statement parseTactic();
};

} // namespace cutless::syntax

#endif // CUTLESS_LIB_SYNTAX_TACTICPARSER_H
