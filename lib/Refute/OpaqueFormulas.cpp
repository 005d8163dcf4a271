//===- OpaqueFormulas.cpp - Formulas as atoms -----------------------------===//

#include "cutless/Refute/OpaqueFormulas.h"
#include "cutless/Logic/Substitution.h"
#include "cutless/Logic/Traversal.h"

using namespace cutless;

Expr OpaqueFormulas::encode(Expr Formula) {
  if (Formula.is(ExprKind::Apply))
    return Formula;
  SmallVector<Expr, 4> Terms;
  SmallVector<Sort, 4> Domain;
  Expr Shape = rewrite(Ctx, Formula, [&](Expr E, unsigned) {
    if (E.looseDepth() || E.sort() == Sort::Formula)
      return Expr();
    Terms.push_back(E);
    return Ctx.clauseVariable(Terms.size(), Domain.emplace_back(E.sort()));
  });
  const Symbol *&Predicate = PredicateOf[Shape];
  if (!Predicate) {
    Predicate =
        &Ctx.createSymbol(SymbolKind::Constant, "range", Domain, Sort::Formula);
    ShapeOf[Predicate] = Shape;
  }
  return Ctx.apply(*Predicate, Terms);
}

Expr OpaqueFormulas::decode(Expr E) {
  Expr Shape = E.is(ExprKind::Apply) ? ShapeOf.lookup(&E.symbol()) : Expr();
  if (!Shape)
    return {};
  Substitution Terms;
  for (unsigned Hole = 0; Hole < E.args().size(); ++Hole)
    Terms.bind(Ctx.clauseVariable(Hole + 1, E.arg(Hole).sort()), E.arg(Hole));
  return substitute(Ctx, Shape, Terms);
}
