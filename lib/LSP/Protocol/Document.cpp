//===- Document.cpp - A text, and positions in it -------------------------===//

#include "Document.h"
#include "cutless/Support/SourceFile.h"
#include "cutless/Support/Unicode.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"

using namespace cutless;
using namespace cutless::lsp;

/// Decodes a part of a line as decodeSource does. That would throw at a NUL,
/// and a document must have positions whatever it holds.
static std::string decode(StringRef Part, bool BeginsText) {
  if (BeginsText)
    Part.consume_front("\xEF\xBB\xBF");
  return composeAccents(Part);
}

static size_t unitsOf(char32_t Code) { return Code > 0xFFFF ? 2 : 1; }

/// True of ASCII and of the mathematical signs.
static bool neverJoinsPrevious(char32_t Code) {
  return Code < 0x80 || (Code >= 0x2190 && Code < 0x2C00);
}

void Document::addLine(StringRef Contents) {
  constexpr size_t PieceBytes = 128;
  // A line that is not UTF-8 is left as it is, as a whole.
  const llvm::UTF8 *Bytes = Contents.bytes_begin();
  bool MaySplit = llvm::isLegalUTF8String(&Bytes, Contents.bytes_end());
  Position Start{Lines.size(), 0};
  Lines.push_back({Contents, Text.size()});
  do {
    size_t Length = 0;
    size_t Units = 0;
    while (Length < Contents.size()) {
      auto [Code, Size] = firstCharacter(Contents.drop_front(Length));
      if (MaySplit && Length >= PieceBytes && neverJoinsPrevious(Code))
        break;
      Length += Size;
      Units += unitsOf(Code);
    }
    Pieces.push_back({Contents.take_front(Length), Text.size(), Start});
    Text += decode(Pieces.back().Written, Pieces.size() == 1);
    Contents = Contents.drop_front(Length);
    Start.Character += Units;
  } while (!Contents.empty());
}

Document::Document(std::string Contents) : Written(std::move(Contents)) {
  for (StringRef Rest = Written;; Text += '\n') {
    addLine(Rest.take_front(Rest.find_first_of("\r\n")));
    Rest = Rest.drop_front(Lines.back().Written.size());
    if (Rest.empty())
      break;
    if (!Rest.consume_front("\r\n"))
      Rest = Rest.drop_front();
  }
}

bool Document::contains(const char *Place) const {
  std::less_equal<const char *> InOrder;
  return InOrder(text().begin(), Place) && InOrder(Place, text().end());
}

StringRef Document::lineEnd() const {
  if (Lines.size() == 1)
    return "\n";
  const char *Begin = Lines[0].Written.end();
  return {Begin, static_cast<size_t>(Lines[1].Written.begin() - Begin)};
}

size_t Document::writtenOffset(Position Where) const {
  if (Where.Line >= Lines.size())
    return Written.size();
  StringRef Rest = Lines[Where.Line].Written;
  for (size_t Units = 0; !Rest.empty();) {
    auto [Code, Bytes] = firstCharacter(Rest);
    Units += unitsOf(Code);
    if (Units > Where.Character)
      break;
    Rest = Rest.drop_front(Bytes);
  }
  return Rest.data() - Written.data();
}

const char *Document::placeOf(Position Where) const {
  if (Where.Line >= Lines.size())
    return text().end();
  const Line &Own = Lines[Where.Line];
  size_t Bytes = Written.data() + writtenOffset(Where) - Own.Written.data();
  size_t Column = decode(Own.Written.take_front(Bytes), Where.Line == 0).size();
  return Text.data() + std::min(Own.Offset + Column, Text.size());
}

Position Document::positionOf(const char *Place) const {
  assert(contains(Place) && "the place is in another text");
  size_t Offset = Place - Text.data();
  auto Own = std::prev(llvm::partition_point(
      Pieces, [&](const Piece &Each) { return Each.Offset <= Offset; }));
  size_t Column = Offset - Own->Offset;
  if (llvm::isASCII(Own->Written))
    return {Own->Start.Line, Own->Start.Character + Column};

  struct Prefix {
    size_t Bytes;
    size_t Units;
  };
  SmallVector<Prefix, 128> Prefixes{{0, 0}};
  for (Prefix Last{0, 0}; Last.Bytes < Own->Written.size();) {
    auto [Code, Bytes] = firstCharacter(Own->Written.drop_front(Last.Bytes));
    Last = {Last.Bytes + Bytes, Last.Units + unitsOf(Code)};
    Prefixes.push_back(Last);
  }
  // The longest that decodes to no more than what precedes the place, so that
  // an accent stays with its letter.
  const Prefix *TooLong = llvm::partition_point(Prefixes, [&](Prefix Each) {
    return decode(Own->Written.take_front(Each.Bytes), Own == Pieces.begin())
               .size() <= Column;
  });
  return {Own->Start.Line, Own->Start.Character + std::prev(TooLong)->Units};
}
