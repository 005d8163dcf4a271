//===- Assemble.cpp - Phase 2 ---------------------------------------------===//

#include "cutless/ACNF/Assemble.h"
#include "Projector.h"
#include "cutless/ACNF/Conclude.h"

using namespace cutless;

namespace {

/// The parts of Phase 2, wired to add their steps to one derivation.
struct Assembly {
  Assembly(Context &Ctx, const ProjectionSchema &Schema, const Theorem &Claim,
           Derivation &Steps)
      : Builder(Ctx, Steps),
        Shared(Ctx, Builder, Schema, Claim.skolemized(Ctx)),
        Projections(Ctx, Claim.M, Builder, Shared, Schema,
                    Ctx.apply(*Schema.main().Characteristic, Claim.Arguments)) {
  }

  DerivationBuilder Builder;
  Trunk Shared;
  Projector Projections;
};

} // namespace

void cutless::projectClauses(Context &Ctx, const ProjectionSchema &Schema,
                             const Theorem &Claim, ArrayRef<Clause> Clauses,
                             function_ref<bool(const ProofCase &)> Visit) {
  Derivation All;
  Assembly Parts(Ctx, Schema, Claim, All);
  Sequent Named = Claim.namedSkolemized(Ctx);
  for (Clause C : Clauses) {
    makeSet(C);
    std::optional<Derived> Proof = Parts.Projections.prove(C);
    if (!Proof)
      throw internalError("a clause has no projection");
    Parts.Shared.complete(*Proof, C);
    // Projections share steps in All. Each visit gets a copy of its own part.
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
  Assembly Parts(Ctx, Schema, Claim, Result);
  if (Found)
    Parts.Projections.adopt(*Found);
  auto Proof = foldRefutation<Derived>(
      Refutation,
      [&](Expr Leaf) {
        std::optional<Derived> Projection =
            Parts.Projections.prove(clauseOfLeaf(Leaf));
        if (!Projection)
          throw Unsupported(Leaf);
        return std::move(*Projection);
      },
      [&](Expr Step, Derived Positive, Derived Negative) {
        return Parts.Builder.cut(Step.arg(2), std::move(Positive),
                                 std::move(Negative));
      });
  // The inferences of the trunk that have waited for the last cut.
  Parts.Shared.complete(Proof);
  conclude(Ctx, Result, std::move(Proof), Claim);
  return Result;
}
