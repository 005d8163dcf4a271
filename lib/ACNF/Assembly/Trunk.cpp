//===- Trunk.cpp - The inferences that projections share ------------------===//

#include "Trunk.h"
#include <cassert>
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
  assert(Operand < S.Premises.size() && "no such premise");
  assert(S.Kind != Rule::Cut && !hasEigenvariable(S.Kind) &&
         "an inference of the trunk must hold in any context");
  // The builder keeps sequents as sets, and sees to these by itself.
  if (isStructural(S.Kind))
    return;
  if (CachedCall != Frame.Call && !Cache.empty())
    Cache = EvaluationCache();
  CachedCall = Frame.Call;
  Entry New{&Term,
            Operand,
            /*WasMade=*/false,
            Frame.Call,
            evaluate(Ctx, S.Formula, Frame.Bindings, Cache),
            S.Term ? evaluate(Ctx, S.Term, Frame.Bindings, Cache) : Expr()};
  // Any way to the end-sequent will do, so the first one found is kept.
  bool IsNeeded = false;
  for (Auxiliary Aux : infoOf(S.Kind).Auxiliaries) {
    if (Aux.Premise != Operand)
      continue;
    SignedFormula Taken =
        normalize(Ctx, auxiliaryFormula(Ctx, Aux, New.Formula, New.Witness));
    if (EntryFor.try_emplace(Taken, Entries.size()).second)
      IsNeeded = true;
  }
  if (IsNeeded)
    Entries.push_back(New);
}

/// Proves the premise of \p Binary that is not on the trunk.
Derived Trunk::provePlainPremise(const Entry &Binary) {
  const ProjectionTerm &Plain = *Binary.Term->Operands[1 - Binary.Operand];
  ClauseSetFrame Frame(Ctx, Binary.Call);
  llvm::BumpPtrAllocator Selections;
  ClauseAlgebra::Value Clauses =
      ClauseSetFold(Ctx, ClauseAlgebra(Ctx, {.Selections = &Selections}))
          .run(Plain.Clauses, Frame);
  assert(Plain.IsPlain && Clauses.size() == 1 &&
         Clauses.front().Literals.empty() &&
         "a plain term has the empty clause alone");
  return replay(Ctx, Builder, Schema, Plain, Frame, Clauses.front()).Proof;
}

/// Makes the inferences that the formulas of \p Proof call for, except where
/// \p Waits says that a formula stays. The latest entry goes first, so that all
/// copies of a formula have met before it is taken further.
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
      Derived &Other = Premises[1 - Next.Operand];
      Other = provePlainPremise(Next);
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
  assert(llvm::is_sorted(Literals) && "literals are searched by bisection");
  descend(Proof, [&](SignedFormula F, const Entry &Next) {
    if (std::binary_search(Literals.begin(), Literals.end(), F))
      return true;
    bool IsGround = F.formula().level() == 0;
    return IsGround && (IsReused || Next.WasMade);
  });
}

void Trunk::complete(Derived &Proof, ArrayRef<SignedFormula> Literals) {
  assert(llvm::is_sorted(Literals) && "literals are searched by bisection");
  descend(Proof, [&](SignedFormula F, const Entry &) {
    return std::binary_search(Literals.begin(), Literals.end(), F);
  });
}
