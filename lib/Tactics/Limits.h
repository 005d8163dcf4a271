//===- Limits.h - What a tactic may spend -----------------------*- C++ -*-===//

#ifndef CUTLESS_LIB_TACTICS_LIMITS_H
#define CUTLESS_LIB_TACTICS_LIMITS_H

#include "cutless/Support/Limits.h"

namespace cutless {

/// How many atomic sequents one theory axiom may stand for.
constexpr size_t MaxAxiomPieces = 1000;

/// How many subformulas `auto` takes a goal apart into.
constexpr size_t MaxAutoParts = 20'000;

} // namespace cutless

#endif // CUTLESS_LIB_TACTICS_LIMITS_H
