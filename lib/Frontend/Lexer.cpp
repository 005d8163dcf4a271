//===- Lexer.cpp - Tokens of all input languages --------------------------===//

#include "Lexer.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"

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
    {"%", TokenKind::Percent},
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

/// Returns the first character of \p Text and its length. A byte that is not
/// UTF-8 counts as a NUL.
static std::pair<llvm::UTF32, size_t> firstCharacter(StringRef Text) {
  const llvm::UTF8 *Next = Text.bytes_begin();
  llvm::UTF32 Code = 0;
  if (llvm::convertUTF8Sequence(&Next, Text.bytes_end(), &Code,
                                llvm::strictConversion) != llvm::conversionOK)
    return {0, 1};
  return {Code, Next - Text.bytes_begin()};
}

static bool isBlank(llvm::UTF32 Code) {
  return Code == ' ' || (Code >= '\t' && Code <= '\r') || Code == 0xA0 ||
         (Code >= 0x2000 && Code <= 0x200B) || Code == 0x202F ||
         Code == 0x205F || Code == 0x3000 || Code == 0xFEFF;
}

static bool isNameCharacter(llvm::UTF32 Code) {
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

static size_t nameLength(StringRef Text) {
  size_t Length = 0;
  while (Length < Text.size()) {
    auto [Code, Bytes] = firstCharacter(Text.drop_front(Length));
    if (!isNameCharacter(Code))
      break;
    Length += Bytes;
  }
  return Length;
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
    return Take(TokenKind::Name, Prefix + Length);
  for (const Spelling &Sign : llvm::concat<const Spelling>(Synonyms, Signs))
    if (Rest.consume_front(Sign.Text))
      return {Sign.Kind, Sign.Word.empty() ? Sign.Text : Sign.Word, Loc};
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
  for (const Spelling &Sign : Signs)
    if (Sign.Kind == Kind)
      return quote(Sign.Text);
  return "the end of the input";
}

bool syntax::isReserved(StringRef Name) {
  return Name == "forall" || Name == "exists" || Name == "true" ||
         Name == "false" || Name == "resolve";
}
