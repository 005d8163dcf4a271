//===- Termination.h - Descent of recursions --------------------*- C++ -*-===//

#ifndef CUTLESS_IR_TERMINATION_H
#define CUTLESS_IR_TERMINATION_H

#include "cutless/Logic/Context.h"

namespace cutless {

/// A call or a link in one case of a recursion.
struct RecursiveCall {
  const Symbol *Caller;
  ArrayRef<Expr> Patterns;
  Expr Call;
  SMLoc Loc;
  /// Whether only the first argument may be counted on to descend.
  bool FirstOnly;
};

/// Returns a call on a cycle that may be followed forever, or null.
///
/// This is the size-change criterion: along every endless chain of calls, some
/// argument of sort nat must fall infinitely often and never grow. It takes in
/// every lexicographic order, without being told which. Unless only the first
/// argument counts, a small rise is allowed too, where a fall outweighs it.
const RecursiveCall *findEndlessCall(ArrayRef<RecursiveCall> Calls,
                                     Budget &Work);

} // namespace cutless

#endif // CUTLESS_IR_TERMINATION_H
