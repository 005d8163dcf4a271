//===- EffectLog.h - Noting what the tactics do to their goals --*- C++ -*-===//

#ifndef CUTLESS_LIB_FRONTEND_INDEX_EFFECTLOG_H
#define CUTLESS_LIB_FRONTEND_INDEX_EFFECTLOG_H

#include "Tactics/Goal.h"
#include "cutless/Frontend/SourceIndex.h"

namespace cutless::syntax {

/// Fills in the effects of a SourceIndex, if there is one.
///
/// A case on several parameters may be run for several goals. The index then
/// has the first of them.
class EffectLog {
public:
  explicit EffectLog(SourceIndex *Index) : Index(Index) {}

  bool isActive() const { return Index; }

  /// The tactic or the closing brace at \p Loc has been reached with \p G.
  void noteBefore(SMLoc Loc, const Goal &G);
  /// The tactic at \p Loc leaves \p G, after any goal that it has left so far.
  void noteAfter(SMLoc Loc, const Goal &G);
  void noteClosed(SMLoc Loc);
  void noteReplacement(SMLoc Loc, std::string Text);

private:
  SourceIndex::Goal convert(const Goal &G);

  SourceIndex *Index;
  /// The places that this run of a case was the first to reach.
  llvm::DenseSet<const char *> Own;
};

} // namespace cutless::syntax

#endif // CUTLESS_LIB_FRONTEND_INDEX_EFFECTLOG_H
