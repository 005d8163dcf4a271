//===- Hover.cpp - Sorts, definitions and goals under the mouse -----------===//

#include "Analysis/Labels.h"
#include "Features.h"
#include "llvm/ADT/StringExtras.h"

using namespace cutless;
using namespace cutless::lsp;

/// The lines of `//` comment right above \p Declaration.
static StringRef commentAbove(const File &Owner, StringRef Declaration) {
  StringRef Before = between(Owner.Text.text().begin(), Declaration.begin());
  Before = Before.rtrim(" \t");
  const char *End = Before.end();
  const char *Begin = End;
  while (Before.consume_back("\n")) {
    StringRef Line = Before.drop_front(Before.rfind('\n') + 1);
    if (Line.ltrim().take_front(2) != "//")
      break;
    Begin = Line.begin();
    Before = Before.drop_back(Line.size());
  }
  return between(Begin, End);
}

/// \p Declaration without the cases of a proof.
static StringRef headingOf(const File &Owner, StringRef Declaration) {
  ArrayRef<StringRef> Tokens = Owner.tokensIn(Declaration);
  size_t Body = llvm::find(Tokens, "{") - Tokens.begin();
  if (Body == Tokens.size())
    return Declaration;
  // `case` is not reserved, so only the last before the brace is the keyword.
  for (size_t I = Body; I-- > 2;)
    if (Tokens[I] == "case")
      return between(Declaration.begin(), Tokens[I - 1].end());
  return between(Declaration.begin(), Tokens[Body].begin()).rtrim();
}

static std::string describeName(const Analysis &Known, const Name &Meaning) {
  std::string Sorted = Meaning.Text + " : " + Meaning.Sorts;
  if (Meaning.Kind == NameKind::Variable)
    return Sorted;

  const char *First = Meaning.origin().begin();
  std::string Text =
      commentAbove(Known.fileOf(First), Known.declarationAt(First)).str();
  // A constant shows its sorts by itself.
  if (Meaning.Kind == NameKind::Axiom || Meaning.Kind == NameKind::Proof)
    Text +=
        Meaning.Sorts.empty() ? "" : "// parameters: " + Meaning.Sorts + "\n";
  else if (Meaning.Kind != NameKind::Constant)
    Text += Sorted + "\n";
  SmallVector<StringRef> Equations;
  for (StringRef Token : Meaning.Declarations)
    Equations.push_back(headingOf(Known.fileOf(Token.begin()),
                                  Known.declarationAt(Token.begin())));
  return Text + llvm::join(Equations, "\n");
}

/// The formula that \p Token calls by its label, or gives one; or nothing.
static std::string describeLabel(const Analysis &Known, StringRef Token,
                                 bool IsGiven, const ProofState &State) {
  if (!State.Outcome || (IsGiven && !State.Outcome->After))
    return {};
  for (const Goal &G : IsGiven ? ArrayRef<Goal>(*State.Outcome->After)
                               : ArrayRef<Goal>(State.Outcome->Before))
    if (const SourceIndex::Formula *Item = findLabel(G, Token))
      return (Token + ": " + describeFormula(Known, Item->Written)).str();
  return {};
}

/// A fence must be longer than any run of backticks that a comment has.
static std::string asCodeBlock(StringRef Text) {
  std::string Fence = "```";
  while (Text.contains(Fence))
    Fence += Fence;
  return (Fence + "cutless\n" + Text + "\n" + Fence).str();
}

json::Value lsp::findHover(const Analysis &Known, const char *Cursor,
                           bool UsesMarkdown) {
  StringRef Where = tokenUnder(Known, Cursor);
  const Name *Meaning = Known.nameAt(Where.begin());
  std::optional<ProofState> State = Known.stateAt(Cursor);
  std::string Text;
  if (Meaning && Meaning->Kind != NameKind::Label)
    Text = describeName(Known, *Meaning);
  else if (Meaning && State)
    Text = describeLabel(Known, Where,
                         Meaning->origin().begin() == Where.begin(), *State);
  if (Text.empty() && State) {
    Text = describeState(Known, *State);
    if (State->Outcome)
      Where = State->Tactic;
  }
  if (Text.empty())
    return nullptr;
  return json::Object{
      {"contents",
       json::Object{
           {"kind", UsesMarkdown ? "markdown" : "plaintext"},
           {"value", jsonText(UsesMarkdown ? asCodeBlock(Text) : Text)}}},
      {"range", rangeOf(Known, Where)}};
}
