//===- Guesses.h - Where summaries come from --------------------*- C++ -*-===//
//
// A guess may be wrong; see Weeding.h. Each function here marks some clauses as
// guessed.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_UNIFORM_GUESS_GUESSES_H
#define CUTLESS_LIB_UNIFORM_GUESS_GUESSES_H

#include "Weeding.h"

namespace cutless::uniform {

/// Marks \p C, unless it is proved.
inline void guess(SummaryClause &C) { C.IsGuessed = !C.IsProved; }

/// Guesses the clauses of \p Formulas, which have no quantifier, and returns
/// them unless they are too many to list.
std::optional<std::vector<SummaryClause *>>
guessClauseForm(SummaryTable &Table, Summary &Owner,
                ArrayRef<SignedFormula> Formulas);

/// Guesses the clauses of each case and their lightest consequences, with the
/// case's pattern read as the parameter. Each case gives at most \p
/// MostGuesses.
void guessConsequences(SummaryTable &Table, const Cycle &Members,
                       const Efforts &Allowed, size_t MostGuesses);

/// Guesses the cut ancestors with a function in the place of each weak
/// quantifier, which is defined by the terms that the cases give to that.
void guessWitnesses(SummaryTable &Table, const Cycle &Members,
                    const Efforts &Allowed);

/// Finds values for the clause variables of the term or atom \p Pattern that
/// make it \p Target.
std::optional<Substitution> matchTerm(Context &Ctx, Expr Pattern, Expr Target);

/// The equation \p Case of \p Defined, as a call and its normal value, with
/// clause variables.
std::pair<Expr, Expr> equationOf(Context &Ctx, const Symbol &Defined,
                                 size_t Case);

} // namespace cutless::uniform

#endif // CUTLESS_LIB_UNIFORM_GUESS_GUESSES_H
