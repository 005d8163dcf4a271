//===- Dialogue.cpp - Instances that the proof itself asks for ------------===//

#include "Dialogue.h"
#include "cutless/Logic/Printer.h"

using namespace cutless;

namespace {

struct Position;

/// A choice within a cut formula: a witness, or an operand.
struct Move {
  Expr Witness;
  unsigned Operand;
  const Move *Other;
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
  const Substitution *Values;
  SmallVector<Partner, 4> Partners;
  /// The second premise of the innermost product whose first one this is in.
  const Position *Waiting;
  /// The literals of the factors that are done.
  const LiteralList *Literals;

  const Step &step() const { return Case->Steps[Id]; }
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
  void enter(Expr Call);
  void yield(unsigned Occurrence);
  bool stepLeaf();
  void stepCutAncestor();
  void stepInference();

  Context &Ctx;
  const Module &M;
  function_ref<bool(Expr)> IsTrue;
  Position Here{};
  std::deque<Position> Positions;
  std::deque<Substitution> Valuations;
  llvm::BumpPtrAllocator Arena;
};

} // namespace

Position Dialogue::premise(unsigned Index) const {
  const Step &S = Here.step();
  Position Above{Here.Case, S.Premises[Index], Here.Values,
                 {},        Here.Waiting,      Here.Literals};
  for (unsigned Below : S.Descendants[Index])
    Above.Partners.push_back(
        Below == Step::NoDescendant ? Partner() : Here.Partners[Below]);
  return Above;
}

void Dialogue::enter(Expr Call) {
  std::optional<unsigned> Number = selectCase(Call);
  if (!Number)
    throw inputError(Call.symbol().Loc, "a link has the index " +
                                            describe(Call.arg(0)) +
                                            ", which is no numeral");
  Here.Case = &M.targetOf(Call).Cases[*Number];
  Here.Id = Here.Case->Steps.size() - 1;
  Here.Values = &Valuations.emplace_back(
      bindPatterns(Ctx, Here.Case->Patterns, Call.args()));
  SmallVector<Partner, 4> Declared = Here.Partners;
  for (auto [Own, Occurrence] : llvm::zip(Declared, Here.Case->EndSequent))
    Here.Partners[Occurrence] = Own;
}

/// Hands over to the other side of the cut that \p Occurrence goes into.
void Dialogue::yield(unsigned Occurrence) {
  Partner Other = Here.Partners[Occurrence];
  Partner Answer{keep(std::move(Here)), Occurrence};
  for (const Move *Made = Other.Made; Made; Made = Made->Other)
    Answer.ToFollow =
        new (Arena) Move{Made->Witness, Made->Operand, Answer.ToFollow};
  Here = *Other.At;
  Here.Partners[Other.Occurrence] = Answer;
}

/// Returns true once the clause is whole.
bool Dialogue::stepLeaf() {
  const LiteralList *Literals = Here.Literals;
  for (unsigned Occurrence = 0; Occurrence < Here.Partners.size();
       ++Occurrence) {
    if (!Here.Partners[Occurrence].At)
      continue;
    SignedFormula Written = Here.step().Conclusion[Occurrence];
    Expr Atom = evaluate(Ctx, Written.formula(), *Here.Values);
    if (!isAtom(Atom) || IsTrue(Atom) != Written.isLeft()) {
      yield(Occurrence);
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

/// A logical rule on a cut ancestor.
void Dialogue::stepCutAncestor() {
  const Step &S = Here.step();
  const RuleInfo &Info = infoOf(S.Kind);
  Partner Own = Here.Partners[S.mainPosition()];
  if (Info.NumPremises == 1 && !hasEigenvariable(S.Kind)) {
    Expr Witness = S.Term ? evaluate(Ctx, S.Term, *Here.Values) : Expr();
    Here = premise(0);
    for (auto [Aux, Occurrence] : llvm::zip(Info.Auxiliaries, S.Auxiliaries))
      Here.Partners[Occurrence].Made =
          new (Arena) Move{Witness, Aux.Part == Auxiliary::Second, Own.Made};
    return;
  }
  if (!Own.ToFollow)
    return yield(S.mainPosition());
  const Move &Next = *Own.ToFollow;
  Here = premise(Next.Operand);
  Here.Partners[S.Auxiliaries[Next.Operand]].ToFollow = Next.Other;
  if (!S.Term)
    return;
  Substitution &Extended = Valuations.emplace_back(*Here.Values);
  Extended.bind(S.Term, Next.Witness);
  Here.Values = &Extended;
}

void Dialogue::stepInference() {
  const Step &S = Here.step();
  if (S.Kind == Rule::Cut) {
    // The side that uses the lemma begins.
    const Position *Lemma = keep(premise(0));
    Here = premise(1);
    Here.Partners[S.Auxiliaries[1]] = {Lemma, S.Auxiliaries[0]};
  } else if (Here.Partners[S.mainPosition()].At && !isStructural(S.Kind) &&
             infoOf(S.Kind).Connective != ExprKind::Not) {
    stepCutAncestor();
  } else {
    const Position *Waiting =
        S.Premises.size() == 2 ? keep(premise(1)) : Here.Waiting;
    Here = premise(0);
    Here.Waiting = Waiting;
  }
}

std::optional<Clause> Dialogue::run(Expr Link, Deadline &Clock, uint64_t &Work,
                                    uint64_t Effort) {
  Here.Partners.resize(M.targetOf(Link).endSequent().size());
  enter(Link);
  while (true) {
    if (++Work % 4096 == 0) {
      Clock.check("steps through the proof for instances", Work);
      if (Work >= Effort || 8 * Positions.size() > Ctx.budget().limit())
        return std::nullopt;
    }
    const Step &S = Here.step();
    if (S.Kind == Rule::Link)
      enter(evaluate(Ctx, S.Formula, *Here.Values));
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
