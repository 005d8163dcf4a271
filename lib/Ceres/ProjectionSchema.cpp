//===- ProjectionSchema.cpp - Phase 1 -------------------------------------===//

#include "cutless/Ceres/ProjectionSchema.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Printer.h"

using namespace cutless;

static Sequent endSequentAncestors(const Step &S,
                                   const Configuration &CutAncestors) {
  Sequent Ancestors;
  for (unsigned Position = 0; Position < S.Conclusion.size(); ++Position)
    if (!CutAncestors[Position])
      Ancestors.push_back(S.Conclusion[Position]);
  return Ancestors;
}

/// Splits the terms at a binary inference.
///
///     Γ ⊢ Δ, A    B, Π ⊢ Λ
///     ────────────────────      ⊕ if A and B end in a cut, ⊗ otherwise
///       A→B, Γ, Π ⊢ Δ, Λ
static ProjectionTerm join(Context &Ctx, const Step &S, bool OnCutAncestors,
                           const ProjectionTerm &A, const ProjectionTerm &B) {
  ProjectionTerm Term;
  Term.Kind = OnCutAncestors ? ProjectionTerm::Sum : ProjectionTerm::Product;
  Term.Inference = &S;
  Term.Operands[0] = &A;
  Term.Operands[1] = &B;
  Term.Clauses = Ctx.make(OnCutAncestors ? ExprKind::Sum : ExprKind::Product,
                          {A.Clauses, B.Clauses});
  Term.HasLink = A.HasLink || B.HasLink;
  Term.IsPlain = !OnCutAncestors && A.IsPlain && B.IsPlain;
  Term.NumClauses = OnCutAncestors ? A.NumClauses + B.NumClauses
                                   : A.NumClauses * B.NumClauses;
  return Term;
}

ProjectionTerm ProjectionSchema::buildLeaf(const Step &S,
                                           const Configuration &CutAncestors) {
  Context &Ctx = M.context();
  ProjectionTerm Term;
  Term.Inference = &S;
  if (S.Kind == Rule::Link) {
    Term.Kind = ProjectionTerm::Link;
    Term.HasLink = true;
    Term.Clauses =
        Ctx.apply(reach(M.targetOf(S.Formula), CutAncestors), S.Formula.args());
    return Term;
  }
  // The clause `|- true` says nothing, and is not atomic.
  if (infoOf(S.Kind).Connective && CutAncestors.any()) {
    Term.Clauses = Ctx.make(ExprKind::EmptySet);
    return Term;
  }
  Clause Literals;
  for (unsigned Position : CutAncestors.set_bits())
    Literals.emplace_back(S.Conclusion[Position].side(),
                          unfoldHead(Ctx, S.Conclusion[Position].formula()));
  Term.Clauses = Ctx.make(ExprKind::Singleton, clauseExpr(Ctx, Literals));
  Term.IsPlain = Literals.empty();
  return Term;
}

void ProjectionSchema::buildCase(ConfiguredProof &Configured,
                                 const ProofCase &Case) {
  M.context().budget().spend(4 * Case.Steps.size());
  std::vector<Configuration> Marks =
      Case.markAncestors(Configured.CutAncestors, /*WithCuts=*/true);
  std::vector<const ProjectionTerm *> TermOf;
  for (const Step &S : Case.Steps) {
    const Configuration &Own = Marks[TermOf.size()];
    if (S.Premises.empty()) {
      TermOf.push_back(&Terms.emplace_back(buildLeaf(S, Own)));
      continue;
    }
    bool OnCutAncestors = S.Kind == Rule::Cut || Own[S.mainPosition()];
    const ProjectionTerm &First = *TermOf[S.Premises.front()];
    if (S.Premises.size() == 2) {
      ProjectionTerm &Joined = Terms.emplace_back(join(
          M.context(), S, OnCutAncestors, First, *TermOf[S.Premises.back()]));
      for (unsigned Operand = 0; OnCutAncestors && Operand < 2; ++Operand) {
        StepId Other = S.Premises[1 - Operand];
        Joined.Weakenings[Operand] =
            endSequentAncestors(Case.Steps[Other], Marks[Other]);
      }
      TermOf.push_back(&Joined);
    } else if (OnCutAncestors) {
      TermOf.push_back(&First);
    } else {
      TermOf.push_back(&Terms.emplace_back(ProjectionTerm{ProjectionTerm::Unary,
                                                          &S,
                                                          {&First},
                                                          First.Clauses,
                                                          {},
                                                          First.HasLink,
                                                          First.IsPlain,
                                                          First.NumClauses}));
    }
  }
  Configured.Projections.push_back(TermOf.back());
  Equation &Rewriting = Configured.Characteristic->Equations.emplace_back();
  Rewriting.Patterns = Case.Patterns;
  llvm::append_range(Rewriting.Locals, Case.locals());
  Rewriting.Body = TermOf.back()->Clauses;
}

const Symbol &ProjectionSchema::reach(const Proof &P,
                                      const Configuration &CutAncestors) {
  const Symbol *&Known = Reached[{&P, CutAncestors}];
  if (Known)
    return *Known;
  std::string Name = "cl_" + P.name().str();
  for (unsigned Position : CutAncestors.set_bits())
    Name += "_" + std::to_string(Position);
  Symbol &Fresh =
      M.context().createSymbol(SymbolKind::Characteristic, Name, P.Head->Domain,
                               Sort::ClauseSet, P.Head->Loc);
  Fresh.NumCases = P.Head->NumCases;
  BySymbol[&Fresh] =
      &Proofs.emplace_back(ConfiguredProof{&P, CutAncestors, &Fresh, {}});
  Known = &Fresh;
  return Fresh;
}

ProjectionSchema::ProjectionSchema(Module &M, const Proof &Main) : M(M) {
  reach(Main, Configuration(Main.endSequent().size()));
  // Links add to the list as it is worked off.
  for (size_t Index = 0; Index < Proofs.size(); ++Index)
    for (const ProofCase &Case : Proofs[Index].Source->Cases)
      buildCase(Proofs[Index], Case);
}
