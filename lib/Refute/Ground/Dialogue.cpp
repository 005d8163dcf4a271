//===- Dialogue.cpp - Instances that the proof itself asks for ------------===//

#include "Dialogue.h"
#include "cutless/Logic/Printer.h"
#include <cassert>
#include <deque>

using namespace cutless;

namespace {

struct Position;

/// A choice within a cut formula: a witness, or an operand.
struct Move {
  Expr Witness;
  unsigned Operand;
  /// The rest of the list that this move heads.
  const Move *Rest;
};

/// How a cut ancestor stands to the other side of its cut.
struct Partner {
  /// Where that side stands, and at which occurrence. Null for an ancestor of
  /// the end-sequent.
  const Position *At = nullptr;
  unsigned Occurrence = 0;
  /// The moves that it has made and this side has yet to follow, next first.
  const Move *ToFollow = nullptr;
  /// The moves that this side has made since, last first.
  const Move *Made = nullptr;
};

struct LiteralList {
  SignedFormula Last;
  const LiteralList *Earlier;
};

/// A place in the instance of the proof. Positions never change, so one that is
/// left can be taken up again any number of times.
struct Position {
  const ProofCase *Case;
  StepId Id;
  /// The values of the case's parameters, and of the eigenvariables so far.
  const Substitution *Values;
  /// One for each occurrence in the step's conclusion.
  SmallVector<Partner, 4> Partners;
  /// The second premise of the innermost product whose first one this is in.
  const Position *Waiting;
  /// The literals of the operands of products that are done.
  const LiteralList *Literals;

  const Step &step() const { return Case->Steps[Id]; }
  bool isCutAncestor(unsigned Occurrence) const {
    return Partners[Occurrence].At != nullptr;
  }
};

class Dialogue {
public:
  Dialogue(Context &Ctx, const Module &M, function_ref<bool(Expr)> IsTrue)
      : Ctx(Ctx), M(M), IsTrue(IsTrue) {}

  std::optional<Clause> run(Expr Link, Deadline &Clock, uint64_t &Work,
                            uint64_t Effort);

private:
  const Position *keep(Position P) {
    return &Positions.emplace_back(std::move(P));
  }
  Position premise(unsigned Index) const;
  void enterLink(Expr Call);
  void handOver(unsigned Occurrence);
  bool stepLeaf();
  void makeMove();
  void followMove();
  void stepInference();

  Context &Ctx;
  const Module &M;
  function_ref<bool(Expr)> IsTrue;
  /// Where the side stands whose turn it is.
  Position Here{};
  /// These own what positions point to.
  std::deque<Position> Positions;
  std::deque<Substitution> Valuations;
  llvm::BumpPtrAllocator Arena;
};

} // namespace

/// The position in the premise \p Index of the step at hand.
Position Dialogue::premise(unsigned Index) const {
  const Step &S = Here.step();
  Position Above{Here.Case, S.Premises[Index], Here.Values,
                 {},        Here.Waiting,      Here.Literals};
  for (unsigned Below : S.Descendants[Index])
    Above.Partners.push_back(
        Below == Step::NoDescendant ? Partner() : Here.Partners[Below]);
  return Above;
}

void Dialogue::enterLink(Expr Call) {
  std::optional<unsigned> Number = selectCase(Call);
  if (!Number)
    throw inputError(Call.symbol().Loc, "a link has the index " +
                                            describe(Call.arg(0)) +
                                            ", which is no numeral");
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

/// Hands over to the other side of the cut that \p Occurrence goes into. That
/// side goes on from where it last stood, and has this side's moves to follow.
void Dialogue::handOver(unsigned Occurrence) {
  assert(Here.isCutAncestor(Occurrence) && "there is no other side");
  Partner Other = Here.Partners[Occurrence];
  Partner Answer{keep(std::move(Here)), Occurrence};
  for (const Move *Made = Other.Made; Made; Made = Made->Rest)
    Answer.ToFollow =
        new (Arena) Move{Made->Witness, Made->Operand, Answer.ToFollow};
  Here = *Other.At;
  Here.Partners[Other.Occurrence] = Answer;
}

/// At an axiom, either all cut ancestors are false literals and join the
/// clause, or the other side has to answer for one. Returns true once the
/// clause is whole.
bool Dialogue::stepLeaf() {
  const LiteralList *Literals = Here.Literals;
  for (unsigned Occurrence = 0; Occurrence < Here.Partners.size();
       ++Occurrence) {
    if (!Here.isCutAncestor(Occurrence))
      continue;
    SignedFormula Written = Here.step().Conclusion[Occurrence];
    Expr Atom = evaluate(Ctx, Written.formula(), *Here.Values);
    // A literal on the left is false if its atom is true.
    bool IsFalseLiteral = isAtom(Atom) && IsTrue(Atom) == Written.isLeft();
    if (!IsFalseLiteral) {
      handOver(Occurrence);
      return false;
    }
    Literals = new (Arena) LiteralList{{Written.side(), Atom}, Literals};
  }
  bool IsDone = !Here.Waiting;
  if (!IsDone)
    Here = *Here.Waiting;
  Here.Literals = Literals;
  return IsDone;
}

/// At a unary rule without an eigenvariable on a cut ancestor, the choice is
/// this side's: the witness, or the operand that each auxiliary formula is.
void Dialogue::makeMove() {
  const Step &S = Here.step();
  const Move *Earlier = Here.Partners[S.mainPosition()].Made;
  Expr Witness = S.Term ? evaluate(Ctx, S.Term, *Here.Values) : Expr();
  Here = premise(0);
  for (auto [Aux, Occurrence] :
       llvm::zip(infoOf(S.Kind).Auxiliaries, S.Auxiliaries))
    Here.Partners[Occurrence].Made =
        new (Arena) Move{Witness, Aux.Part == Auxiliary::Second, Earlier};
}

/// At a binary rule or a strong quantifier rule on a cut ancestor, the other
/// side chooses the premise, or the value of the eigenvariable.
void Dialogue::followMove() {
  const Step &S = Here.step();
  const Move *Next = Here.Partners[S.mainPosition()].ToFollow;
  if (!Next) {
    handOver(S.mainPosition());
    return;
  }
  assert(Next->Operand < S.Premises.size() &&
         bool(Next->Witness) == bool(S.Term) &&
         "the two sides of a cut are at different connectives");
  Here = premise(Next->Operand);
  Here.Partners[S.Auxiliaries[Next->Operand]].ToFollow = Next->Rest;
  if (!S.Term)
    return;
  Substitution &Extended = Valuations.emplace_back(*Here.Values);
  Extended.bind(S.Term, Next->Witness);
  Here.Values = &Extended;
}

void Dialogue::stepInference() {
  const Step &S = Here.step();
  assert(!isInduction(S.Kind) && "inductions must have become links");
  if (S.Kind == Rule::Cut) {
    // The side that uses the lemma begins.
    const Position *Lemma = keep(premise(0));
    Here = premise(1);
    Here.Partners[S.Auxiliaries[1]] = {Lemma, S.Auxiliaries[0]};
    return;
  }

  bool IsBinary = S.Premises.size() == 2;
  bool HasChoice =
      !isStructural(S.Kind) && infoOf(S.Kind).Connective != ExprKind::Not;
  if (HasChoice && Here.isCutAncestor(S.mainPosition())) {
    if (IsBinary || hasEigenvariable(S.Kind))
      followMove();
    else
      makeMove();
    return;
  }

  // A binary rule here is a product, so its second premise is needed too.
  const Position *Waiting = IsBinary ? keep(premise(1)) : Here.Waiting;
  Here = premise(0);
  Here.Waiting = Waiting;
}

std::optional<Clause> Dialogue::run(Expr Link, Deadline &Clock, uint64_t &Work,
                                    uint64_t Effort) {
  constexpr uint64_t StepsBetweenChecks = 4096;
  constexpr uint64_t NodesPerPosition = 8;
  Here.Partners.resize(M.targetOf(Link).endSequent().size());
  enterLink(Link);
  while (true) {
    if (++Work % StepsBetweenChecks == 0) {
      Clock.check("steps through the proof for instances", Work);
      if (Work >= Effort ||
          NodesPerPosition * Positions.size() > Ctx.budget().limit())
        return std::nullopt;
    }
    const Step &S = Here.step();
    if (S.Kind == Rule::Link)
      enterLink(evaluate(Ctx, S.Formula, *Here.Values));
    else if (!S.Premises.empty())
      stepInference();
    else if (stepLeaf())
      break;
  }
  Clause False;
  for (const LiteralList *Rest = Here.Literals; Rest; Rest = Rest->Earlier)
    False.push_back(Rest->Last);
  makeSet(False);
  return False;
}

std::optional<Clause> cutless::findFalseClause(Context &Ctx, const Module &M,
                                               Expr Link,
                                               function_ref<bool(Expr)> IsTrue,
                                               Deadline &Clock, uint64_t &Work,
                                               uint64_t Effort) {
  return Dialogue(Ctx, M, IsTrue).run(Link, Clock, Work, Effort);
}
