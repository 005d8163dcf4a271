//===- Passes.cpp - Transformations of the IR -----------------------------===//

#include "cutless/Transforms/Passes.h"
#include "Indices/Simplifier.h"
#include "cutless/IR/Verifier.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Traversal.h"
#include "cutless/Support/Stage.h"
#include "cutless/Transforms/OptionalParameters.h"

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

/// Whether specialize finds every index of \p M, with no value given.
static bool unfoldsWithoutValues(const Module &M) {
  Module Copy(&M);
  try {
    specialize(Copy, SmallVector<Expr>(M.mainProof().parameters().size()));
  } catch (Failure &Error) {
    if (Error.diagnostic().Code != ExitCode::Rejected)
      throw;
    return false;
  }
  return true;
}

/// Whether an optional parameter has to stand for n. \p HasNamedOne says that
/// another is to be a parameter anyway.
static bool needsIndex(const Module &M, const ExpectedValues &Expected,
                       bool HasNamedOne) {
  bool HasNumber = HasNamedOne;
  for (Expr Parameter : M.mainProof().parameters()) {
    if (Parameter.sort() != Sort::Nat)
      continue;
    if (!llvm::is_contained(Expected.Names, Parameter.symbol().Name))
      return false;
    HasNumber = true;
  }
  if (!HasNumber)
    return Expected.MustUnfold && !unfoldsWithoutValues(M);
  // Where the first parameter is no number, n is ignored.
  return Expected.HasIndex &&
         (HasNamedOne ||
          M.mainProof().parameters().front().sort() == Sort::Nat);
}

static void liftExpected(Module &M, Simplifier &Indices,
                         const ExpectedValues &Expected,
                         OptionalParameters &Outcome) {
  std::vector<OuterQuantifier> Optional = findIndexQuantifiers(M);
  auto IsNamed = [&](const OuterQuantifier &Each) {
    return llvm::is_contained(Expected.Names, Each.Name);
  };
  bool NeedsIndex = !llvm::all_of(Optional, IsNamed) &&
                    needsIndex(M, Expected, llvm::any_of(Optional, IsNamed));
  std::vector<OuterQuantifier> Chosen;
  for (const OuterQuantifier &Each : Optional) {
    if (IsNamed(Each) || std::exchange(NeedsIndex, false))
      Chosen.push_back(Each);
    else
      Outcome.LeftQuantified.push_back(Each.Name);
  }
  // Taking a quantifier out of a prefix moves only those behind it.
  for (const OuterQuantifier &Each : llvm::reverse(Chosen))
    Indices.liftByCut(Each);
  Outcome.IsAnyLifted = !Chosen.empty();
  // The cuts are left to specialize, since reducing one here might lift a
  // quantifier that nobody has asked for.
  if (Outcome.IsAnyLifted)
    expandAxioms(M);
}

bool cutless::lowerSchema(Module &M, bool MayAddCuts) {
  OptionalParameters Outcome;
  return lowerSchema(M, MayAddCuts, {}, Outcome);
}

bool cutless::lowerSchema(Module &M, bool MayAddCuts,
                          const ExpectedValues &Expected,
                          OptionalParameters &Outcome) {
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
  else
    runVerified("k-simple", M,
                [&] { liftExpected(M, Indices, Expected, Outcome); });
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
