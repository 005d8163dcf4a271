//===- Equality.h - Reasoning with equality ---------------------*- C++ -*-===//
//
// Equality is a predicate with theory axioms (IR/Equality.h), but resolution
// drowns in those. So the work is split:
//
// 1. Superposition treats equality as equality. Of its refutation, only the
//    ground instances of the inputs are kept.
// 2. Congruence closure says which instances of the laws those need besides.
//
// What is left is propositional, and is proved as before. Neither step is
// trusted, and no rule is added.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_REFUTE_EQUALITY_H
#define CUTLESS_REFUTE_EQUALITY_H

#include "cutless/IR/Equality.h"
#include <memory>

namespace cutless {

/// Takes the atoms on the left of \p Atoms as true and those on the right as
/// false, all of them normal. Returns instances of laws that contradict that by
/// unit propagation, or none. Counts its steps in \p Work.
std::vector<Expr> explainByEquality(Context &Ctx, const EqualityLaws &Laws,
                                    ArrayRef<SignedFormula> Atoms,
                                    uint64_t &Work);

struct ClauseInstance {
  /// The position of the clause in the list that was refuted.
  size_t Source;
  /// A value without clause variables for each of its own.
  Substitution Values;
};

namespace prover {
class Superposition;
} // namespace prover

/// Looks for ground instances of clauses that contradict each other, given the
/// laws of equality and the equations of the recursive functions.
class InstanceSearch {
public:
  /// The atoms of \p Clauses are normal and have no binders. What follows from
  /// the first \p NumGoals of them is preferred.
  InstanceSearch(Context &Ctx, const Module &M, ArrayRef<Clause> Clauses,
                 size_t NumGoals);
  ~InstanceSearch();

  /// Goes on until work() reaches \p Effort, in units of some nanoseconds.
  std::optional<std::vector<ClauseInstance>> run(uint64_t Effort);

  /// Whether more effort is of no use.
  bool isExhausted() const;
  /// Whether the clauses have a model, if each atom is taken for what it looks
  /// like, and each numeral above a million for a constant.
  bool isSaturated() const;
  uint64_t work() const;

private:
  /// These take turns.
  SmallVector<std::unique_ptr<prover::Superposition>, 2> Strategies;
};

} // namespace cutless

#endif // CUTLESS_REFUTE_EQUALITY_H
