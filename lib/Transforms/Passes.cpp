//===- Passes.cpp - Transformations of the IR -----------------------------===//

#include "cutless/Transforms/Passes.h"
#include "cutless/IR/Verifier.h"
#include "cutless/Support/Stage.h"

using namespace cutless;

ArrayRef<Pass> cutless::allPasses() {
  static const Pass Passes[] = {
      {"k-simple", "Free the indices of links and inductions of eigenvariables",
       makeSimple, true},
      {"induction-to-links", "Turn inductions into recursive proofs",
       inductionToLinks, true},
      {"expand-axioms", "Prove compound axioms from atomic ones", expandAxioms,
       true},
      {"skolemize", "Remove the strong quantifiers of the end-sequent",
       skolemize, true},
      {"regularize", "Make eigenvariables distinct", regularize, true},
      {"links-to-induction", "Turn the schema into one proof with inductions",
       linksToInduction, false},
      {"binary-induction", "Turn 'ind' into 'ind2'", makeInductionBinary,
       false},
      {"unary-induction", "Turn 'ind2' into 'ind' and a cut",
       makeInductionUnary, false},
  };
  return Passes;
}

bool cutless::runPass(const Pass &P, Module &M, Diagnostics &Diags) {
  return Diags.recover([&] {
    runStage(P.Name, [&] {
      P.Run(M);
      requireValid(M);
    });
  });
}
