//===- Superposition.h - A prover for equality ------------------*- C++ -*-===//
//
// The given-clause loop for the superposition calculus of Bachmair and
// Ganzinger, with the Knuth-Bendix order. An atom P counts as the equation P =
// true, so resolution is a case of superposition. Only active clauses simplify
// others.
//
// It never rewrites an argument that has no law of congruence, such as that of
// a Skolem symbol, since congruence closure could not follow it there.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_REFUTE_EQUALITY_SUPERPOSITION_H
#define CUTLESS_LIB_REFUTE_EQUALITY_SUPERPOSITION_H

#include "Equations.h"
#include "Procedure.h"
#include "cutless/Refute/Equality.h"
#include <map>
#include <queue>
#include <set>

namespace cutless::prover {

/// The two sides of each equation of the recursive functions that \p Inputs
/// reach.
std::vector<Clause> definitionsIn(Context &Ctx, ArrayRef<Clause> Inputs);

class Superposition : public SearchProcedure {
public:
  /// Which literals of a clause with a negative one take part in inferences.
  enum class Selection {
    /// One negative literal, which makes it reason forwards from facts.
    Negative,
    /// The maximal ones, which makes it take large terms apart first.
    Maximal
  };

  Superposition(Context &Ctx, const Module &M, ArrayRef<Clause> Inputs,
                size_t NumGoals, Selection Selects);

  uint64_t work() const override { return Work + Store.work(); }

  /// Its result, in place of a refutation.
  std::vector<ClauseInstance> Instances;

private:
  /// A term in an eligible literal of an active clause.
  struct Place {
    unsigned Clause, Literal;
    Term At;
    /// Where At is the side that is replaced, the other side.
    Term Other;
    bool IsReachable;
  };

  Progress run(uint64_t Effort) override;
  uint64_t costOf(Term T);
  void enqueue(unsigned Id);
  std::optional<unsigned> pick();
  SmallVector<unsigned, 2> eligibleIn(const EquationClause &C);
  Term replace(Term T, Term Old, Term New, bool IsDefinitional);
  EquationLiteral instanceOf(EquationLiteral L, unsigned Side);
  void conclude(EquationClause New, ArrayRef<unsigned> Parents);
  void superpose(const Place &From, const Place &Into);
  void inferWithin(unsigned Id, unsigned Index);
  void inferWithOthers(unsigned Id, unsigned Index);
  std::optional<unsigned> simplified(unsigned Id);
  void process(unsigned Given);
  bool ground(unsigned Root);

  ArrayRef<Clause> Inputs;
  /// The two sides of each equation of the recursive functions that occur.
  std::vector<Clause> Definitions;
  Selection Selects;
  TermBank Bank;
  EquationStore Store;
  Unifier Unification{Bank};
  /// The ground terms of the inputs are among the first so many of the bank.
  size_t NumKnownTerms = 0;

  using Ranked = std::pair<uint64_t, unsigned>;
  std::priority_queue<Ranked, std::vector<Ranked>, std::greater<>> ByCost;
  std::queue<unsigned> ByAge;
  std::vector<bool> IsWaiting;
  std::set<SmallVector<EquationLiteral, 2>> Seen;
  /// By the head of Place::At, or under ~0 if that is a variable.
  std::map<unsigned, std::vector<Place>> Sources, Targets;
  std::optional<unsigned> Empty;
  bool IsFull = false;
  uint64_t NumGiven = 0, Work = 0;
};

} // namespace cutless::prover

#endif // CUTLESS_LIB_REFUTE_EQUALITY_SUPERPOSITION_H
