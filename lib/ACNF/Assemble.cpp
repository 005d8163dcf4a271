//===- Assemble.cpp - Phase 2 ---------------------------------------------===//

#include "cutless/ACNF/Assemble.h"
#include "Conclude.h"
#include "Projector.h"

using namespace cutless;

void cutless::projectClauses(Context &Ctx, const ProjectionSchema &Schema,
                             const Theorem &Claim, ArrayRef<Clause> Clauses,
                             function_ref<bool(const ProofCase &)> Visit) {
  Derivation All;
  DerivationBuilder Builder(Ctx, All);
  Trunk Shared(Ctx, Builder, Schema, Claim.skolemized(Ctx));
  Projector Projections(
      Ctx, Builder, Shared, Schema,
      Ctx.apply(*Schema.main().Characteristic, Claim.Arguments));
  Sequent Named = Claim.namedSkolemized(Ctx);
  for (Clause C : Clauses) {
    makeSet(C);
    std::optional<Derived> Proof = Projections.prove(C);
    if (!Proof)
      throw internalError("a clause has no projection");
    Shared.complete(*Proof, C);
    Derivation Own = All.extract(Proof->Root);
    Proof->Root = Own.steps().size() - 1;
    C.append(Named);
    DerivationBuilder(Ctx, Own).finish(std::move(*Proof), evaluate(Ctx, C));
    if (!Visit(Own.toProofCase(Ctx, C)))
      return;
  }
}

Derivation cutless::assembleACNF(Context &Ctx, const ProjectionSchema &Schema,
                                 const Theorem &Claim, Expr Refutation,
                                 function_ref<Failure(Expr Leaf)> Unsupported,
                                 const FoundRefutation *Found) {
  Derivation Result;
  DerivationBuilder Builder(Ctx, Result);
  Trunk Shared(Ctx, Builder, Schema, Claim.skolemized(Ctx));
  Projector Projections(
      Ctx, Builder, Shared, Schema,
      Ctx.apply(*Schema.main().Characteristic, Claim.Arguments));

  if (Found)
    Projections.adopt(*Found);
  auto Proof = foldRefutation<Derived>(
      Refutation,
      [&](Expr Leaf) {
        std::optional<Derived> Projection =
            Projections.prove(clauseOfLeaf(Leaf));
        if (!Projection)
          throw Unsupported(Leaf);
        return std::move(*Projection);
      },
      [&](Expr Step, Derived Positive, Derived Negative) {
        return Builder.cut(Step.arg(2), std::move(Positive),
                           std::move(Negative));
      });
  Shared.complete(Proof);
  conclude(Ctx, Result, std::move(Proof), Claim);
  return Result;
}
