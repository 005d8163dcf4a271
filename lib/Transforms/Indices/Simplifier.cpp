//===- Simplifier.cpp - Giving every index a value at n -------------------===//

#include "Simplifier.h"
#include "Inverter.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Names.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Transforms/Passes.h"

using namespace cutless;

namespace {

/// Where a quantifier ends within its case.
struct Destination {
  /// The cut or the induction that takes its formula; null for the end-sequent.
  const Step *End = nullptr;
  /// The first inference that puts anything but a strong quantifier around it.
  const Step *Cover = nullptr;
  /// In the end-sequent: its formula, and the quantifiers in front of it.
  size_t Position = 0;
  unsigned Depth = 0;
};

} // namespace

static Destination trace(const DependentIndex &Cause) {
  const ProofCase &Case = *Cause.Case;
  Destination Result;
  StepId Current = Cause.Quantifier;
  unsigned Position = Case.Steps[Current].mainPosition();
  for (StepId Id = Current + 1; Id < Case.Steps.size(); ++Id) {
    const Step &S = Case.Steps[Id];
    unsigned Premise = llvm::find(S.Premises, Current) - S.Premises.begin();
    if (Premise == S.Premises.size())
      continue;
    Current = Id;
    Position = S.Descendants[Premise][Position];
    bool IsMain = (infoOf(S.Kind).MainSide && Position == S.mainPosition()) ||
                  (S.Kind == Rule::Induction && Position == 0);
    if (IsMain && isStrongQuantifierRule(S.Kind))
      ++Result.Depth;
    else if (IsMain && !isContraction(S.Kind) && !Result.Cover)
      Result.Cover = &S;
    if (Position == Step::NoDescendant || (IsMain && isInduction(S.Kind))) {
      Result.End = &S;
      return Result;
    }
  }
  Result.Position =
      llvm::find(Case.EndSequent, Position) - Case.EndSequent.begin();
  return Result;
}

/// The parameters \p Old with one more. Those that are lifted stand in the
/// order written, after the others; but the first takes the place of a missing
/// n.
SmallVector<Expr, 4> Simplifier::addParameter(ArrayRef<Expr> Old, Lifted New) {
  SmallVector<Expr, 4> All(Old.begin(), Old.end());
  for (const Lifted &Earlier : Parameters) {
    All.erase(llvm::find(All, Earlier.Variable));
    if (Earlier.Position == New.Position && Earlier.Depth <= New.Depth)
      ++New.Depth;
  }
  Parameters.push_back(New);
  llvm::sort(Parameters, [](const Lifted &A, const Lifted &B) {
    return std::pair(A.Position, A.Depth) < std::pair(B.Position, B.Depth);
  });
  for (const Lifted &Each : Parameters) {
    bool HasIndex = !All.empty() && All.front().sort() == Sort::Nat;
    All.insert(HasIndex ? All.end() : All.begin(), Each.Variable);
  }
  return All;
}

/// Makes a parameter of the quantifier that stands under \p Depth others in the
/// formula \p Position of the main end-sequent.
void Simplifier::lift(const DependentIndex &Cause, size_t Position,
                      unsigned Depth) {
  Context &Ctx = M.context();
  const Proof &Main = *Cause.Owner;
  Sequent EndSequent = Main.endSequent();
  SignedFormula Quantified = EndSequent[Position];
  SmallVector<Expr, 2> Variables;
  Expr Formula = Quantified.formula();
  auto IsParameter = [&](StringRef Name) {
    return Variables.size() == Depth &&
           llvm::any_of(Main.parameters(), [&](Expr Parameter) {
             return Parameter.symbol().Name == Name;
           });
  };
  while (Variables.size() <= Depth) {
    Formula = unfoldHead(Ctx, Formula);
    Expr Variable = Ctx.createVariable(
        unusedName(Formula.symbol().Name, IsParameter), Formula.symbol().Range);
    Formula = instantiate(Ctx, Formula, Variables.emplace_back(Variable));
  }
  ExprKind Kind = Quantified.isLeft() ? ExprKind::Exists : ExprKind::Forall;
  ArrayRef<Expr> Outer = ArrayRef<Expr>(Variables).drop_back();
  for (Expr Variable : llvm::reverse(Outer))
    Formula = bindNamed(Ctx, Kind, Variable, Formula);
  EndSequent[Position] = {Quantified.side(), Formula};

  // All quantifiers down to the lifted one are inverted, and the others put
  // back.
  ProofCase Case;
  Inverter Copier(Ctx, M, Case, Cause);
  ItemList Items = Copier.addItems(EndSequent);
  ItemList Above = Items;
  std::vector<Reduction> Trail;
  for (Expr Variable : Outer) {
    Trail.push_back(Copier.analyze(*ruleFor(Kind, Quantified.side()),
                                   Above[Position], Variable, Main.Head->Loc));
    Above[Position] = Trail.back().Auxiliaries.front();
  }
  Above[Position] = Copier.invert(Quantified, Variables, Above[Position]);
  Solution Result = Copier.copy(Subproof(*Cause.Case, Above));
  for (const Reduction &R : llvm::reverse(Trail))
    Result = Copier.apply(R, {Result});
  Copier.finish(Result, Items, Cause.Case->Loc);

  Case.Patterns =
      addParameter(Cause.Case->Patterns, {Position, Depth, Variables.back()});
  Proof &Successor =
      M.createProof(Main.name(), Case.Patterns, EndSequent, 1, Main.Head->Loc);
  Successor.Cases.push_back(std::move(Case));
  M.replaceMain(Successor);
}

static void inlineEverywhere(Module &M, const Proof &Lemma) {
  auto IsLemma = [&](const Symbol &Target) { return &Target == Lemma.Head; };
  for (Proof &P : M.proofs())
    for (ProofCase &Case : P.Cases)
      if (llvm::any_of(Case.Steps, [&](const Step &S) {
            return S.Kind == Rule::Link && IsLemma(S.Formula.symbol());
          }))
        rewriteCase<Inliner>(M, P, Case, IsLemma);
}

/// Changes nothing if it throws.
void Simplifier::mend(const DependentIndex &Cause) {
  const Proof &Owner = *Cause.Owner;
  Destination To = trace(Cause);
  if (To.End && To.End->Kind == Rule::Cut)
    return rewriteCase<Inverter>(M, Owner, *Cause.Case, Cause, To.End);
  bool IsRecursive = M.isRecursive(Owner);
  if (!To.End && !IsRecursive && &Owner != &M.mainProof())
    return inlineEverywhere(M, Owner);
  if (To.Cover)
    throw Cause.error(
        "its quantifier must be part of a cut formula, or outermost in "
        "the end-sequent, but it goes into this " +
            quote(infoOf(To.Cover->Kind).Name),
        To.Cover->Loc);
  if (IsRecursive || !MayLift)
    throw Cause.error("its quantifier is in the end-sequent of a recursion; "
                      "make it a parameter",
                      Owner.Head->Loc);
  lift(Cause, To.Position, To.Depth);
}

std::optional<Failure> Simplifier::step(ArrayRef<DependentIndex> Causes) {
  std::optional<Failure> First;
  for (const DependentIndex &Cause : Causes) {
    try {
      mend(Cause);
      return std::nullopt;
    } catch (Failure &Obstacle) {
      if (Obstacle.diagnostic().Code != ExitCode::Rejected)
        throw;
      First = First.value_or(Obstacle);
    }
  }
  return First;
}

std::optional<Failure> Simplifier::run() {
  // An axiom on ∀n A(n) hides a link at an eigenvariable, if A grows with n.
  expandAxioms(M);
  if (findDependentIndices(M).empty())
    return std::nullopt;
  regularize(M);
  while (true) {
    M.removeUnusedProofs();
    std::vector<DependentIndex> Causes = findDependentIndices(M);
    if (std::optional<Failure> Obstacle = step(Causes);
        Obstacle || Causes.empty())
      return Obstacle;
  }
}

void cutless::makeSimple(Module &M) {
  if (std::optional<Failure> Obstacle = Simplifier(M, /*MayLift=*/true).run())
    throw Failure(*Obstacle);
}

bool cutless::hasQuantifiedIndex(Module &M) {
  return llvm::any_of(
      findDependentIndices(M), [&](const DependentIndex &Cause) {
        Destination To = trace(Cause);
        return Cause.Owner == &M.mainProof() && !To.End && !To.Cover;
      });
}
