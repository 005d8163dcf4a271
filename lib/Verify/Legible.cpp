//===- Legible.cpp - Outside text beside a verdict ------------------------===//

#include "Legible.h"
#include "cutless/Support/Unicode.h"
#include "llvm/ADT/StringExtras.h"

using namespace cutless;

std::string verify::asOneLine(StringRef Text) {
  std::string Line;
  while (!Text.empty()) {
    auto [Code, Length] = firstCharacter(Text);
    if (Text.take_front(2) == "  ") {
      Length = Text.size() - Text.ltrim(' ').size();
      Line += "<U+0020*" + std::to_string(Length) + ">";
    } else if (Code == 0 && Text.front() != '\0') {
      Line += "<0x" + llvm::toHex(Text.take_front()) + ">";
    } else if (Code < ' ' || (Code >= 0x7F && Code <= 0x9F) ||
               isMisleading(Code)) {
      Line += "<" + describeCharacter(Code) + ">";
    } else {
      Line += Text.take_front(Length);
    }
    Text = Text.drop_front(Length);
  }
  return Line;
}
