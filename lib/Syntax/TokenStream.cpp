//===- TokenStream.cpp - What all parsers share ---------------------------===//

#include "TokenStream.h"
#include "cutless/Support/Limits.h"
#include "cutless/Support/Unicode.h"
#include "llvm/ADT/StringExtras.h"

using namespace cutless;
using namespace cutless::syntax;

const Token &TokenStream::expect(TokenKind Kind) {
  if (!peek().is(Kind))
    fail(describeToken(Kind));
  return next();
}

const Token &TokenStream::expect(StringRef Word) {
  if (!peek().is(Word))
    fail(quote(Word));
  return next();
}

/// What to write in place of \p Text, which other languages would accept.
static StringRef adviceFor(StringRef Text) {
  static constexpr std::pair<llvm::StringLiteral, llvm::StringLiteral>
      Advice[] = {
          {"# % --", "a comment begins with '//'"},
          {"/*", "this comment has no '*/'; one that begins with '//' ends "
                 "with its line"},
          {"--> ==> implies", "an implication is written '->'"},
          {"iff", "an equivalence is written '<->'"},
          {"==", "an equation is written with one '='"},
          {"and", "a conjunction is written '&'"},
          {"or", "a disjunction is written '|'"},
          {"!",
           "a negation is written '~', and a universal quantifier 'forall x.'"},
          {"?", "an existential quantifier is written 'exists x.'"}};
  for (auto [Spellings, Instead] : Advice)
    for (StringRef Spelling : llvm::split(Spellings, ' '))
      if (Spelling == Text)
        return Instead;
  return {};
}

void TokenStream::fail(const Twine &Wanted) const {
  const Token &Found = peek();
  bool IsOddByte = Found.is(TokenKind::Invalid) && Found.Text.size() == 1 &&
                   !llvm::isPrint(Found.Text.front());
  if (IsOddByte && llvm::isASCII(Found.Text))
    throw inputError(Found.Loc, "the control character 0x" +
                                    llvm::toHex(Found.Text) +
                                    " may stand only in a comment");
  if (IsOddByte)
    throw inputError(Found.Loc, "the byte 0x" + llvm::toHex(Found.Text) +
                                    " is not text in UTF-8")
        .note("save the file as UTF-8");
  if (char32_t Code = findMisleading(Found.Text))
    throw inputError(Found.Loc,
                     "this name holds " + describeCharacter(Code) +
                         ", which is invisible or may pass for something else")
        .note("a certificate could not show such a name faithfully; type it "
              "anew");
  StringRef Advice = adviceFor(Found.Text);
  throw inputError(Found.Loc,
                   "expected " + Wanted + ", found " +
                       (Found ? quote(Found.Text) : describeToken(Found.Kind)) +
                       (Advice.empty() ? "" : "; ") + Advice);
}

TokenStream::Nested::Nested(TokenStream &Stream) : Stream(Stream) {
  if (Stream.Depth == MaxNesting)
    throw limitError(Stream.peek().Loc, "this is nested more than " +
                                            Twine(MaxNesting) + " levels deep");
  ++Stream.Depth;
}

void TokenStream::parseAll(Diagnostics &Diags, function_ref<void()> ParseOne,
                           function_ref<bool()> AtDeclaration) {
  while (peek()) {
    size_t Start = Position;
    bool IsParsed = Diags.recover(ParseOne);
    while (!IsParsed && peek() &&
           (Position == Start || !peek().StartsLine || !AtDeclaration()))
      next();
    if (Tree.Index)
      Tree.Index->Declarations.push_back(
          {{Tokens[Start].Loc, peek().Loc}, IsParsed});
  }
}

void TokenStream::parseList(TokenKind Close, function_ref<void()> ParseItem) {
  if (accept(Close))
    return;
  do
    ParseItem();
  while (accept(TokenKind::Comma));
  if (!accept(Close))
    fail("',' or " + describeToken(Close));
}

Node *TokenStream::parseChain(TokenKind Operator, ExprKind Kind,
                              function_ref<Node *()> ParseOperand) {
  Node *First = ParseOperand();
  if (!peek().is(Operator))
    return First;
  Node *Chain = Tree.create(Kind, peek(), First);
  while (accept(Operator))
    Chain->Args.push_back(ParseOperand());
  return Chain;
}
