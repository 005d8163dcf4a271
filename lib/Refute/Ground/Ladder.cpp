//===- Ladder.cpp - Points that are all related ---------------------------===//

#include "Ladder.h"
#include "Support/Tuning.h"
#include "cutless/Logic/Traversal.h"
#include "llvm/ADT/Sequence.h"

using namespace cutless;

using namespace cutless::prover;

Ladder::Ladder(Context &Ctx, const Module &M, ArrayRef<Clause> Clauses,
               Deadline &Clock)
    : SearchProcedure("ladder"), Ctx(Ctx), M(M), Clauses(Clauses), Clock(Clock),
      Store(Ctx, M, Clauses) {
  classify();
}

static size_t countPositive(const ProverClause &C) {
  return llvm::count_if(C.Literals, [](Literal L) { return !L.IsNegative; });
}

/// The predicates whose atoms may hold for some colourings and not for others.
static llvm::DenseSet<unsigned> colouredPredicates(ClauseStore &Store) {
  llvm::DenseSet<unsigned> Coloured;
  auto IsColoured = [&](Literal L) {
    return Coloured.contains(Store.bank().head(L.Atom));
  };
  for (size_t Before = ~size_t(0); Before != Coloured.size();) {
    Before = Coloured.size();
    for (ClauseId Id = 0; Id < Store.numInputs(); ++Id)
      if (countPositive(Store[Id]) > 1 ||
          llvm::any_of(Store[Id].Literals, IsColoured))
        for (Literal L : Store[Id].Literals)
          if (!L.IsNegative)
            Coloured.insert(Store.bank().head(L.Atom));
  }
  return Coloured;
}

/// The sort of the points, if \p C gives each a colour.
static std::optional<Sort> sortOfChoice(const Clause &C) {
  auto Variables = freeVariables(formulasOf(C), 1);
  if (C.size() < 2 ||
      llvm::any_of(C, [](SignedFormula F) { return F.isLeft(); }) ||
      Variables.size() != 1 || !isIndividualSort(Variables[0].sort()))
    return std::nullopt;
  return Variables[0].sort();
}

/// Finds the choices, the guards and the Horn clauses that define those.
void Ladder::classify() {
  llvm::DenseSet<unsigned> Coloured = colouredPredicates(Store);
  auto IsColoured = [&](Literal L) {
    return Coloured.contains(Bank.head(L.Atom));
  };
  for (const Clause &C : llvm::reverse(Clauses))
    PointSort = sortOfChoice(C).value_or(PointSort);
  unsigned First = Bank.numberOf(0, PointSort),
           Second = Bank.numberOf(1, PointSort);
  std::vector<ClauseId> Horn;
  for (ClauseId Id = 0; Id < Store.numInputs(); ++Id) {
    const ProverClause &C = Store[Id];
    if (sortOfChoice(Clauses[Id]) == PointSort) {
      Choices.push_back(Id);
      continue;
    }
    Others.push_back(Clauses[Id]);
    if (llvm::none_of(C.Literals, IsColoured)) {
      if (countPositive(C) == 1)
        Horn.push_back(Id);
      continue;
    }
    for (Literal L : C.Literals) {
      // Equal guards become one term if their variables are numbered in order.
      llvm::SmallSetVector<unsigned, 4> Variables;
      Term Atom = Bank.substitute(L.Atom, [&](unsigned Number) {
        Variables.insert(Number);
        return Bank.variable(Number == Variables.front() ? First : Second);
      });
      if (!IsColoured(L) && Variables.size() == 2 &&
          llvm::all_of(Variables,
                       [&](unsigned V) {
                         return Bank.sortOfVariable(V) == PointSort;
                       }) &&
          llvm::none_of(Guards, [&](Guard G) { return G.Atom == Atom; }))
        Guards.push_back({Atom, First, Second});
    }
  }
  if (!Choices.empty() && !Guards.empty() && !Horn.empty())
    Closure.emplace(Store, Horn, ArrayRef<Literal>(), Clock);
}

/// The consequence number \p Index of the Horn clauses, if \p Effort reaches
/// it.
std::optional<Term> Ladder::fact(size_t Index, uint64_t Effort) {
  while (Index >= Facts.size()) {
    if (NumScanned < Store.size()) {
      ArrayRef<Literal> Literals = Store[NumScanned++].Literals;
      if (Literals.size() == 1 && !Literals.front().IsNegative)
        Facts.push_back(Literals.front().Atom);
    } else if (work() < Effort && !Closure->isSaturated()) {
      Closure->run(Closure->work() + tuning::LadderSlice);
    } else {
      return std::nullopt;
    }
  }
  return Facts[Index];
}

/// A term to which each guard leads from each point so far, or 0.
///
/// The term starts as a variable. Each guard in turn narrows it by the shortest
/// fact that fits, and that leaves a variable for the guards to come.
Term Ladder::nextPoint(uint64_t Effort) {
  Unifier Unification(Bank);
  Term Point = Bank.variable(Bank.numberOf(0, PointSort));
  size_t NumLeft = Points.size() * Guards.size();
  for (Term Earlier : Points)
    for (Guard G : Guards) {
      --NumLeft;
      Term Goal = Bank.substitute(G.Atom, [&](unsigned Number) {
        return Number == G.Earlier ? Earlier : Point;
      });
      Term Narrowed = 0;
      for (size_t Index = 0; !Narrowed || (NumLeft && Bank.isGround(Narrowed));
           ++Index) {
        std::optional<Term> Fact = fact(Index, Effort);
        if (!Fact)
          return 0;
        Work += 16;
        Narrowed = Unification.unify({Goal, 0}, {*Fact, 1})
                       ? Unification.apply({Point, 0})
                       : 0;
      }
      Point = Narrowed;
    }
  return Bank.substitute(
      Point, [&](unsigned Number) { return Bank.arbitrary(Number); });
}

/// Gives a new solver the choices at the points, and what follows from them.
void Ladder::instantiate() {
  std::vector<Clause> Instances;
  for (Term Point : Points)
    for (ClauseId Id : Choices) {
      Clause &Choice = Instances.emplace_back();
      for (Literal L : Store[Id].Literals)
        Choice.emplace_back(Side::Right,
                            Bank.toExpr(Bank.substitute(
                                L.Atom, [&](unsigned) { return Point; })));
    }
  llvm::copy_if(Others, std::back_inserter(Instances), [](const Clause &C) {
    return freeVariables(formulasOf(C), 1).empty();
  });
  Instantiator Chainer(Ctx, M, Others, Clock);
  Chainer.chainForward(Instances);
  Work += Chainer.work();
  Solver.emplace(Ctx, Clock, GroundSolver::Decisions::InOrder);
  Solver->addSimplified(Instances);
}

Progress Ladder::run(uint64_t Effort) {
  while (Closure && work() < Effort) {
    if (Solver) {
      int Conflicts = std::min<uint64_t>(
          (Effort - work()) / tuning::LadderConflictWork + 1, INT_MAX);
      if ((Found.Root = Solver->refute({}, Conflicts)))
        return Progress::Refuted;
      if (Solver->hasModel())
        Solver.reset();
      else
        Work += Conflicts * tuning::LadderConflictWork;
    } else if (Points.size() == tuning::LadderPoints) {
      Work += Closure->work();
      Closure.reset();
    } else if (Term Point = nextPoint(Effort)) {
      Points.push_back(Point);
      instantiate();
    } else {
      // The order may run the other way. There is no telling before the third
      // point, the first that has to stand above two others.
      if (Points.size() < 3) {
        Points.clear();
        for (Guard &G : Guards)
          std::swap(G.Earlier, G.Later);
      }
      break;
    }
  }
  return Closure ? Progress::Open : Progress::Exhausted;
}

std::unique_ptr<SearchProcedure>
cutless::createLadder(const SearchProblem &Problem) {
  if (!Problem.HasVariables)
    return nullptr;
  return std::make_unique<Ladder>(Problem.Ctx, Problem.M, Problem.Clauses,
                                  Problem.Clock);
}
