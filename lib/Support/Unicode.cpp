//===- Unicode.cpp - Characters -------------------------------------------===//

#include "cutless/Support/Unicode.h"
#include "llvm/Support/FormatVariadic.h"
#include <utf8proc.h>

using namespace cutless;

std::pair<char32_t, size_t> cutless::firstCharacter(StringRef Text) {
  utf8proc_int32_t Code = 0;
  utf8proc_ssize_t Length =
      utf8proc_iterate(Text.bytes_begin(), Text.size(), &Code);
  if (Length <= 0)
    return {0, 1};
  return {Code, Length};
}

bool cutless::isMisleading(char32_t Code) {
  constexpr std::u32string_view FullWidthSigns = U"＆（），｜～￢￫";
  // These are reserved for further invisible characters.
  if (Code == 0x2065 || (Code >= 0xFFF0 && Code <= 0xFFF8) ||
      (Code >= 0xE0000 && Code <= 0xE0FFF))
    return true;
  const utf8proc_property_t &Properties = *utf8proc_get_property(Code);
  return Code >= 0x80 && (Properties.ignorable ||
                          FullWidthSigns.find(Code) != FullWidthSigns.npos ||
                          (Properties.category >= UTF8PROC_CATEGORY_ZS &&
                           Properties.category <= UTF8PROC_CATEGORY_CF));
}

bool cutless::isCombining(char32_t Code) {
  utf8proc_category_t Category = utf8proc_category(Code);
  return Category == UTF8PROC_CATEGORY_MN || Category == UTF8PROC_CATEGORY_ME;
}

std::string cutless::describeCharacter(char32_t Code) {
  return llvm::formatv("U+{0:X-4}", static_cast<uint32_t>(Code));
}

static bool steersTerminal(char32_t Code) {
  utf8proc_category_t Category = utf8proc_category(Code);
  return Category == UTF8PROC_CATEGORY_CC || Category == UTF8PROC_CATEGORY_CF ||
         Category == UTF8PROC_CATEGORY_ZL || Category == UTF8PROC_CATEGORY_ZP;
}

std::string cutless::printable(StringRef Text, StringRef Kept) {
  std::string Result;
  while (!Text.empty()) {
    if (!Kept.empty() && Text.consume_front(Kept)) {
      Result += Kept;
      continue;
    }
    auto [Code, Length] = firstCharacter(Text);
    if (unsigned Byte = *Text.bytes_begin(); Byte && !Code)
      Result += llvm::formatv("<0x{0:X-2}>", Byte);
    else if (steersTerminal(Code))
      Result.append("<").append(describeCharacter(Code)).append(">");
    else
      Result += Text.take_front(Length);
    Text = Text.drop_front(Length);
  }
  return Result;
}
