//===- Simplifier.h - Equations as they are written -------------*- C++ -*-===//
//
// Superposition turns each equation so that it makes terms smaller, and so
// never multiplies out a product. But users write an equation the way that they
// mean it to be used. This rewrites from left to right, and sorts the operands
// of functions that are associative and commutative.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_TACTICS_SEARCH_SIMPLIFIER_H
#define CUTLESS_LIB_TACTICS_SEARCH_SIMPLIFIER_H

#include "cutless/Refute/Equality.h"

namespace cutless {

/// Rewrites the terms of those among the first \p NumGoals of \p Clauses that
/// are ground, by all clauses that are one equation. Returns those ground
/// clauses and the instances used; nothing if rewriting does not end soon.
std::optional<std::vector<ClauseInstance>>
simplifyGoal(Context &Ctx, ArrayRef<Clause> Clauses, size_t NumGoals);

} // namespace cutless

#endif // CUTLESS_LIB_TACTICS_SEARCH_SIMPLIFIER_H
