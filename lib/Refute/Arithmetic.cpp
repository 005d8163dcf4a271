//===- Arithmetic.cpp - What resolution cannot see ------------------------===//

#include "Arithmetic.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Traversal.h"

using namespace cutless;

static std::vector<Expr> atomsOf(ArrayRef<Clause> Clauses) {
  std::vector<Expr> Atoms;
  for (const Clause &C : Clauses)
    llvm::append_range(Atoms, formulasOf(C));
  return Atoms;
}

static bool isHuge(Expr E) {
  return E.sort() == Sort::Nat && Linear(E).Offset > TallestTower;
}

bool cutless::countsBeyond(ArrayRef<Expr> Roots, uint64_t Bound) {
  bool Found = false;
  walk(Roots, [&](Expr E) { return !(Found |= Linear(E).Offset > Bound); });
  return Found;
}

static bool hasHugeNumeral(ArrayRef<Clause> Clauses) {
  return countsBeyond(atomsOf(Clauses), TallestTower);
}

/// A variable of \p C that keeps a definition from unfolding or, \p WithSums,
/// that something is added to. Null if there is none.
static Expr findHidingVariable(const Clause &C, bool WithSums) {
  Expr Found;
  walk(formulasOf(C), [&](Expr E) {
    if (E.level() && (isCall(E, SymbolKind::Definition) ||
                      (WithSums && E.is(ExprKind::Offset))))
      if (Expr Base = Linear(E.arg(0)).Base;
          Base && Base.level() && Base.is(ExprKind::Variable))
        Found = Base;
    return !Found && E.level();
  });
  return Found;
}

bool cutless::hidesInstances(ArrayRef<Clause> Clauses) {
  bool WithSums = hasHugeNumeral(Clauses);
  return llvm::any_of(Clauses, [&](const Clause &C) {
    return bool(findHidingVariable(C, WithSums));
  });
}

std::vector<Clause> cutless::withHiddenInstances(Context &Ctx,
                                                 std::vector<Clause> Clauses,
                                                 uint64_t Reach) {
  llvm::SetVector<Expr> Centres;
  Centres.insert(Ctx.numeral(0));
  walk(atomsOf(Clauses), [&](Expr E) {
    if (E.sort() == Sort::Nat && !E.level() &&
        (E.is(ExprKind::Apply) || isHuge(E)))
      Centres.insert(E);
    return true;
  });
  llvm::SetVector<Expr> Candidates;
  for (Expr Centre : Centres)
    for (uint64_t Distance = 0; Distance < Reach; ++Distance) {
      Linear Number(Centre);
      Candidates.insert(Ctx.offset(Number.Base, Number.Offset + Distance));
      if (Number.Offset >= Distance)
        Candidates.insert(Ctx.offset(Number.Base, Number.Offset - Distance));
    }

  // Each instance has a variable less, so the list ends.
  bool WithSums = hasHugeNumeral(Clauses);
  for (size_t I = 0; I < Clauses.size(); ++I) {
    Expr Variable = findHidingVariable(Clauses[I], WithSums);
    for (Expr Value : Variable ? Candidates.getArrayRef() : ArrayRef<Expr>()) {
      Ctx.budget().spend(4 * Clauses[I].size());
      Substitution Values;
      Values.bind(Variable, Value);
      Clauses.push_back(evaluate(Ctx, Clauses[I], Values));
    }
  }
  return Clauses;
}

Failure cutless::hiddenInstancesError() {
  return limitError({}, "the prover finds no refutation, but there may be one")
      .note("resolution unfolds no definition at a variable, and counts only "
            "up to " +
            Twine(TallestTower));
}
