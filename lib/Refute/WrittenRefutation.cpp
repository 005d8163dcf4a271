//===- WrittenRefutation.cpp - Resolution schemata ------------------------===//

#include "cutless/Refute/WrittenRefutation.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"

using namespace cutless;

/// The value of a parameter that no substitution reaches.
static Expr arbitraryValue(Context &Ctx, Expr Pattern) {
  StringRef Name = Linear(Pattern).Base.symbol().Name;
  if (Pattern.sort() == Sort::Clause)
    return Ctx.clause({}, 0);
  if (Pattern.sort() == Sort::ClauseSet)
    return Ctx.make(ExprKind::EmptySet);
  if (Pattern.sort() != Sort::Sequence)
    return Ctx.createVariable(Name, Pattern.sort());
  return Ctx.binder(ExprKind::Lambda,
                    Ctx.createVariable("k", Sort::Nat).symbol(),
                    Ctx.createVariable(Name, Sort::Individual));
}

static bool leavesOutPivots(const Symbol &Schema) {
  SmallVector<Expr> Bodies;
  for (const Equation &Case : Schema.Equations)
    Bodies.push_back(Case.Body);
  for (const Symbol *Used : reachableSymbols(Bodies))
    for (const Equation &Case : Used->Equations)
      Bodies.push_back(Case.Body);
  bool Found = false;
  walk(Bodies, [&](Expr E) {
    Found |= E.is(ExprKind::Resolve) && E.arg(2).is(ExprKind::True);
    return E.sort() == Sort::Clause;
  });
  return Found;
}

WrittenRefutation::WrittenRefutation(Context &Ctx, const Symbol &Schema,
                                     ArrayRef<Expr> Values)
    : Ctx(Ctx) {
  SmallVector<Expr, 4> Args;
  // Nothing decides the sort of a parameter that is not used, so a value of
  // another sort is no error there.
  SmallVector<std::pair<Expr, Expr>, 0> Misfits;
  for (Expr Pattern : Schema.Equations.back().Patterns) {
    Expr Value = Args.size() < Values.size() ? Values[Args.size()] : Expr();
    bool IsGiven = Value && !Value.is(ExprKind::Variable);
    bool Fits = IsGiven && Value.sort() == Pattern.sort();
    Args.push_back(Fits ? Value : arbitraryValue(Ctx, Pattern));
    if (IsGiven && !Fits)
      Misfits.emplace_back(Args.back(), Value);
  }
  Call = Ctx.apply(Schema, Args);
  Root = normalize(Ctx, Call);
  for (auto [Parameter, Value] : Misfits)
    if (!isTermSort(Parameter.sort()) || freeVariables(Root).count(Parameter))
      throw inputError(Schema.Loc, "the parameter " + describe(Parameter) +
                                       " of this refutation has the sort " +
                                       Ctx.sortName(Parameter.sort()) +
                                       ", but the proof gives it " +
                                       describe(Value) + ", of sort " +
                                       Ctx.sortName(Value.sort()));

  requireDeduction(Root, Schema.Loc);
  if (leavesOutPivots(Schema))
    findPivots();
  requireEmptyClause();
}

Failure WrittenRefutation::errorAt(Expr Node, const Twine &Message) const {
  Failure Error = inputError(Node.place(), Message);
  // Evaluation keeps no record of this, so follow the calls once more.
  llvm::SetVector<Expr> Calls;
  Calls.insert(Call);
  for (size_t Next = 0; Next < Calls.size(); ++Next) {
    Expr Current = Calls[Next];
    const Equation &Case =
        Current.symbol().Equations[selectCase(Current).value_or(0)];
    Substitution Values = bindPatterns(Ctx, Case.Patterns, Current.args());
    bool Found = false;
    walk(Case.Body, [&](Expr E) {
      if (E.sort() != Sort::Clause)
        return false;
      if ((E.kind() == Node.kind() || E.is(ExprKind::Merge)) &&
          E.place() == Node.place())
        Found |= evaluate(Ctx, E, Values) == Node;
      if (E.is(ExprKind::Apply)) {
        SmallVector<Expr, 4> Args;
        for (Expr Arg : E.args())
          Args.push_back(evaluate(Ctx, Arg, Values));
        if (Expr Inner = Ctx.rebuild(E, Args); selectCase(Inner))
          Calls.insert(Inner);
      }
      return true;
    });
    if (Found)
      return Error.note("this is in " + describe(Current));
  }
  return Error;
}

void WrittenRefutation::requireAtoms(Expr Node, ArrayRef<Expr> Atoms) const {
  for (Expr Atom : Atoms)
    if (!isAtom(Atom))
      throw errorAt(Node, describe(Atom) + " is not an atom");
}

void WrittenRefutation::findPivots() {
  struct Derivation {
    Expr Node;
    FormulaSet Literals;
  };
  auto Complete = [&](Expr Step, Derivation First, Derivation Second) {
    Expr Pivot = Step.arg(2);
    if (Pivot.is(ExprKind::True)) {
      bool IsFirstShorter = First.Literals.size() <= Second.Literals.size();
      Sequent Clashes;
      for (SignedFormula F : (IsFirstShorter ? First : Second).Literals)
        if ((IsFirstShorter ? Second : First).Literals.contains(F.flipped()))
          Clashes.push_back(IsFirstShorter ? F : F.flipped());
      if (Clashes.size() != 1)
        throw errorAt(Step, Clashes.empty()
                                ? "no pivot fits this step"
                                : "several pivots fit this step; name one")
            .note("its premises are  " + describe(sorted(First.Literals)) +
                  "  and  " + describe(sorted(Second.Literals)));
      Pivot = Clashes.front().formula();
      if (Clashes.front().isLeft())
        std::swap(First, Second);
    }
    return Derivation{
        Ctx.resolve({First.Node, Second.Node, Pivot}, Step.place()),
        resolvent(std::move(First.Literals), std::move(Second.Literals),
                  Pivot)};
  };
  auto Begin = [](Expr Leaf) {
    Clause Literals = literalsOf(Leaf);
    return Derivation{Leaf, FormulaSet(Literals.begin(), Literals.end())};
  };
  Root = foldRefutation<Derivation>(Root, Begin, Complete).Node;
}

void WrittenRefutation::requireEmptyClause() const {
  // A step whose atom is missing from a premise is sound, and allowed. But if
  // something is left over in the end, it is the likely cause.
  Expr Suspect;
  std::string Reason;
  auto Expect = [&](Expr Step, const FormulaSet &Premise, Side Where) {
    if (Suspect || Premise.contains({Where, Step.arg(2)}))
      return;
    Suspect = Step;
    Reason = "this step resolves on " + describe(Step.arg(2)) +
             ", which is not on the " + sideName(Where).str() + " of its " +
             (Where == Side::Right ? "first" : "second") + " premise  " +
             describe(sorted(Premise));
  };
  auto Derived = foldRefutation<FormulaSet>(
      Root,
      [&](Expr Leaf) {
        requireAtoms(Leaf, Leaf.args());
        Clause Literals = literalsOf(Leaf);
        return FormulaSet(Literals.begin(), Literals.end());
      },
      [&](Expr Step, FormulaSet Positive, FormulaSet Negative) {
        requireAtoms(Step, Step.arg(2));
        Expect(Step, Positive, Side::Right);
        Expect(Step, Negative, Side::Left);
        return resolvent(std::move(Positive), std::move(Negative), Step.arg(2));
      });
  if (Derived.empty())
    return;
  std::string Outcome = "the refutation ends in  " + describe(sorted(Derived)) +
                        "  and not in the empty clause";
  throw Suspect ? errorAt(Suspect, Reason).note(Outcome)
                : errorAt(Root, Outcome);
}
