//===- Instantiator.h - Instances over known terms --------------*- C++ -*-===//
//
// The terms that the proof has asked for once are likely to matter in other
// places too. This finds the instances of clauses over those terms that a model
// falsifies, and leaves the combinatorics among them to the SAT solver.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_REFUTE_GROUND_INSTANTIATOR_H
#define CUTLESS_LIB_REFUTE_GROUND_INSTANTIATOR_H

#include "GroundSolver.h"
#include "Prover/ClauseStore.h"
#include <map>

namespace cutless::prover {

class Instantiator {
public:
  Instantiator(Context &Ctx, const Module &M, ArrayRef<Clause> Clauses,
               Deadline &Clock)
      : Ctx(Ctx), Store(Ctx, M, Clauses), Clock(Clock) {}

  /// Lets variables range over the terms in \p Atoms too, some of which may be
  /// null. Returns whether any is new.
  bool learnTerms(ArrayRef<Expr> Atoms);

  /// Some instances that are false in the model of \p Solver, where an unknown
  /// atom counts as false.
  std::vector<Clause> findFalse(const GroundSolver &Solver);

  /// Adds to the ground clauses \p Instances every instance over their terms
  /// whose negative atoms are all positive in others, up to a bound.
  void chainForward(std::vector<Clause> &Instances);

  uint64_t work() const { return Work; }

private:
  /// One level of the search for an instance: it binds variables by a negative
  /// literal or one by one, and then looks at the literals that have become
  /// ground.
  struct Level {
    Term Pattern;
    SmallVector<unsigned, 4> Variables;
    SmallVector<Literal, 4> Decided;
  };

  std::vector<Level> plan(const ProverClause &C);
  void search(const ProverClause &C, std::vector<Clause> &Found);
  void searchAll(std::vector<Clause> &Found);
  void makeTrue(Term Atom);
  Term instanceOf(Term Atom);

  Context &Ctx;
  ClauseStore Store;
  TermBank &Bank = Store.bank();
  Matcher Matching{Bank};
  Deadline &Clock;
  /// The known terms.
  std::map<Sort, std::vector<Term>> Universe;
  llvm::DenseSet<Term> IsKnown;
  /// The solver's atoms, and the true ones by predicate.
  std::vector<Term> Atoms;
  llvm::DenseMap<unsigned, std::vector<Term>> TrueAtoms;
  std::vector<bool> IsTrue;
  /// While chaining forward, the instances so far. Their positive literals do
  /// not have to be false.
  std::optional<llvm::DenseSet<Expr>> Chained;
  uint64_t Work = 0;
};

} // namespace cutless::prover

#endif // CUTLESS_LIB_REFUTE_GROUND_INSTANTIATOR_H
