//===- TacticCall.h - One use of a tactic -----------------------*- C++ -*-===//
//
// All that the handler of a tactic gets. It knows no syntax: the elaborator
// turns an operand into an expression when it is asked, since the sort of a
// witness depends on the goal.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_TACTICS_TACTICCALL_H
#define CUTLESS_LIB_TACTICS_TACTICCALL_H

#include "Goal.h"
#include "Theory.h"

namespace cutless {

class TacticCall {
public:
  struct Word {
    StringRef Text;
    SMLoc Loc;
  };
  struct Operand {
    /// Its outermost name or sign, and where its text begins.
    Word Head;
    SMLoc Start;
    /// Of an equation: whether it has `<-`, whether Head names a theory axiom,
    /// and whether that has arguments.
    bool IsReversed, IsAxiom, HasArguments;
  };

  GoalBuilder &Builder;
  Context &Ctx;
  const Theory &Axioms;
  /// A tactic that does not close the goal changes this.
  Goal &G;
  Word Verb;
  /// Empty if it is left out.
  Word Target;
  SmallVector<Operand, 2> Operands;
  /// An empty text stands for `_`.
  SmallVector<Word, 2> NewLabels;

  /// A trial follows the goals to infer sorts, and builds no proof.
  virtual bool isTrial() const = 0;
  /// Whether an editor wants no long search now.
  virtual bool skipsSearch() const = 0;
  /// Whether the source cannot call a new variable \p Name.
  virtual bool isTaken(StringRef Name) const = 0;

  /// The operand \p Index: a formula, a term, or a call whose holes are clause
  /// variables.
  virtual Expr operand(size_t Index) = 0;
  /// The same for a witness or a new variable of the formula \p Quantified.
  virtual Expr termFor(size_t Index, Expr Quantified) = 0;

  /// Has \p Reduced wait for the rest of the script. If it has two premises,
  /// the block of the tactic solves the goal \p First.
  virtual void proceed(Reduction Reduced, Goal First = {}) = 0;
  /// The same where \p Other solves one premise already.
  virtual void proceed(Reduction Reduced, Solution Other,
                       bool OtherIsFirst) = 0;
  /// The token that stands for a proof which is not there.
  virtual Solution leaveOpen() = 0;

  virtual void report(Diagnostic Item) = 0;
  /// Offers tactics to take the place of this one. \p Print is called only if
  /// someone wants them.
  virtual void offer(function_ref<std::string()> Print) = 0;

  /// An error that shows the goal; without \p Loc, at the name of the tactic.
  Failure error(const Twine &Message, SMLoc Loc = {}) const {
    return goalError(Ctx, G, Loc.isValid() ? Loc : Verb.Loc, Message);
  }
  /// The position in the goal of the formula called \p Label.
  size_t find(const Word &Label) const {
    return findLabel(Ctx, G, Label.Text, Label.Loc);
  }
  bool hasTarget() const { return !Target.Text.empty() && Target.Text != "_"; }
  /// The instances of atomic axioms that the operands stand for.
  SmallVector<Expr> instances();

protected:
  TacticCall(GoalBuilder &Builder, const Theory &Axioms, Goal &G)
      : Builder(Builder), Ctx(Builder.context()), Axioms(Axioms), G(G) {}
  ~TacticCall() = default;
};

/// A handler returns a solution exactly if its row says that it closes the
/// goal.
#define TACTIC(Name, Handler, ...)                                             \
  std::optional<Solution> Handler(TacticCall &Call);
#include "Tactics.def"

/// Calls the handler in the row \p Row of the table.
std::optional<Solution> runTactic(size_t Row, TacticCall &Call);

} // namespace cutless

#endif // CUTLESS_LIB_TACTICS_TACTICCALL_H
