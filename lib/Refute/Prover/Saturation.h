//===- Saturation.h - The resolution prover ---------------------*- C++ -*-===//
//
// The given-clause loop, with binary resolution, factoring, subsumption both
// ways, and unit deletion. A clause with a negative literal resolves on its
// heaviest one alone, and any other on its maximal ones.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_REFUTE_PROVER_SATURATION_H
#define CUTLESS_LIB_REFUTE_PROVER_SATURATION_H

#include "Deadline.h"
#include "LiteralIndex.h"
#include <queue>

namespace cutless::prover {

class Saturation {
public:
  /// Looks for a clause that follows from \p Premises and subsumes \p Goal.
  /// Unless that is empty, every literal may be resolved on, and those of the
  /// goal cost nothing.
  Saturation(ClauseStore &Store, ArrayRef<ClauseId> Premises,
             ArrayRef<Literal> Goal, Deadline &Clock);

  /// Goes on until the work done since the start passes \p Effort, in units of
  /// some nanoseconds.
  std::optional<ClauseId> run(uint64_t Effort);

  /// Whether nothing is left to infer.
  bool isSaturated() const { return ByAge.empty(); }

  /// Gives up the order, so that short consequences turn up whether or not they
  /// lead to a refutation.
  void resolveOnAllLiterals() { IsOrdered = false; }

  /// Makes a clause cost more by how deeply it nests terms that the premises do
  /// not have. Otherwise a premise that builds ever new small terms, such as
  /// products of positive numbers, starves a proof about a few large ones.
  void preferKnownTerms() { NumKnownTerms = Bank.size(); }

  /// Whether \p Id has had its turn, and nothing has subsumed it since.
  bool isActive(ClauseId Id) const { return States.lookup(Id) == Active; }

  uint64_t work() const {
    return Work + Store.work() - MatchedBefore + Eligible.work() + Keys.work() +
           Units.work() + All.work();
  }

private:
  enum State : uint8_t { Passive, Active, Dropped };

  /// The size and the depth of a term, in which a known one counts as a
  /// constant.
  struct Novelty {
    uint32_t Size, Depth;
  };
  Novelty noveltyOf(Term T);
  uint64_t costOf(const ProverClause &C);
  void enqueue(ClauseId Id);
  void consider(Occurrence A, Occurrence B);
  bool isSubsumed(ArrayRef<Literal> Literals);
  ClauseId deleteUnits(ClauseId Id);
  unsigned keyOf(const ProverClause &C) const;
  SmallVector<unsigned, 4> eligibleIn(const ProverClause &C) const;
  void activate(ClauseId Given);

  ClauseStore &Store;
  TermBank &Bank;
  ArrayRef<Literal> Goal;
  bool IsOrdered = Goal.empty();
  Deadline &Clock;
  std::optional<ClauseId> Found;
  std::priority_queue<std::pair<uint64_t, ClauseId>,
                      std::vector<std::pair<uint64_t, ClauseId>>,
                      std::greater<>>
      ByCost;
  std::queue<ClauseId> ByAge;
  llvm::DenseMap<ClauseId, State> States;
  /// Of the active clauses: the literals to resolve on, one literal of each,
  /// the unit clauses, and all literals.
  LiteralIndex Eligible{Bank}, Keys{Bank}, Units{Bank}, All{Bank};
  uint64_t MatchedBefore = Store.work();
  uint64_t NumGiven = 0;
  size_t NumKnownTerms = 0;
  /// By term.
  std::vector<Novelty> Novelties{Novelty{}};
  uint64_t Work = 0;
};

} // namespace cutless::prover

#endif // CUTLESS_LIB_REFUTE_PROVER_SATURATION_H
