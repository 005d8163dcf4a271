//===- Proof.cpp - Proof schemata -----------------------------------------===//

#include "cutless/IR/Proof.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Substitution.h"
#include "cutless/Logic/Traversal.h"

using namespace cutless;

/// Lays the conclusion out as a textbook does: the main formula outermost, and
/// between them the contexts of the premises in order.
static void computeConclusion(Context &Ctx, Step &New, ArrayRef<Step> Steps) {
  auto InvariantAt = [&](Expr Index) {
    return instantiate(Ctx, unfoldHead(Ctx, New.Formula), Index);
  };
  const RuleInfo &Info = infoOf(New.Kind);
  auto IsAuxiliary = [&](unsigned Premise, unsigned Position) {
    return llvm::any_of(llvm::zip(Info.Auxiliaries, New.Auxiliaries),
                        [&](auto Pair) {
                          return std::get<0>(Pair).Premise == Premise &&
                                 std::get<1>(Pair) == Position;
                        });
  };

  for (unsigned P = 0; P < Info.NumPremises; ++P)
    New.Descendants[P].assign(Steps[New.Premises[P]].Conclusion.size(),
                              Step::NoDescendant);
  if (Info.MainSide == Side::Left)
    New.Conclusion.emplace_back(Side::Left, New.Formula);
  if (New.Kind == Rule::Induction)
    New.Conclusion.emplace_back(Side::Left, InvariantAt(Ctx.numeral(0)));
  for (Side Wanted : {Side::Left, Side::Right}) {
    for (unsigned P = 0; P < Info.NumPremises; ++P) {
      const Sequent &Premise = Steps[New.Premises[P]].Conclusion;
      for (unsigned I = 0; I < Premise.size(); ++I) {
        if (Premise[I].side() != Wanted || IsAuxiliary(P, I))
          continue;
        New.Descendants[P][I] = New.Conclusion.size();
        New.Conclusion.push_back(Premise[I]);
      }
    }
  }
  if (Info.MainSide == Side::Right)
    New.Conclusion.emplace_back(Side::Right, isInduction(New.Kind)
                                                 ? InvariantAt(New.Target)
                                                 : New.Formula);
  if (Info.MainSide)
    for (auto [Aux, Position] : llvm::zip(Info.Auxiliaries, New.Auxiliaries))
      New.Descendants[Aux.Premise][Position] = New.mainPosition();
  if (New.Kind == Rule::Induction)
    New.Descendants[0][New.Auxiliaries.front()] = 0;
}

StepId ProofCase::append(Context &Ctx, Step New) {
  assert(New.Premises.size() == infoOf(New.Kind).NumPremises &&
         New.Auxiliaries.size() == infoOf(New.Kind).Auxiliaries.size() &&
         "the step does not have the shape of its rule");
  New.Conclusion.clear();
  if (New.Premises.empty())
    New.Conclusion = initialSequent(Ctx, New.Kind, New.Formula);
  else
    computeConclusion(Ctx, New, Steps);
  Ctx.budget().spend(4 + New.Conclusion.size() / 4);
  Steps.push_back(std::move(New));
  return Steps.size() - 1;
}

unsigned ProofCase::requireOccurrence(Context &Ctx, StepId Premise,
                                      SignedFormula Wanted,
                                      ArrayRef<unsigned> Taken,
                                      SMLoc Loc) const {
  const Sequent &Formulas = Steps[Premise].Conclusion;
  if (std::optional<unsigned> Position =
          findOccurrence(Ctx, Formulas, Wanted, Taken))
    return *Position;
  throw inputError(
      Loc, Twine("the premise has no ") +
               (findOccurrence(Ctx, Formulas, Wanted) ? "second " : "") +
               describe(Wanted.formula()) + " on the " +
               sideName(Wanted.side()))
      .note("the premise is  " + describe(Formulas));
}

StepId ProofCase::appendByFormula(Context &Ctx, Step New,
                                  ArrayRef<StepId> Premises) {
  New.Premises.assign(Premises.begin(), Premises.end());
  for (Auxiliary Aux : infoOf(New.Kind).Auxiliaries) {
    ArrayRef<unsigned> Taken;
    if (Premises.size() == 1)
      Taken = New.Auxiliaries;
    New.Auxiliaries.push_back(requireOccurrence(
        Ctx, Premises[Aux.Premise],
        auxiliaryFormula(Ctx, Aux, New.Formula, New.Term), Taken, New.Loc));
  }
  return append(Ctx, std::move(New));
}

std::vector<llvm::SmallBitVector>
ProofCase::markAncestors(const llvm::SmallBitVector &AtEnd,
                         bool WithCuts) const {
  std::vector<llvm::SmallBitVector> Marks;
  Marks.reserve(Steps.size());
  for (const Step &S : Steps)
    Marks.emplace_back(S.Conclusion.size());
  for (unsigned Position : AtEnd.set_bits())
    Marks.back().set(EndSequent[Position]);
  for (StepId Id = Steps.size(); Id-- > 0;)
    for (auto [Premise, Descendants] :
         llvm::zip(Steps[Id].Premises, Steps[Id].Descendants))
      for (unsigned Position = 0; Position < Descendants.size(); ++Position)
        if (Descendants[Position] == Step::NoDescendant
                ? WithCuts
                : Marks[Id].test(Descendants[Position]))
          Marks[Premise].set(Position);
  return Marks;
}

void ProofCase::setRoot(StepId Root) {
  std::vector<bool> IsLive(Root + 1);
  IsLive[Root] = true;
  for (StepId Id = Root + 1; Id-- > 0;)
    if (IsLive[Id])
      for (StepId Premise : Steps[Id].Premises)
        IsLive[Premise] = true;

  std::vector<StepId> NewId(Root + 1);
  std::vector<Step> Live;
  for (StepId Id = 0; Id <= Root; ++Id) {
    if (!IsLive[Id])
      continue;
    NewId[Id] = Live.size();
    for (StepId &Premise : Steps[Id].Premises)
      Premise = NewId[Premise];
    Live.push_back(std::move(Steps[Id]));
  }
  Steps = std::move(Live);
}

std::vector<Expr> ProofCase::expressions() const {
  std::vector<Expr> All;
  for (const Step &S : Steps) {
    All.push_back(S.Formula);
    for (Expr E : {S.Term, S.Target})
      if (E)
        All.push_back(E);
  }
  return All;
}

SmallVector<Expr, 4> ProofCase::locals() const {
  auto Variables = freeVariables(expressions());
  for (Expr Parameter : freeVariables(Patterns))
    Variables.remove(Parameter);
  return {Variables.begin(), Variables.end()};
}

void Proof::deriveFrom(Context &Ctx, const Proof &Source,
                       ArrayRef<Expr> Arguments) {
  Origin = Source.originName();
  Substitution Values = bindPatterns(Ctx, Source.parameters(), Arguments);
  for (Expr Argument : Source.OriginArguments.empty() ? Source.parameters()
                                                      : Source.OriginArguments)
    OriginArguments.push_back(substitute(Ctx, Argument, Values));
  if (parameters().take_front(OriginArguments.size()) ==
      ArrayRef<Expr>(OriginArguments))
    OriginArguments.clear();
}

std::optional<unsigned> cutless::findOccurrence(Context &Ctx,
                                                ArrayRef<SignedFormula> S,
                                                SignedFormula Wanted,
                                                ArrayRef<unsigned> Taken) {
  for (unsigned I = 0; I < S.size(); ++I)
    if (S[I].side() == Wanted.side() &&
        areConvertible(Ctx, S[I].formula(), Wanted.formula()) &&
        !llvm::is_contained(Taken, I))
      return I;
  return std::nullopt;
}

std::optional<SmallVector<unsigned, 4>>
cutless::matchOccurrences(Context &Ctx, ArrayRef<SignedFormula> S,
                          ArrayRef<SignedFormula> Wanted) {
  if (S.size() != Wanted.size())
    return std::nullopt;
  SmallVector<unsigned, 4> Positions;
  for (SignedFormula F : Wanted) {
    std::optional<unsigned> Position = findOccurrence(Ctx, S, F, Positions);
    if (!Position)
      return std::nullopt;
    Positions.push_back(*Position);
  }
  return Positions;
}
