//===- Assemble.cpp - Phase 2 ---------------------------------------------===//

#include "cutless/ACNF/Assemble.h"
#include "Conclude.h"
#include "Projector.h"

using namespace cutless;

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
