//===- Prop.cpp - Propositional reasoning with equality -------------------===//

#include "Prop.h"
#include "Countermodel.h"
#include "Learning.h"
#include "Refute/Equality/GroundEquality.h"
#include "Support/Tuning.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Names.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"
#include "llvm/ADT/StringExtras.h"

using namespace cutless;

PropAnswer cutless::decideByProp(const PropProblem &Problem, uint64_t &Work) {
  PropAnswer Answer = searchByTableau(Problem, Work, tuning::PropTableauWork);
  if (Answer.Proof ||
      (Answer.Open &&
       !needsTowersBeyond(evaluate(Problem.Builder.context(), *Answer.Open),
                          LowTower)))
    return Answer;
  return searchByLearning(Problem, Work);
}

Failure cutless::propLimitError(StringRef Verb, SMLoc Loc) {
  return limitError(Loc, quote(Verb) + " gives up: the propositional reasoning "
                                       "for this goal is too long")
      .note("split the goal with rules or with a cut first");
}

void cutless::noteBlindSpots(Context &Ctx, Failure &Error,
                             ArrayRef<SignedFormula> Formulas) {
  bool HasQuantifier = false;
  Expr Stuck;
  for (SignedFormula F : Formulas)
    walk(namedForm(Ctx, F.formula()), [&](Expr E) {
      HasQuantifier |= isQuantified(E);
      if (!Stuck && (isRange(E) || isCall(E, SymbolKind::Definition)))
        Stuck = E;
      return !isBinder(E.kind());
    });
  if (HasQuantifier)
    Error.note(
        "'prop' takes a quantified formula for an atom; instantiate it first");
  else if (Stuck)
    Error.note("'prop' cannot unfold " + describe(Stuck) +
               "; that takes cases or an induction");
  if (needsTowersBeyond(evaluate(Ctx, Formulas), HighTower))
    Error.note(
        "'prop' uses an equation only below numerals and offsets up to " +
        Twine(HighTower));
}

/// Returns "A, B and C hold", or the like.
static std::string listInWords(ArrayRef<std::string> Atoms, StringRef One,
                               StringRef Several) {
  if (Atoms.size() == 1)
    return Atoms.front() + " " + One.str();
  return llvm::join(Atoms.drop_back(), ", ") + " and " + Atoms.back() + " " +
         Several.str();
}

static std::string describeModel(ArrayRef<SignedFormula> Atoms) {
  SmallVector<std::string> Sides[2];
  for (SignedFormula Atom : Atoms)
    Sides[!Atom.isLeft()].push_back(describe(Atom.formula()));
  SmallVector<std::string, 2> Parts;
  if (!Sides[0].empty())
    Parts.push_back(listInWords(Sides[0], "holds", "hold"));
  if (!Sides[1].empty())
    Parts.push_back(Parts.empty()
                        ? listInWords(Sides[1], "does not hold", "do not hold")
                        : listInWords(Sides[1], "does not", "do not"));
  return llvm::join(Parts, " and ");
}

static Failure openBranchError(const PropProblem &Problem,
                               ArrayRef<SignedFormula> Open) {
  Context &Ctx = Problem.Builder.context();
  Failure Error = goalError(Ctx, Problem.Root, Problem.Loc,
                            "'prop' cannot close this goal");
  llvm::DenseSet<SignedFormula> Seen;
  Sequent Shown;
  for (Side Wanted : {Side::Left, Side::Right})
    for (SignedFormula F : Open)
      if (F.side() == Wanted && Seen.insert(normalize(Ctx, F)).second)
        Shown.emplace_back(Wanted, namedForm(Ctx, F.formula()));
  if (Shown.empty())
    return Error;
  if (isCountermodel(Problem, Open))
    return Error.note("it is false when " + describeModel(Shown));
  if (!llvm::all_of(Problem.Root, [&](const GoalItem &Item) {
        return Seen.contains(Item.Normal);
      }))
    Error.note("this case of it stays open:  " + describe(Shown));
  noteBlindSpots(Ctx, Error, Shown);
  return Error;
}

Solution cutless::proveByProp(const PropProblem &Problem) {
  uint64_t Work = 0;
  PropAnswer Answer = decideByProp(Problem, Work);
  if (Answer.Proof)
    return std::move(*Answer.Proof);
  throw Answer.Open ? openBranchError(Problem, *Answer.Open)
                    : propLimitError("prop", Problem.Loc);
}
