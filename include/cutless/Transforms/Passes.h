//===- Passes.h - Transformations of the IR ---------------------*- C++ -*-===//
//
// Each pass takes a verified module, keeps every end-sequent, and leaves a
// module that verifies.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_TRANSFORMS_PASSES_H
#define CUTLESS_TRANSFORMS_PASSES_H

#include "cutless/IR/Module.h"

namespace cutless {

/// Replaces each axiom A |- A on a compound or defined A by a proof from atomic
/// axioms. Where A grows with a parameter, that is a new recursive proof.
void expandAxioms(Module &M);

/// Gives every strong quantifier inference an eigenvariable of its own, shown
/// with the index of its case: u(0), u(k+1). Each case becomes a tree; a
/// subproof that was used twice becomes a proof of its own.
void regularize(Module &M);

struct Pass {
  StringRef Name;
  StringRef Description;
  void (*Run)(Module &);
};

/// All passes, in the order in which Phase 1 needs them.
ArrayRef<Pass> allPasses();

/// Runs \p P and then the verifier. Returns false after reporting an error.
bool runPass(const Pass &P, Module &M, Diagnostics &Diags);

} // namespace cutless

#endif // CUTLESS_TRANSFORMS_PASSES_H
