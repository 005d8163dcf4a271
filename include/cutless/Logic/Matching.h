//===- Matching.h - Matching and subsumption --------------------*- C++ -*-===//
//
// Only clause variables are instantiated, and only those of the pattern. All
// expressions must be normal.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LOGIC_MATCHING_H
#define CUTLESS_LOGIC_MATCHING_H

#include "cutless/Logic/Sequent.h"

namespace cutless {

/// What a defined function matches while it is stuck on a variable that nothing
/// else gives a value.
enum class StuckCalls {
  /// Only a call that is stuck too.
  Stay,
  /// Also the value of any call that the context has unfolded. That covers each
  /// instance of the pattern that has been evaluated there.
  Unfold
};

/// Finds an instance of \p Pattern all of whose literals are in \p Target,
/// which is sorted. Variables up to the level \p Fixed count as constants.
std::optional<Substitution> subsume(Context &Ctx,
                                    ArrayRef<SignedFormula> Pattern,
                                    ArrayRef<SignedFormula> Target,
                                    StuckCalls Calls = StuckCalls::Stay,
                                    unsigned Fixed = 0);

/// Compares a few nodes from the root of two atoms, and returns how many agreed
/// before the first that rules out a match; nothing if none does.
std::optional<unsigned> firstMismatch(Expr Pattern, Expr Target);

} // namespace cutless

#endif // CUTLESS_LOGIC_MATCHING_H
