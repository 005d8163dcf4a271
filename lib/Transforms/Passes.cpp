//===- Passes.cpp - Transformations of the IR -----------------------------===//

#include "cutless/Transforms/Passes.h"
#include "Indices/Simplifier.h"
#include "cutless/IR/Verifier.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Traversal.h"
#include "cutless/Support/Stage.h"

using namespace cutless;

static void pushCutsAnywhere(Module &M) {
  inductionToLinks(M);
  regularize(M);
  pushCuts(M);
}

ArrayRef<Pass> cutless::allPasses() {
  static const Pass Passes[] = {
      {"k-simple", "Free the indices of links and inductions of eigenvariables",
       makeSimple, true},
      {"induction-to-links", "Turn inductions into recursive proofs",
       inductionToLinks, true},
      {"expand-axioms", "Prove compound axioms from atomic ones", expandAxioms,
       true},
      {"skolemize", "Remove the strong quantifiers of the end-sequent",
       skolemize, true, isSkolemized},
      {"regularize", "Make eigenvariables distinct", regularize, true},
      {"push-cuts",
       "Prove a lemma anew at each level that it is handed down to",
       pushCutsAnywhere, false},
      {"links-to-induction", "Turn the schema into one proof with inductions",
       linksToInduction, false},
      {"binary-induction", "Turn 'ind' into 'ind2'", makeInductionBinary,
       false},
      {"unary-induction", "Turn 'ind2' into 'ind' and a cut",
       makeInductionUnary, false},
  };
  return Passes;
}

static void runVerified(StringRef Name, Module &M, function_ref<void()> Work) {
  runStage(Name, [&] {
    Work();
    requireValid(M);
  });
}

bool cutless::runPass(const Pass &P, Module &M, Diagnostics &Diags) {
  return Diags.recover([&] {
    runVerified(P.Name, M, [&] { P.Run(M); });
    if (P.IsFinished && !P.IsFinished(M))
      Diags.report(
          {ExitCode::Success,
           M.mainProof().Head->Loc,
           quote(P.Name) +
               " finds no finite schema, and leaves its work to each n",
           {{{}, "--instance -n N shows the result"}}});
  });
}

bool cutless::lowerSchema(Module &M, bool MayAddCuts) {
  Simplifier Indices(M, /*MayLift=*/true);
  runVerified("k-simple", M, [&] { Indices.run(); });
  if (M.hasInduction()) {
    runVerified("induction-to-links", M, [&] { inductionToLinks(M); });
    // The base of each induction is a new axiom.
    runVerified("k-simple", M, [&] { Indices.run(); });
  }
  bool IsFinished = isUnfoldable(M, M.mainProof());
  if (IsFinished)
    runVerified("skolemize", M,
                [&] { IsFinished = trySkolemize(M, MayAddCuts); });
  runVerified("regularize", M, [&] { regularize(M); });
  return IsFinished;
}

bool cutless::skolemizeUnfinished(Module &M) {
  M.removeUnusedProofs();
  for (const Proof &P : M.proofs())
    for (const ProofCase &Case : P.Cases)
      for (const Step &S : Case.Steps)
        if (S.Kind == Rule::Axiom &&
            !isQuantifierFree(normalize(M.context(), S.Formula)))
          return false;
  bool IsDone = false;
  runVerified("skolemize", M,
              [&] { IsDone = trySkolemize(M, /*MayAddCuts=*/true); });
  runVerified("regularize", M, [&] { regularize(M); });
  return IsDone;
}
