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
/// axioms. Where A grows with a parameter, that is a new recursive proof. An
/// axiom on a range that begins at a variable stays; see specialize.
void expandAxioms(Module &M);

/// Adds a proof of `Formula |- Formula` from atomic axioms. Its parameters are
/// the free variables of \p Formula.
const Proof &proveIdentity(Module &M, Expr Formula, SMLoc Loc);

/// Makes sure that no index of a link or of an induction depends on the
/// eigenvariable of a quantifier. A cut that holds the quantifier is reduced;
/// in front of a formula of the main end-sequent, the quantifier becomes a
/// parameter. Anything else is an error.
void makeSimple(Module &M);

/// Whether an index in the main proof depends on a quantifier in front of a
/// formula of its end-sequent, so that makeSimple would add a parameter.
bool hasQuantifiedIndex(Module &M);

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
/// \p M must have no induction. Where no finite schema is found, it stays as it
/// is.
void skolemize(Module &M);

/// Whether skolemize has nothing left to do. \p M must be regular.
bool isSkolemized(Module &M);

/// Skolemizes a k-simple module with atomic axioms; returns whether it is done.
/// With \p MayAddCuts, a formula is cut where Skolem terms cannot pass a link.
bool trySkolemize(Module &M, bool MayAddCuts);

/// Does what the required passes can do for all n. Returns false if the rest
/// has to be done for each n, by specialize. \p MayAddCuts is as in
/// trySkolemize.
bool lowerSchema(Module &M, bool MayAddCuts);

/// Skolemizes \p M, which lowerSchema has left unfinished, and returns whether
/// that worked. Its indices stay as they are, and so do its axioms, which must
/// have no quantifier. That is enough for summaries, though not for an
/// instance.
bool skolemizeUnfinished(Module &M);

/// Makes \p M, which lowerSchema has left unfinished, the proof at \p Values,
/// with lemmas but without recursion, and ready for Phase 1. A value may be
/// null.
void specialize(Module &M, ArrayRef<Expr> Values);

/// The proof that the link \p Call stands for, in normal form and without
/// links. The cuts are kept. \p M must be regular.
ProofCase evaluateProof(Context &Ctx, const Module &M, Expr Call);

/// Gives every strong quantifier inference an eigenvariable of its own, shown
/// with the index of its case: u(0), u(k+1). Each case becomes a tree; a
/// subproof that was used twice becomes a proof of its own.
void regularize(Module &M);

/// Where a cut formula with a weak quantifier is handed unchanged down a
/// recursion, proves it anew at each level. \p M must be regular, and have no
/// induction.
void pushCuts(Module &M);

/// Sends each link at a small numeral, unless it may lead back, to a copy of
/// the one case that it reaches. \p M must be regular, and stays so.
void selectCases(Module &M);

struct Pass {
  StringRef Name;
  StringRef Description;
  void (*Run)(Module &);
  /// Whether Phase 1 needs it.
  bool IsRequired;
  /// If set, whether nothing is left for the pass to do in the instances at n.
  bool (*IsFinished)(Module &) = nullptr;
};

/// All passes; the required ones are in the order in which they must run.
ArrayRef<Pass> allPasses();

/// Runs \p P and then the verifier. Returns false after reporting an error.
bool runPass(const Pass &P, Module &M, Diagnostics &Diags);

} // namespace cutless

#endif // CUTLESS_TRANSFORMS_PASSES_H
