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

bool cutless::isQuantifierFree(Expr Formula) {
  bool Found = false;
  llvm::SetVector<Expr> Bodies;
  Bodies.insert(Formula);
  for (size_t Next = 0; Next < Bodies.size() && !Found; ++Next)
    walk(Expr(Bodies[Next]), [&](Expr E) {
      Found |= isQuantified(E);
      if (!E.is(ExprKind::Apply))
        return !Found && E.sort() == Sort::Formula;
      // The arguments are terms, in which no formula can hide.
      for (const Equation &Case : E.symbol().Equations)
        Bodies.insert(Case.Body);
      return false;
    });
  return !Found;
}
