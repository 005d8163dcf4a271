//===- Verifier.h - Checks a schema for all n -------------------*- C++ -*-===//
//
// Each case of a proof is checked once, with its parameters as variables. Since
// links descend, that covers every instance.
//
// This verifier guards the IR within the compiler. Certificates are the job of
// the checker (Checker/), and TSTP files that of cutless-verify (Verify/).
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_IR_VERIFIER_H
#define CUTLESS_IR_VERIFIER_H

#include "cutless/IR/Module.h"

namespace cutless {

/// Checks that the definitions terminate and the theory axioms are atomic.
/// Nothing may be normalized before this has succeeded.
bool verifySymbols(Module &M, Diagnostics &Diags);

/// The first half of that: each definition has a normal form.
bool verifyDefinitions(Module &M, Diagnostics &Diags);

/// The second half: the theory axioms are atomic.
bool verifyAxioms(Module &M, Diagnostics &Diags);

/// Checks that the formula and the term of \p S fit its rule, and throws if
/// not.
void verifyMainFormula(Context &Ctx, const Step &S);

/// Checks one inference of \p Case, and throws if it is wrong.
void verifyStep(Context &Ctx, const ProofCase &Case, const Step &S);

/// Whether every chain of links ends.
bool linksDescend(Module &M);

/// Checks the inferences, the end-sequents and descent, once the symbols are
/// checked.
bool verifyProofs(Module &M, Diagnostics &Diags);

// The headers of Verify/ declare a namespace cutless::verify, and one scope
// cannot hold both that and a function of the same name.
inline namespace ir_verifier {
/// Checks everything: symbols, inferences, end-sequents and descent.
bool verify(Module &M, Diagnostics &Diags);
} // namespace ir_verifier

/// The same, under a name that is not ambiguous beside the headers of Verify/.
inline bool verifyModule(Module &M, Diagnostics &Diags) {
  return ir_verifier::verify(M, Diags);
}

/// The same for a module that the compiler has made, so that a fault is thrown
/// as an internal error.
void requireValid(Module &M);

} // namespace cutless

#endif // CUTLESS_IR_VERIFIER_H
