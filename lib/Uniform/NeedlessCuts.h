//===- NeedlessCuts.h - Cuts that only axioms feed --------------*- C++ -*-===//
//
// If a cut formula comes from nothing but axioms in one premise, the other
// premise can stand in the place of those, and the cut goes:
//
//     A ⊢ A    B ⊢ B
//     ──────────────             Γ ⊢ A    B ⊢ B
//      A, A→B ⊢ B       becomes  ──────────────
//     ──────────── cut Γ ⊢ A      Γ, A→B ⊢ B
//      Γ, A→B ⊢ B
//
// No strong quantifier rule is in the way. In a case of a recursion this saves
// at every level, and a cut on a range no longer needs the SAT solver when
// unrolled.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_UNIFORM_NEEDLESSCUTS_H
#define CUTLESS_LIB_UNIFORM_NEEDLESSCUTS_H

#include "cutless/ACNF/Derivation.h"

namespace cutless::uniform {

/// \p Proof without those cuts, except atomic ones whose removal would add
/// steps.
Derivation dropNeedlessCuts(Context &Ctx, const Derivation &Proof);

} // namespace cutless::uniform

#endif // CUTLESS_LIB_UNIFORM_NEEDLESSCUTS_H
