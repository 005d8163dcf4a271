//===- ClauseIndex.cpp - Finding a subsuming clause -----------------------===//

#include "cutless/Ceres/ClauseIndex.h"

using namespace cutless;

/// The subterms without variables near the roots of \p Literals, newest first.
static SmallVector<Expr, 16> anchorsOf(ArrayRef<SignedFormula> Literals) {
  constexpr unsigned Depth = 3;
  SmallVector<Expr, 16> Found;
  for (SignedFormula Literal : Literals)
    Found.push_back(Literal.formula());
  size_t Next = 0;
  for (unsigned Level = 0; Level < Depth; ++Level)
    for (size_t End = Found.size(); Next < End; ++Next)
      if (Expr E = Found[Next]; isCall(E, SymbolKind::Constant))
        Found.append(E.args().begin(), E.args().end());
  llvm::erase_if(Found, [](Expr E) { return E.level() > 0; });
  llvm::sort(Found, [](Expr A, Expr B) { return A.id() > B.id(); });
  Found.erase(std::unique(Found.begin(), Found.end()), Found.end());
  return Found;
}

size_t ClauseIndex::add(Clause Literals) {
  SmallVector<uint32_t, 2> *Shortest = nullptr;
  SmallVector<Expr, 16> Anchors = anchorsOf(Literals);
  for (Expr Anchor : Anchors) {
    auto Found = ByAnchor.find(Anchor);
    if (Found == ByAnchor.end()) {
      Shortest = &ByAnchor[Anchor];
      break;
    }
    if (!Shortest || Found->second.size() < Shortest->size())
      Shortest = &Found->second;
  }
  (Shortest ? *Shortest : Unanchored).push_back(Clauses.size());
  Clauses.push_back(std::move(Literals));
  return Clauses.size() - 1;
}

std::optional<ClauseIndex::Match>
ClauseIndex::tryClause(size_t Position, ArrayRef<SignedFormula> Target) const {
  bool IsGround = llvm::none_of(
      Target, [](SignedFormula F) { return F.formula().level(); });
  if (std::optional<Substitution> Values = subsume(
          Ctx, Clauses[Position], Target, IsGround ? Calls : StuckCalls::Stay))
    return Match{Position, std::move(*Values)};
  return std::nullopt;
}

std::optional<ClauseIndex::Match>
ClauseIndex::find(ArrayRef<SignedFormula> Target,
                  function_ref<bool(size_t)> Accepts) const {
  std::optional<Match> Found;
  auto Search = [&](ArrayRef<uint32_t> Positions) {
    Ctx.budget().spend(Positions.size() / 16);
    return llvm::any_of(Positions, [&](size_t Position) {
      return (!Accepts || Accepts(Position)) &&
             (Found = tryClause(Position, Target));
    });
  };
  if (!Search(Unanchored))
    for (Expr Anchor : anchorsOf(Target))
      if (auto Filed = ByAnchor.find(Anchor);
          Filed != ByAnchor.end() && Search(Filed->second))
        break;
  return Found;
}
