//===- Replay.h - From a selection to its proof -----------------*- C++ -*-===//

#ifndef CUTLESS_LIB_ACNF_REPLAY_H
#define CUTLESS_LIB_ACNF_REPLAY_H

#include "Builder.h"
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
/// given an arbitrary value. \p Lemma proves the parts of refutations in place
/// that rest on lemmas alone.
Replayed replay(Context &Ctx, DerivationBuilder &Builder,
                const ProjectionSchema &Schema, const ProjectionTerm &Term,
                const ClauseSetFrame &Frame, const SelectedClause &Selected,
                function_ref<Derived(Expr)> Lemma = nullptr);

} // namespace cutless

#endif // CUTLESS_LIB_ACNF_REPLAY_H
