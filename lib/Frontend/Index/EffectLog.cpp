//===- EffectLog.cpp - Noting what the tactics do to their goals ----------===//

#include "Index/EffectLog.h"

using namespace cutless;
using namespace cutless::syntax;

SourceIndex::Goal EffectLog::convert(const Goal &G) {
  Index->NumFormulas += G.size();
  SourceIndex::Goal Result;
  Result.reserve(G.size());
  for (const GoalItem &Item : G)
    Result.push_back({Item.Label, Item.Written});
  return Result;
}

void EffectLog::noteBefore(SMLoc Loc, const Goal &G) {
  // All goals of a script together can be quadratic in its length.
  constexpr size_t MostFormulas = 4'000'000;
  if (!Index || Index->NumFormulas > MostFormulas)
    return;
  if (auto [Entry, IsNew] = Index->Effects.try_emplace(Loc.getPointer());
      IsNew) {
    Entry->second.Before = convert(G);
    Own.insert(Loc.getPointer());
  }
}

void EffectLog::noteAfter(SMLoc Loc, const Goal &G) {
  if (!Own.contains(Loc.getPointer()))
    return;
  auto &After = Index->Effects[Loc.getPointer()].After;
  (After ? *After : After.emplace()).push_back(convert(G));
}

void EffectLog::noteClosed(SMLoc Loc) {
  if (Own.contains(Loc.getPointer()))
    Index->Effects[Loc.getPointer()].After.emplace();
}

void EffectLog::noteReplacement(SMLoc Loc, std::string Text) {
  if (!Index)
    return;
  auto Found = Index->Effects.find(Loc.getPointer());
  if (Found == Index->Effects.end())
    return;
  std::string &Known = Found->second.Replacement;
  // One text must do for all the goals that the tactic has met.
  if (Own.contains(Loc.getPointer()))
    Known = std::move(Text);
  else if (Known != Text)
    Known.clear();
}
