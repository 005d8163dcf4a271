//===- Goal.h - Building a proof from its goal ------------------*- C++ -*-===//
//
// A rule is first read backwards, to turn a goal into subgoals, and later
// forwards, on the solutions of those. A solution proves only the formulas that
// it uses; weakenings are added where a rule needs one more, and contractions
// as soon as two branches have used the same.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_TACTICS_GOAL_H
#define CUTLESS_LIB_TACTICS_GOAL_H

#include "cutless/IR/Module.h"
#include "cutless/IR/ProofBuilder.h"
#include "cutless/Support/Diagnostics.h"
#include <variant>

namespace cutless {

/// One formula of a goal.
struct GoalItem {
  StringRef Label;
  SignedFormula Written;
  SignedFormula Normal;
  /// Tells this occurrence from any other with the same formula.
  ItemId Id;
};

/// The oldest item comes first.
using Goal = std::vector<GoalItem>;

class GoalBuilder : public ProofBuilder {
public:
  GoalBuilder(Context &Ctx, ProofCase &Case)
      : ProofBuilder(Ctx, Case), Steps(Case.Steps) {}

  GoalItem createItem(SignedFormula Formula, StringRef Label = {});

  /// Reads \p Inference backwards on the item \p Main, which the caller takes
  /// out of \p G or keeps. \p G becomes the goal of the last premise, and
  /// \p First that of the first of two. \p Labels name the new items.
  Reduction reduce(const Step &Inference, unsigned Main, Goal &G, Goal &First,
                   ArrayRef<StringRef> Labels = {});

  /// Solves \p G by the rule \p Leaf, which has no premises; returns a formula
  /// that \p G lacks for that, otherwise. Of equal items it uses the newest.
  std::variant<Solution, SignedFormula> close(const Step &Leaf,
                                              ArrayRef<GoalItem> G);

  /// Solves \p G by an axiom, by `true` or by `false`, if that is possible.
  std::optional<Solution> closeAtOnce(ArrayRef<GoalItem> G, SMLoc Loc);

  /// Whether \p Premise uses an auxiliary formula of \p R.
  static bool needs(const Solution &Premise, const Reduction &R);

  /// Whether \p R, which has one premise, must stay below \p Premise: that uses
  /// its formulas, or its eigenvariable, be it only in a witness or an index.
  bool mustKeep(const Solution &Premise, const Reduction &R) const;

  /// Applies \p R to the solutions of its premises. A rule with one premise is
  /// left out if it can be.
  Solution conclude(const Reduction &R, SmallVector<Solution, 2> Premises);

  /// The instances of theory axioms that \p S rests on.
  SmallVector<Expr> axiomsOf(const Solution &S) const;

  /// A variable that nothing binds, for where any term will do and the source
  /// has none. A witness spells it `_`.
  Expr unnamedTerm(Sort S);
  bool isUnnamed(Expr Term) const {
    return Unnamed.lookup(static_cast<unsigned>(Term.sort())) == Term;
  }

  static ItemList itemsOf(const Goal &G);

private:
  /// Calls \p Visit on the steps of \p S, from the root up.
  void forEachStep(const Solution &S,
                   function_ref<void(const Step &)> Visit) const;

  const std::vector<Step> &Steps;
  llvm::SmallDenseMap<unsigned, Expr, 2> Unnamed;
};

Sequent writtenFormulasOf(const Goal &G);

/// The terms of sort \p Wanted in \p G, as written or unfolded, outer ones
/// first, that have no bound variable.
SmallVector<Expr> termsOf(Context &Ctx, const Goal &G, Sort Wanted);

/// Like arbitraryTerm, but one that the source can write, and from \p G if that
/// has any.
Expr arbitraryTermFor(GoalBuilder &Builder, const Module &M, const Goal &G,
                      Sort S);

/// If \p E is a stuck range or call, the terms whose values it waits for,
/// without their offsets.
SmallVector<Expr, 2> awaitedIndices(Expr E);

/// Whether \p E is a formula that waits for a number before it can unfold. No
/// law of equality leads into one.
inline bool isStuckFormula(Expr E) {
  return E.sort() == Sort::Formula &&
         (isRange(E) || isCall(E, SymbolKind::Definition));
}

/// The position of the item called \p Label, which is written at \p Loc.
size_t findLabel(Context &Ctx, const Goal &G, StringRef Label, SMLoc Loc);

/// An error with a note that shows \p G.
Failure goalError(Context &Ctx, const Goal &G, SMLoc Loc, const Twine &Message);

/// The named form of \p Written, for a message.
std::string describeUnfolded(Context &Ctx, SignedFormula Written);

/// The same for each formula of \p G, with its label.
std::string describe(Context &Ctx, const Goal &G);

} // namespace cutless

#endif // CUTLESS_LIB_TACTICS_GOAL_H
