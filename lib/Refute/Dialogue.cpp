//===- Dialogue.cpp - Running a proof with cuts ---------------------------===//

#include "cutless/Refute/Dialogue.h"
#include "IR/StuckLink.h"
#include <cassert>

using namespace cutless;

Dialogue::Dialogue(Context &Ctx, const Module &M, Expr Link) : Ctx(Ctx), M(M) {
  Here.Partners.resize(M.targetOf(Link).endSequent().size());
  enterLink(Link);
}

Expr Dialogue::valueOf(Expr Written) {
  if (CachedValues != Here.Values && !Cache.empty())
    Cache = EvaluationCache();
  CachedValues = Here.Values;
  return evaluate(Ctx, Written, *Here.Values, Cache);
}

Dialogue::Mark Dialogue::mark() {
  Mark Place{Positions.size(), Valuations.size(), Moves.size()};
  keep(Here);
  return Place;
}

void Dialogue::backtrackTo(Mark Place) {
  assert(Place.NumPositions < Positions.size() && "the mark has been freed");
  // A position points only to what is older.
  Here = std::move(Positions[Place.NumPositions]);
  Positions.resize(Place.NumPositions);
  Valuations.resize(Place.NumValuations);
  Moves.resize(Place.NumMoves);
  CachedValues = nullptr;
}

/// The position in the premise \p Index of the step at hand.
Dialogue::Position Dialogue::premise(unsigned Index) const {
  const Step &S = step();
  Position Above{Here.Case, S.Premises[Index], Here.Tag, Here.Values, {}};
  for (unsigned Below : S.Descendants[Index])
    Above.Partners.push_back(
        Below == Step::NoDescendant ? Partner() : Here.Partners[Below]);
  return Above;
}

void Dialogue::enterLink(Expr Call) {
  std::optional<unsigned> Number = selectCase(Call);
  if (!Number)
    throw StuckLink(Call.arg(0), Call.symbol().Loc);
  Here.Case = &M.targetOf(Call).Cases[*Number];
  Here.Id = Here.Case->Steps.size() - 1;
  Here.Values = &Valuations.emplace_back(
      bindPatterns(Ctx, Here.Case->Patterns, Call.args()));
  // The link lists its formulas as they were declared, and the root of the case
  // may have them in another order.
  assert(Here.Partners.size() == Here.Case->EndSequent.size() &&
         "the link does not fit its target");
  SmallVector<Partner, 4> Declared = Here.Partners;
  for (auto [Own, Occurrence] : llvm::zip(Declared, Here.Case->EndSequent))
    Here.Partners[Occurrence] = Own;
}

void Dialogue::handOver(unsigned Occurrence) {
  assert(isCutAncestor(Occurrence) && "there is no other side");
  Partner Other = Here.Partners[Occurrence];
  Partner Answer{keep(std::move(Here)), Occurrence};
  for (const Move *Made = Other.Made; Made; Made = Made->Rest)
    Answer.ToFollow = keep(Move{Made->Witness, Made->Operand, Answer.ToFollow});
  Here = *Other.At;
  Here.Partners[Other.Occurrence] = Answer;
}

/// At a unary rule without an eigenvariable on a cut ancestor, the choice is
/// this side's: the witness, or the operand that each auxiliary formula is.
void Dialogue::makeMove() {
  const Step &S = step();
  const Move *Earlier = Here.Partners[S.mainPosition()].Made;
  Expr Witness = S.Term ? valueOf(S.Term) : Expr();
  enterPremise(0);
  for (auto [Aux, Occurrence] :
       llvm::zip(infoOf(S.Kind).Auxiliaries, S.Auxiliaries))
    Here.Partners[Occurrence].Made =
        keep(Move{Witness, Aux.Part == Auxiliary::Second, Earlier});
}

/// At a binary rule or a strong quantifier rule on a cut ancestor, the other
/// side chooses the premise, or the value of the eigenvariable.
void Dialogue::followMove() {
  const Step &S = step();
  const Move *Next = Here.Partners[S.mainPosition()].ToFollow;
  if (!Next) {
    handOver(S.mainPosition());
    return;
  }
  assert(Next->Operand < S.Premises.size() &&
         bool(Next->Witness) == bool(S.Term) &&
         "the two sides of a cut are at different connectives");
  enterPremise(Next->Operand);
  Here.Partners[S.Auxiliaries[Next->Operand]].ToFollow = Next->Rest;
  if (!S.Term)
    return;
  Substitution &Extended = Valuations.emplace_back(*Here.Values);
  Extended.bind(S.Term, Next->Witness);
  Here.Values = &Extended;
}

/// The side that uses the lemma begins.
void Dialogue::enterCut() {
  const Step &S = step();
  const Position *Lemma = keep(premise(0));
  enterPremise(1);
  Here.Partners[S.Auxiliaries[1]] = {Lemma, S.Auxiliaries[0]};
}

bool Dialogue::advance() {
  const Step &S = step();
  assert(!isInduction(S.Kind) && "inductions must have become links");
  if (S.Kind == Rule::Link) {
    enterLink(valueOf(S.Formula));
    return true;
  }
  if (S.Kind == Rule::Cut) {
    enterCut();
    return true;
  }
  if (S.Premises.empty() ||
      (!isStructural(S.Kind) && !isCutAncestor(S.mainPosition())))
    return false;
  if (isStructural(S.Kind) || infoOf(S.Kind).Connective == ExprKind::Not)
    enterPremise(0);
  else if (S.Premises.size() == 2 || hasEigenvariable(S.Kind))
    followMove();
  else
    makeMove();
  return true;
}
