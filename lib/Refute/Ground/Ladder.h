//===- Ladder.h - Points that are all related -------------------*- C++ -*-===//
//
// In: clauses. Out: a ground refutation, if they are a colouring argument.
//
// Such an argument has a *choice*: a clause of positive literals on one
// variable, which gives each point one of several colours. Other clauses forbid
// patterns of colours among points that stand in some relation, a *guard*. Horn
// clauses say which points do.
//
// A run of the proof makes each point to fit the colours of the earlier ones,
// so its terms differ from branch to branch, and no two branches share a lemma.
// A *ladder* is one list of points for all branches: each is made so that every
// guard holds between all earlier points and it. What is left is propositional,
// and symmetric in the colours. The SAT solver takes the points in their order.
// What it learns then says which colours are used up, and not which point took
// which, so n! branches share 2^n clauses.
//
// The ladder only picks instances of the clauses, so it cannot be wrong.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_REFUTE_GROUND_LADDER_H
#define CUTLESS_LIB_REFUTE_GROUND_LADDER_H

#include "Instantiator.h"
#include "Procedure.h"
#include "Prover/Saturation.h"

namespace cutless::prover {

class Ladder : public SearchProcedure {
public:
  Ladder(Context &Ctx, const Module &M, ArrayRef<Clause> Clauses,
         Deadline &Clock);

  uint64_t work() const override {
    return Work + (Closure ? Closure->work() : 0);
  }

private:
  /// An atom on two variables, which stand for an earlier and a later point.
  struct Guard {
    Term Atom;
    unsigned Earlier, Later;
  };

  Progress run(uint64_t Effort) override;
  void classify();
  std::optional<Term> fact(size_t Index, uint64_t Effort);
  Term nextPoint(uint64_t Effort);
  void instantiate();

  Context &Ctx;
  const Module &M;
  ArrayRef<Clause> Clauses;
  Deadline &Clock;
  ClauseStore Store;
  TermBank &Bank = Store.bank();
  /// That of the first choice.
  Sort PointSort = Sort::Individual;
  std::vector<ClauseId> Choices;
  std::vector<Guard> Guards;
  /// The clauses that are no choices.
  std::vector<Clause> Others;
  /// Derives the consequences of the Horn clauses, the short ones first. Empty
  /// if the clauses are no colouring argument, or the ladder has ended.
  std::optional<Saturation> Closure;
  /// The unit clauses among the first NumScanned clauses of the store.
  std::vector<Term> Facts;
  ClauseId NumScanned = 0;
  std::vector<Term> Points;
  /// Holds the instances over Points, until it has found a model of them.
  std::optional<GroundSolver> Solver;
  uint64_t Work = 0;
};

} // namespace cutless::prover

#endif // CUTLESS_LIB_REFUTE_GROUND_LADDER_H
