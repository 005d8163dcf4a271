//===- Lexer.h - Tokens of all input languages ------------------*- C++ -*-===//

#ifndef CUTLESS_LIB_SYNTAX_LEXER_H
#define CUTLESS_LIB_SYNTAX_LEXER_H

#include "cutless/Support/Diagnostics.h"

namespace cutless::syntax {

enum class TokenKind : uint8_t {
  End,
  Invalid,
  Name,
  Number,
  /// With its quotation marks.
  String,
  /// One of Operators.h, or its negation, unless it has a kind of its own.
  Operator,
  Question,
  LeftParen,
  RightParen,
  LeftBrace,
  RightBrace,
  LeftBracket,
  RightBracket,
  Comma,
  Semicolon,
  Colon,
  Dot,
  Range,
  Equal,
  NotEqual,
  Plus,
  Times,
  Merge,
  Percent,
  Assign,
  Not,
  And,
  Or,
  Arrow,
  Iff,
  Turnstile,
};

/// The languages differ in what `%` and `\` begin.
enum class Dialect { Schema, IR, Gapt };

struct Token {
  TokenKind Kind = TokenKind::End;
  /// For a Unicode sign that stands for a word, such as ∀, that word.
  StringRef Text;
  SMLoc Loc;
  bool StartsLine = false;

  explicit operator bool() const { return Kind != TokenKind::End; }
  bool is(TokenKind Other) const { return Kind == Other; }
  bool is(StringRef Word) const { return is(TokenKind::Name) && Text == Word; }
};

/// Splits \p Text into tokens, the last of which is End. What belongs to no
/// token becomes an Invalid one, for the parser to report in its turn.
std::vector<Token> tokenize(StringRef Text, Dialect Language);

/// How \p Kind is written in ASCII, or what it is called.
std::string describeToken(TokenKind Kind);

/// A character that \p Name may not hold where it does, or 0.
char32_t findMisleading(StringRef Name);

/// Whether \p Name cannot name a symbol or a variable.
bool isReserved(StringRef Name);

} // namespace cutless::syntax

#endif // CUTLESS_LIB_SYNTAX_LEXER_H
