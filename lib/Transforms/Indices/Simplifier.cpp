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

/// Replaces the main proof by one that has \p Which for a parameter, beside \p
/// Old. \p Builder makes its \p Case. Without a name, the parameter is named
/// after the quantifier.
void Simplifier::replaceMain(const OuterQuantifier &Which, ArrayRef<Expr> Old,
                             ProofCase &Case, ProofBuilder &Builder, SMLoc Loc,
                             InstanceProver Prove) {
  Context &Ctx = M.context();
  const Proof &Main = M.mainProof();
  Sequent EndSequent = Main.endSequent();
  SignedFormula Quantified = EndSequent[Which.Position];
  SmallVector<Expr, 2> Variables;
  Expr Formula = Quantified.formula();
  auto IsParameter = [&](StringRef Name) {
    return llvm::any_of(Main.parameters(), [&](Expr Parameter) {
      return Parameter.symbol().Name == Name;
    });
  };
  while (Variables.size() <= Which.Depth) {
    Formula = unfoldHead(Ctx, Formula);
    std::string Name = Formula.symbol().Name;
    if (Variables.size() == Which.Depth)
      Name = unusedName(Which.Name.empty() ? Name : Which.Name, IsParameter);
    Variables.push_back(Ctx.createVariable(Name, Formula.symbol().Range));
    Formula = instantiate(Ctx, Formula, Variables.back());
  }
  ExprKind Kind = Quantified.isLeft() ? ExprKind::Exists : ExprKind::Forall;
  ArrayRef<Expr> Outer = ArrayRef<Expr>(Variables).drop_back();
  for (Expr Variable : llvm::reverse(Outer))
    Formula = bindNamed(Ctx, Kind, Variable, Formula);
  EndSequent[Which.Position] = {Quantified.side(), Formula};

  // All quantifiers down to the lifted one are taken off, and the others put
  // back.
  ItemList Items = Builder.addItems(EndSequent);
  ItemList Above = Items;
  std::vector<Reduction> Trail;
  for (Expr Variable : Outer) {
    Trail.push_back(Builder.analyze(*ruleFor(Kind, Quantified.side()),
                                    Above[Which.Position], Variable,
                                    Main.Head->Loc));
    Above[Which.Position] = Trail.back().Auxiliaries.front();
  }
  Solution Result = Prove(Above, Variables);
  for (const Reduction &R : llvm::reverse(Trail))
    Result = Builder.apply(R, {Result});
  Builder.finish(Result, Items, Loc);

  Case.Patterns =
      addParameter(Old, {Which.Position, Which.Depth, Variables.back()});
  Proof &Successor =
      M.createProof(Main.name(), Case.Patterns, EndSequent, 1, Main.Head->Loc);
  Successor.Cases.push_back(std::move(Case));
  M.replaceMain(Successor);
}

/// Makes a parameter of the quantifier that stands under \p Depth others in the
/// formula \p Position of the main end-sequent, by inverting it.
void Simplifier::lift(const DependentIndex &Cause, size_t Position,
                      unsigned Depth) {
  SignedFormula Quantified = Cause.Owner->endSequent()[Position];
  ProofCase Case;
  Inverter Copier(M.context(), M, Case, Cause);
  replaceMain({Position, Depth, ""}, Cause.Case->Patterns, Case, Copier,
              Cause.Case->Loc, [&](ItemList Items, ArrayRef<Expr> Variables) {
                Items[Position] =
                    Copier.invert(Quantified, Variables, Items[Position]);
                return Copier.copy(Subproof(*Cause.Case, Items));
              });
}

/// Proves \p Items, where that at \p Position is the instance at \p Variables
/// of the formula that \p Main has there.
///
///     (link to Main)      A(m) ⊢ A(m)
///                       ──────────────
///     Γ ⊢ ∀x A(x)       ∀x A(x) ⊢ A(m)
///     ──────────────────────────────── cut
///                 Γ ⊢ A(m)
static Solution cutToInstance(ProofBuilder &Builder, const Proof &Main,
                              size_t Position, ItemList Items,
                              ArrayRef<Expr> Variables) {
  SMLoc Loc = Main.Head->Loc;
  SignedFormula Quantified = Main.endSequent()[Position];
  bool IsLeft = Quantified.isLeft();
  Reduction Cut =
      Builder.analyze(Step(Rule::Cut, Quantified.formula(), {}, Loc));
  ItemId Strong = Cut.Auxiliaries[IsLeft], Weak = Cut.Auxiliaries[!IsLeft];
  std::vector<Reduction> Trail;
  for (Expr Variable : Variables) {
    Trail.push_back(Builder.analyze(
        IsLeft ? Rule::ExistsRight : Rule::ForallLeft, Weak, Variable, Loc));
    Weak = Trail.back().Auxiliaries.front();
  }

  ItemId Instance = std::exchange(Items[Position], Strong);
  Step Axiom(Rule::Axiom, Builder.formulaOf(Instance).formula(), {}, Loc);
  Solution Use = IsLeft ? Builder.leaf(Axiom, {Instance, Weak})
                        : Builder.leaf(Axiom, {Weak, Instance});
  for (const Reduction &R : llvm::reverse(Trail))
    Use = Builder.apply(R, {Use});
  Expr Call = Builder.context().apply(*Main.Head, Main.parameters());
  Solution Lemma = Builder.leaf(Step(Rule::Link, Call, {}, Loc), Items);
  return IsLeft ? Builder.apply(Cut, {Use, Lemma})
                : Builder.apply(Cut, {Lemma, Use});
}

void Simplifier::liftByCut(const OuterQuantifier &Which) {
  const Proof &Main = M.mainProof();
  ProofCase Case;
  ProofBuilder Builder(M.context(), Case);
  replaceMain(Which, Main.parameters(), Case, Builder, Main.Head->Loc,
              [&](ItemList Items, ArrayRef<Expr> Variables) {
                return cutToInstance(Builder, Main, Which.Position,
                                     std::move(Items), Variables);
              });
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
  if (IsRecursive)
    throw Cause.error("its quantifier is in the end-sequent of a recursion; "
                      "make it a parameter",
                      Owner.Head->Loc);
  if (!MayLift)
    throw Cause.error(
        "its quantifier is in the end-sequent, and is no parameter",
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
