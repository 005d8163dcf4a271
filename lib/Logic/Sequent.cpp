//===- Sequent.cpp - Sequents and clauses ---------------------------------===//

#include "cutless/Logic/Sequent.h"
#include "cutless/Logic/Evaluation.h"

using namespace cutless;

SmallVector<Expr, 4> cutless::formulasOf(ArrayRef<SignedFormula> S) {
  SmallVector<Expr, 4> Formulas;
  for (SignedFormula F : S)
    Formulas.push_back(F.formula());
  return Formulas;
}

Clause cutless::literalsOf(Expr E) {
  assert(E.is(ExprKind::Clause) && "not a clause");
  Clause Literals;
  for (Expr Atom : E.args())
    Literals.emplace_back(
        Literals.size() < E.split() ? Side::Left : Side::Right, Atom);
  return Literals;
}

Expr cutless::clauseExpr(Context &Ctx, ArrayRef<SignedFormula> S) {
  return Ctx.clause(formulasOf(S), llvm::count_if(S, [](SignedFormula F) {
                      return F.isLeft();
                    }));
}

Clause cutless::statementOf(Context &Ctx, Expr Instance) {
  const Equation &Axiom = Instance.symbol().Equations.front();
  return substitute(Ctx, literalsOf(Axiom.Body),
                    bindPatterns(Ctx, Axiom.Patterns, Instance.args()));
}

/// \p S with `Change(F)` in place of each formula F.
template <typename ChangeFn>
static Sequent mapFormulas(ArrayRef<SignedFormula> S, ChangeFn Change) {
  Sequent Result;
  for (SignedFormula F : S)
    Result.emplace_back(F.side(), Change(F.formula()));
  return Result;
}

Sequent cutless::substitute(Context &Ctx, ArrayRef<SignedFormula> S,
                            const Substitution &Values) {
  return mapFormulas(S, [&](Expr F) { return substitute(Ctx, F, Values); });
}

Sequent cutless::evaluate(Context &Ctx, ArrayRef<SignedFormula> S,
                          const Substitution &Values) {
  return mapFormulas(S, [&](Expr F) { return evaluate(Ctx, F, Values); });
}

SignedFormula cutless::normalize(Context &Ctx, SignedFormula F) {
  return {F.side(), normalize(Ctx, F.formula())};
}

void cutless::makeSet(Sequent &S) {
  std::sort(S.begin(), S.end());
  S.erase(std::unique(S.begin(), S.end()), S.end());
}

bool cutless::isTautology(ArrayRef<SignedFormula> Set) {
  return llvm::any_of(Set, [&](SignedFormula F) {
    return F.isLeft() &&
           std::binary_search(Set.begin(), Set.end(), F.flipped());
  });
}
