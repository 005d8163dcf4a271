//===- Weeding.h - Dropping guesses until the rest hold ---------*- C++ -*-===//
//
// This is Flanagan and Leino's Houdini algorithm. Assume all guesses about a
// cycle of proofs, and drop each that does not follow in some case, until none
// is dropped. Those that are left then hold by induction, since links descend.
//
// A proof without cases needs no guess: its own clauses are a summary of it.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_UNIFORM_WEEDING_H
#define CUTLESS_LIB_UNIFORM_WEEDING_H

#include "Summary.h"

namespace cutless::uniform {

/// Summaries whose proofs link to each other, or one alone. Among those without
/// cases, callees come first.
using Cycle = std::vector<Summary *>;

/// All cycles, callees first.
std::vector<Cycle> findCycles(SummaryTable &Table);

/// The prover's effort for one clause in one case.
struct Efforts {
  uint64_t ForGuess, ForExpected;
  /// Whether an expected clause gets a second try, with all theory axioms.
  bool UsesTheory;
  bool operator==(const Efforts &) const = default;
};

/// Makes the clauses of each member that has no cases its summary, for as long
/// as the guesses stay as they are.
void unfold(SummaryTable &Table, const Cycle &Members);

/// Drops the guesses of \p Owner that do not follow in \p Case, and returns
/// whether there were any.
bool weedCase(SummaryTable &Table, Summary &Owner, unsigned Case,
              const Efforts &Allowed);

/// Proves or drops each guess about \p Members.
void weed(SummaryTable &Table, const Cycle &Members, const Efforts &Allowed);

} // namespace cutless::uniform

#endif // CUTLESS_LIB_UNIFORM_WEEDING_H
