//===- Regularize.cpp - Distinct eigenvariables ---------------------------===//
//
// This makes the eigenvariables of one case distinct. Those of different links
// are kept apart when a link is evaluated: see ClauseSetFrame.
//
//===----------------------------------------------------------------------===//

#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Traversal.h"
#include "cutless/Transforms/Passes.h"
#include <numeric>

using namespace cutless;

/// Applies \p Outer to \p Case, a tree, and gives each strong quantifier
/// inference a new eigenvariable.
static void renameEigenvariables(Context &Ctx, ProofCase &Case,
                                 const Substitution &Outer) {
  Expr Index;
  if (!Case.Patterns.empty() &&
      Ctx.sortInfo(Case.Patterns.front().sort()).HasCases)
    Index = Case.Patterns.front();

  std::deque<Substitution> Renamings{Outer};
  std::vector<const Substitution *> InForce(Case.Steps.size(),
                                            &Renamings.front());
  for (StepId Id = Case.Steps.size(); Id-- > 0;) {
    Step &S = Case.Steps[Id];
    const Substitution *Above = InForce[Id];
    S.Formula = substitute(Ctx, S.Formula, *Above);
    if (S.Target)
      S.Target = substitute(Ctx, S.Target, *Above);
    if (hasEigenvariable(S.Kind)) {
      Substitution &Extended = Renamings.emplace_back(*Above);
      Extended.bind(S.Term, Ctx.createVariable(S.Term.symbol().Name,
                                               S.Term.sort(), Index));
      Above = &Extended;
    }
    if (S.Term)
      S.Term = substitute(Ctx, S.Term, *Above);
    for (StepId Premise : S.Premises)
      InForce[Premise] = Above;
  }
  for (Step &S : std::exchange(Case.Steps, {}))
    Case.append(Ctx, std::move(S));
}

/// Whether the descent of a link in \p Part rests on the pattern of its case,
/// which a proof of its own would not know.
static bool linksOnPattern(Context &Ctx, const ProofCase &Part) {
  return llvm::any_of(Part.Steps, [&](const Step &S) {
    return S.Kind == Rule::Link &&
           llvm::any_of(normalize(Ctx, S.Formula).args(), [](Expr Arg) {
             return Arg.is(ExprKind::Offset) || Arg.is(ExprKind::Numeral);
           });
  });
}

/// Moves \p Part to a proof of its own, and leaves a link to that.
static void outline(Module &M, StringRef Owner, ProofCase &Part) {
  Context &Ctx = M.context();
  Step Root = Part.Steps.back();
  auto Free = freeVariables(Part.Patterns);
  Free.set_union(freeVariables(formulasOf(Root.Conclusion)));

  ProofCase Body;
  Substitution Renaming;
  for (Expr Variable : Free)
    Renaming.bind(Variable, Body.Patterns.emplace_back(Ctx.createVariable(
                                Variable.symbol().Name, Variable.sort())));
  Body.Steps = std::exchange(Part.Steps, {});
  Body.Loc = Root.Loc;
  Body.EndSequent.resize(Root.Conclusion.size());
  std::iota(Body.EndSequent.begin(), Body.EndSequent.end(), 0);
  renameEigenvariables(Ctx, Body, Renaming);

  Proof &Shared =
      M.createProof((Owner + "_shared").str(), Body.Patterns,
                    substitute(Ctx, Root.Conclusion, Renaming), 1, Root.Loc);
  Shared.Cases.push_back(std::move(Body));
  Part.append(Ctx, Step(Rule::Link, Ctx.apply(*Shared.Head, Free.getArrayRef()),
                        {}, Root.Loc));
}

/// Appends a copy of \p Part and returns its root.
static StepId splice(Context &Ctx, ProofCase &Case, const ProofCase &Part) {
  StepId Shift = Case.Steps.size();
  for (Step S : Part.Steps) {
    for (StepId &Premise : S.Premises)
      Premise += Shift;
    Case.append(Ctx, std::move(S));
  }
  return Case.Steps.size() - 1;
}

static void unshare(Module &M, StringRef Owner, ProofCase &Case) {
  Context &Ctx = M.context();
  Case.setRoot(Case.Steps.size() - 1);
  std::vector<unsigned> Uses(Case.Steps.size());
  for (const Step &S : Case.Steps)
    for (StepId Premise : S.Premises)
      ++Uses[Premise];

  std::vector<StepId> NewId;
  llvm::DenseMap<StepId, ProofCase> SharedParts;
  for (Step &S : std::exchange(Case.Steps, {})) {
    for (StepId &Premise : S.Premises)
      Premise = Uses[Premise] > 1 ? splice(Ctx, Case, SharedParts[Premise])
                                  : NewId[Premise];
    StepId Id = NewId.size();
    NewId.push_back(Case.append(Ctx, std::move(S)));
    if (Uses[Id] <= 1)
      continue;
    ProofCase &Part = SharedParts[Id] = Case;
    Part.setRoot(NewId.back());
    if (Part.Steps.size() > 1 && !linksOnPattern(Ctx, Part))
      outline(M, Owner, Part);
  }
  Case.setRoot(NewId.back());
}

void cutless::regularize(Module &M) {
  // The proofs that this adds are regular already.
  for (size_t Index = 0, End = M.proofs().size(); Index < End; ++Index) {
    Proof &P = M.proofs()[Index];
    for (ProofCase &Case : P.Cases) {
      unshare(M, P.name(), Case);
      renameEigenvariables(M.context(), Case, {});
    }
  }
}
