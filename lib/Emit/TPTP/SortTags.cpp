//===- SortTags.cpp - Keeping the sorts apart in one domain ---------------===//

#include "SortTags.h"
#include "cutless/Logic/Traversal.h"
#include "llvm/ADT/SmallSet.h"

using namespace cutless;

/// Only an equation with a variable for a side can bound the size of a sort.
/// Without one, a model stays a model when elements get copies, so the sort can
/// grow to fill the domain.
SmallVector<Sort, 2>
cutless::sortsToTag(const Context &Ctx, const EqualityLaws &Laws,
                    ArrayRef<Expr> Inputs,
                    ArrayRef<std::pair<Expr, Expr>> Equations) {
  if (Laws.empty())
    return {};
  llvm::SmallSet<Sort, 2> Present, Bounded;
  auto InspectSide = [&](Expr Side) {
    if (Side.is(ExprKind::Variable) || Side.is(ExprKind::Bound))
      Bounded.insert(Side.sort());
  };
  std::vector<Expr> Roots = Inputs;
  for (auto [Call, Value] : Equations) {
    InspectSide(Value);
    Roots.insert(Roots.end(), {Call, Value});
  }
  walk(Roots, [&](Expr E) {
    if (isTermSort(E.sort()))
      Present.insert(E.sort());
    if (isEquation(E))
      llvm::for_each(E.args(), InspectSide);
    return true;
  });

  SmallVector<Sort, 2> Tagged;
  for (Sort S : Ctx.termSorts())
    if (Present.size() > 1 && Bounded.count(S) && Laws.equalityOn(S))
      Tagged.push_back(S);
  return Tagged;
}
