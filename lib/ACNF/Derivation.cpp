//===- Derivation.cpp - A proof for one n ---------------------------------===//

#include "cutless/ACNF/Derivation.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Names.h"
#include <numeric>

using namespace cutless;

void Derivation::setRoot(StepId Root) {
  constexpr StepId Dead = ~0U;
  LargeVector<StepId> NewId(Root + 1, Dead);
  NewId[Root] = 0;
  for (StepId Id = Root + 1; Id-- > 0;)
    if (NewId[Id] != Dead)
      for (StepId Premise : Steps[Id].premises())
        NewId[Premise] = 0;

  StepId Count = 0;
  for (StepId Id = 0; Id <= Root; ++Id) {
    if (NewId[Id] == Dead)
      continue;
    Inference &Kept = Steps[Count] = Steps[Id];
    for (size_t P = 0; P < Kept.premises().size(); ++P)
      Kept.Premises[P] = NewId[Kept.Premises[P]];
    NewId[Id] = Count++;
  }
  Steps.truncate(Count);
}

Derivation Derivation::extract(StepId Root) const {
  llvm::DenseSet<StepId> Seen{Root};
  SmallVector<StepId> Order{Root};
  for (size_t Next = 0; Next < Order.size(); ++Next)
    for (StepId Premise : Steps[Order[Next]].premises())
      if (Seen.insert(Premise).second)
        Order.push_back(Premise);
  llvm::sort(Order);

  Derivation Part;
  for (StepId Id : Order) {
    Inference Copy = Steps[Id];
    for (size_t P = 0; P < Copy.premises().size(); ++P)
      Copy.Premises[P] =
          llvm::lower_bound(Order, Copy.Premises[P]) - Order.begin();
    Part.add(Copy);
  }
  return Part;
}

Natural Derivation::sizeAsTree() const {
  return fold<Natural>([](StepId, const Inference &, ArrayRef<Natural> Sizes) {
    return std::accumulate(Sizes.begin(), Sizes.end(), Natural(1));
  });
}

LargeVector<uint32_t> Derivation::countUses() const {
  LargeVector<uint32_t> Uses(Steps.size());
  for (const Inference &S : Steps)
    for (StepId Premise : S.premises())
      ++Uses[Premise];
  return Uses;
}

llvm::DenseMap<SignedFormula, Expr>
Derivation::namedForms(Context &Ctx, ArrayRef<SignedFormula> EndSequent) const {
  llvm::DenseMap<SignedFormula, Expr> Named;
  NamedForms Unfolded(Ctx);
  auto Record = [&](SignedFormula F) {
    if (!F.formula().isNormal())
      Named.try_emplace(normalize(Ctx, F), Unfolded.of(F.formula()));
  };
  llvm::for_each(EndSequent, Record);
  for (const Inference &S : llvm::reverse(Steps))
    if (std::optional<Side> Where = infoOf(S.Kind).MainSide)
      if (Expr Main = Named.lookup({*Where, S.Formula}))
        for (Auxiliary Aux : infoOf(S.Kind).Auxiliaries)
          Record(auxiliaryFormula(Ctx, Aux, Main, S.Term));
  return Named;
}

ProofCase Derivation::toProofCase(Context &Ctx,
                                  ArrayRef<SignedFormula> EndSequent) const {
  llvm::DenseMap<SignedFormula, Expr> Named = namedForms(Ctx, EndSequent);
  ProofCase Case;
  for (const Inference &S : Steps) {
    std::optional<Side> Where = infoOf(S.Kind).MainSide;
    Expr Main = Where ? Named.lookup({*Where, S.Formula}) : Expr();
    Case.appendByFormula(Ctx, Step(S.Kind, Main ? Main : S.Formula, S.Term, {}),
                         S.premises());
  }
  Sequent &Proved = Case.Steps.back().Conclusion;
  if (auto Positions = matchOccurrences(Ctx, Proved, EndSequent)) {
    Case.EndSequent = *Positions;
    for (auto [Position, Formula] : llvm::zip(*Positions, EndSequent))
      Proved[Position] = Formula;
  }
  return Case;
}
