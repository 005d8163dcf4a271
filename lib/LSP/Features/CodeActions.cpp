//===- CodeActions.cpp - Replacing `auto` by its steps --------------------===//

#include "Features.h"
#include "llvm/ADT/StringExtras.h"

using namespace cutless;
using namespace cutless::lsp;

/// The outermost tactics of \p Script, each with its block.
static SmallVector<StringRef> splitTactics(StringRef Script) {
  SmallVector<StringRef> Tactics;
  const char *Begin = Script.begin();
  auto Finish = [&](const char *End, const char *Next) {
    if (StringRef Tactic = between(Begin, End).trim(); !Tactic.empty())
      Tactics.push_back(Tactic);
    Begin = Next;
  };
  int Depth = 0;
  for (StringRef Token : splitTokens(Script)) {
    Depth += (Token == "{") - (Token == "}");
    if (Depth == 0 && (Token == ";" || Token == "}"))
      Finish(Token == ";" ? Token.begin() : Token.end(), Token.end());
  }
  Finish(Script.end(), Script.end());
  return Tactics;
}

/// The action that puts \p Steps in the place of \p Tactic.
static json::Value replacementOf(const Analysis &Known, const Block &Around,
                                 StringRef Tactic, StringRef Steps) {
  const Document &Text = Known.document().Text;
  StringRef Line = between(Text.text().begin(), Tactic.begin());
  Line = Line.drop_front(Line.rfind('\n') + 1);
  StringRef Margin = Line.take_front(Line.find_first_not_of(" \t"));
  std::string Break = (Text.lineEnd() + Margin).str();
  SmallVector<StringRef> Lines = splitTactics(Steps);

  StringRef Replaced = Tactic;
  std::string New = llvm::join(Lines, Break);
  // Several lines in place of `{ auto }` get lines of their own.
  if (Lines.size() > 1 && Around.Inside.trim(" \t") == Tactic) {
    std::string Inner = Break + (Margin.contains('\t') ? "\t" : "  ");
    Replaced = Around.Inside;
    New = Inner + llvm::join(Lines, Inner) + Break;
  }
  json::Object Edit{{"range", rangeOf(Known, Replaced)},
                    {"newText", jsonText(New)}};
  json::Object Changes;
  Changes[Known.document().URI] = json::Array{std::move(Edit)};
  return json::Object{{"title", "Replace 'auto' by its steps"},
                      {"kind", "refactor.rewrite"},
                      {"edit", json::Object{{"changes", std::move(Changes)}}}};
}

json::Value lsp::listCodeActions(const Analysis &Known, const char *Begin,
                                 const char *End) {
  json::Array Result;
  for (const Block &Each : Known.Blocks) {
    if (!Known.document().Text.contains(Each.Inside.begin()))
      continue;
    for (StringRef Tactic : Each.Tactics)
      if (const Effect *Own = Known.effectAt(Tactic.begin());
          Own && !Own->Replacement.empty() && Tactic.begin() <= End &&
          Begin <= Tactic.end())
        Result.push_back(replacementOf(Known, Each, Tactic, Own->Replacement));
  }
  return Result;
}
