//===- DependentIndex.cpp - Indices that have no value at n ---------------===//

#include "DependentIndex.h"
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
    return Loc == Use.Loc ? Error.note("its quantifier must be outermost in a "
                                       "cut formula or in the main end-sequent")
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
  for (bool Changed = true; std::exchange(Changed, false);) {
    for (const Proof &P : M.proofs()) {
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

std::optional<DependentIndex> cutless::findDependentIndex(Module &M) {
  IndexParameters Known = findIndexParameters(M);
  for (Proof &P : M.proofs()) {
    for (ProofCase &Case : P.Cases) {
      auto Variables = indexVariables(M.context(), Case, Known);
      for (StepId Id = Case.Steps.size(); Id-- > 0;)
        if (isStrongQuantifierRule(Case.Steps[Id].Kind))
          if (auto Use = Variables.find(Case.Steps[Id].Term);
              Use != Variables.end()) {
            const Step &User = Case.Steps[Use->second];
            return DependentIndex{&P, &Case, Id, Use->second,
                                  User.Kind == Rule::Link &&
                                      M.targetOf(User.Formula).IsIdentity};
          }
    }
  }
  return std::nullopt;
}
