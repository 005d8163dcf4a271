//===- Assemble.h - Phase 2 -------------------------------------*- C++ -*-===//
//
// In: the projection schema, the values of the parameters, and a resolution
// refutation of the characteristic clause set. Out: a proof of the theorem
// whose cuts are all on atoms.
//
// Each leaf of the refutation becomes a projection, which proves part of that
// leaf together with formulas that lead to the end-sequent. Each resolution
// step becomes a cut on its atom. By induction, the proof for a node has no
// literals but those of the node's clause. The root's clause is empty, so only
// formulas that lead to the end-sequent are left there.
//
// docs/phase-2.md follows this on an example.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_ACNF_ASSEMBLE_H
#define CUTLESS_ACNF_ASSEMBLE_H

#include "cutless/ACNF/Derivation.h"
#include "cutless/Ceres/ProjectionSchema.h"
#include "cutless/IR/Theorem.h"
#include "cutless/Refute/Search.h"

namespace cutless {

/// Joins \p Refutation with projections to an ACNF of \p Claim.
///
/// Each leaf must be subsumed by a characteristic clause or by a theory axiom,
/// or be a tautology. For the first that is not, this throws what \p
/// Unsupported returns. \p Found is the search that the refutation comes from,
/// if any.
Derivation assembleACNF(Context &Ctx, const ProjectionSchema &Schema,
                        const Theorem &Claim, Expr Refutation,
                        function_ref<Failure(Expr Leaf)> Unsupported,
                        const FoundRefutation *Found = nullptr);

/// The same by the paper's construction: each leaf gets a projection of the
/// whole end-sequent, and the copies of that are contracted at the end.
Derivation assembleLiteralACNF(Context &Ctx, const ProjectionSchema &Schema,
                               const Theorem &Claim, Expr Refutation,
                               function_ref<Failure(Expr Leaf)> Unsupported);

/// Calls \p Visit, while it returns true, on a short proof of the skolemized
/// end-sequent and each of \p Clauses, which must be subsumed by characteristic
/// ones.
void projectClauses(Context &Ctx, const ProjectionSchema &Schema,
                    const Theorem &Claim, ArrayRef<Clause> Clauses,
                    function_ref<bool(const ProofCase &)> Visit);

/// Calls \p Visit on each characteristic clause of \p Claim, repeats included,
/// with its projection: a proof of the skolemized end-sequent and the clause.
void forEachProjection(
    Context &Ctx, const ProjectionSchema &Schema, const Theorem &Claim,
    function_ref<void(const Clause &, const Derivation &)> Visit);

} // namespace cutless

#endif // CUTLESS_ACNF_ASSEMBLE_H
