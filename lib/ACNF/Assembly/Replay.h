//===- Replay.h - From a selection to its proof -----------------*- C++ -*-===//
//
// In: a projection term, and a selection: the path through the characteristic
// term that gave one clause. Out: the projection of that clause, which proves
// the clause's literals together with ancestors of the end-sequent.
//
// The two terms have one shape, so the selection is a path through both. An
// axiom is made as it stands. A sum is an inference on cut ancestors: it is
// left out, and only the selected premise is built. Every other inference acts
// on ancestors of the end-sequent, and is made. So the cut ancestors of the
// axioms reach the conclusion untouched, and they are the clause.
//
// Where the search has refuted an operand in place, the selection holds that
// refutation. Its leaves are replayed and cut against each other, which gives a
// proof of that operand with no literal left.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_ACNF_ASSEMBLY_REPLAY_H
#define CUTLESS_LIB_ACNF_ASSEMBLY_REPLAY_H

#include "cutless/ACNF/Builder.h"
#include "cutless/Ceres/ClauseAlgebra.h"
#include "cutless/Ceres/ProjectionSchema.h"

namespace cutless {

/// The proof that a selection picks from a projection term.
struct Replayed {
  Derived Proof;
  /// The part of its conclusion that belongs to the clause; with repeats, if
  /// the builder is literal.
  Clause Literals;
};

/// Builds the proof that \p Selected picks from \p Term, which stands in
/// \p Frame. The variables of the frame and of the clause stay free; others are
/// given an arbitrary value. \p ProveBackground proves a node of a refutation
/// in place that rests on background clauses alone.
Replayed replay(Context &Ctx, DerivationBuilder &Builder,
                const ProjectionSchema &Schema, const ProjectionTerm &Term,
                const ClauseSetFrame &Frame, const SelectedClause &Selected,
                function_ref<Derived(Expr)> ProveBackground = nullptr);

} // namespace cutless

#endif // CUTLESS_LIB_ACNF_ASSEMBLY_REPLAY_H
