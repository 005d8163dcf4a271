//===- Arbitrary.cpp - A term for where any will do -----------------------===//

#include "Arbitrary.h"

using namespace cutless;

Expr cutless::arbitraryTerm(Context &Ctx, const Module &M, Sort S) {
  if (S == Sort::Nat)
    return Ctx.numeral(0);
  for (const Symbol *Known : M.symbols())
    if (Known->Kind == SymbolKind::Constant && Known->Range == S &&
        Known->Domain.empty())
      return Ctx.apply(*Known, {});
  return Ctx.clauseVariable(0, S);
}
