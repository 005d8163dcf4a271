//===- Instantiator.cpp - Instances over known terms ----------------------===//

#include "Instantiator.h"
#include "Support/Tuning.h"
#include "cutless/Logic/Traversal.h"

using namespace cutless;
using namespace cutless::prover;

bool Instantiator::learnTerms(ArrayRef<Expr> From) {
  size_t Before = IsKnown.size();
  std::vector<Expr> Roots;
  llvm::copy_if(From, std::back_inserter(Roots),
                [](Expr Atom) { return bool(Atom); });
  walk(Roots, [&](Expr E) {
    ++Work;
    if (E.sort() == Sort::Formula || E.level())
      return true;
    Term T = Bank.import(E);
    if (!IsKnown.insert(T).second)
      return false;
    Universe[E.sort()].push_back(T);
    return true;
  });
  return IsKnown.size() > Before;
}

std::vector<Instantiator::Level> Instantiator::plan(const ProverClause &C) {
  llvm::SmallDenseSet<unsigned, 8> Bound;
  auto Unbound = [&](Literal L) {
    llvm::SmallSetVector<unsigned, 4> Variables;
    Bank.substitute(L.Atom, [&](unsigned Number) {
      if (!Bound.contains(Number))
        Variables.insert(Number);
      return Bank.variable(Number);
    });
    return SmallVector<unsigned, 4>(Variables.begin(), Variables.end());
  };
  std::vector<Level> Levels;
  for (SmallVector<Literal> Open(C.Literals.begin(), C.Literals.end());
       !Open.empty();) {
    auto Rank = [&](Literal L) {
      return std::tuple(!Unbound(L).empty(), L.IsNegative, Unbound(L).size());
    };
    Literal Best =
        *std::max_element(Open.begin(), Open.end(), [&](Literal A, Literal B) {
          return Rank(A) < Rank(B);
        });
    Level &Next = Levels.emplace_back(Level{Best.Atom, Unbound(Best), {}});
    if (!Best.IsNegative) {
      Next.Variables.resize(1);
      Next.Pattern = Bank.variable(Next.Variables.front());
    }
    Bound.insert(Next.Variables.begin(), Next.Variables.end());
    llvm::erase_if(Open, [&](Literal L) {
      if (!Unbound(L).empty())
        return false;
      if (L.Atom != Next.Pattern || !L.IsNegative)
        Next.Decided.push_back(L);
      return true;
    });
  }
  return Levels;
}

Term Instantiator::instanceOf(Term Atom) {
  Work += 4 + std::min(Bank.weight(Atom), 1U << 12);
  return Bank.substitute(
      Atom, [&](unsigned Number) { return Matching.valueOf(Number); });
}

void Instantiator::search(const ProverClause &C, std::vector<Clause> &Found) {
  std::vector<Level> Levels = plan(C);
  size_t Enough = Found.size() + tuning::InstancesPerModel;
  uint64_t Limit = Work + tuning::InstantiationWork;
  auto IsFalse = [&](Literal L) {
    if (Chained && !L.IsNegative)
      return true;
    Term Atom = instanceOf(L.Atom);
    return (Atom < IsTrue.size() && IsTrue[Atom]) == L.IsNegative;
  };
  Matching.undo(0);
  // For each level: the next candidate, and the bindings before it.
  SmallVector<std::pair<size_t, size_t>, 8> Choices{{0, 0}};
  while (!Choices.empty() && Found.size() < Enough && ++Work < Limit) {
    const Level &Own = Levels[Choices.size() - 1];
    unsigned Head = Bank.head(Own.Pattern);
    ArrayRef<Term> Candidates = Bank.isVariable(Own.Pattern)
                                    ? Universe[Bank.sortOf(Own.Pattern)]
                                    : TrueAtoms[Head];
    auto [Next, Mark] = Choices.back();
    ++Choices.back().first;
    Matching.undo(Mark);
    if (Next == Candidates.size()) {
      Choices.pop_back();
      continue;
    }
    if (!Matching.match(Own.Pattern, Candidates[Next]) ||
        !llvm::all_of(Own.Variables,
                      [&](unsigned Number) {
                        return IsKnown.contains(Matching.valueOf(Number));
                      }) ||
        !llvm::all_of(Own.Decided, IsFalse))
      continue;
    if (Choices.size() < Levels.size()) {
      Choices.emplace_back(0, Matching.mark());
      continue;
    }
    Clause &Instance = Found.emplace_back();
    for (Literal L : C.Literals)
      Instance.emplace_back(L.IsNegative ? Side::Left : Side::Right,
                            Bank.toExpr(instanceOf(L.Atom)));
    makeSet(Instance);
    if (Chained && (isTautology(Instance) ||
                    !Chained->insert(clauseExpr(Ctx, Instance)).second))
      Found.pop_back();
  }
}

void Instantiator::searchAll(std::vector<Clause> &Found) {
  for (ClauseId Id = 0; Id < Store.numInputs(); ++Id) {
    Clock.check("terms for variables", IsKnown.size());
    if (Store[Id].NumVariables)
      search(Store[Id], Found);
  }
}

void Instantiator::makeTrue(Term Atom) {
  if (IsTrue.size() <= Atom)
    IsTrue.resize(Bank.size());
  if (!IsTrue[Atom])
    TrueAtoms[Bank.head(Atom)].push_back(Atom);
  IsTrue[Atom] = true;
}

void Instantiator::chainForward(std::vector<Clause> &Instances) {
  Chained.emplace();
  for (const Clause &C : Instances)
    learnTerms(formulasOf(C));
  for (size_t Next = 0;
       Next < std::min(Instances.size(), tuning::ChainedInstances);) {
    for (; Next < Instances.size(); ++Next)
      for (SignedFormula F : Instances[Next])
        if (!F.isLeft())
          makeTrue(Bank.import(F.formula()));
    searchAll(Instances);
  }
  Chained.reset();
}

std::vector<Clause> Instantiator::findFalse(const GroundSolver &Solver) {
  for (Expr Atom : Solver.atoms().drop_front(Atoms.size()))
    Atoms.push_back(Atom ? Bank.import(Atom) : 0);
  TrueAtoms.clear();
  IsTrue.assign(Bank.size(), false);
  for (auto [Own, Atom] : llvm::zip(Atoms, Solver.atoms()))
    if (Atom && *Solver.valueOf(Atom))
      makeTrue(Own);
  // This stands for the solver's work on the model too.
  Work += 8 * Atoms.size();

  std::vector<Clause> Found;
  searchAll(Found);
  // An instance may unfold to something that is not false after all.
  llvm::erase_if(Found, [&](const Clause &C) {
    return llvm::any_of(C, [&](SignedFormula F) {
      return Solver.valueOf(F.formula()).value_or(false) != F.isLeft();
    });
  });
  return Found;
}
