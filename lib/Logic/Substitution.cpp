//===- Substitution.cpp - Replacing variables -----------------------------===//

#include "cutless/Logic/Substitution.h"
#include "cutless/Logic/Traversal.h"

using namespace cutless;

Expr cutless::createPattern(Context &Ctx, const Symbol &Recursion,
                            unsigned Number, StringRef Name) {
  assert(Recursion.NumCases > 1 && Number < Recursion.NumCases &&
         "there is no such case");
  bool IsLast = Number + 1 == Recursion.NumCases;
  return Ctx.offset(IsLast ? Ctx.createVariable(Name, Sort::Nat) : Expr(),
                    Number);
}

Expr cutless::matchPattern(Context &Ctx, Expr Pattern, Expr Arg) {
  if (!Pattern.is(ExprKind::Offset))
    return Arg;
  Linear Index(Arg);
  Ctx.budget().descend(Index.Offset.word());
  return Ctx.offset(Index.Base, Index.Offset - Pattern.number());
}

Substitution cutless::bindPatterns(Context &Ctx, ArrayRef<Expr> Patterns,
                                   ArrayRef<Expr> Args) {
  Substitution Values;
  for (auto [Pattern, Arg] : llvm::zip(Patterns, Args))
    if (Expr Variable = Linear(Pattern).Base)
      Values.bind(Variable, matchPattern(Ctx, Pattern, Arg));
  return Values;
}

Expr cutless::substitute(Context &Ctx, Expr Root, const Substitution &Values) {
  return rewrite(Ctx, Root, [&](Expr E, unsigned Depth) {
    if (!Values.mayChange(E))
      return E;
    if (!E.is(ExprKind::Variable))
      return Expr();
    Expr Value = Values.lookup(E);
    return Value ? lift(Ctx, Value, Depth) : E;
  });
}

Expr cutless::lift(Context &Ctx, Expr Root, unsigned Binders) {
  if (!Binders || !Root.looseDepth())
    return Root;
  return rewrite(Ctx, Root, [&](Expr E, unsigned Depth) {
    if (E.looseDepth() <= Depth)
      return E;
    return E.is(ExprKind::Bound) ? Ctx.bound(E.index() + Binders, E.sort())
                                 : Expr();
  });
}

Expr cutless::bindVariable(Context &Ctx, ExprKind Kind, Expr Variable,
                           Expr Body, ArrayRef<Expr> Range) {
  SmallVector<Expr, 3> Args(Range.begin(), Range.end());
  Args.push_back(rewrite(Ctx, Body, [&](Expr E, unsigned Depth) {
    if (E == Variable)
      return Ctx.bound(Depth, E.sort());
    return E.hasVariables() ? Expr() : E;
  }));
  return Ctx.binder(Kind, Variable.symbol(), Args);
}

Expr cutless::instantiate(Context &Ctx, Expr Binder, Expr Value) {
  return rewrite(Ctx, Binder.body(), [&](Expr E, unsigned Depth) {
    if (E.looseDepth() <= Depth)
      return E;
    if (!E.is(ExprKind::Bound))
      return Expr();
    return E.index() == Depth ? lift(Ctx, Value, Depth)
                              : Ctx.bound(E.index() - 1, E.sort());
  });
}
