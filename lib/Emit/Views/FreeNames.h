//===- FreeNames.h - Free variables, told apart for a reader ----*- C++ -*-===//
//
// The compiler tells variables apart by identity, so two in one proof may both
// be called y, and so may a constant. A reader has only the names. These are
// the ones that the text form of the IR gives: y, y1, y2.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_EMIT_VIEWS_FREENAMES_H
#define CUTLESS_LIB_EMIT_VIEWS_FREENAMES_H

#include "cutless/IR/Module.h"
#include "cutless/Logic/Substitution.h"
#include "cutless/Logic/Traversal.h"

namespace cutless {

/// \p Case with names for its variables that no symbol of \p M has.
Equation namedApart(Context &Ctx, const Module &M, const Equation &Case);

/// The names of the variables within one case of a proof.
class FreeNames {
public:
  /// \p Parameters are those of the proof, which are the first to be named.
  FreeNames(Context &Ctx, const Module &M, ArrayRef<Expr> Parameters,
            const ProofCase &Case);

  Expr rename(Expr E);

private:
  /// A variable that keeps its name is not here, so that what has no other
  /// stays shared with the other cases.
  Substitution Changed;
  Rewriter Renamed;
};

} // namespace cutless

#endif // CUTLESS_LIB_EMIT_VIEWS_FREENAMES_H
