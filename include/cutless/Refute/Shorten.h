//===- Shorten.h - Making a refutation shorter ------------------*- C++ -*-===//

#ifndef CUTLESS_REFUTE_SHORTEN_H
#define CUTLESS_REFUTE_SHORTEN_H

#include "cutless/Refute/Refutation.h"

namespace cutless {

/// A refutation from some of the leaves of \p Root, with no more steps. A step
/// goes if one further down resolves on its atom anyway, and a unit clause that
/// several steps use is resolved with once, at the end.
Expr shortenRefutation(Context &Ctx, Expr Root);

/// The number of resolution steps, a shared one counted once.
size_t countSteps(Expr Root);

} // namespace cutless

#endif // CUTLESS_REFUTE_SHORTEN_H
