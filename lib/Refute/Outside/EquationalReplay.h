//===- EquationalReplay.h - Following a proof with equality -----*- C++ -*-===//
//
// In: the lines of an outside prover's refutation. Out: a ground refutation,
// each of whose leaves is an instance of an input or of a law of equality.
//
// For each line, superposition finds instances of its parents that imply it.
// A line for which that fails is passed over, and its parents stand in for it.
// From the empty clause upwards, these instances compose to ground instances of
// the inputs, and congruence closure adds the laws.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_REFUTE_OUTSIDE_EQUATIONALREPLAY_H
#define CUTLESS_LIB_REFUTE_OUTSIDE_EQUATIONALREPLAY_H

#include "Deadline.h"
#include "EquationalProblem.h"

namespace cutless {

/// \p Problem has written \p Inputs. Returns null if \p Lines lead nowhere.
Expr replayWithEquality(Context &Ctx, const Module &M, ArrayRef<Clause> Inputs,
                        EquationalProblem &Problem,
                        ArrayRef<tptp::Statement> Lines, Deadline &Clock);

} // namespace cutless

#endif // CUTLESS_LIB_REFUTE_OUTSIDE_EQUATIONALREPLAY_H
