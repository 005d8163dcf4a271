//===- Summary.cpp - What is known of each clause-set symbol --------------===//

#include "Summary.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Matching.h"
#include "cutless/Logic/Traversal.h"

using namespace cutless;
using namespace cutless::uniform;

SummaryTable::SummaryTable(Module &M, Recursions Mode, uint64_t Effort)
    : M(M), Ctx(M.context()), Mode(Mode), Prover(Ctx, M, Effort),
      Effort(Effort) {
  reach(M.mainProof(), llvm::SmallBitVector(M.mainProof().endSequent().size()));
  // Links add to the list as it is worked off.
  for (size_t Next = 0; Next < Summaries.size(); ++Next)
    findCallees(Summaries[Next]);
}

Summary &SummaryTable::reach(const Proof &Source,
                             const llvm::SmallBitVector &Configuration) {
  Summary *&Known = Reached[{&Source, Configuration}];
  if (Known)
    return *Known;
  Sequent EndSequent = Source.endSequent(), CutAncestors, Others;
  for (size_t Position = 0; Position < EndSequent.size(); ++Position)
    (Configuration[Position] ? CutAncestors : Others)
        .push_back(EndSequent[Position]);
  Known = &Summaries.emplace_back(Summary{Source, Configuration, CutAncestors,
                                          Others, Matrices.of(CutAncestors)});
  return *Known;
}

void SummaryTable::findCallees(Summary &Caller) {
  bool HasEquality = llvm::any_of(
      M.symbols(), [](const Symbol *S) { return S->isEquality(); });
  for (const ProofCase &Case : Caller.proof().Cases) {
    Ctx.budget().spend(Case.Steps.size());
    const CutMarks &Marks = Caller.Marks.emplace_back(
        Ctx, Case, Caller.Configuration, Mode, HasEquality);
    for (auto [S, Ancestors] : llvm::zip(Case.Steps, Marks.Ancestors)) {
      if (S.Kind != Rule::Axiom && S.Kind != Rule::Link)
        continue;
      Sequent Stated = evaluate(Ctx, S.Conclusion);
      if (Stated.size() == 2 && Stated[0] == Stated[1].flipped() &&
          ((Mode == Recursions::Opaque && Ancestors.none()) ||
           isQuantifierFree(Stated[0].formula())))
        continue;
      if (S.Kind == Rule::Axiom)
        throw limitError(S.Loc, "no uniform ACNF was found: no finite schema "
                                "takes this axiom apart");
      Caller.Links[&S] = &reach(M.targetOf(S.Formula), Ancestors);
    }
  }
}

/// Gives the lemma of \p New its statement, with \p Names for the variables.
static void stateLemma(Context &Ctx, SummaryClause &New, ArrayRef<Expr> Names) {
  const Proof &Source = New.Owner->proof();
  Equation Statement;
  llvm::append_range(Statement.Patterns, Source.parameters());
  llvm::append_range(Statement.Patterns, Names);
  Sequent Formulas = New.Owner->Others;
  Formulas.append(
      substitute(Ctx, New.Literals, bindPatterns(Ctx, New.Variables, Names)));
  std::stable_partition(Formulas.begin(), Formulas.end(),
                        [](SignedFormula F) { return F.isLeft(); });
  Statement.Body = clauseExpr(Ctx, Formulas);

  New.Lemma = &Ctx.createSymbol(SymbolKind::Proof, Source.name(), {},
                                Sort::Clause, Source.Head->Loc);
  for (Expr Parameter : Statement.Patterns)
    New.Lemma->Domain.push_back(Parameter.sort());
  New.Lemma->NumCases = Source.Cases.size();
  New.Lemma->Equations.push_back(std::move(Statement));
}

SummaryClause &SummaryTable::intern(Summary &Owner,
                                    ArrayRef<SignedFormula> Literals,
                                    Substitution *Naming) {
  spend(300 * (1 + Literals.size()));
  // An order that does not depend on the variables makes most variants one.
  Clause Ordered(Literals.begin(), Literals.end());
  auto KeyOf = [](SignedFormula F) {
    return std::pair(F.side(), F.formula().is(ExprKind::Apply)
                                   ? StringRef(F.formula().symbol().Name)
                                   : "");
  };
  llvm::stable_sort(Ordered, [&](SignedFormula A, SignedFormula B) {
    return KeyOf(A) < KeyOf(B);
  });
  SmallVector<Expr, 2> Written, Variables;
  for (Expr Variable : freeVariables(formulasOf(Ordered)))
    if (!llvm::is_contained(Owner.proof().parameters(), Variable)) {
      Written.push_back(Variable);
      Variables.push_back(Ctx.clauseVariable(Written.size(), Variable.sort()));
    }
  Clause Canonical =
      substitute(Ctx, Ordered, bindPatterns(Ctx, Written, Variables));
  makeSet(Canonical);

  SummaryClause *&Known = ByLiterals[{&Owner, clauseExpr(Ctx, Canonical)}];
  if (!Known) {
    Known = &Clauses.emplace_back(
        SummaryClause{&Owner, Canonical, Variables, nullptr,
                      std::vector<Derivation>(Owner.numCases())});
    SmallVector<Expr, 2> Names;
    for (Expr Variable : Written)
      Names.push_back(
          Variable.level()
              ? Ctx.createVariable(Variable.sort() == Sort::Nat ? "m" : "y",
                                   Variable.sort())
              : freshVariable(Ctx, Variable));
    stateLemma(Ctx, *Known, Names);
    ByLemma[Known->Lemma] = Owner.Clauses.emplace_back(Known);
  }
  if (Naming)
    *Naming = bindPatterns(Ctx, Written, Known->names());
  return *Known;
}

bool SummaryTable::subsumes(const Clause &General, const Clause &Special) {
  spend(20);
  return General.size() <= Special.size() && subsume(Ctx, General, Special);
}

void SummaryTable::spend(uint64_t Amount) {
  OwnWork += Amount;
  if (work() > Effort)
    throw OutOfEffort();
}

std::optional<TracedRefutation> SummaryTable::refute(ArrayRef<Clause> Problem,
                                                     size_t NumGoals,
                                                     uint64_t Allowed) {
  std::optional<TracedRefutation> Found =
      Prover.refute(Problem, NumGoals, Allowed);
  spend(0);
  return Found;
}

std::vector<Clause> SummaryTable::consequences(ArrayRef<Clause> Premises,
                                               uint64_t Allowed) {
  std::vector<Clause> Found = Prover.consequences(Premises, Allowed);
  spend(0);
  return Found;
}
