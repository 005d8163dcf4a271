//===- Descent.h - A measure that every link lowers -------------*- C++ -*-===//
//
// The verifier knows that links descend by the size-change criterion, which is
// a search. A certificate states the reason instead, so that its checker only
// has to compare: each proof gets a tuple of numbers, and along every link the
// tuple falls in the lexicographic order.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_IR_DESCENT_H
#define CUTLESS_IR_DESCENT_H

#include "cutless/IR/Module.h"

namespace cutless {

/// One place of a tuple: a constant plus some parameters of sort nat.
struct MeasurePart {
  size_t Constant = 0;
  /// Positions in the list of parameters.
  SmallVector<unsigned, 1> Parameters;
};

/// Missing places count as 0.
using Measure = SmallVector<MeasurePart, 2>;

struct Descent {
  /// The proofs that link to each other, callees first. The first place of a
  /// measure is the number of its proof's group.
  std::vector<std::vector<const Proof *>> Groups;
  llvm::DenseMap<const Proof *, Measure> Measures;
};

/// Finds a measure for each proof of \p M. It is a limit error if the links
/// descend in no order that such tuples can state.
Descent stateDescent(Context &Ctx, const Module &M);

} // namespace cutless

#endif // CUTLESS_IR_DESCENT_H
