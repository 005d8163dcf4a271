//===- LinksToInduction.cpp - From schemata to inductions -----------------===//
//
// A recursive proof of Γ(n, x) ⊢ Δ(n, x) becomes an induction on the invariant
// ∀x (⋀Γ(k, x) → ⋁Δ(k, x)), which is then cut against the sequent itself.
//
//===----------------------------------------------------------------------===//

#include "ProofCopier.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Names.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Transforms/Passes.h"

using namespace cutless;

namespace {

class InductionBuilder : public ProofCopier {
public:
  InductionBuilder(Module &M, const Proof &P, ProofCase &Result)
      : ProofCopier(M.context(), M, Result), P(P), Loc(P.Head->Loc),
        EndSequent(P.endSequent()),
        NumLeft(P.Head->Equations.front().Body.split()) {}

  void run();

private:
  Expr invariant();
  Solution proveInstance(ItemId Instance, const ProofCase &Source, Expr Index);
  Solution useInstance(ItemId Instance, ArrayRef<Expr> Args,
                       ArrayRef<ItemId> Items);
  Solution join(ItemId Whole, ArrayRef<ItemId> Parts);
  Solution applyAll(ArrayRef<Reduction> Trail, Solution Result);
  Replacement replace(const Subproof &At) override;

  const Proof &P;
  SMLoc Loc;
  Sequent EndSequent;
  size_t NumLeft;
  Expr Previous;
  ItemId Hypothesis = 0;
};

} // namespace

Expr InductionBuilder::invariant() {
  Expr Sides[2];
  for (SignedFormula F : EndSequent) {
    Expr &Chain = Sides[!F.isLeft()];
    Chain = Chain ? Ctx.make(F.isLeft() ? ExprKind::And : ExprKind::Or,
                             {Chain, F.formula()})
                  : F.formula();
  }
  Expr Body = Sides[1] ? Sides[1] : Ctx.make(ExprKind::False);
  if (Sides[0])
    Body = Ctx.make(ExprKind::Implies, {Sides[0], Body});
  for (Expr Parameter : llvm::reverse(P.parameters()))
    Body = bindNamed(Ctx, ExprKind::Forall, Parameter, Body);
  return Body;
}

Solution InductionBuilder::applyAll(ArrayRef<Reduction> Trail,
                                    Solution Result) {
  for (const Reduction &R : llvm::reverse(Trail))
    Result = apply(R, {Result});
  return Result;
}

/// Proves the invariant at \p Index from the case \p Source.
Solution InductionBuilder::proveInstance(ItemId Instance,
                                         const ProofCase &Source, Expr Index) {
  std::vector<Reduction> Trail;
  auto Open = [&](Rule Kind, ItemId Main, Expr Term = {}) {
    return Trail.emplace_back(analyze(Kind, Main, Term, Loc)).Auxiliaries;
  };
  SmallVector<Expr, 4> Args{Index};
  for (Expr Parameter : P.parameters().drop_front())
    Instance = Open(Rule::ForallRight, Instance,
                    Args.emplace_back(freshVariable(Ctx, Parameter)))
                   .front();

  ItemList Items(EndSequent.size());
  auto Split = [&](Rule Kind, ItemId Whole, size_t Begin, size_t End) {
    for (; End > Begin + 1; --End) {
      auto Parts = Open(Kind, Whole);
      Whole = Parts.front();
      Items[End - 1] = Parts.back();
    }
    if (End > Begin)
      Items[Begin] = Whole;
  };
  if (NumLeft) {
    auto Parts = Open(Rule::ImpliesRight, Instance);
    Split(Rule::AndLeft, Parts.front(), 0, NumLeft);
    Instance = Parts.back();
  }
  Split(Rule::OrRight, Instance, NumLeft, Items.size());
  return applyAll(
      Trail,
      copy(Subproof(Source, Items, bindPatterns(Ctx, Source.Patterns, Args))));
}

/// Proves the conjunction of \p Parts on the right, or refutes their
/// disjunction on the left.
Solution InductionBuilder::join(ItemId Whole, ArrayRef<ItemId> Parts) {
  bool IsLeft = formulaOf(Whole).isLeft();
  if (Parts.empty())
    return leaf(Step(Rule::FalseLeft, formulaOf(Whole).formula(), {}, Loc),
                Whole);
  auto Axiom = [&](ItemId Own, ItemId Part) {
    return leaf(Step(Rule::Axiom, formulaOf(Own).formula(), {}, Loc),
                {IsLeft ? Own : Part, IsLeft ? Part : Own});
  };
  std::vector<Reduction> Trail;
  while (Trail.size() + 1 < Parts.size())
    Whole = Trail
                .emplace_back(analyze(IsLeft ? Rule::OrLeft : Rule::AndRight,
                                      Whole, {}, Loc))
                .Auxiliaries.front();
  Solution Result = Axiom(Whole, Parts.front());
  for (auto [R, Part] : llvm::zip(llvm::reverse(Trail), Parts.drop_front()))
    Result = apply(R, {Result, Axiom(R.Auxiliaries.back(), Part)});
  return Result;
}

/// Proves \p Items, the end-sequent at \p Args, from the invariant on the left.
Solution InductionBuilder::useInstance(ItemId Instance, ArrayRef<Expr> Args,
                                       ArrayRef<ItemId> Items) {
  std::vector<Reduction> Trail;
  for (Expr Arg : Args.drop_front())
    Instance = Trail.emplace_back(analyze(Rule::ForallLeft, Instance, Arg, Loc))
                   .Auxiliaries.front();
  if (!NumLeft)
    return applyAll(Trail, join(Instance, Items));
  Reduction Split = analyze(Rule::ImpliesLeft, Instance, {}, Loc);
  return applyAll(
      Trail,
      apply(Split, {join(Split.Auxiliaries[0], Items.take_front(NumLeft)),
                    join(Split.Auxiliaries[1], Items.drop_front(NumLeft))}));
}

ProofCopier::Replacement InductionBuilder::replace(const Subproof &At) {
  const Step &S = At.step();
  if (S.Kind != Rule::Link || &S.Formula.symbol() != P.Head)
    return ProofCopier::replace(At);
  Expr Call = valueAt(At, S.Formula);
  Expr Index = normalize(Ctx, Call.arg(0));
  if (Index == Previous)
    return useInstance(Hypothesis, Call.args(), At.Items);
  if (Index == Ctx.numeral(0))
    return *enter(At);
  throw inputError(S.Loc, "the link to " + describe(S.Formula) +
                              " is no induction hypothesis")
      .note("only a link at k or at 0 can be turned into an induction");
}

void InductionBuilder::run() {
  Expr Bound = P.parameters().front();
  Previous = freshVariable(Ctx, P.Cases.back().Patterns.front().arg(0));
  Step Inference(Rule::BinaryInduction, invariant(), Previous, Loc);
  Inference.Target = Bound;
  Reduction Cut = analyze(
      Step(Rule::Cut, instantiate(Ctx, Inference.Formula, Bound), {}, Loc));
  Reduction Induction = analyze(Inference, Cut.Auxiliaries[0]);
  Hypothesis = Induction.Auxiliaries[1];
  Solution Proved = apply(
      Induction,
      {proveInstance(Induction.Auxiliaries[0], P.Cases.front(), Ctx.numeral(0)),
       proveInstance(Induction.Auxiliaries[2], P.Cases.back(),
                     Ctx.offset(Previous, 1))});
  ItemList Items = addItems(EndSequent);
  finish(apply(Cut, {Proved,
                     useInstance(Cut.Auxiliaries[1], P.parameters(), Items)}),
         Items, Loc);
}

static void requirePrimitive(const Module &M, const Proof &P) {
  if (P.Cases.size() > 2)
    throw inputError(
        P.Head->Loc,
        quote(P.name()) +
            " has more cases than 0 and k+1, so it is no induction");
  for (const Proof *Other : M.linkedFrom(P))
    if (Other != &P && M.linkedFrom(*Other).count(&P))
      throw inputError(P.Head->Loc,
                       quote(P.name()) + " and " + quote(Other->name()) +
                           " link to each other, so they are no induction");
}

void cutless::linksToInduction(Module &M) {
  M.removeUnusedProofs();
  regularize(M);
  for (const Proof &P : M.proofs())
    requirePrimitive(M, P);
  for (Proof &P : M.proofs()) {
    if (P.Cases.size() == 1)
      continue;
    ProofCase Result;
    llvm::append_range(Result.Patterns, P.parameters());
    InductionBuilder(M, P, Result).run();
    P.Cases.assign(1, Result);
    P.Head->NumCases = 1;
  }
  const Proof *Main = &M.mainProof();
  for (Proof &P : M.proofs())
    if (&P == Main)
      rewriteCase<Inliner>(M, P, P.Cases.front(),
                           [](const Symbol &) { return true; });
  M.removeUnusedProofs();
  makeInductionUnary(M);
}
