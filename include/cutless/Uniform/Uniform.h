//===- Uniform.h - The lemmas removed once, for all n -----------*- C++ -*-===//
//
// A *uniform ACNF* is a proof schema whose cuts have no quantifier. It is made
// of *summaries*: for each clause-set symbol cl(k, x̄) of Phase 1, finitely many
// clauses that follow from it for every k, as a loop invariant follows from a
// loop. docs/summaries.md has the method.
//
// Nothing here needs to be trusted: the result is an ordinary schema, which the
// verifier and then the checker judge.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_UNIFORM_UNIFORM_H
#define CUTLESS_UNIFORM_UNIFORM_H

#include "cutless/ACNF/Derivation.h"
#include "cutless/IR/Theorem.h"

namespace cutless {

/// The effort for a user who has asked for a uniform ACNF: some seconds.
constexpr uint64_t FullEffort = 600'000'000;

struct UniformResult {
  /// The least effort that gives this result. Any larger one gives it too.
  uint64_t Work = 0;
  /// The summaries that it uses, of those proofs that have cases.
  std::vector<WrittenSummary> Summaries;
};

/// Replaces the proofs of \p M, which lowerSchema has finished, by a uniform
/// ACNF of the same skolemized sequent. Throws a limit error if none is found
/// within \p Effort, and an input error if a written summary does not hold.
UniformResult makeUniform(Module &M, uint64_t Effort);

/// Undoes the skolemization of the uniform ACNF \p M, if that is reversible.
/// The Skolem terms become eigenvariables of the main proof, and parameters of
/// the others.
void restoreQuantifiers(Module &M);

/// Whether all cuts and axioms of \p M are on atoms.
bool isAtomic(Module &M);

/// The ACNF of \p Claim, whose module isAtomic. It follows the links, each
/// once.
Derivation unroll(Context &Ctx, const Theorem &Claim);

} // namespace cutless

#endif // CUTLESS_UNIFORM_UNIFORM_H
