//===- CaseProofs.cpp - Proofs from the clauses of one case ---------------===//

#include "CaseClauses.h"
#include "ClauseForm.h"
#include "IR/Arbitrary.h"
#include "cutless/ACNF/Builder.h"
#include "cutless/ACNF/Optimize.h"
#include "cutless/Logic/Traversal.h"
#include "cutless/Refute/Refutation.h"

using namespace cutless;
using namespace cutless::uniform;

Derivation uniform::realize(Context &Ctx, const Derivation &Sketch,
                            StepId Root) {
  Derivation Result;
  Result.setRoot(DerivationBuilder(Ctx, Result)
                     .instantiate(Sketch.extract(Root), {})
                     .Root);
  dropAxiomCuts(Ctx, Result, {});
  return Result;
}

StepId CaseClauses::sketchInstance(Derivation &Sketch, size_t Index,
                                   Substitution Values) {
  Derivation Pattern = Projections.extract(Roots[Index]);
  Table.spend(300 * Pattern.steps().size());
  std::vector<Expr> Mentioned;
  for (const Derivation::Inference &S : Pattern.steps())
    for (Expr E : {S.Formula, S.Term})
      if (E)
        Mentioned.push_back(E);
  for (Expr Variable : freeVariables(Mentioned, /*MinLevel=*/1))
    if (!Values.lookup(Variable))
      Values.bind(Variable, arbitraryTerm(Table.Ctx, Table.M, Variable.sort()));
  return DerivationBuilder(Ctx, Sketch, /*IsLiteral=*/true)
      .instantiate(Pattern, Values)
      .Root;
}

Derivation CaseClauses::project(size_t Index, const Substitution &Values) {
  Derivation Sketch;
  StepId Root = sketchInstance(Sketch, Index, Values);
  return realize(Ctx, Sketch, Root);
}

/// Refutes the clauses together with the negation of each literal of \p Goal.
/// The proof of such a negation is an axiom, which leaves the literal in the
/// result.
std::optional<StepId> CaseClauses::sketchClause(Derivation &Sketch,
                                                const Clause &Goal,
                                                uint64_t Effort) {
  std::vector<Clause> Problem;
  for (SignedFormula Literal : Goal)
    Problem.push_back({Literal.flipped()});
  llvm::append_range(Problem, Clauses);
  // Most of a theory has nothing to do with the goal.
  std::optional<TracedRefutation> Found =
      Table.refute(Problem, HasTheory ? Goal.size() : Problem.size(), Effort);
  if (!Found)
    return std::nullopt;
  return foldRefutation<StepId>(
      Found->Root,
      [&](Expr Leaf) {
        const auto &[Source, Values, Law] = Found->Leaves.find(Leaf)->second;
        if (Law)
          return Sketch.add({Law, {}, {}, Rule::Theory});
        return Source < Goal.size()
                   ? Sketch.add({Goal[Source].formula(), {}, {}, Rule::Axiom})
                   : sketchInstance(Sketch, Source - Goal.size(), Values);
      },
      [&](Expr Resolution, StepId First, StepId Second) {
        return sketchCut(Sketch, normalize(Ctx, Resolution.arg(2)), First,
                         Second);
      });
}

std::optional<Derivation> CaseClauses::derive(ArrayRef<SignedFormula> Goal,
                                              uint64_t Effort) {
  ClauseForm Form(Ctx, Goal, /*IsInstance=*/true);
  Table.spend(Form.work());
  if (!Form.isWhole())
    return std::nullopt;
  Derivation Sketch;
  SmallVector<StepId> Proofs;
  for (const Clause &Part : Form.clauses()) {
    std::optional<StepId> Proof = sketchClause(Sketch, Part, Effort);
    if (!Proof)
      return std::nullopt;
    Proofs.push_back(*Proof);
  }
  StepId Root = Form.join(Sketch, Proofs);
  return realize(Ctx, Sketch, Root);
}
