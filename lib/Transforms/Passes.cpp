//===- Passes.cpp - Transformations of the IR -----------------------------===//

#include "cutless/Transforms/Passes.h"
#include "cutless/IR/Verifier.h"

using namespace cutless;

ArrayRef<Pass> cutless::allPasses() {
  static const Pass Passes[] = {
      {"expand-axioms", "Prove compound axioms from atomic ones", expandAxioms},
      {"regularize", "Make eigenvariables distinct", regularize},
  };
  return Passes;
}

bool cutless::runPass(const Pass &P, Module &M, Diagnostics &Diags) {
  if (!Diags.recover([&] { P.Run(M); }))
    return false;
  if (verify(M, Diags))
    return true;
  Diags.report(
      {ExitCode::Rejected,
       {},
       "internal error: the result of " + quote(P.Name) + " does not verify",
       {}});
  return false;
}
