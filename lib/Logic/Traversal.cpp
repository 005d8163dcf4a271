//===- Traversal.cpp - Walking shared expressions -------------------------===//

#include "cutless/Logic/Traversal.h"

using namespace cutless;

llvm::SetVector<const Symbol *>
cutless::reachableSymbols(ArrayRef<Expr> Roots) {
  llvm::SetVector<const Symbol *> Found;
  auto Collect = [&](Expr E) {
    if (E.is(ExprKind::Apply))
      Found.insert(&E.symbol());
    return true;
  };
  walk(Roots, Collect);
  for (size_t Next = 0; Next < Found.size(); ++Next)
    for (const Equation &Case : Found[Next]->Equations)
      if (Case.Body)
        walk(Case.Body, Collect);
  return Found;
}
