//===- Assemble.cpp - Phase 2 ---------------------------------------------===//

#include "cutless/ACNF/Assemble.h"
#include "Projector.h"

using namespace cutless;

Derivation cutless::assembleACNF(Context &Ctx, const ProjectionSchema &Schema,
                                 ArrayRef<Expr> Arguments, Expr Refutation,
                                 function_ref<Failure(Expr Leaf)> Unsupported) {
  const ConfiguredProof &Main = Schema.main();
  Sequent EndSequent =
      evaluate(Ctx, statementOf(Ctx, Ctx.apply(*Main.Source->Head, Arguments)));
  Derivation Result;
  DerivationBuilder Builder(Ctx, Result);
  Trunk Shared(Ctx, Builder, Schema, EndSequent);
  Projector Projections(Ctx, Builder, Shared, Schema,
                        Ctx.apply(*Main.Characteristic, Arguments));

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
  Builder.finish(std::move(Proof), EndSequent);
  return Result;
}
