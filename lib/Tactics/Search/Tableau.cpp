//===- Tableau.cpp - Propositional proof search ---------------------------===//
//
// A depth-first search that applies rules with one premise first, then splits
// where the fewest branches stay open, and skips the second branch of a split
// that the first did not need.
//
//===----------------------------------------------------------------------===//

#include "Tableau.h"
#include "cutless/Logic/Traversal.h"
#include "cutless/Refute/Equality.h"

using namespace cutless;

std::optional<Rule> cutless::propositionalRule(SignedFormula F) {
  // Most formulas are atoms, and need no search of the rule table.
  if (F.formula().is(ExprKind::Apply))
    return std::nullopt;
  std::optional<Rule> Kind = ruleFor(F.formula().kind(), F.side());
  if (Kind && familyOf(*Kind) == RuleFamily::Propositional)
    return Kind;
  return std::nullopt;
}

namespace {

/// An estimate of how many branches stay open once a formula is taken apart,
/// for each side that it may stand on.
struct Branches {
  /// For a formula that the atoms of the goal already satisfy.
  static constexpr double Useless = std::numeric_limits<double>::infinity();

  double Left, Right;

  double on(Side S) const { return S == Side::Left ? Left : Right; }
  static double sum(double A, double B) {
    return std::max(A, B) == Useless ? Useless : std::min(A + B, 1e100);
  }
};

class Tableau {
public:
  Tableau(const PropProblem &Problem, uint64_t &Work)
      : Builder(Problem.Builder), Ctx(Builder.context()), Laws(Problem.Laws),
        Loc(Problem.Loc), Current(Problem.Root), Work(Work) {
    for (Expr Call : Problem.Instances)
      addInstance(Call);
  }

  PropAnswer run(uint64_t MostWork);

private:
  struct Frame {
    Reduction Pending;
    /// The goal of the second premise, until the first is solved.
    std::optional<Goal> Second;
    SmallVector<Solution, 2> Solved;
    size_t NumInstances;
  };

  struct Instance {
    Expr Call;
    /// Normal.
    Clause Literals;
  };

  void addInstance(Expr Call) {
    Instances.push_back({Call, evaluate(Ctx, statementOf(Ctx, Call))});
  }
  std::optional<Solution> close();
  Branches estimate(Expr Formula, const llvm::DenseSet<SignedFormula> &Atoms);
  bool addLaws(const llvm::DenseSet<SignedFormula> &Atoms);
  bool split();
  void push(const Step &Inference, unsigned Main);
  void decompose(size_t Index);
  bool unwind(Solution &Result);

  GoalBuilder &Builder;
  Context &Ctx;
  const EqualityLaws &Laws;
  /// Those given, and then the laws that the current branch has asked for.
  SmallVector<Instance> Instances;
  SMLoc Loc;
  Goal Current;
  std::vector<Frame> Stack;
  uint64_t &Work;
};

} // namespace

std::optional<Solution> Tableau::close() {
  Work += Current.size() + Instances.size();
  if (std::optional<Solution> Closed = Builder.closeAtOnce(Current, Loc))
    return Closed;
  llvm::SmallDenseSet<SignedFormula, 32> Present;
  if (!Instances.empty())
    for (const GoalItem &Item : Current)
      Present.insert(Item.Normal);
  for (const auto &[Call, Literals] : Instances)
    if (llvm::all_of(Literals,
                     [&](SignedFormula F) { return Present.contains(F); }))
      return std::get<Solution>(
          Builder.close(Step(Rule::Theory, Call, {}, Loc), Current));
  return std::nullopt;
}

Branches Tableau::estimate(Expr Formula,
                           const llvm::DenseSet<SignedFormula> &Atoms) {
  return fold<Branches>(
      Formula,
      [&](Expr E, unsigned) -> std::optional<Branches> {
        ++Work;
        if (propositionalRule({Side::Left, E}))
          return std::nullopt;
        if (E.is(ExprKind::True) || Atoms.contains({Side::Left, E}))
          return Branches{Branches::Useless, 0};
        if (E.is(ExprKind::False) || Atoms.contains({Side::Right, E}))
          return Branches{0, Branches::Useless};
        return Branches{1, 1};
      },
      [](Expr E, ArrayRef<Branches> Parts) {
        Branches A = Parts.front();
        Branches B = Parts.back();
        if (E.is(ExprKind::Not))
          return Branches{A.Right, A.Left};
        if (E.is(ExprKind::And))
          return Branches{std::min(A.Left, B.Left),
                          Branches::sum(A.Right, B.Right)};
        if (E.is(ExprKind::Implies))
          std::swap(A.Left, A.Right);
        return Branches{Branches::sum(A.Left, B.Left),
                        std::min(A.Right, B.Right)};
      });
}

void Tableau::push(const Step &Inference, unsigned Main) {
  Goal First;
  Stack.push_back({Builder.reduce(Inference, Main, Current, First),
                   {},
                   {},
                   Instances.size()});
  if (infoOf(Inference.Kind).NumPremises == 2)
    Stack.back().Second = std::exchange(Current, std::move(First));
}

void Tableau::decompose(size_t Index) {
  GoalItem Item = Current[Index];
  Current.erase(Current.begin() + static_cast<ptrdiff_t>(Index));
  push(Step(*propositionalRule(Item.Normal), Item.Written.formula(), {}, Loc),
       Item.Id);
}

/// Adds instances of the laws that close the branch, if its atoms contradict
/// them.
bool Tableau::addLaws(const llvm::DenseSet<SignedFormula> &Atoms) {
  if (Laws.empty())
    return false;
  Sequent Known;
  for (const GoalItem &Item : Current)
    if (Atoms.contains(Item.Normal) && isAtom(Item.Normal.formula()))
      Known.push_back(Item.Normal);
  uint64_t Steps = 0;
  size_t Before = Instances.size();
  for (Expr Law : explainByEquality(Ctx, Laws, Known, Steps))
    if (llvm::none_of(Instances,
                      [&](const Instance &Own) { return Own.Call == Law; }))
      addInstance(Law);
  Work += Steps / 16;
  return Instances.size() > Before;
}

/// Returns false if the current branch stays open.
bool Tableau::split() {
  llvm::DenseSet<SignedFormula> Atoms;
  for (size_t Index = Current.size(); Index-- > 0;) {
    std::optional<Rule> Kind = propositionalRule(Current[Index].Normal);
    if (Kind && infoOf(*Kind).NumPremises == 1) {
      decompose(Index);
      return true;
    }
    if (!Kind)
      Atoms.insert(Current[Index].Normal);
  }

  double Fewest = Branches::Useless;
  size_t Best = 0;
  for (size_t Index = Current.size(); Index-- > 0;) {
    SignedFormula F = Current[Index].Normal;
    if (double Open = estimate(F.formula(), Atoms).on(F.side());
        Open < Fewest) {
      Fewest = Open;
      Best = Index;
    }
  }

  // A theory axiom comes nearer to closing the goal by a cut on an atom that
  // the goal lacks.
  Expr CutAtom;
  for (const Instance &Own : Instances) {
    double Open = 0;
    Expr Missing;
    for (SignedFormula Literal : Own.Literals) {
      double Part =
          estimate(Literal.formula(), Atoms).on(opposite(Literal.side()));
      Open += Part;
      if (Part > 0)
        Missing = Literal.formula();
    }
    if (Open < Fewest) {
      Fewest = Open;
      CutAtom = Missing;
    }
  }

  // The laws close a branch without a real split, so they come before one.
  if (Fewest > 1 && addLaws(Atoms))
    return true;
  if (Fewest == Branches::Useless)
    return false;
  if (CutAtom)
    push(Step(Rule::Cut, CutAtom, {}, Loc), 0);
  else
    decompose(Best);
  return true;
}

/// Applies the pending inferences to \p Result. Returns false on reaching one
/// whose second premise is still open, and makes that the current goal.
bool Tableau::unwind(Solution &Result) {
  for (; !Stack.empty(); Stack.pop_back()) {
    Frame &Top = Stack.back();
    if (!GoalBuilder::needs(Result, Top.Pending))
      continue;
    Top.Solved.push_back(Result);
    if (Top.Second) {
      Current = *std::exchange(Top.Second, std::nullopt);
      Instances.resize(Top.NumInstances);
      return false;
    }
    Result = Builder.conclude(Top.Pending, Top.Solved);
  }
  return true;
}

PropAnswer Tableau::run(uint64_t MostWork) {
  while (Work < MostWork) {
    std::optional<Solution> Result = close();
    if (Result && unwind(*Result))
      return {std::move(Result), {}};
    if (Result || split())
      continue;
    Sequent Open;
    for (const GoalItem &Item : Current)
      if (!propositionalRule(Item.Normal) &&
          !Item.Normal.formula().is(ExprKind::True) &&
          !Item.Normal.formula().is(ExprKind::False))
        Open.push_back(Item.Written);
    return {{}, std::move(Open)};
  }
  return {};
}

PropAnswer cutless::searchByTableau(const PropProblem &Problem, uint64_t &Work,
                                    uint64_t MostWork) {
  return Tableau(Problem, Work).run(MostWork);
}
