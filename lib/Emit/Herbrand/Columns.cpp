//===- Columns.cpp - Text, and the room that it takes ---------------------===//

#include "Columns.h"
#include "cutless/Logic/Printer.h"
#include "llvm/ADT/StringExtras.h"

using namespace cutless;

std::string cutless::textOf(Expr E) {
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  print(OS, E, PrintStyle::Plain);
  return Text;
}

std::string cutless::bindingsOf(const HerbrandLine &Line) {
  SmallVector<std::string, 2> Parts;
  for (const auto &[Name, Value] : Line.Bindings)
    Parts.push_back(Name + " = " + textOf(Value));
  return llvm::join(Parts, ", ");
}

static bool beginsCharacter(char Byte) { return (Byte & 0xC0) != 0x80; }

size_t cutless::widthOf(StringRef Text) {
  return llvm::count_if(Text, beginsCharacter);
}

StringRef cutless::takeColumns(StringRef Text, size_t Width) {
  size_t Count = 0;
  return Text.take_until(
      [&](char Byte) { return beginsCharacter(Byte) && Count++ == Width; });
}

/// Where to end a line that has room for \p Text: at the blank within the
/// fewest brackets, after a comma if that can be, and late rather than early.
static size_t bestBreak(StringRef Text) {
  size_t Best = Text.size();
  int Depth = 0, LeastCost = std::numeric_limits<int>::max();
  for (size_t Index = 1; Index < Text.size(); ++Index) {
    Depth += (Text[Index] == '(') - (Text[Index] == ')');
    int Cost = 2 * Depth + (Text[Index - 1] != ',');
    // A line that is mostly empty is worse than any break within a term.
    if (Text[Index] == ' ' && (Cost <= LeastCost || Best < Text.size() / 4))
      std::tie(Best, LeastCost) = std::pair(Index, Cost);
  }
  return Best;
}

void cutless::writeWrapped(raw_ostream &OS, StringRef Text, size_t Indent,
                           size_t Width) {
  constexpr size_t Hanging = 4;
  assert(Indent + Hanging < Width && "no room is left for the text");
  for (size_t Own = Indent; !Text.empty(); Own = Indent + Hanging) {
    StringRef Line = takeColumns(Text, Width - Own);
    if (Line.size() < Text.size())
      Line = Line.take_front(bestBreak(Line));
    OS.indent(Own) << Line.rtrim() << '\n';
    Text = Text.drop_front(Line.size()).ltrim();
  }
}
