//===- Goals.cpp - The goal at the cursor ---------------------------------===//

#include "Features.h"
#include "cutless/Logic/Names.h"
#include "cutless/Logic/Printer.h"

using namespace cutless;
using namespace cutless::lsp;

std::string lsp::describeFormula(const Analysis &Known, SignedFormula Written) {
  // Unfolding must neither use up the module's budget nor hold up the editor.
  constexpr uint64_t MostNodes = 200'000;
  Context Scratch(&Known.Program->context(), MostNodes);
  try {
    return describe(namedForm(Scratch, Written.formula()));
  } catch (const Failure &) {
    return describe(Written.formula());
  }
}

static json::Value convert(const Analysis &Known, const Goal &G) {
  json::Array Left;
  json::Array Right;
  for (const SourceIndex::Formula &Item : G) {
    json::Object Entry{
        {"formula", jsonText(describeFormula(Known, Item.Written))}};
    if (!Item.Label.empty())
      Entry["label"] = jsonText(Item.Label);
    (Item.Written.isLeft() ? Left : Right).push_back(std::move(Entry));
  }
  return json::Object{{"left", std::move(Left)}, {"right", std::move(Right)}};
}

json::Value lsp::findGoal(const Analysis &Known, const char *Cursor) {
  std::optional<ProofState> State = Known.stateAt(Cursor);
  if (!State)
    return nullptr;
  json::Object Result{
      {"goal", State->Current ? convert(Known, *State->Current) : nullptr},
      {"text", jsonText(describeState(Known, *State))}};
  if (!State->Outcome)
    return Result;

  json::Object Tactic{{"range", rangeOf(Known, State->Tactic)},
                      {"after", nullptr}};
  if (State->Outcome->After) {
    json::Array After;
    for (const Goal &Left : *State->Outcome->After)
      After.push_back(convert(Known, Left));
    Tactic["after"] = std::move(After);
  }
  Result["tactic"] = std::move(Tactic);
  return Result;
}

/// The headings are comments, so that the text can be highlighted as source.
static void printGoal(raw_ostream &OS, const Analysis &Known, StringRef Heading,
                      const Goal &G) {
  OS << Heading << '\n';
  for (Side Where : {Side::Left, Side::Right}) {
    if (Where == Side::Right)
      OS << "|-\n";
    for (const SourceIndex::Formula &Item : G)
      if (Item.Written.side() == Where)
        OS << "  " << Item.Label << (Item.Label.empty() ? "" : ": ")
           << describeFormula(Known, Item.Written) << '\n';
  }
}

std::string lsp::describeState(const Analysis &Known, const ProofState &State) {
  if (!State.Current)
    return "// no goal is left";
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  printGoal(OS, Known, State.Outcome ? "// before" : "// the goal",
            *State.Current);
  if (State.Outcome && State.Outcome->After) {
    ArrayRef<Goal> After = *State.Outcome->After;
    if (After.empty())
      OS << "\n// after: no goal is left";
    if (After.size() > 1)
      printGoal(OS, Known, "\n// in the braces", After.front());
    if (!After.empty())
      printGoal(OS, Known, "\n// after", After.back());
  }
  return StringRef(OS.str()).rtrim().str();
}
