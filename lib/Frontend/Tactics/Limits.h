//===- Limits.h - What a tactic may spend -----------------------*- C++ -*-===//

#ifndef CUTLESS_LIB_FRONTEND_TACTICS_LIMITS_H
#define CUTLESS_LIB_FRONTEND_TACTICS_LIMITS_H

#include "cutless/Support/Limits.h"

namespace cutless {

/// How many atomic sequents one theory axiom may stand for.
constexpr size_t MaxAxiomPieces = 1000;

/// How many subformulas `auto` takes a goal apart into.
constexpr size_t MaxAutoParts = 20'000;

/// The effort of one `auto`, as InstanceSearch counts it: a few seconds.
constexpr uint64_t MaxAutoEffort = 120'000'000;

/// Up to what work of its tableaux `auto` looks for shorter witnesses.
constexpr uint64_t MaxShortcutWork = MaxPropWork / 20;

} // namespace cutless

#endif // CUTLESS_LIB_FRONTEND_TACTICS_LIMITS_H
