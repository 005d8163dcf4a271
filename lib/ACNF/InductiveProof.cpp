//===- InductiveProof.cpp - A uniform ACNF, ready to be written -----------===//

#include "cutless/ACNF/InductiveProof.h"
#include "cutless/Logic/Evaluation.h"

using namespace cutless;

static Derivation toDerivation(Context &Ctx, const ProofCase &Case,
                               const Substitution &Values = {}) {
  Derivation Result;
  EvaluationCache Cache;
  for (const Step &S : Case.Steps) {
    Derivation::Inference Copy{evaluate(Ctx, S.Formula, Values, Cache),
                               S.Term ? evaluate(Ctx, S.Term, Values, Cache)
                                      : Expr(),
                               {},
                               S.Kind};
    llvm::copy(S.Premises, Copy.Premises);
    Result.add(Copy);
  }
  return Result;
}

InductiveProof::InductiveProof(Context &Ctx, const Theorem &Claim)
    : Claim(Claim) {
  assert(!Claim.undoesSkolemization() &&
         "the quantifiers must have been put back");
  const Proof &Main = Claim.Main;
  for (auto [Parameter, Value] : llvm::zip(Claim.Parameters, Claim.Values))
    Arguments.push_back(Value ? normalize(Ctx, Value) : Parameter);
  bool MainIsLemma = Claim.M.isRecursive(Main);
  if (MainIsLemma)
    Last.add({Ctx.apply(*Main.Head, Arguments), {}, {}, Rule::Link});
  else
    Last =
        toDerivation(Ctx, Main.Cases.front(),
                     bindPatterns(Ctx, Main.Cases.front().Patterns, Arguments));

  Descent Order = stateDescent(Ctx, Claim.M);
  for (ArrayRef<const Proof *> Members : Order.Groups) {
    if (Members.front() == &Main && !MainIsLemma)
      continue;
    Groups.emplace_back();
    for (const Proof *Member : Members) {
      Lemma &New =
          Groups.back().emplace_back(Lemma{Member, {}, Order.Measures[Member]});
      for (const ProofCase &Case : Member->Cases)
        New.Cases.push_back(toDerivation(Ctx, Case));
    }
  }
}

std::vector<const Derivation *> InductiveProof::derivations() const {
  std::vector<const Derivation *> All;
  for (ArrayRef<Lemma> Group : Groups)
    for (const Lemma &Member : Group)
      for (const Derivation &Case : Member.Cases)
        All.push_back(&Case);
  All.push_back(&Last);
  return All;
}
