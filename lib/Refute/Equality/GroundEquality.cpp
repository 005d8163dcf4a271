//===- GroundEquality.cpp - Deciding ground clauses with equality ---------===//

#include "GroundEquality.h"
#include "Arithmetic.h"
#include "Ground/GroundSolver.h"
#include "Support/Tuning.h"

using namespace cutless;

bool cutless::needsTowersBeyond(ArrayRef<SignedFormula> Atoms,
                                uint64_t Height) {
  return llvm::any_of(Atoms,
                      [](SignedFormula F) {
                        return F.isLeft() && isEquationOnNumbers(F.formula());
                      }) &&
         countsBeyond(formulasOf(Atoms), Height);
}

GroundVerdict cutless::decideGround(Context &Ctx, const EqualityLaws &Laws,
                                    ArrayRef<Clause> Clauses, int MostConflicts,
                                    uint64_t &Work) {
  constexpr uint64_t SolverSetUp = 100'000;
  Work += SolverSetUp;
  Deadline Clock(Ctx.budget());
  GroundSolver Solver(Ctx, Clock);
  llvm::DenseSet<Expr> Leaves;
  auto Add = [&](Clause Leaf) {
    makeSet(Leaf);
    if (isTautology(Leaf) || !Leaves.insert(clauseExpr(Ctx, Leaf)).second)
      return Expr();
    Solver.add(Leaf);
    return clauseExpr(Ctx, Leaf);
  };
  llvm::for_each(Clauses, Add);

  GroundVerdict Verdict;
  for (uint64_t NumModels = 0; NumModels < tuning::GroundModels; ++NumModels) {
    Verdict.Refutation = Solver.refute({}, MostConflicts);
    if (!Solver.hasModel())
      break;
    Sequent Model;
    for (Expr Atom : Solver.atoms())
      if (Atom)
        Model.emplace_back(*Solver.valueOf(Atom) ? Side::Left : Side::Right,
                           Atom);
    std::vector<Expr> Violated;
    if (!Laws.empty())
      Violated = explainByEquality(Ctx, Laws, Model, LowTower, Work);
    if (Violated.empty() && needsTowersBeyond(Model, LowTower))
      Violated = explainByEquality(Ctx, Laws, Model, HighTower, Work);
    if (Violated.empty()) {
      Verdict.Model = std::move(Model);
      break;
    }
    for (Expr Law : Violated)
      if (Expr Leaf = Add(evaluate(Ctx, statementOf(Ctx, Law))))
        Verdict.Laws[Leaf] = Law;
  }
  return Verdict;
}
