//===- Labels.cpp - Where labels are given and used -----------------------===//

#include "Labels.h"

using namespace cutless;
using namespace cutless::lsp;

const SourceIndex::Formula *lsp::findLabel(const Goal &G, StringRef Label) {
  auto Found = llvm::find_if(
      G, [&](const SourceIndex::Formula &Item) { return Item.Label == Label; });
  return Found == G.end() ? nullptr : &*Found;
}

/// The token that gives \p Label, which a goal in the declaration \p Proof has.
static StringRef originOf(const Analysis &Known, StringRef Label,
                          StringRef Proof) {
  if (touches(Proof, Label.begin()))
    return Label;
  // One that is no part of the text is the module's copy of one in the heading.
  ArrayRef<StringRef> Tokens = Known.fileOf(Proof.begin()).tokensIn(Proof);
  for (size_t I = 2; I + 1 < Tokens.size(); ++I)
    if (const Name *Other = Known.nameAt(Tokens[I].begin());
        Tokens[I] == Label && Tokens[I + 1] == ":" &&
        (!Other || Other->Kind == NameKind::Label))
      return Tokens[I];
  return {};
}

/// The label that \p Token stands for in a tactic with the effect \p Own.
static StringRef labelOf(StringRef Token, const Effect &Own) {
  if (Own.After)
    for (const Goal &Left : *Own.After)
      if (const SourceIndex::Formula *New = findLabel(Left, Token);
          New && New->Label.begin() == Token.begin())
        return Token;
  const SourceIndex::Formula *Old = findLabel(Own.Before, Token);
  return Old ? Old->Label : StringRef();
}

static void addToken(Analysis &Known, StringRef Token, StringRef Origin) {
  auto [Entry, IsNew] =
      Known.Meanings.try_emplace(Origin.begin(), Known.Names.size());
  size_t Index = Entry->second;
  if (IsNew)
    Known.Names.push_back({NameKind::Label, Origin.str(), {}, {Origin}, {}});
  if (Known.Meanings.try_emplace(Token.begin(), Index).second)
    Known.Names[Index].Uses.push_back(Token);
}

void lsp::addLabels(Analysis &Known) {
  for (const Block &Each : Known.Blocks) {
    for (StringRef Tactic : Each.Tactics) {
      const Effect *Own = Known.effectAt(Tactic.begin());
      if (!Own || Tactic.empty())
        continue;
      StringRef Proof = Known.declarationAt(Tactic.begin());
      for (StringRef Token :
           Known.fileOf(Tactic.begin()).tokensIn(Tactic).drop_front()) {
        StringRef Label =
            Known.nameAt(Token.begin()) ? StringRef() : labelOf(Token, *Own);
        if (Label.empty())
          continue;
        if (StringRef Origin = originOf(Known, Label, Proof); !Origin.empty())
          addToken(Known, Token, Origin);
      }
    }
  }
}
