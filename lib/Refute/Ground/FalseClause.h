//===- FalseClause.h - Instances that the proof asks for --------*- C++ -*-===//
//
// Given truth values for the atoms, a run of the proof (Dialogue.h) finds a
// ground instance of a characteristic clause that they make false, with no
// search. A side hands over when it meets an atom that contradicts it.
//
// The run goes from the root up. It takes one premise of each binary inference
// on cut ancestors, and both premises of any other, so it picks one operand of
// each sum and both of each product: the axioms that it ends in make up a
// characteristic clause. It ends in an axiom only if that axiom's cut
// ancestors are false literals, so the clause is false.
//
// Only finitely many clauses can come out. Adding each to a SAT solver, which
// then offers other truth values, ends in a refutation.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_REFUTE_GROUND_FALSECLAUSE_H
#define CUTLESS_LIB_REFUTE_GROUND_FALSECLAUSE_H

#include "Deadline.h"

namespace cutless {

/// A ground instance of a characteristic clause of the proof \p Link, all of
/// whose literals are false under \p IsTrue. \p M must have been through the
/// required passes. Counts its steps in \p Work, and gives up when that reaches
/// \p Effort.
std::optional<Clause> findFalseClause(Context &Ctx, const Module &M, Expr Link,
                                      function_ref<bool(Expr Atom)> IsTrue,
                                      Deadline &Clock, uint64_t &Work,
                                      uint64_t Effort);

} // namespace cutless

#endif // CUTLESS_LIB_REFUTE_GROUND_FALSECLAUSE_H
