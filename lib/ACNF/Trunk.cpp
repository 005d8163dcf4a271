//===- Trunk.cpp - The inferences that projections share ------------------===//

#include "Trunk.h"
#include <queue>

using namespace cutless;

Trunk::Trunk(Context &Ctx, DerivationBuilder &Builder,
             const ProjectionSchema &Schema, ArrayRef<SignedFormula> EndSequent)
    : Ctx(Ctx), Builder(Builder), Schema(Schema), Entries(1) {
  for (SignedFormula F : EndSequent)
    EntryFor[F] = 0;
}

void Trunk::record(const ProjectionTerm &Term, unsigned Operand,
                   const ClauseSetFrame &Frame) {
  const Step &S = *Term.Inference;
  if (isStructural(S.Kind))
    return;
  if (std::exchange(CachedCall, Frame.Call) != Frame.Call && !Cache.empty())
    Cache = EvaluationCache();
  Entry New{&Term,
            Operand,
            false,
            Frame.Call,
            evaluate(Ctx, S.Formula, Frame.Bindings, Cache),
            S.Term ? evaluate(Ctx, S.Term, Frame.Bindings, Cache) : Expr()};
  // Any way to the end-sequent will do, so the first one found is kept.
  bool IsNeeded = false;
  for (Auxiliary Aux : infoOf(S.Kind).Auxiliaries)
    if (Aux.Premise == Operand)
      IsNeeded |= EntryFor
                      .try_emplace(
                          normalize(Ctx, auxiliaryFormula(Ctx, Aux, New.Formula,
                                                          New.Witness)),
                          Entries.size())
                      .second;
  if (IsNeeded)
    Entries.push_back(New);
}

void Trunk::descend(Derived &Proof,
                    function_ref<bool(SignedFormula, const Entry &)> Waits) {
  std::priority_queue<std::pair<uint32_t, SignedFormula>> Pending;
  auto Schedule = [&](SignedFormula F) {
    if (uint32_t Index = EntryFor.lookup(F))
      Pending.emplace(Index, F);
  };
  for (SignedFormula F : Proof.Conclusion)
    Schedule(F);

  while (!Pending.empty()) {
    auto [Index, Formula] = Pending.top();
    Pending.pop();
    Entry &Next = Entries[Index];
    if (!Proof.Conclusion.contains(Formula) || Waits(Formula, Next))
      continue;
    Next.WasMade = true;
    Rule Kind = Next.Term->Inference->Kind;
    SmallVector<Derived, 2> Premises(infoOf(Kind).NumPremises);
    if (Premises.size() == 2) {
      const ProjectionTerm &Plain = *Next.Term->Operands[1 - Next.Operand];
      ClauseSetFrame Frame(Ctx, Next.Call);
      llvm::BumpPtrAllocator Selections;
      auto Only = ClauseSetFold(Ctx, ClauseAlgebra(Ctx, {true, &Selections}))
                      .run(Plain.Clauses, Frame);
      Derived &Other = Premises[1 - Next.Operand];
      Other = replay(Ctx, Builder, Schema, Plain, Frame, Only.front()).Proof;
      for (SignedFormula F : Other.Conclusion)
        if (EntryFor.lookup(F) < Index)
          Schedule(F);
    }
    Premises[Next.Operand] = std::move(Proof);
    Proof = Builder.infer(Kind, Next.Formula, Next.Witness, Premises);
    Schedule({*infoOf(Kind).MainSide, Next.Formula});
  }
}

void Trunk::advance(Derived &Proof, ArrayRef<SignedFormula> Literals,
                    bool IsReused) {
  descend(Proof, [&](SignedFormula F, const Entry &Next) {
    return std::binary_search(Literals.begin(), Literals.end(), F) ||
           (!F.formula().level() && (IsReused || Next.WasMade));
  });
}

void Trunk::complete(Derived &Proof, ArrayRef<SignedFormula> Literals) {
  descend(Proof, [&](SignedFormula F, const Entry &) {
    return std::binary_search(Literals.begin(), Literals.end(), F);
  });
}
