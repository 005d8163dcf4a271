//===- Dialogue.h - Instances that the proof itself asks for ----*- C++ -*-===//
//
// A proof with cuts is a program. Given truth values for the atoms, it finds a
// ground instance of a characteristic clause that they make false, with no
// search. The two premises of each cut hold a dialogue: one side names
// witnesses and picks operands of the cut formula, and the other has to answer
// for them. When a side needs a choice that is not its own, or meets an atom
// that contradicts it, the other side takes over from where it last stood.
//
// The run goes from the root up. It takes one premise of each binary inference
// on cut ancestors, and both premises of any other, so it picks one operand of
// each sum and both of each product: the axioms that it ends in make up a
// characteristic clause. It ends in an axiom only if that axiom's cut
// ancestors are false literals, so the clause is false.
//
// The witnesses are those of Gentzen's cut elimination, so only finitely many
// clauses can come out. Adding each to a SAT solver, which then offers other
// truth values, ends in a refutation.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_REFUTE_GROUND_DIALOGUE_H
#define CUTLESS_LIB_REFUTE_GROUND_DIALOGUE_H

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

#endif // CUTLESS_LIB_REFUTE_GROUND_DIALOGUE_H
