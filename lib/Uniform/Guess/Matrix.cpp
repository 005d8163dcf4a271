//===- Matrix.cpp - The cut ancestors without their quantifiers -----------===//

#include "Matrix.h"
#include "Case/ClauseForm.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Names.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"

using namespace cutless;

using namespace cutless::uniform;

class MatrixMaker::Remover {
public:
  /// Calls of \p Own, a definition that is being copied, stay as they are.
  Remover(MatrixMaker &Parent, Matrix &Result, const Symbol *Own = nullptr)
      : Parent(Parent), Ctx(Parent.Ctx), Result(Result), Own(Own) {}

  /// \p F is in named form.
  Expr remove(Expr F, Side Where);

private:
  Expr addVariable(Expr Model, bool IsStrong);
  Expr removeFromCall(Expr Call, Side Where);
  Expr leaveOut(Side Where);

  MatrixMaker &Parent;
  Context &Ctx;
  Matrix &Result;
  const Symbol *Own;
  /// The quantifiers above the current formula, as positions in the result.
  SmallVector<size_t> Enclosing;
};

Expr MatrixMaker::Remover::addVariable(Expr Model, bool IsStrong) {
  Matrix::Quantifier New{freshVariable(Ctx, Model), IsStrong, {}};
  for (size_t Position : Enclosing)
    if (Result.Quantifiers[Position].IsStrong != IsStrong)
      New.Outer.push_back(Result.Quantifiers[Position].Variable);
  return Result.Quantifiers.emplace_back(New).Variable;
}

/// A sequent without one of its parts says more, so it is still a guess.
Expr MatrixMaker::Remover::leaveOut(Side Where) {
  Result.IsWhole = false;
  return Ctx.make(Where == Side::Left ? ExprKind::True : ExprKind::False);
}

Expr MatrixMaker::Remover::removeFromCall(Expr Call, Side Where) {
  if (&Call.symbol() == Own)
    return Call;
  const Copy *Callee = Parent.copyOf(Call.symbol());
  if (!Callee)
    return leaveOut(Where);
  Result.IsWhole &= Callee->Body.IsWhole;
  Result.MergesQuantifiers = true;
  SmallVector<Expr, 4> Args(Call.args().begin(), Call.args().end());
  for (const Matrix::Quantifier &Q : Callee->Body.Quantifiers)
    Args.push_back(
        addVariable(Q.Variable, Q.IsStrong == (Where == Side::Right)));
  return Ctx.apply(*Callee->Defined, Args);
}

Expr MatrixMaker::Remover::remove(Expr F, Side Where) {
  if (isQuantifierFree(F) || (Parent.Mode == Recursions::Opaque &&
                              (F.is(ExprKind::Apply) || isRange(F))))
    return F;
  if (Parent.NodesLeft == 0)
    return leaveOut(Where);
  --Parent.NodesLeft;
  if (F.is(ExprKind::Apply))
    return removeFromCall(F, Where);
  if (isRange(F)) {
    Result.MergesQuantifiers = true;
    Expr Index = freshVariable(Ctx, F);
    return bindNamed(Ctx, F.kind(), Index,
                     remove(instantiate(Ctx, F, Index), Where),
                     F.args().drop_back());
  }

  Rule Kind = *ruleFor(F.kind(), Where);
  // The two parts of ∃x (A ∨ B) may as well have a witness each.
  if (isQuantified(F) && !isStrongQuantifierRule(Kind) &&
      F.body().is(Where == Side::Left ? ExprKind::And : ExprKind::Or))
    return remove(Ctx.rebuild(F.body(), {Ctx.rebuild(F, F.body().arg(0)),
                                         Ctx.rebuild(F, F.body().arg(1))}),
                  Where);
  if (isQuantified(F)) {
    Expr Variable = addVariable(F, isStrongQuantifierRule(Kind));
    Enclosing.push_back(Result.Quantifiers.size() - 1);
    Expr Body = remove(instantiate(Ctx, F, Variable), Where);
    Enclosing.pop_back();
    return Body;
  }
  SmallVector<Expr, 2> Parts;
  for (Auxiliary Aux : infoOf(Kind).Auxiliaries) {
    SignedFormula Part = auxiliaryFormula(Ctx, Aux, F, {});
    Parts.push_back(remove(Part.formula(), Part.side()));
  }
  return Ctx.rebuild(F, Parts);
}

const MatrixMaker::Copy *MatrixMaker::copyOf(const Symbol &Original) {
  auto [Known, IsNew] = Copies.try_emplace(&Original);
  Copy &New = Known->second;
  if (!IsNew)
    return New.Defined ? &New : nullptr;

  std::vector<Equation> Cases = Original.Equations;
  Remover Inner(*this, New.Body, &Original);
  for (Equation &Case : Cases)
    Case.Body = Inner.remove(namedForm(Ctx, Case.Body), Side::Right);

  // The cases mostly have the same quantifiers, which then share their
  // variables.
  std::vector<Matrix::Quantifier> Distinct;
  SmallVector<Expr, 4> Variables;
  Substitution Merging;
  for (const Equation &Case : Cases) {
    auto Used = freeVariables(Case.Body);
    size_t Next = 0;
    for (const Matrix::Quantifier &Q : New.Body.Quantifiers) {
      if (!Used.count(Q.Variable))
        continue;
      while (Next < Distinct.size() &&
             (Distinct[Next].IsStrong != Q.IsStrong ||
              Variables[Next].sort() != Q.Variable.sort()))
        ++Next;
      if (Next == Distinct.size())
        Variables.push_back(Distinct.emplace_back(Q).Variable);
      Merging.bind(Q.Variable, Variables[Next++]);
    }
  }
  New.Body.Quantifiers = std::move(Distinct);

  Symbol &Head = Ctx.createSymbol(
      SymbolKind::Definition,
      unusedName(Original.Name + "_at",
                 [&](StringRef Other) { return M.isTaken(Other); }),
      Original.Domain, Sort::Formula);
  Head.NumCases = Original.NumCases;
  for (Expr Variable : Variables)
    Head.Domain.push_back(Variable.sort());
  for (Equation &Case : Cases) {
    Case.Patterns.append(Variables);
    Case.Body = rewrite(
        Ctx, substitute(Ctx, Case.Body, Merging), [&](Expr E, unsigned) {
          if (!E.is(ExprKind::Apply) || &E.symbol() != &Original)
            return Expr();
          SmallVector<Expr, 4> Args(E.args().begin(), E.args().end());
          Args.append(Variables);
          return Ctx.apply(Head, Args);
        });
  }
  Head.Equations = std::move(Cases);
  M.addSymbol(Head);
  New.Defined = &Head;
  return &New;
}

Matrix MatrixMaker::of(ArrayRef<SignedFormula> CutAncestors) {
  Matrix Result;
  NodesLeft = 500;
  Remover Outer(*this, Result);
  for (SignedFormula F : CutAncestors)
    Result.Formulas.emplace_back(
        F.side(),
        normalize(Ctx, Outer.remove(namedForm(Ctx, F.formula()), F.side())));
  return Result;
}
