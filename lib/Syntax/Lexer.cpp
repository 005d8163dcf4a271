//===- Lexer.cpp - Tokens of all input languages --------------------------===//

#include "Lexer.h"
#include "cutless/Logic/Operators.h"
#include "cutless/Support/Unicode.h"
#include "llvm/ADT/StringExtras.h"

using namespace cutless;
using namespace cutless::syntax;

namespace {
struct Spelling {
  llvm::StringLiteral Text;
  TokenKind Kind;
  llvm::StringLiteral Word = "";
};
} // namespace

/// A sign comes before those that it begins with.
// clang-format off
static constexpr Spelling Signs[] = {
  {"|-", TokenKind::Turnstile}, {"⊢", TokenKind::Turnstile},
  {"<->", TokenKind::Iff},      {"↔", TokenKind::Iff},
  {"->", TokenKind::Arrow},     {"→", TokenKind::Arrow},
  {"&", TokenKind::And},        {"∧", TokenKind::And}, {"/\\", TokenKind::And},
  {"|", TokenKind::Or},         {"∨", TokenKind::Or},  {"\\/", TokenKind::Or},
  {"~", TokenKind::Not},        {"¬", TokenKind::Not},
  {"..", TokenKind::Range},     {".", TokenKind::Dot},
  {"(", TokenKind::LeftParen},  {")", TokenKind::RightParen},
  {"{", TokenKind::LeftBrace},  {"}", TokenKind::RightBrace},
  {"[", TokenKind::LeftBracket}, {"]", TokenKind::RightBracket},
  {",", TokenKind::Comma},      {";", TokenKind::Semicolon},
  {":", TokenKind::Colon},      {"=", TokenKind::Equal},
  {"++", TokenKind::Merge},     {"∘", TokenKind::Merge},
  {"+", TokenKind::Plus},       {"⊕", TokenKind::Plus},
  {"*", TokenKind::Times},      {"⊗", TokenKind::Times},
  {"%", TokenKind::Percent},    {"?", TokenKind::Question},
  {"<-", TokenKind::Assign},
  {"∀", TokenKind::Name, "forall"}, {"∃", TokenKind::Name, "exists"},
  {"⊤", TokenKind::Name, "true"},   {"⊥", TokenKind::Name, "false"},
  {"⋀", TokenKind::Name, "and"},    {"⋁", TokenKind::Name, "or"},
};

/// What people type from habit, where it can mean only one thing.
static constexpr Spelling Synonyms[] = {
  {"<=>", TokenKind::Iff},  {"⇔", TokenKind::Iff},   {"⟺", TokenKind::Iff},  {"⟷", TokenKind::Iff},
  {"=>", TokenKind::Arrow}, {"⇒", TokenKind::Arrow}, {"⟹", TokenKind::Arrow}, {"⟶", TokenKind::Arrow},
  {"⊃", TokenKind::Arrow},  {"&&", TokenKind::And},  {"||", TokenKind::Or},
  {"!=", TokenKind::NotEqual}, {"≠", TokenKind::NotEqual}, {"×", TokenKind::Times},
  // These are errors, but the message needs the whole of them.
  {"-->", TokenKind::Invalid}, {"--", TokenKind::Invalid}, {"/*", TokenKind::Invalid},
  {"==>", TokenKind::Invalid}, {"==", TokenKind::Invalid},
};
// clang-format on

static bool isBlank(char32_t Code) {
  return Code == ' ' || (Code >= '\t' && Code <= '\r') || Code == 0xA0 ||
         (Code >= 0x2000 && Code <= 0x200B) || Code == 0x202F ||
         Code == 0x205F || Code == 0x3000 || Code == 0xFEFF;
}

static bool isNameCharacter(char32_t Code) {
  if (Code < 0x80)
    return llvm::isAlnum(static_cast<char>(Code)) || Code == '_' ||
           Code == '$' || Code == '\'';
  // Beyond ASCII, anything but the blocks of punctuation and of operators.
  bool IsSuperscript = Code == 0xB2 || Code == 0xB3 || Code == 0xB9;
  bool IsSign = (Code < 0xC0 && !IsSuperscript && Code != 0xB5) ||
                Code == 0xD7 || Code == 0xF7 ||
                (Code >= 0x2000 && Code < 0x2070 && Code != 0x2032) ||
                (Code >= 0x2190 && Code < 0x2C00) || Code == 0xFFFD;
  return !IsSign && !isBlank(Code);
}

/// A misleading character counts as part of the name, which is then refused as
/// a whole. So does a blank without width, unless it is at either end.
static size_t nameLength(StringRef Text) {
  size_t Length = 0;
  for (size_t Next = 0; Next < Text.size();) {
    auto [Code, Bytes] = firstCharacter(Text.drop_front(Next));
    Next += Bytes;
    if (isNameCharacter(Code) || (isMisleading(Code) && !isBlank(Code)))
      Length = Next;
    else if (Code != 0x200B && Code != 0xFEFF)
      break;
  }
  return Length;
}

char32_t syntax::findMisleading(StringRef Name) {
  for (size_t Next = 0; Next < Name.size();) {
    auto [Code, Bytes] = firstCharacter(Name.drop_front(Next));
    if (Code >= 0x80 &&
        (isMisleading(Code) || (Next == 0 && isCombining(Code))))
      return Code;
    Next += Bytes;
  }
  return 0;
}

/// Takes one token off the front of \p Rest.
static Token lexToken(StringRef &Rest, Dialect Language) {
  StringRef Start = Rest;
  SMLoc Loc = SMLoc::getFromPointer(Start.data());
  auto Take = [&](TokenKind Kind, size_t Length) {
    Rest = Start.drop_front(Length);
    return Token{Kind, Start.take_front(Length), Loc};
  };

  if (llvm::isDigit(Start.front()))
    return Take(TokenKind::Number, Start.take_while(llvm::isDigit).size());
  size_t Prefix = Language == Dialect::Gapt && Start.front() == '\\';
  if (size_t Length = nameLength(Start.drop_front(Prefix));
      Length && !llvm::isDigit(Start[Prefix]))
    return Take(findMisleading(Start.substr(Prefix, Length))
                    ? TokenKind::Invalid
                    : TokenKind::Name,
                Prefix + Length);
  for (const Spelling &Sign : llvm::concat<const Spelling>(Synonyms, Signs))
    if (Rest.consume_front(Sign.Text))
      return {Sign.Kind, Sign.Word.empty() ? Sign.Text : Sign.Word, Loc};
  if (Language != Dialect::Gapt) {
    for (const Operator &Known : allOperators())
      for (StringRef Sign : {Known.Sign, Known.Negated})
        if (!Sign.empty() && Start.take_front(Sign.size()) == Sign)
          return Take(TokenKind::Operator, Sign.size());
    if (size_t End = Start.find_first_of("\"\n", 1);
        Start.front() == '"' && End != StringRef::npos && Start[End] == '"')
      return Take(TokenKind::String, End + 1);
  }
  return Take(TokenKind::Invalid, firstCharacter(Start).second);
}

/// The length of the comment that \p Text begins with, or 0. After a token, the
/// signs `#`, `%` and `--` might be meant as operators, and begin none.
static size_t commentLength(StringRef Text, bool StartsLine, Dialect Language) {
  auto Begins = [&](StringRef Sign) {
    return Text.take_front(Sign.size()) == Sign;
  };
  if (Begins("/*")) {
    size_t End = Text.find("*/", 2);
    return End == StringRef::npos ? 0 : End + 2;
  }
  bool IsForeign = Begins("#") || (Begins("--") && !Begins("-->")) ||
                   (Begins("%") && Language == Dialect::Schema);
  return Begins("//") || (IsForeign && StartsLine)
             ? std::min(Text.find('\n'), Text.size())
             : 0;
}

std::vector<Token> syntax::tokenize(StringRef Text, Dialect Language) {
  std::vector<Token> Tokens;
  bool StartsLine = true;
  const char *LastEnd = Text.data();
  while (!Text.empty()) {
    auto [Code, Length] = firstCharacter(Text);
    if (size_t Comment = commentLength(Text, StartsLine, Language)) {
      StartsLine |= Text.take_front(Comment).contains('\n');
      Text = Text.drop_front(Comment);
    } else if (isBlank(Code)) {
      StartsLine |= Code == '\n';
      Text = Text.drop_front(Length);
    } else {
      Tokens.push_back(lexToken(Text, Language));
      Tokens.back().StartsLine = std::exchange(StartsLine, false);
      LastEnd = Text.data();
    }
  }
  Tokens.push_back({TokenKind::End, {}, SMLoc::getFromPointer(LastEnd), true});
  return Tokens;
}

std::string syntax::describeToken(TokenKind Kind) {
  if (Kind == TokenKind::Name)
    return "a name";
  if (Kind == TokenKind::Number)
    return "a number";
  if (Kind == TokenKind::String)
    return "the name of a file in double quotes";
  for (const Spelling &Sign : Signs)
    if (Sign.Kind == Kind)
      return quote(Sign.Text);
  return "the end of the input";
}

bool syntax::isReserved(StringRef Name) {
  return Name == "forall" || Name == "exists" || Name == "true" ||
         Name == "false" || Name == "resolve";
}
