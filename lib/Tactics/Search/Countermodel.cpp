//===- Countermodel.cpp - Whether a goal is really false ------------------===//

#include "Countermodel.h"
#include "Refute/Equality/GroundEquality.h"
#include "Support/Tuning.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Traversal.h"
#include <random>

using namespace cutless;

using Valuation = llvm::DenseMap<Expr, uint64_t>;

namespace {
/// In this order, `&` is the minimum and `|` the maximum.
enum class Truth { False, Unknown, True };
} // namespace

static Truth truthOf(Expr Formula, const llvm::DenseSet<SignedFormula> &Atoms) {
  auto Negate = [](Truth T) {
    return static_cast<Truth>(2 - static_cast<int>(T));
  };
  return fold<Truth>(
      Formula,
      [&](Expr E, unsigned) -> std::optional<Truth> {
        if (propositionalRule({Side::Left, E}))
          return std::nullopt;
        if (E.is(ExprKind::True) || Atoms.contains({Side::Left, E}))
          return Truth::True;
        if (E.is(ExprKind::False) || Atoms.contains({Side::Right, E}))
          return Truth::False;
        return Truth::Unknown;
      },
      [&](Expr E, ArrayRef<Truth> Parts) {
        if (E.is(ExprKind::And))
          return std::min(Parts[0], Parts[1]);
        if (E.is(ExprKind::Not))
          return Negate(Parts[0]);
        return std::max(E.is(ExprKind::Or) ? Parts[0] : Negate(Parts[0]),
                        Parts[1]);
      });
}

/// Gives the numbers their \p Values, so that all unfolds, and looks for truth
/// values of the atoms that come out.
static bool isCountermodelAt(Context &Ctx, const PropProblem &Problem,
                             ArrayRef<SignedFormula> Open,
                             const Valuation &Values) {
  Rewriter Numbers(Ctx);
  auto At = [&](SignedFormula F) {
    Expr Formula = Numbers.run(normalize(Ctx, F.formula()), [&](Expr E) {
      return Values.count(E) ? Ctx.numeral(Values.lookup(E)) : Expr();
    });
    return SignedFormula(F.side(), normalize(Ctx, Formula));
  };
  ProofCase Unused;
  GoalBuilder Builder(Ctx, Unused);
  Goal Unfolded;
  for (SignedFormula F : Open)
    Unfolded.push_back(Builder.createItem(At(F)));
  uint64_t Work = 0;
  std::optional<Sequent> Atoms =
      searchByTableau({Builder, Problem.Laws, Unfolded, {}, {}}, Work,
                      10 * tuning::CountermodelNodes)
          .Open;
  if (!Atoms ||
      !llvm::all_of(
          formulasOf(*Atoms),
          [](Expr Atom) { return isAtom(Atom) && !Atom.hasDefinitions(); }) ||
      !haveModel(Ctx, *Atoms))
    return false;

  llvm::DenseSet<SignedFormula> Model(Atoms->begin(), Atoms->end());
  auto Has = [&](SignedFormula F, bool AsItsSideSays) {
    return truthOf(At(F).formula(), Model) ==
           (F.isLeft() == AsItsSideSays ? Truth::True : Truth::False);
  };
  return llvm::all_of(
             Problem.Root,
             [&](const GoalItem &Item) { return Has(Item.Normal, true); }) &&
         llvm::all_of(Problem.Instances, [&](Expr Instance) {
           return llvm::any_of(statementOf(Ctx, Instance),
                               [&](SignedFormula F) { return Has(F, false); });
         });
}

bool cutless::isCountermodel(const PropProblem &Problem,
                             ArrayRef<SignedFormula> Open) {
  Context &Outer = Problem.Builder.context();
  llvm::SetVector<Expr> Awaited;
  SmallVector<uint64_t> Candidates{0, 1, 2, 3, 4, 5};
  uint64_t Size = 0;
  walk(formulasOf(evaluate(Outer, Open)), [&](Expr E) {
    ++Size;
    for (Expr Index : awaitedIndices(E))
      if (Index.args().empty() && !Index.looseDepth())
        Awaited.insert(Index);
    if (E.is(ExprKind::Numeral) && E.number() < tuning::CountermodelNodes)
      Candidates.push_back(E.number().word());
    return true;
  });

  // The numbers of this generator are the same on all machines.
  std::minstd_rand Random;
  for (unsigned Try = 0;
       Try < (Awaited.empty() ? 1 : tuning::CountermodelTries); ++Try) {
    Valuation Values;
    for (Expr Number : Awaited)
      Values[Number] = Try ? Candidates[Random() % Candidates.size()] : 0;
    Context Scratch(&Outer, Awaited.empty()
                                ? Outer.budget().limit()
                                : tuning::CountermodelNodes + 20 * Size);
    try {
      if (isCountermodelAt(Scratch, Problem, Open, Values))
        return true;
    } catch (Failure &Error) {
      // At these values a definition is too large to evaluate.
      if (Error.diagnostic().Code != ExitCode::Limit)
        throw;
    }
  }
  return false;
}
