//===- ClauseSet.h - The characteristic clause set --------------*- C++ -*-===//
//
// Each function takes the application of a clause-set symbol, in normal form.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_CERES_CLAUSESET_H
#define CUTLESS_CERES_CLAUSESET_H

#include "cutless/Logic/Sequent.h"

namespace cutless {

/// A symbol for the clause-set term \p Term, which is normal, applied. It is an
/// error unless the members are sequents of atoms. \p Loc is where to say so.
Expr nameClauseSet(Context &Ctx, Expr Term, SMLoc Loc);

/// Makes clause variables of the free variables and the elements x(k) in
/// \p Clauses, and reduces the set if it \p IsReduced.
std::vector<Clause> generalize(Context &Ctx, ArrayRef<Clause> Clauses,
                               bool IsReduced);

/// The clause set with repeated literals merged, and without tautologies and
/// subsumed clauses.
std::vector<Clause> reducedClauseSet(Context &Ctx, Expr Call);

/// The clause set as its definition gives it, repeats included.
std::vector<Clause> literalClauseSet(Context &Ctx, Expr Call);

/// Throws a limit error if literalClauseSet is past the budget.
void requireListable(Context &Ctx, Expr Call);

/// The size of literalClauseSet, without building it; nothing if the number
/// itself would have more than some thousand digits.
std::optional<Natural> countClauses(Context &Ctx, Expr Call);

/// The clause of the reduced set that comes closest to subsuming \p Target, if
/// that set is small enough to look through.
std::optional<std::string>
describeNearestClause(const Context &Ctx, Expr Call,
                      ArrayRef<SignedFormula> Target);

} // namespace cutless

#endif // CUTLESS_CERES_CLAUSESET_H
