//===- InductionToLinks.cpp - From inductions to schemata -----------------===//
//
// Each replacement here concludes the same sequent in the same order as the
// step that it replaces, so no occurrence below it moves.
//
//===----------------------------------------------------------------------===//

#include "ProofCopier.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Traversal.h"
#include "cutless/Transforms/Passes.h"

using namespace cutless;

/// Has \p Replace append a substitute for each step of the rule \p Kind, from
/// the top down.
static void
replaceSteps(Module &M, Rule Kind,
             function_ref<StepId(const Proof &, ProofCase &, Step)> Replace) {
  for (size_t Index = 0, End = M.proofs().size(); Index < End; ++Index) {
    Proof &P = M.proofs()[Index];
    for (ProofCase &Case : P.Cases) {
      if (llvm::none_of(Case.Steps,
                        [&](const Step &S) { return S.Kind == Kind; }))
        continue;
      std::vector<StepId> NewId;
      for (Step &S : std::exchange(Case.Steps, {})) {
        for (StepId &Premise : S.Premises)
          Premise = NewId[Premise];
        NewId.push_back(S.Kind == Kind
                            ? Replace(P, Case, std::move(S))
                            : Case.append(M.context(), std::move(S)));
      }
      Case.setRoot(NewId.back());
    }
  }
}

static Expr invariantAt(Context &Ctx, const Step &S, Expr Index) {
  return instantiate(Ctx, unfoldHead(Ctx, S.Formula), Index);
}

void cutless::makeInductionBinary(Module &M) {
  Context &Ctx = M.context();
  replaceSteps(M, Rule::Induction, [&](const Proof &, ProofCase &Case, Step S) {
    Step Base(Rule::Axiom, invariantAt(Ctx, S, Ctx.numeral(0)), {}, S.Loc);
    S.Kind = Rule::BinaryInduction;
    S.Premises.insert(S.Premises.begin(), Case.append(Ctx, Base));
    S.Auxiliaries.insert(S.Auxiliaries.begin(), 1);
    return Case.append(Ctx, std::move(S));
  });
}

void cutless::makeInductionUnary(Module &M) {
  Context &Ctx = M.context();
  replaceSteps(
      M, Rule::BinaryInduction, [&](const Proof &, ProofCase &Case, Step S) {
        Step Cut(Rule::Cut, invariantAt(Ctx, S, Ctx.numeral(0)), {}, S.Loc);
        Cut.Premises = {S.Premises.front()};
        Cut.Auxiliaries = {S.Auxiliaries.front(), 0};
        S.Kind = Rule::Induction;
        S.Premises.erase(S.Premises.begin());
        S.Auxiliaries.erase(S.Auxiliaries.begin());
        Cut.Premises.push_back(Case.append(Ctx, std::move(S)));
        return Case.append(Ctx, std::move(Cut));
      });
}

/// The variables that the last step of \p Part, an induction, takes from
/// outside, apart from its target.
static llvm::SmallSetVector<Expr, 4> outerVariables(ProofCase Part) {
  Part.Steps.back().Target = {};
  auto Outer = freeVariables(Part.expressions());
  for (const Step &S : Part.Steps)
    if (hasEigenvariable(S.Kind))
      Outer.remove(S.Term);
  Outer.set_union(freeVariables(formulasOf(
      ArrayRef<SignedFormula>(Part.Steps.back().Conclusion).drop_back())));
  return Outer;
}

/// If a link in \p Part leads back to \p Owner, that it descends is seen from
/// the numbers in the patterns of its case. These are they, without what is
/// added.
static SmallVector<Expr, 4> basesForDescent(Module &M, const Proof &Owner,
                                            const ProofCase &Part) {
  SmallVector<Expr, 4> Bases;
  if (llvm::any_of(Part.Steps, [&](const Step &S) {
        return S.Kind == Rule::Link &&
               (&S.Formula.symbol() == Owner.Head ||
                M.linkedFrom(M.targetOf(S.Formula)).count(&Owner));
      }))
    for (Expr Pattern : Part.Patterns)
      if (Expr Base = Linear(Pattern).Base; Pattern.sort() == Sort::Nat)
        Bases.push_back(Base ? Base : M.context().numeral(0));
  return Bases;
}

/// The base premise becomes the case 0, and the case k+1 is
///
///       (link at k)        (step premise)
///     Γ ⊢ Δ, A(k)    A(k), Γ ⊢ Δ, A(k+1)
///     ────────────────────────────────── cut, contractions
///              Γ ⊢ Δ, A(k+1)
static void addCase(Module &M, Proof &Recursion, const ProofCase &Part,
                    ArrayRef<Expr> Outer) {
  Context &Ctx = M.context();
  const Step &Induction = Part.Steps.back();
  bool IsBase = Recursion.Cases.empty();
  Expr Previous = freshVariable(Ctx, Induction.Term);
  ProofCase &Case = Recursion.Cases.emplace_back();
  llvm::append_range(Case.Patterns, Recursion.parameters());
  Case.Patterns.front() = IsBase ? Ctx.numeral(0) : Ctx.offset(Previous, 1);

  ProofCopier Copier(Ctx, M, Case);
  ItemList Items = Copier.addItems(endSequentOf(Ctx, Recursion, Case));
  Subproof Whole(Part, Items,
                 bindPatterns(Ctx, Outer, Recursion.parameters().drop_front()));
  if (IsBase)
    return Copier.finish(Copier.copy(Whole.premise(0, Items.back())), Items,
                         Induction.Loc);

  SmallVector<Expr, 4> Args = Case.Patterns;
  Args.front() = Previous;
  Expr Link = Ctx.apply(*Recursion.Head, Args);
  Reduction Cut = Copier.analyze(Step(
      Rule::Cut, statementOf(Ctx, Link).back().formula(), {}, Induction.Loc));
  ItemList Linked = Items;
  Linked.back() = Cut.Auxiliaries[0];
  Subproof Above = Whole.premise(1, {0, Cut.Auxiliaries[1], Items.back()});
  Above.bind(Induction.Term, Previous);
  Copier.finish(
      Copier.apply(
          Cut, {Copier.leaf(Step(Rule::Link, Link, {}, Induction.Loc), Linked),
                Copier.copy(Above)}),
      Items, Induction.Loc);
}

void cutless::inductionToLinks(Module &M) {
  if (!M.hasInduction())
    return;
  Context &Ctx = M.context();
  regularize(M);
  makeInductionBinary(M);
  replaceSteps(
      M, Rule::BinaryInduction,
      [&](const Proof &Owner, ProofCase &Case, const Step &S) {
        ProofCase Part = Case;
        Ctx.budget().spend(Part.Steps.size());
        Part.setRoot(Part.append(Ctx, S));
        Sequent EndSequent = Part.Steps.back().Conclusion;
        Part.EndSequent =
            llvm::to_vector<4>(llvm::seq<unsigned>(0, EndSequent.size()));

        SmallVector<Expr, 4> Args{S.Target};
        SmallVector<Expr, 4> Parameters{Ctx.createVariable("n", Sort::Nat)};
        for (Expr Variable : outerVariables(Part)) {
          Args.push_back(Variable);
          Parameters.push_back(freshVariable(Ctx, Variable));
        }
        for (Expr Base : basesForDescent(M, Owner, Part))
          if (!llvm::is_contained(llvm::drop_begin(Args), Base)) {
            Args.push_back(Base);
            Parameters.push_back(Ctx.createVariable("m", Sort::Nat));
          }
        ArrayRef<Expr> Outer = ArrayRef<Expr>(Args).drop_front();
        EndSequent.back() = {Side::Right,
                             invariantAt(Ctx, S, Parameters.front())};
        Proof &Recursion = M.createProof(
            (Owner.name() + "_ind").str(), Parameters,
            substitute(Ctx, EndSequent,
                       bindPatterns(Ctx, Outer,
                                    ArrayRef<Expr>(Parameters).drop_front())),
            2, S.Loc);
        addCase(M, Recursion, Part, Outer);
        addCase(M, Recursion, Part, Outer);
        return Case.append(
            Ctx, Step(Rule::Link, Ctx.apply(*Recursion.Head, Args), {}, S.Loc));
      });
}
