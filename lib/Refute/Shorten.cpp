//===- Shorten.cpp - Making a refutation shorter --------------------------===//
//
// These are RecyclePivots (Bar-Ilan and others) and LowerUnits (Fontaine, Merz
// and Woltzenlogel Paleo). Each cuts premises off, and the refutation is then
// put together again without the steps whose atom has gone missing.
//
//===----------------------------------------------------------------------===//

#include "cutless/Refute/Shorten.h"
#include "Support/Tuning.h"

using namespace cutless;

/// The steps of \p Root, each once.
static LargeVector<Expr> stepsOf(Expr Root) {
  LargeVector<Expr> Steps;
  std::vector<bool> IsSeen(Root.id() + 1);
  auto Visit = [&](Expr Node) {
    if (!Node.is(ExprKind::Resolve) || IsSeen[Node.id()])
      return;
    IsSeen[Node.id()] = true;
    Steps.push(Node);
  };
  Visit(Root);
  for (size_t Next = 0; Next < Steps.size(); ++Next) {
    Visit(Steps[Next].arg(0));
    Visit(Steps[Next].arg(1));
  }
  return Steps;
}

size_t cutless::countSteps(Expr Root) { return stepsOf(Root).size(); }

namespace {

struct Rebuilt {
  Expr Node;
  FormulaSet Literals;
};

} // namespace

static Rebuilt resolve(Context &Ctx, Expr Atom, Rebuilt Positive,
                       Rebuilt Negative) {
  if (!Positive.Literals.contains({Side::Right, Atom}))
    return Positive;
  if (!Negative.Literals.contains({Side::Left, Atom}))
    return Negative;
  return {Ctx.resolve({Positive.Node, Negative.Node, Atom}, {}),
          resolvent(std::move(Positive.Literals), std::move(Negative.Literals),
                    Atom)};
}

static Rebuilt leafOf(Expr Leaf) {
  Clause Literals = literalsOf(Leaf);
  return {Leaf, {Literals.begin(), Literals.end()}};
}

static Expr recyclePivots(Context &Ctx, Expr Root) {
  // For each step that can go, the index of the premise that takes its place.
  llvm::DenseMap<Expr, unsigned> Kept;
  auto Uses = countUses(Root);
  // A shared node starts a path of its own, since its uses have different steps
  // below them.
  SmallVector<Expr> Starts{Root};
  llvm::DenseSet<Expr> Started;
  // The literals that a step further down the path resolves away.
  FormulaSet Safe;
  for (size_t Next = 0; Next < Starts.size(); ++Next) {
    struct Visit {
      Expr Step;
      unsigned Premise;
      bool HasAdded;
    };
    for (SmallVector<Visit> Path{{Starts[Next], 0, false}}; !Path.empty();) {
      auto &[Step, Premise, HasAdded] = Path.back();
      SignedFormula Pivots[] = {{Side::Right, Step.arg(2)},
                                {Side::Left, Step.arg(2)}};
      if (std::exchange(HasAdded, false))
        Safe.erase(Pivots[Premise - 1]);
      if (Premise == 2) {
        Path.pop_back();
        continue;
      }
      unsigned Own = Premise++;
      if (Safe.contains(Pivots[1 - Own]) && !Safe.contains(Pivots[Own])) {
        Kept[Step] = 1 - Own;
        continue;
      }
      HasAdded = Safe.insert(Pivots[Own]).second;
      Expr Above = Step.arg(Own);
      if (!Above.is(ExprKind::Resolve))
        continue;
      if (Uses[Above.id()] == 1)
        Path.push_back({Above, 0, false});
      else if (Started.insert(Above).second)
        Starts.push_back(Above);
    }
  }
  Rebuilt Result = foldRefutation<Rebuilt>(
      Root, leafOf, [&](Expr Step, Rebuilt Positive, Rebuilt Negative) {
        auto Found = Kept.find(Step);
        if (Found == Kept.end())
          return resolve(Ctx, Step.arg(2), std::move(Positive),
                         std::move(Negative));
        return Found->second ? std::move(Negative) : std::move(Positive);
      });
  return Result.Literals.empty() ? Result.Node : Root;
}

static Expr lowerUnits(Context &Ctx, Expr Root) {
  auto Uses = countUses(Root);
  // The unit clauses that are put off, premises first. The proof of one may
  // thus be left with the negations of earlier ones.
  std::vector<std::pair<SignedFormula, Rebuilt>> Units;
  struct Value {
    Rebuilt New;
    FormulaSet Old;
    bool IsLowered;
  };
  auto Finish = [&](Expr Node, Rebuilt New, FormulaSet Old) {
    bool Lowers = Uses[Node.id()] > 1 && Old.size() == 1;
    // Only a shared clause is copied.
    if (Uses[Node.id()] > 1)
      Ctx.budget().spend(New.Literals.size() / 16);
    if (Lowers)
      Units.emplace_back(*Old.begin(), New);
    return Value{std::move(New), std::move(Old), Lowers};
  };
  Rebuilt Result =
      foldRefutation<Value>(
          Root,
          [&](Expr Leaf) {
            return Finish(Leaf, leafOf(Leaf), leafOf(Leaf).Literals);
          },
          [&](Expr Step, Value A, Value B) {
            Expr Atom = Step.arg(2);
            Rebuilt New =
                A.IsLowered && A.Old.contains({Side::Right, Atom})
                    ? std::move(B.New)
                : B.IsLowered && B.Old.contains({Side::Left, Atom})
                    ? std::move(A.New)
                    : resolve(Ctx, Atom, std::move(A.New), std::move(B.New));
            return Finish(Step, std::move(New),
                          resolvent(std::move(A.Old), std::move(B.Old), Atom));
          })
          .New;
  for (auto &[Literal, Unit] : llvm::reverse(Units))
    if (Result.Literals.contains(Literal.flipped()))
      Result = Literal.isLeft() ? resolve(Ctx, Literal.formula(),
                                          std::move(Result), std::move(Unit))
                                : resolve(Ctx, Literal.formula(),
                                          std::move(Unit), std::move(Result));
  return Result.Literals.empty() ? Result.Node : Root;
}

/// Both methods need two steps on one atom.
static bool repeatsPivot(ArrayRef<Expr> Steps, Expr Root) {
  std::vector<bool> IsSeen(Root.id());
  for (Expr Step : Steps) {
    if (IsSeen[Step.arg(2).id()])
      return true;
    IsSeen[Step.arg(2).id()] = true;
  }
  return false;
}

/// Fewer steps are no gain if the clauses get wider: a literal that both
/// premises have costs a contraction. So do about two formulas of the
/// end-sequent at each cut.
static uint64_t estimateInferences(Expr Root) {
  uint64_t Count = 0;
  foldRefutation<FormulaSet>(
      Root, [](Expr Leaf) { return leafOf(Leaf).Literals; },
      [&](Expr Step, FormulaSet Positive, FormulaSet Negative) {
        size_t Before = Positive.size() + Negative.size();
        FormulaSet After =
            resolvent(std::move(Positive), std::move(Negative), Step.arg(2));
        size_t NumLost = Before - After.size();
        size_t NumMerged = NumLost - std::min<size_t>(NumLost, 2);
        Count += tuning::StepCost + NumMerged;
        return After;
      });
  return Count;
}

Expr cutless::shortenRefutation(Context &Ctx, Expr Root) {
  if (!repeatsPivot(stepsOf(Root), Root))
    return Root;
  for (auto *Method : {recyclePivots, lowerUnits}) {
    if (!Root.is(ExprKind::Resolve))
      break;
    Expr Other = Method(Ctx, Root);
    if (countSteps(Other) < countSteps(Root) &&
        estimateInferences(Other) < estimateInferences(Root))
      Root = Other;
  }
  return Root;
}
