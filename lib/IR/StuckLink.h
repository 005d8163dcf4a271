//===- StuckLink.h - A link whose index has no value ------------*- C++ -*-===//

#ifndef CUTLESS_LIB_IR_STUCKLINK_H
#define CUTLESS_LIB_IR_STUCKLINK_H

#include "cutless/IR/Module.h"

namespace cutless {

/// The error for a link that fits no case at some n. It strikes where the index
/// is needed, which may be many lemmas away from where it was written.
class StuckLink : public Failure {
public:
  StuckLink(Expr Index, SMLoc Loc);

  /// Moves the error to the link of \p M that brings in what has no value.
  void trace(const Module &M);

private:
  /// The constant or the variable that the index waits for. It is only
  /// compared, since its context may be gone.
  const Symbol *Cause;
};

} // namespace cutless

#endif // CUTLESS_LIB_IR_STUCKLINK_H
