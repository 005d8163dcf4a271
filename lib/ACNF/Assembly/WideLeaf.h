//===- WideLeaf.h - The clause for a leaf of n literals ---------*- C++ -*-===//
//
// To match a clause of n literals with variables against a leaf takes quadratic
// time, and so does multiplying it out a literal at a time. Without variables
// both are linear, since a literal is then just looked up in the leaf and left
// out. A wide clause has few variables, and its first literals show their
// values. So those are guessed, and the factor is searched under them.
//
// A wrong guess finds nothing. A selection that is found picks a clause of the
// factor as it stands, too, since values change no term's shape.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_ACNF_ASSEMBLY_WIDELEAF_H
#define CUTLESS_LIB_ACNF_ASSEMBLY_WIDELEAF_H

#include "cutless/Ceres/ClauseAlgebra.h"
#include "cutless/Ceres/FactorWalk.h"

namespace cutless {

struct GuessedClause {
  const Selection *Choice;
  /// Under these values of the frame's variables, the clause is part of the
  /// leaf.
  Substitution Values;
};

/// Looks in \p At for a clause that subsumes the Target of \p Settings, and may
/// miss it.
std::optional<GuessedClause>
guessClause(Context &Ctx, Factor At, const ClauseAlgebra::Options &Settings);

} // namespace cutless

#endif // CUTLESS_LIB_ACNF_ASSEMBLY_WIDELEAF_H
