//===- Summary.cpp - What is known of each clause-set symbol --------------===//

#include "Summary.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Matching.h"
#include "cutless/Logic/Traversal.h"

using namespace cutless;
using namespace cutless::uniform;

SummaryTable::SummaryTable(Module &M, uint64_t Effort)
    : M(M), Ctx(M.context()), Prover(Ctx, M, Effort), Phase1(M, M.mainProof()),
      Effort(Effort) {
  reach(Phase1.main());
  // Links add to the list as it is worked off.
  for (size_t Next = 0; Next < Summaries.size(); ++Next)
    findCallees(Summaries[Next]);
}

Summary &SummaryTable::reach(const ConfiguredProof &Configured) {
  Summary *&Known = Reached[&Configured];
  if (Known)
    return *Known;
  Sequent EndSequent = Configured.Source->endSequent(), CutAncestors, Others;
  for (size_t Position = 0; Position < EndSequent.size(); ++Position)
    (Configured.CutAncestors[Position] ? CutAncestors : Others)
        .push_back(EndSequent[Position]);
  Known = &Summaries.emplace_back(
      Summary{Configured, CutAncestors, Others, Matrices.of(CutAncestors)});
  return *Known;
}

static bool isPlainIdentity(Context &Ctx, Expr Link) {
  Sequent Stated = evaluate(Ctx, statementOf(Ctx, Link));
  return Stated.size() == 2 && Stated[0] == Stated[1].flipped() &&
         isQuantifierFree(Stated[0].formula());
}

void SummaryTable::findCallees(Summary &Caller) {
  for (std::vector<const ProjectionTerm *> Stack = Caller.Of.Projections;
       !Stack.empty();) {
    const ProjectionTerm &Term = *Stack.back();
    Stack.pop_back();
    for (const ProjectionTerm *Operand : Term.Operands)
      if (Operand)
        Stack.push_back(Operand);
    if (const Step &S = *Term.Inference;
        S.Kind == Rule::Axiom && !isQuantifierFree(normalize(Ctx, S.Formula)))
      throw limitError(
          S.Loc,
          "no uniform ACNF was found: no finite schema takes this axiom apart");
    if (Term.Kind == ProjectionTerm::Link &&
        !isPlainIdentity(Ctx, Term.Inference->Formula))
      Callees[&Term] = Caller.Callees.emplace_back(
          &reach(Phase1.proofOf(Term.Clauses.symbol())));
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
  llvm::stable_sort(Ordered, [](SignedFormula A, SignedFormula B) {
    return std::pair(A.side(), StringRef(A.formula().symbol().Name)) <
           std::pair(B.side(), StringRef(B.formula().symbol().Name));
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

Expr SummaryTable::arbitrary(Sort S) {
  if (S == Sort::Nat)
    return Ctx.numeral(0);
  for (const Symbol *Known : M.symbols())
    if (Known->Kind == SymbolKind::Constant && Known->Range == S &&
        Known->Domain.empty())
      return Ctx.apply(*Known, {});
  return Ctx.clauseVariable(0, S);
}

void SummaryTable::spend(uint64_t Amount) {
  OwnWork += Amount;
  if (work() > Effort)
    throw OutOfEffort();
}

std::optional<TracedRefutation> SummaryTable::refute(ArrayRef<Clause> Problem,
                                                     uint64_t Allowed) {
  std::optional<TracedRefutation> Found = Prover.refute(Problem, Allowed);
  spend(0);
  return Found;
}

std::vector<Clause> SummaryTable::consequences(ArrayRef<Clause> Premises,
                                               uint64_t Allowed) {
  std::vector<Clause> Found = Prover.consequences(Premises, Allowed);
  spend(0);
  return Found;
}
