//===- Witnesses.h - Only the terms of a Herbrand sequent -------*- C++ -*-===//
//
// The outline of a Herbrand sequent without its theory axioms, and without the
// formulas that have no instance. Its terms are short enough for one line each:
// a long part that is repeated gets a name, and so do the largest parts of a
// term that is still too wide. The text output and the viewer both show it.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_EMIT_HERBRAND_WITNESSES_H
#define CUTLESS_LIB_EMIT_HERBRAND_WITNESSES_H

#include "HerbrandOutline.h"

namespace cutless {

struct Witnesses {
  Witnesses(Context &Ctx, const Theorem &Claim, const Derivation &ACNF,
            const HerbrandSequent &Herbrand);
  Witnesses(Context &Ctx, const InductiveProof &Whole);

  /// An instance has no body.
  std::vector<HerbrandLine> Lines;
  /// Each name and what it stands for, after the names that this mentions. For
  /// all n, a name is applied to the variables of its term.
  std::vector<std::pair<Expr, Expr>> Names;

private:
  void shorten(Context &Ctx, const Theorem &Claim, Abbreviator::Style Kind);
};

} // namespace cutless

#endif // CUTLESS_LIB_EMIT_HERBRAND_WITNESSES_H
