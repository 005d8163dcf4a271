//===- CaseClauses.cpp - The clauses of one case --------------------------===//

#include "CaseClauses.h"
#include "ClauseForm.h"
#include "Support/Tuning.h"

using namespace cutless;
using namespace cutless::uniform;

CaseClauses::CaseClauses(SummaryTable &Table, const Summary &Owner,
                         unsigned Case)
    : Table(Table), Ctx(Table.Ctx) {
  for (Expr Local : Owner.proof().Cases[Case].locals())
    Locals.bind(Local, Ctx.clauseVariable(++Level, Local.sort()));
  for (const Projected &Listed : list(Owner, Case))
    keep(Listed);
}

/// Only now may subsumption instantiate: within the term, a variable may be
/// shared with the other operand of a product.
void CaseClauses::keep(const Projected &New) {
  if (llvm::any_of(Clauses, [&](const Clause &Old) {
        return Table.subsumes(Old, New.Literals);
      }))
    return;
  for (size_t Index = Clauses.size(); Index-- > 0;)
    if (Table.subsumes(New.Literals, Clauses[Index])) {
      Clauses.erase(Clauses.begin() + Index);
      Roots.erase(Roots.begin() + Index);
    }
  Clauses.push_back(New.Literals);
  Roots.push_back(New.Root);
}

void CaseClauses::addTheory() {
  HasTheory = true;
  for (const Symbol *Axiom : Table.M.symbols()) {
    // The prover knows the laws of equality.
    if (Axiom->Kind != SymbolKind::Axiom || Axiom->isEqualityLaw())
      continue;
    SmallVector<Expr, 4> Variables;
    for (Sort S : Axiom->Domain)
      Variables.push_back(Ctx.clauseVariable(Variables.size() + 1, S));
    Expr Instance = Ctx.apply(*Axiom, Variables);
    Clause Literals = evaluate(Ctx, statementOf(Ctx, Instance));
    makeSet(Literals);
    keep({Literals, Projections.add({Instance, {}, {}, Rule::Theory})});
  }
}

void CaseClauses::insert(ClauseList &List, Projected New) {
  auto Includes = [](const Projected &Whole, const Projected &Part) {
    return std::includes(Whole.Literals.begin(), Whole.Literals.end(),
                         Part.Literals.begin(), Part.Literals.end());
  };
  Table.spend(30 + 5 * List.size());
  makeSet(New.Literals);
  if (isTautology(New.Literals) ||
      llvm::any_of(List,
                   [&](const Projected &Old) { return Includes(New, Old); }))
    return;
  llvm::erase_if(List,
                 [&](const Projected &Old) { return Includes(Old, New); });
  List.push_back(std::move(New));
  if (List.size() > tuning::CaseClauses)
    List.erase(std::max_element(List.begin(), List.end(),
                                [](const Projected &A, const Projected &B) {
                                  return A.Literals.size() < B.Literals.size();
                                }));
}

/// \p Root proves \p Formulas, in which a literal may have unfolded.
void CaseClauses::insertSequent(ClauseList &List,
                                ArrayRef<SignedFormula> Formulas, StepId Root) {
  ClauseForm Form(Ctx, Formulas, /*IsInstance=*/true);
  Table.spend(Form.work());
  for (size_t Index = 0; Index < Form.clauses().size(); ++Index)
    insert(List,
           {Form.clauses()[Index], Form.weaken(Projections, Root, Index)});
}

StepId CaseClauses::copy(const Step &Inference, StepId First, StepId Second) {
  Table.spend(50);
  return Projections.add(
      {evaluate(Ctx, Inference.Formula, Locals, Cache),
       Inference.Term ? evaluate(Ctx, Inference.Term, Locals, Cache) : Expr(),
       {First, Second},
       Inference.Kind});
}

CaseClauses::ClauseList
CaseClauses::listAxiom(Expr Formula, const llvm::SmallBitVector &CutAncestors) {
  Formula = evaluate(Ctx, Formula, Locals, Cache);
  if (CutAncestors.none())
    return {{{}, sketchIdentity(Ctx, Projections, Formula)}};
  ClauseList List;
  if (!CutAncestors.all())
    insertSequent(
        List,
        SignedFormula(CutAncestors[0] ? Side::Left : Side::Right, Formula),
        Projections.add({Formula, {}, {}, Rule::Axiom}));
  return List;
}

CaseClauses::ClauseList CaseClauses::listLink(Expr Call,
                                              const Summary &Callee) {
  // All clauses may use the same new variables: a product takes only one.
  unsigned Base = Level;
  ClauseList List;
  for (const SummaryClause *Known : Callee.Clauses) {
    if (!Known->isAvailable() || Known->IsRedundant)
      continue;
    Substitution Values =
        bindPatterns(Ctx, Callee.proof().parameters(), Call.args());
    SmallVector<Expr, 4> Arguments(Call.args().begin(), Call.args().end());
    for (Expr Variable : Known->Variables) {
      Arguments.push_back(
          Ctx.clauseVariable(Base + Variable.level(), Variable.sort()));
      Values.bind(Variable, Arguments.back());
      Level = std::max(Level, Arguments.back().level());
    }
    insertSequent(
        List, evaluate(Ctx, Known->Literals, Values),
        Projections.add(
            {Ctx.apply(*Known->Lemma, Arguments), {}, {}, Rule::Link}));
  }
  return List;
}

CaseClauses::ClauseList
CaseClauses::listLeaf(const Summary &Owner, const Step &Leaf,
                      const llvm::SmallBitVector &CutAncestors) {
  if (const Summary *Callee = Owner.Links.lookup(&Leaf))
    return listLink(evaluate(Ctx, Leaf.Formula, Locals, Cache), *Callee);
  if (Leaf.Kind == Rule::Link || Leaf.Kind == Rule::Axiom)
    return listAxiom(Leaf.Conclusion.front().formula(), CutAncestors);
  Sequent Literals;
  for (unsigned Position : CutAncestors.set_bits())
    Literals.push_back(Leaf.Conclusion[Position]);
  ClauseList List;
  insertSequent(List, evaluate(Ctx, Literals, Locals), copy(Leaf));
  return List;
}

CaseClauses::ClauseList CaseClauses::multiply(const Step &Inference,
                                              const ClauseList &First,
                                              const ClauseList &Second) {
  ClauseList List;
  for (const Projected &A : First)
    for (const Projected &B : Second) {
      Projected Joined{A.Literals, copy(Inference, A.Root, B.Root)};
      Joined.Literals.append(B.Literals);
      insert(List, std::move(Joined));
    }
  return List;
}

/// A binary inference on cut ancestors gives the union, and any other the
/// product.
CaseClauses::ClauseList CaseClauses::list(const Summary &Owner, unsigned Case) {
  ArrayRef<Step> Steps = Owner.proof().Cases[Case].Steps;
  const CutMarks &Marks = Owner.Marks[Case];
  std::vector<ClauseList> Lists(Steps.size());
  for (auto [S, Ancestors, Opaque, Own] :
       llvm::zip(Steps, Marks.Ancestors, Marks.Literals, Lists)) {
    Table.spend(10);
    Own = S.Premises.empty() ? listLeaf(Owner, S, Ancestors)
                             : std::move(Lists[S.Premises.front()]);
    bool IsKept = S.Kind == Rule::Cut
                      ? Marks.KeptCuts.contains(&S)
                      : !S.Premises.empty() && !Ancestors[S.mainPosition()];
    if (S.Premises.size() == 2 && IsKept) {
      Own = multiply(S, Own, std::exchange(Lists[S.Premises.back()], {}));
    } else if (S.Premises.size() == 2) {
      for (Projected &Listed : std::exchange(Lists[S.Premises.back()], {}))
        insert(Own, std::move(Listed));
    } else if (IsKept && isStrongQuantifierRule(S.Kind)) {
      // Its eigenvariable could not be instantiated. Skolemization leaves such
      // a rule in an opaque formula, and in a case that no link reaches.
      Own.clear();
    } else if (IsKept && !isStructural(S.Kind)) {
      for (Projected &Listed : Own)
        Listed.Root = copy(S, Listed.Root);
    }

    if (!Opaque.empty())
      for (Projected &Listed : std::exchange(Own, {})) {
        Listed.Literals.append(evaluate(Ctx, Opaque, Locals));
        insertSequent(Own, Listed.Literals, Listed.Root);
      }
  }
  return std::move(Lists.back());
}
