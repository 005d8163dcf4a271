//===- Dialogue.h - Running a proof with cuts -------------------*- C++ -*-===//
//
// A proof with cuts is a program, which runs from the root up. The two premises
// of each cut hold a dialogue: one side names witnesses and picks operands of
// the cut formula, and the other has to answer for them. When a side needs a
// choice that is not its own, the other side takes over from where it last
// stood.
//
// This class makes the steps on cut ancestors, which leave no choice. It stops
// at an axiom, and at a logical rule on an ancestor of the end-sequent. There
// its user says which premise comes next, or which atom of the axiom the other
// side has to answer for.
//
// The witnesses are those of Gentzen's cut elimination. So every run ends,
// provided that no literal is handed over by both sides of its cut.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_REFUTE_DIALOGUE_H
#define CUTLESS_REFUTE_DIALOGUE_H

#include "cutless/IR/Module.h"
#include "cutless/Logic/Evaluation.h"
#include <deque>

namespace cutless {

class Dialogue {
  struct Position;

public:
  /// Stands at the root of the proof \p Link. \p M must have been through the
  /// required passes.
  Dialogue(Context &Ctx, const Module &M, Expr Link);
  Dialogue(const Dialogue &) = delete;

  /// Makes one step, or returns false if that is for the user to do.
  bool advance();

  /// The step at hand.
  const Step &step() const { return Here.Case->Steps[Here.Id]; }
  /// The normal form of \p Written, a formula or a term of that step.
  Expr valueOf(Expr Written);
  /// Whether \p Occurrence in the conclusion of that step goes into a cut.
  bool isCutAncestor(unsigned Occurrence) const {
    return Here.Partners[Occurrence].At != nullptr;
  }

  /// Goes on in the premise \p Index of the step at hand.
  void enterPremise(unsigned Index) { Here = premise(Index); }
  /// Hands over to the other side of the cut that \p Occurrence goes into. That
  /// side goes on from where it last stood, and has this side's moves to
  /// follow.
  void handOver(unsigned Occurrence);

  /// A number for the user, at first 0. A side that takes over has the one that
  /// it had when it stopped.
  uint32_t &tag() { return Here.Tag; }

  /// A place to come back to.
  struct Mark {
    size_t NumPositions = 0;
    size_t NumValuations = 0;
    size_t NumMoves = 0;
  };
  Mark mark();
  void returnTo(Mark Place) { Here = Positions[Place.NumPositions]; }
  /// Like returnTo, but frees \p Place and all that was kept after it.
  void backtrackTo(Mark Place);

  /// The memory that it holds, in the units of the node limit.
  uint64_t footprint() const { return 8 * Positions.size(); }

private:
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

  /// A place in the instance of the proof. Positions never change, so one that
  /// is left can be taken up again any number of times.
  struct Position {
    const ProofCase *Case;
    StepId Id;
    uint32_t Tag;
    /// The values of the case's parameters, and of the eigenvariables so far.
    const Substitution *Values;
    /// One for each occurrence in the step's conclusion.
    SmallVector<Partner, 4> Partners;
  };

  const Position *keep(Position P) {
    return &Positions.emplace_back(std::move(P));
  }
  const Move *keep(Move Made) { return &Moves.emplace_back(Made); }
  Position premise(unsigned Index) const;
  void enterLink(Expr Call);
  void enterCut();
  void makeMove();
  void followMove();

  Context &Ctx;
  const Module &M;
  /// Where the side stands whose turn it is.
  Position Here{};
  /// These own what positions point to.
  std::deque<Position> Positions;
  std::deque<Substitution> Valuations;
  std::deque<Move> Moves;
  /// Cache serves CachedValues, under which the last value was asked for.
  const Substitution *CachedValues = nullptr;
  EvaluationCache Cache;
};

} // namespace cutless

#endif // CUTLESS_REFUTE_DIALOGUE_H
