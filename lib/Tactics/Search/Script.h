//===- Script.h - The tactics that a search stands for ----------*- C++ -*-===//

#ifndef CUTLESS_LIB_TACTICS_SEARCH_SCRIPT_H
#define CUTLESS_LIB_TACTICS_SEARCH_SCRIPT_H

#include "Tactics/Goal.h"
#include "Tactics/Theory.h"

namespace cutless {

/// The moves of a proof that was found, last one first.
struct Script {
  struct Move {
    Reduction Reduced;
    /// One script, if the rule has two premises: that of the first.
    std::vector<Script> Block;
  };
  std::vector<Move> Moves;
  /// What the closing `prop` needs.
  SmallVector<Expr> Instances;
};

/// Writes \p Found, which solves \p G, as tactics on one line.
std::string printScript(GoalBuilder &Builder, const Theory &Axioms,
                        const Goal &G, const Script &Found);

} // namespace cutless

#endif // CUTLESS_LIB_TACTICS_SEARCH_SCRIPT_H
