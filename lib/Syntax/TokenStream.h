//===- TokenStream.h - What all parsers share -------------------*- C++ -*-===//

#ifndef CUTLESS_LIB_SYNTAX_TOKENSTREAM_H
#define CUTLESS_LIB_SYNTAX_TOKENSTREAM_H

#include "Syntax.h"

namespace cutless::syntax {

/// A cursor over the tokens of one text.
class TokenStream {
public:
  TokenStream(Program &Tree, StringRef Text, Dialect Language)
      : Tree(Tree), Tokens(tokenize(Text, Language)) {}

  const Token &peek(size_t Ahead = 0) const {
    return Tokens[std::min(Position + Ahead, Tokens.size() - 1)];
  }
  const Token &next() {
    const Token &Current = peek();
    Position += Position + 1 < Tokens.size();
    return Current;
  }

  /// Takes the next token if it is \p Wanted, a kind or a word.
  template <typename T> bool accept(T Wanted) {
    return peek().is(Wanted) && next();
  }
  const Token &expect(TokenKind Kind);
  const Token &expect(StringRef Word);

  /// Throws "expected <Wanted>" at the next token.
  [[noreturn]] void fail(const Twine &Wanted) const;

protected:
  /// Counts one level of nesting for as long as it lives.
  class Nested {
  public:
    explicit Nested(TokenStream &Stream);
    Nested(const Nested &) = delete;
    ~Nested() { --Stream.Depth; }

  private:
    TokenStream &Stream;
  };

  /// Calls \p ParseOne until the input ends. After an error it goes on at the
  /// next line for which \p AtDeclaration holds.
  void parseAll(Diagnostics &Diags, function_ref<void()> ParseOne,
                function_ref<bool()> AtDeclaration);

  /// Parses items between commas, up to and including \p Close.
  void parseList(TokenKind Close, function_ref<void()> ParseItem);

  /// Parses operands between \p Operator tokens. One alone is returned as it
  /// is.
  Node *parseChain(TokenKind Operator, ExprKind Kind,
                   function_ref<Node *()> ParseOperand);

  Program &Tree;

private:
  std::vector<Token> Tokens;
  size_t Position = 0;
  unsigned Depth = 0;
};

} // namespace cutless::syntax

#endif // CUTLESS_LIB_SYNTAX_TOKENSTREAM_H
