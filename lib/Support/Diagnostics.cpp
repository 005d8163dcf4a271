//===- Diagnostics.cpp - Errors and their places --------------------------===//

#include "cutless/Support/Diagnostics.h"
#include "cutless/Support/Stage.h"
#include "cutless/Support/Unicode.h"
#include <algorithm>

using namespace cutless;

std::string cutless::counted(size_t Count, StringRef Noun) {
  return (Twine(Count) + " " + Noun + (Count == 1 ? "" : "s")).str();
}

std::string cutless::quote(const Twine &Name) {
  return (Twine("'") + printable(Name.str()) + "'").str();
}

void cutless::suggestSpelling(Failure &Error, StringRef Name,
                              ArrayRef<StringRef> Known) {
  StringRef Best;
  size_t BestDistance = (Name.size() + 1) / 3 + 1;
  for (StringRef Candidate : Known) {
    size_t Distance = StringRef(Name.lower())
                          .edit_distance(Candidate.lower(), true, BestDistance);
    if (Distance < BestDistance ||
        (Distance == BestDistance && Candidate < Best)) {
      Best = Candidate;
      BestDistance = Distance;
    }
  }
  if (!Best.empty())
    Error.note("did you mean " + quote(Best) + "?");
}

void Diagnostics::report(Diagnostic Item) {
  if (!hasErrors() || Item.Code == ExitCode::Internal)
    Status = Item.Code;
  Pending.push_back(std::move(Item));
}

bool Diagnostics::recover(function_ref<void()> Action) {
  try {
    runStage(currentStage(), Action);
    return true;
  } catch (Failure &Error) {
    report(std::move(Error.diagnostic()));
  }
  return false;
}

std::vector<Diagnostic> Diagnostics::take() {
  auto Position = [&](const Diagnostic &Item) {
    unsigned Buffer = Sources.FindBufferContainingLoc(Item.Loc);
    return std::pair(Buffer ? Buffer : ~0U, Item.Loc.getPointer());
  };
  llvm::stable_sort(Pending, [&](const Diagnostic &A, const Diagnostic &B) {
    return Position(A) < Position(B);
  });
  return std::exchange(Pending, {});
}

void Diagnostics::flush(raw_ostream &OS) {
  constexpr size_t MostErrors = 20;
  size_t Errors = 0;
  for (const Diagnostic &Item : take())
    if (Item.Code == ExitCode::Success || ++Errors <= MostErrors)
      print(OS, Item);
  if (Errors > MostErrors)
    OS << "note: " << counted(Errors - MostErrors, "more error")
       << " not shown\n";
}

void Diagnostics::print(raw_ostream &OS, const Diagnostic &Item) const {
  StringRef Severity = Item.IsWarning                   ? "warning"
                       : Item.Code != ExitCode::Success ? "error"
                                                        : "remark";
  if (!Item.Loc.isValid())
    OS << printable(Tool) << ": ";
  printLocated(OS, Item.Loc, Severity, Item.Message);
  for (const Diagnostic::Note &Note : Item.Notes)
    printLocated(OS, Note.Loc, "note", Note.Message);
}

static bool startsCharacter(char Byte) { return (Byte & 0xC0) != 0x80; }

/// Prints the line that \p Before and \p After make up, and a caret between
/// the two. SourceMgr's own printer omits the caret on a line with Unicode in
/// it, and prints a line whole however long it is.
static void printExcerpt(raw_ostream &OS, StringRef Before, StringRef After) {
  constexpr size_t Reach = 100;
  std::string Lead = Before.str();
  if (Before.size() > Reach)
    Lead = "..." + Before.take_back(Reach).drop_until(startsCharacter).str();
  Lead = printable(Lead, "\t");
  size_t End = 0;
  while (End < std::min(Reach, After.size()))
    End += firstCharacter(After.drop_front(End)).second;
  OS << Lead << printable(After.take_front(End), "\t")
     << (End < After.size() ? "...\n" : "\n");
  for (char Byte : Lead)
    if (startsCharacter(Byte))
      OS << (Byte == '\t' ? '\t' : ' ');
  OS << "^\n";
}

void Diagnostics::printLocated(raw_ostream &OS, SMLoc Loc, StringRef Severity,
                               StringRef Message) const {
  // A message may go on in indented lines, to list what it speaks of.
  std::string Text = printable(Message, "\n    ");
  unsigned Id = Loc.isValid() ? Sources.FindBufferContainingLoc(Loc) : 0;
  if (!Id) {
    OS << Severity << ": " << Text << '\n';
    return;
  }
  const llvm::MemoryBuffer &Buffer = *Sources.getMemoryBuffer(Id);
  size_t Offset = Loc.getPointer() - Buffer.getBufferStart();
  StringRef Before = Buffer.getBuffer().take_front(Offset);
  Before = Before.drop_front(Before.rfind('\n') + 1);
  OS << printable(Buffer.getBufferIdentifier()) << ':'
     << Sources.FindLineNumber(Loc, Id) << ':'
     << llvm::count_if(Before, startsCharacter) + 1 << ": " << Severity << ": "
     << Text << '\n';
  printExcerpt(OS, Before,
               Buffer.getBuffer().drop_front(Offset).split('\n').first);
}
