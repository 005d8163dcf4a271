//===- CutMarks.cpp - Which occurrences of a case are cut -----------------===//

#include "CutMarks.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Traversal.h"

using namespace cutless;

using namespace cutless::uniform;

/// Whether \p Written names a recursion or a range that holds a quantifier.
static bool hidesQuantifier(Context &Ctx, Expr Written) {
  while (isCall(Written, SymbolKind::Definition) &&
         Written.symbol().NumCases == 1)
    Written = unfoldOnce(Ctx, Written);
  return (isCall(Written, SymbolKind::Definition) || isRange(Written)) &&
         !isQuantifierFree(Written);
}

static llvm::DenseSet<const Step *> findAtomicCuts(Context &Ctx,
                                                   const ProofCase &Case) {
  llvm::DenseSet<const Step *> Cuts;
  std::vector<bool> HasLink;
  for (const Step &S : Case.Steps) {
    HasLink.push_back(
        S.Kind == Rule::Link ||
        llvm::any_of(S.Premises, [&](StepId Id) { return HasLink[Id]; }));
    if (S.Kind == Rule::Cut && !HasLink.back() &&
        isAtom(normalize(Ctx, S.Formula)))
      Cuts.insert(&S);
  }
  return Cuts;
}

CutMarks::CutMarks(Context &Ctx, const ProofCase &Case,
                   const llvm::SmallBitVector &AtEnd, Recursions Mode,
                   bool KeepsAtomicCuts)
    : Literals(Case.Steps.size()) {
  if (KeepsAtomicCuts)
    KeptCuts = findAtomicCuts(Ctx, Case);
  for (const Step &S : Case.Steps)
    Ancestors.emplace_back(S.Conclusion.size());
  for (unsigned Position : AtEnd.set_bits())
    Ancestors.back().set(Case.EndSequent[Position]);
  for (StepId Id = Case.Steps.size(); Id-- > 0;) {
    const Step &S = Case.Steps[Id];
    llvm::SmallBitVector &Own = Ancestors[Id];
    for (unsigned Position = 0;
         Mode == Recursions::Opaque && Position < Own.size(); ++Position)
      if (Own[Position] &&
          hidesQuantifier(Ctx, S.Conclusion[Position].formula())) {
        Own.reset(Position);
        Literals[Id].push_back(S.Conclusion[Position]);
      }
    for (auto [Premise, Descendants] : llvm::zip(S.Premises, S.Descendants))
      for (unsigned Position = 0; Position < Descendants.size(); ++Position)
        Ancestors[Premise][Position] =
            Descendants[Position] == Step::NoDescendant
                ? !KeptCuts.contains(&S)
                : Own.test(Descendants[Position]);
  }
}
