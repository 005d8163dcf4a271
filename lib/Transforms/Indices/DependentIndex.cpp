//===- DependentIndex.cpp - Indices that have no value at n ---------------===//

#include "DependentIndex.h"
#include "AxiomExpander.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"

using namespace cutless;

/// The parameters whose values decide, in the end, which case of some proof
/// applies.
using IndexParameters = llvm::DenseSet<std::pair<const Symbol *, size_t>>;

Failure DependentIndex::error(const Twine &Reason, SMLoc Loc) const {
  const Step &Use = Case->Steps[User];
  const Step &Binding = Case->Steps[Quantifier];
  if (IsAxiom) {
    Failure Error = inputError(
        Use.Loc,
        "cannot expand this axiom to atomic ones: its formula grows with " +
            quote(Binding.Term.symbol().Name) + ", which has no value at n");
    // A reason at the axiom itself would speak of generated steps.
    return Loc == Use.Loc
               ? Error.note("its quantifier must be part of a cut formula, or "
                            "outermost in the main end-sequent")
               : Error.note(Reason, Loc);
  }
  return inputError(Use.Loc,
                    Twine("the proof is not k-simple: the index of this ") +
                        (Use.Target ? "induction" : "link") +
                        " depends on the eigenvariable " +
                        quote(Binding.Term.symbol().Name) +
                        ", which has no value at n")
      .note("it is introduced here", Binding.Loc)
      .note(Reason, Loc);
}

/// For each variable in an index of \p Case, a step that has that index.
static llvm::DenseMap<Expr, StepId>
indexVariables(Context &Ctx, const ProofCase &Case,
               const IndexParameters &Known) {
  llvm::DenseMap<Expr, StepId> Found;
  for (StepId Id = 0; Id < Case.Steps.size(); ++Id) {
    const Step &S = Case.Steps[Id];
    auto Add = [&](Expr Index) {
      for (Expr Variable : freeVariables(normalize(Ctx, Index)))
        Found.try_emplace(Variable, Id);
    };
    if (S.Target)
      Add(S.Target);
    if (isCompoundAxiom(Ctx, S))
      if (Expr Head = unfoldHead(Ctx, S.Formula); isRange(Head))
        llvm::for_each(Head.args().drop_back(), Add);
    for (size_t I = 0; S.Kind == Rule::Link && I < S.Formula.args().size(); ++I)
      if (Known.contains({&S.Formula.symbol(), I}))
        Add(S.Formula.arg(I));
  }
  return Found;
}

static IndexParameters findIndexParameters(Module &M) {
  IndexParameters Known;
  for (const Proof &P : M.proofs())
    if (P.Cases.size() > 1)
      Known.insert({P.Head, 0});
  bool Changed = true;
  while (Changed) {
    Changed = false;
    // Indices spread from callees to callers, and callees tend to come later.
    for (const Proof &P : llvm::reverse(M.proofs())) {
      for (const ProofCase &Case : P.Cases) {
        auto Variables = indexVariables(M.context(), Case, Known);
        for (size_t I = 0; I < Case.Patterns.size(); ++I)
          if (Case.Patterns[I].is(ExprKind::Variable) &&
              Variables.count(Case.Patterns[I]))
            Changed |= Known.insert({P.Head, I}).second;
      }
    }
  }
  return Known;
}

std::vector<DependentIndex> cutless::findDependentIndices(Module &M) {
  IndexParameters Known = findIndexParameters(M);
  std::vector<DependentIndex> Found;
  for (Proof &P : M.proofs()) {
    for (ProofCase &Case : P.Cases) {
      auto Variables = indexVariables(M.context(), Case, Known);
      for (StepId Id = Case.Steps.size(); Id-- > 0;) {
        const Step &Binding = Case.Steps[Id];
        if (!isStrongQuantifierRule(Binding.Kind) ||
            !Variables.count(Binding.Term))
          continue;
        StepId User = Variables[Binding.Term];
        Found.push_back(
            {&P, &Case, Id, User, standsForAxiom(M, Case.Steps[User])});
      }
    }
  }
  return Found;
}

bool cutless::isUnfoldable(Module &M, const Proof &Root) {
  llvm::SetVector<const Proof *> Used = M.linkedFrom(Root);
  Used.insert(&Root);
  for (const Proof *P : Used)
    for (const ProofCase &Case : P->Cases)
      for (const Step &S : Case.Steps)
        if (isCompoundAxiom(M.context(), S))
          return false;
  return llvm::none_of(
      findDependentIndices(M),
      [&](const DependentIndex &Cause) { return Used.count(Cause.Owner); });
}
