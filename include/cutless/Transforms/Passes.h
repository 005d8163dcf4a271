//===- Passes.h - Transformations of the IR ---------------------*- C++ -*-===//
//
// Each pass takes a verified module and leaves one that verifies. It keeps the
// end-sequent of the main proof, unless it says otherwise.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_TRANSFORMS_PASSES_H
#define CUTLESS_TRANSFORMS_PASSES_H

#include "cutless/IR/Module.h"

namespace cutless {

/// Replaces each axiom A |- A on a compound or defined A by a proof from atomic
/// axioms. Where A grows with a parameter, that is a new recursive proof.
void expandAxioms(Module &M);

/// Adds a proof of `Formula |- Formula` from atomic axioms. Its parameters are
/// the free variables of \p Formula.
const Proof &proveIdentity(Module &M, Expr Formula, SMLoc Loc);

/// Makes sure that no index of a link or of an induction depends on the
/// eigenvariable of a quantifier. A cut on that quantifier is reduced to its
/// instances; in the main end-sequent, the quantifier becomes a parameter.
/// Anything else is an error.
void makeSimple(Module &M);

/// Each replaces one rule of induction by the other.
void makeInductionBinary(Module &M);
void makeInductionUnary(Module &M);

/// Replaces each induction by a link to a new recursive proof.
void inductionToLinks(Module &M);

/// Replaces the main proof and all that it links to by one proof with unary
/// inductions and no link. It is an error unless each recursion has the cases 0
/// and k+1, and links back only at k or 0.
void linksToInduction(Module &M);

/// Replaces the strong quantifiers of the main end-sequent by Skolem terms, in
/// those formulas where a rule introduces one. See Module::skolemization.
/// \p M must have no induction.
void skolemize(Module &M);

/// The proof that the link \p Call stands for, in normal form and without
/// links. The cuts are kept. \p M must be regular.
ProofCase evaluateProof(Context &Ctx, const Module &M, Expr Call);

/// Gives every strong quantifier inference an eigenvariable of its own, shown
/// with the index of its case: u(0), u(k+1). Each case becomes a tree; a
/// subproof that was used twice becomes a proof of its own.
void regularize(Module &M);

struct Pass {
  StringRef Name;
  StringRef Description;
  void (*Run)(Module &);
  /// Whether Phase 1 needs it.
  bool IsRequired;
};

/// All passes; the required ones are in the order in which they must run.
ArrayRef<Pass> allPasses();

/// Runs \p P and then the verifier. Returns false after reporting an error.
bool runPass(const Pass &P, Module &M, Diagnostics &Diags);

} // namespace cutless

#endif // CUTLESS_TRANSFORMS_PASSES_H
