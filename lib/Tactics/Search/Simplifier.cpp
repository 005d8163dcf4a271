//===- Simplifier.cpp - Equations as they are written ---------------------===//

#include "Simplifier.h"
#include "Support/Tuning.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Matching.h"
#include "cutless/Logic/Traversal.h"

using namespace cutless;

namespace {

class Simplifier {
public:
  Simplifier(Context &Ctx, ArrayRef<Clause> Clauses);

  Expr simplify(Expr Term, unsigned Depth = 0);
  bool hasGivenUp() const { return HasGivenUp; }

  std::vector<ClauseInstance> Used;

private:
  /// The clauses that state these laws of a function.
  struct Laws {
    std::optional<size_t> Commutes, Associates;
  };

  Expr equation(size_t Source) const { return Clauses[Source][0].formula(); }
  void classify(size_t Source);
  Expr apply(size_t Source, Expr Term, unsigned From = 0);
  Expr turn(size_t Source, Expr Term);
  Expr reorder(Expr Term);
  Expr rewriteRoot(Expr Term);

  Context &Ctx;
  ArrayRef<Clause> Clauses;
  SmallVector<size_t> Rules;
  llvm::DenseMap<const Symbol *, Laws> LawsOf;
  llvm::DenseMap<Expr, Expr> Simplified;
  llvm::DenseSet<Expr> Known;
  bool HasGivenUp = false;
};

} // namespace

static bool isBinary(Expr E, const Symbol &Head) {
  return E.is(ExprKind::Apply) && &E.symbol() == &Head && E.args().size() == 2;
}

/// Whether \p Left is f(f(x, y), z) and \p Right is f(x, f(y, z)).
static bool statesAssociativity(Expr Left, Expr Right) {
  const Symbol &Head = Left.symbol();
  if (!isBinary(Left, Head) || !isBinary(Right, Head) ||
      !isBinary(Left.arg(0), Head) || !isBinary(Right.arg(1), Head))
    return false;
  SmallVector<Expr, 3> Operands{Left.arg(0).arg(0), Left.arg(0).arg(1),
                                Left.arg(1)};
  return freeVariables(Left, 1).getArrayRef() == ArrayRef<Expr>(Operands) &&
         Right.arg(0) == Operands[0] &&
         Right.arg(1).args() == ArrayRef<Expr>(Operands).drop_front();
}

void Simplifier::classify(size_t Source) {
  Expr Left = equation(Source).arg(0), Right = equation(Source).arg(1);
  auto Variables = freeVariables(Left, /*MinLevel=*/1);
  if (!Left.is(ExprKind::Apply) ||
      Variables.size() != freeVariables({Left, Right}, 1).size())
    return;
  const Symbol &Head = Left.symbol();
  if (isBinary(Right, Head) && Variables.getArrayRef() == Left.args() &&
      Right.arg(0) == Left.arg(1) && Right.arg(1) == Left.arg(0))
    LawsOf[&Head].Commutes = Source;
  else if (isBinary(Right, Head) && (statesAssociativity(Left, Right) ||
                                     statesAssociativity(Right, Left)))
    LawsOf[&Head].Associates = Source;
  else
    Rules.push_back(Source);
}

Simplifier::Simplifier(Context &Ctx, ArrayRef<Clause> Clauses)
    : Ctx(Ctx), Clauses(Clauses) {
  for (size_t Source = 0; Source < Clauses.size(); ++Source)
    if (const Clause &C = Clauses[Source];
        C.size() == 1 && !C[0].isLeft() && isEquation(C[0].formula()))
      classify(Source);
}

/// The other side of an equation whose side \p From matches \p Term, or null.
Expr Simplifier::apply(size_t Source, Expr Term, unsigned From) {
  Expr Pattern = equation(Source).arg(From);
  auto Values = subsume(Ctx, SignedFormula(Side::Left, Pattern),
                        SignedFormula(Side::Left, Term));
  if (!Values)
    return {};
  Expr Instance = evaluate(Ctx, equation(Source), *Values);
  if (Known.insert(Instance).second)
    Used.push_back({Source, std::move(*Values)});
  HasGivenUp |= Used.size() > tuning::SimplifierInstances;
  return Instance.arg(1 - From);
}

/// Applies associativity, whichever way it is written, so that the brackets of
/// \p Term go to the right; or to the left if they are there.
Expr Simplifier::turn(size_t Source, Expr Term) {
  const Symbol &Head = Term.symbol();
  return apply(Source, Term,
               isBinary(Term.arg(0), Head) !=
                   isBinary(equation(Source).arg(0).arg(0), Head));
}

/// One step towards f(a, f(b, ...)) with the operands in order, or null.
Expr Simplifier::reorder(Expr Term) {
  const Symbol &Head = Term.symbol();
  auto [Commutes, Associates] = LawsOf.lookup(&Head);
  if (Associates && isBinary(Term.arg(0), Head))
    return turn(*Associates, Term);
  if (!Commutes)
    return {};
  bool IsLong = Associates && isBinary(Term.arg(1), Head);
  if (Term.arg(0).id() <= (IsLong ? Term.arg(1).arg(0) : Term.arg(1)).id())
    return {};
  if (!IsLong)
    return apply(*Commutes, Term);
  Expr Turned = turn(*Associates, Term);
  return turn(*Associates, Ctx.apply(Head, {apply(*Commutes, Turned.arg(0)),
                                            Turned.arg(1)}));
}

Expr Simplifier::rewriteRoot(Expr Term) {
  if (!Term.is(ExprKind::Apply) || Term.sort() == Sort::Formula)
    return {};
  std::optional<size_t> Commutes = LawsOf.lookup(&Term.symbol()).Commutes;
  for (size_t Source : Rules) {
    if (&equation(Source).arg(0).symbol() != &Term.symbol())
      continue;
    if (Expr Result = apply(Source, Term))
      return Result;
    if (!Commutes)
      continue;
    if (Expr Result =
            apply(Source, Ctx.rebuild(Term, {Term.arg(1), Term.arg(0)}))) {
      apply(*Commutes, Term);
      return Result;
    }
  }
  return reorder(Term);
}

/// From the inside out. Rules that go round in a circle reach the depth limit.
Expr Simplifier::simplify(Expr Term, unsigned Depth) {
  if (Expr Done = Simplified.lookup(Term))
    return Done;
  if ((HasGivenUp |= Depth == tuning::SimplifierDepth))
    return Term;
  SmallVector<Expr, 4> Args;
  for (Expr Arg : Term.args())
    Args.push_back(simplify(Arg, Depth + 1));
  Expr Result = normalize(Ctx, Ctx.rebuild(Term, Args));
  if (Expr Next = rewriteRoot(Result))
    Result = simplify(Next, Depth + 1);
  return Simplified[Term] = Result;
}

std::optional<std::vector<ClauseInstance>>
cutless::simplifyGoal(Context &Ctx, ArrayRef<Clause> Clauses, size_t NumGoals) {
  Simplifier Terms(Ctx, Clauses);
  for (size_t Source = 0; Source < NumGoals; ++Source) {
    SmallVector<Expr, 4> Atoms = formulasOf(Clauses[Source]);
    if (llvm::any_of(Atoms, [](Expr Atom) { return Atom.level() > 0; }))
      continue;
    Terms.Used.push_back({Source, Substitution()});
    for (Expr Atom : Atoms)
      Terms.simplify(Atom);
  }
  if (Terms.hasGivenUp())
    return std::nullopt;
  return std::move(Terms.Used);
}
