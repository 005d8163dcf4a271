//===- ExpectedDiagnostics.cpp - --verify-diagnostics ---------------------===//

#include "ExpectedDiagnostics.h"
#include "cutless/Support/Unicode.h"
#include "llvm/Support/Regex.h"
#include "llvm/Support/raw_ostream.h"

using namespace cutless;

namespace {
struct Expectation {
  StringRef Severity;
  int64_t Line;
  StringRef Part;
  bool IsMet = false;
};
} // namespace

static std::vector<Expectation> findExpectations(StringRef Text) {
  llvm::Regex Pattern("expected-(error|warning|note|remark) "
                      "*(@\\+?(-?[0-9]+))? *[{][{](.*)[}][}]");
  std::vector<Expectation> Found;
  SmallVector<StringRef> Groups;
  for (int64_t Line = 1; !Text.empty(); ++Line) {
    auto [Current, Rest] = Text.split('\n');
    int64_t Offset = 0;
    if (Pattern.match(Current, &Groups) &&
        (Groups[3].empty() || !Groups[3].getAsInteger(10, Offset)))
      Found.push_back({Groups[1], Line + Offset, Groups[4]});
    Text = Rest;
  }
  return Found;
}

bool cutless::matchExpectedDiagnostics(Diagnostics &Diags, StringRef Text,
                                       raw_ostream &Log) {
  std::vector<Expectation> Expected = findExpectations(Text);
  bool AllMatch = true;
  for (const Diagnostic &Item : Diags.take()) {
    int64_t Line =
        Item.Loc.isValid() ? Diags.sources().FindLineNumber(Item.Loc) : 0;
    auto Meet = [&](StringRef Severity, StringRef Message) {
      return llvm::any_of(Expected, [&](Expectation &E) {
        return E.Severity == Severity && (E.Line == Line || !Line) &&
               Message.contains(E.Part) && !std::exchange(E.IsMet, true);
      });
    };
    for (const Diagnostic::Note &Note : Item.Notes)
      Meet("note", Note.Message);
    StringRef Severity = Item.Code == ExitCode::Success ? "remark"
                         : Item.IsWarning               ? "warning"
                                                        : "error";
    if (!Meet(Severity, Item.Message)) {
      Diags.print(Log << "unexpected: ", Item);
      AllMatch = false;
    }
  }
  for (const Expectation &E : Expected) {
    if (!E.IsMet)
      Log << "missing " << E.Severity << " on line " << E.Line << ": "
          << printable(E.Part) << '\n';
    AllMatch &= E.IsMet;
  }
  return AllMatch;
}
