//===- SortTags.h - Keeping two sorts apart in one domain -------*- C++ -*-===//
//
// TPTP's `=` is the identity of the one domain. So with the sorts dropped,
// `forall x y: i. x = y` would make all numbers equal too, and the problem
// would have consequences that the statement has not.
//
// A sort that is in danger of this gets a tag: a unary function that stands
// around each of its terms, as in `i(f(i(X))) = i(c)`. The sort is then the
// range of its tag, and may be as small as it likes. Unlike guards, tags need
// no axioms, and an instance of a tagged formula is a tagged formula, so proofs
// keep their steps.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_EMIT_TPTP_SORTTAGS_H
#define CUTLESS_LIB_EMIT_TPTP_SORTTAGS_H

#include "cutless/IR/Equality.h"

namespace cutless {

/// The sorts that need a tag in a problem with the formulas \p Inputs and the
/// \p Equations of definitions.
SmallVector<Sort, 2> sortsToTag(const Context &Ctx, const EqualityLaws &Laws,
                                ArrayRef<Expr> Inputs,
                                ArrayRef<std::pair<Expr, Expr>> Equations);

} // namespace cutless

#endif // CUTLESS_LIB_EMIT_TPTP_SORTTAGS_H
