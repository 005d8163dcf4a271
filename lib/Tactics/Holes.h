//===- Holes.h - Arguments that the goal decides ----------------*- C++ -*-===//

#ifndef CUTLESS_LIB_TACTICS_HOLES_H
#define CUTLESS_LIB_TACTICS_HOLES_H

#include "Goal.h"

namespace cutless {

/// An instance of \p Call, a link or a theory axiom with holes, all of whose
/// formulas \p G has. It is null if there is none, and has the holes that no
/// formula decides.
Expr fillHoles(Context &Ctx, Expr Call, const Goal &G);

} // namespace cutless

#endif // CUTLESS_LIB_TACTICS_HOLES_H
