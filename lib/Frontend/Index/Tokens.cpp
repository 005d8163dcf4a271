//===- Tokens.cpp - Tokens as they are written ----------------------------===//

#include "Syntax/Lexer.h"
#include "cutless/Frontend/SourceIndex.h"
#include "cutless/Support/Unicode.h"

using namespace cutless;
using namespace cutless::syntax;

std::vector<StringRef> cutless::splitTokens(StringRef Text) {
  std::vector<StringRef> Written;
  for (const Token &Next : tokenize(Text, Dialect::Schema)) {
    if (!Next)
      break;
    StringRef Rest = Text.drop_front(Next.Loc.getPointer() - Text.data());
    // The text of a sign such as ∀ is the word that it stands for.
    bool IsVerbatim = Rest.take_front(Next.Text.size()) == Next.Text;
    Written.push_back(Rest.take_front(
        IsVerbatim ? Next.Text.size() : firstCharacter(Rest).second));
  }
  return Written;
}
