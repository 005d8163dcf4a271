//===- Assemble.h - Phase 2 -------------------------------------*- C++ -*-===//

#ifndef CUTLESS_ACNF_ASSEMBLE_H
#define CUTLESS_ACNF_ASSEMBLE_H

#include "cutless/ACNF/Derivation.h"
#include "cutless/Ceres/ProjectionSchema.h"

namespace cutless {

/// Joins the refutation \p Refutation with projections to an ACNF of the main
/// proof of \p Schema at \p Arguments, which are normal.
///
/// Each leaf must be subsumed by a characteristic clause, or be a tautology.
/// For the first that is not, this throws what \p Unsupported returns.
Derivation assembleACNF(Context &Ctx, const ProjectionSchema &Schema,
                        ArrayRef<Expr> Arguments, Expr Refutation,
                        function_ref<Failure(Expr Leaf)> Unsupported);

} // namespace cutless

#endif // CUTLESS_ACNF_ASSEMBLE_H
