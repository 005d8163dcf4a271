//===- FreeNames.cpp - Free variables, told apart for a reader ------------===//

#include "FreeNames.h"
#include "cutless/IR/ModulePrinter.h"

using namespace cutless;

Equation cutless::namedApart(Context &Ctx, const Module &M,
                             const Equation &Case) {
  Substitution Apart = nameApart(Ctx, M, Case);
  Equation Result = Case;
  for (Expr &E : llvm::concat<Expr>(Result.Patterns, Result.Locals))
    E = substitute(Ctx, E, Apart);
  Result.Body = substitute(Ctx, Case.Body, Apart);
  return Result;
}

FreeNames::FreeNames(Context &Ctx, const Module &M, ArrayRef<Expr> Parameters,
                     const ProofCase &Case)
    : Renamed(Ctx) {
  auto Variables = freeVariables(Parameters);
  Variables.set_union(freeVariables(Case.Patterns));
  Variables.set_union(Case.locals());
  Substitution Apart = nameApart(Ctx, M, Variables.getArrayRef());
  for (Expr Old : Variables) {
    // The k of u(k+1) may have changed, where the u has not.
    Expr New = Apart.lookup(Old), Index = Old.symbol().Index;
    if (New.symbol().Name != Old.symbol().Name ||
        (Index && substitute(Ctx, Index, Changed) != Index))
      Changed.bind(Old, New);
  }
}

Expr FreeNames::rename(Expr Root) {
  return Renamed.run(Root, [&](Expr E) {
    return Changed.mayChange(E) ? Changed.lookup(E) : E;
  });
}
