//===- Arithmetic.h - What resolution cannot see ----------------*- C++ -*-===//
//
// To a resolution prover a defined function is uninterpreted, and a huge
// numeral is a constant. So it may saturate a set of clauses that has a
// refutation.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_REFUTE_ARITHMETIC_H
#define CUTLESS_LIB_REFUTE_ARITHMETIC_H

#include "cutless/Logic/Sequent.h"

namespace cutless {

/// A larger numeral is no tower of successors, and unifies with nothing else.
constexpr uint64_t TallestTower = 1 << 20;

inline bool isEquationOnNumbers(Expr E) {
  return isEquation(E) && E.arg(0).sort() == Sort::Nat;
}

/// Whether \p Roots hold a numeral or an offset above \p Bound.
bool countsBeyond(ArrayRef<Expr> Roots, uint64_t Bound);

/// Whether \p Clauses have instances that unification does not find: where a
/// definition is stuck on a variable, or a sum may equal a huge numeral.
bool hidesInstances(ArrayRef<Clause> Clauses);

/// \p Clauses, and some of those instances. For the variable it takes the
/// numbers within \p Reach of 0, of each huge numeral, and of each other ground
/// term of sort nat.
std::vector<Clause>
withHiddenInstances(Context &Ctx, std::vector<Clause> Clauses, uint64_t Reach);

/// The error for a set with hidden instances whose refutation was not found.
Failure hiddenInstancesError();

} // namespace cutless

#endif // CUTLESS_LIB_REFUTE_ARITHMETIC_H
