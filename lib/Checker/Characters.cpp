//===- Characters.cpp - What a verdict may look like ----------------------===//

#include "Characters.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/FormatVariadic.h"

using namespace cutless::checker;

using Range = std::pair<llvm::UTF32, llvm::UTF32>;

/// The categories Cc, Cf, Zs, Zl and Zp of Unicode 15, its default ignorable
/// code points, and the blank Braille pattern.
static constexpr Range Invisible[] = {
    {0x80, 0xA0},       {0xAD, 0xAD},       {0x34F, 0x34F},
    {0x600, 0x605},     {0x61C, 0x61C},     {0x6DD, 0x6DD},
    {0x70F, 0x70F},     {0x890, 0x891},     {0x8E2, 0x8E2},
    {0x115F, 0x1160},   {0x1680, 0x1680},   {0x17B4, 0x17B5},
    {0x180B, 0x180F},   {0x2000, 0x200F},   {0x2028, 0x202F},
    {0x205F, 0x206F},   {0x2800, 0x2800},   {0x3000, 0x3000},
    {0x3164, 0x3164},   {0xFE00, 0xFE0F},   {0xFEFF, 0xFEFF},
    {0xFFA0, 0xFFA0},   {0xFFF0, 0xFFFB},   {0x110BD, 0x110BD},
    {0x110CD, 0x110CD}, {0x13430, 0x1343F}, {0x1BCA0, 0x1BCA3},
    {0x1D173, 0x1D17A}, {0xE0000, 0xE0FFF}};

/// At the start of a name, these would be drawn on the sign before it.
static constexpr Range Combining[] = {{0x300, 0x36F},
                                      {0x1AB0, 0x1ACE},
                                      {0x1DC0, 0x1DFF},
                                      {0x20D0, 0x20F0},
                                      {0xFE20, 0xFE2F}};

static constexpr std::u32string_view Signs =
    U"¬∼∧∨⋀⋁∣⊻⊼⊽→←↔⇒⇐⇔⟶⟵⟷⟹⟸⟺⊃≡∀∃∄⊤⊥⟙⟘⊢⊣⊦⊨⊬⊭⟝＆（），｜～￢￫";

static bool isIn(ArrayRef<Range> Ranges, llvm::UTF32 Code) {
  return llvm::any_of(
      Ranges, [&](Range R) { return R.first <= Code && Code <= R.second; });
}

/// The first character of \p Text and its length, which is 0 unless it is
/// UTF-8.
static std::pair<llvm::UTF32, size_t> firstCharacter(StringRef Text) {
  const llvm::UTF8 *Next = Text.bytes_begin();
  llvm::UTF32 Code = 0;
  if (llvm::convertUTF8Sequence(&Next, Text.bytes_end(), &Code,
                                llvm::strictConversion) != llvm::conversionOK)
    return {0, 0};
  return {Code, Next - Text.bytes_begin()};
}

std::string cutless::checker::requireLegible(StringRef Name) {
  std::string Spelled;
  while (!Name.empty()) {
    auto [Code, Length] = firstCharacter(Name);
    Name = Name.drop_front(Length);
    if (Length == 0)
      throw Rejection("a name is not text in UTF-8");
    if (Code < 0x80) {
      Spelled += static_cast<char>(Code);
      continue;
    }
    std::string Number = llvm::formatv("U+{0:X-4}", Code);
    if (isIn(Invisible, Code) || (Spelled.empty() && isIn(Combining, Code)))
      throw Rejection("a name holds " + Number +
                      ", which is invisible, spacing or a control");
    if (Signs.find(Code) != Signs.npos)
      throw Rejection("a name holds " + Number +
                      ", which looks like an operator");
    Spelled += "<" + Number + ">";
  }
  return Spelled;
}

std::string cutless::checker::withSingleBlanks(StringRef Text) {
  std::string Result;
  for (char Byte : Text.trim())
    if (Byte != ' ' || Result.back() != ' ')
      Result += Byte;
  return Result;
}

std::string cutless::checker::printable(StringRef Text, size_t MaxBytes) {
  std::string Result;
  while (!Text.empty() && Result.size() < MaxBytes) {
    auto [Code, Length] = firstCharacter(Text);
    size_t Blanks = Text.size() - Text.ltrim(' ').size();
    if (Length == 0) {
      Result += llvm::formatv("<0x{0:X-2}>", unsigned(*Text.bytes_begin()));
      Length = 1;
    } else if (Blanks > 3) {
      Result += llvm::formatv("<{0} blanks>", Blanks);
      Length = Blanks;
    } else if (Code < ' ' || Code == 0x7F || isIn(Invisible, Code)) {
      Result += llvm::formatv("<U+{0:X-4}>", Code);
    } else {
      Result += Text.take_front(Length);
    }
    Text = Text.drop_front(Length);
  }
  return Text.empty() ? Result : Result + "...";
}
