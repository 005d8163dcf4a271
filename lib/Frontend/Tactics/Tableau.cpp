//===- Tableau.cpp - Propositional proof search ---------------------------===//
//
// A depth-first search that applies rules with one premise first, then splits
// where the fewest branches stay open, and skips the second branch of a split
// that the first did not need.
//
//===----------------------------------------------------------------------===//

#include "Tableau.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"
#include "cutless/Refute/Equality.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringExtras.h"

using namespace cutless;

/// The rule that takes \p F apart, unless it counts as an atom.
static std::optional<Rule> propositionalRule(SignedFormula F) {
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
  Tableau(GoalBuilder &Builder, const EqualityLaws &Laws, const Goal &Root,
          ArrayRef<Expr> Given, SMLoc Loc, uint64_t &Work)
      : Builder(Builder), Ctx(Builder.context()), Laws(Laws), Root(Root),
        Loc(Loc), Work(Work) {
    for (Expr Call : Given)
      addInstance(Call);
  }

  std::optional<Solution> run();

  /// Reports the branch at which run() gave up.
  [[noreturn]] void fail() const;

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
  void spend(uint64_t Amount);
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
  const Goal &Root;
  /// Those given, and then the laws that the current branch has asked for.
  SmallVector<Instance> Instances;
  SMLoc Loc;
  Goal Current;
  std::vector<Frame> Stack;
  uint64_t &Work;
};

} // namespace

void Tableau::spend(uint64_t Amount) {
  Work += Amount;
  if (Work > MaxPropWork)
    throw limitError(Loc, "'prop' gives up after looking at " +
                              Twine(MaxPropWork) + " formulas")
        .note("split the goal with rules or with a cut first");
}

std::optional<Solution> Tableau::close() {
  spend(Current.size() + Instances.size());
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
        spend(1);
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
  spend(Steps / 16);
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

std::optional<Solution> Tableau::run() {
  Current = Root;
  while (true) {
    std::optional<Solution> Result = close();
    if (Result ? unwind(*Result) : !split())
      return Result;
  }
}

/// Returns "A, B and C hold", or the like.
static std::string listInWords(ArrayRef<std::string> Atoms, StringRef One,
                               StringRef Several) {
  if (Atoms.size() == 1)
    return Atoms.front() + " " + One.str();
  return llvm::join(Atoms.drop_back(), ", ") + " and " + Atoms.back() + " " +
         Several.str();
}

void Tableau::fail() const {
  // Each as it was written, by its normal form.
  llvm::MapVector<SignedFormula, SignedFormula> Atoms;
  bool HasQuantifier = false;
  for (const GoalItem &Item : Current) {
    Expr Formula = Item.Normal.formula();
    bool IsQuantified =
        Formula.is(ExprKind::Forall) || Formula.is(ExprKind::Exists);
    HasQuantifier |= IsQuantified;
    // The goal itself shows on which side its quantified formulas stand.
    if (IsQuantified ? Item.Id > Root.back().Id
                     : Formula.is(ExprKind::Apply) || isBinder(Formula.kind()))
      Atoms.insert({Item.Normal, Item.Written});
  }
  SmallVector<std::string> Sides[2];
  for (SignedFormula Atom : llvm::make_second_range(Atoms))
    Sides[!Atom.isLeft()].push_back(describeUnfolded(Ctx, Atom));
  SmallVector<std::string, 2> Parts;
  if (!Sides[0].empty())
    Parts.push_back(listInWords(Sides[0], "holds", "hold"));
  if (!Sides[1].empty())
    Parts.push_back(Parts.empty()
                        ? listInWords(Sides[1], "does not hold", "do not hold")
                        : listInWords(Sides[1], "does not", "do not"));

  Failure Error = inputError(Loc, "'prop' cannot close this goal");
  Error.note("the goal is  " + describe(Ctx, Root));
  if (!Parts.empty())
    Error.note("it is false when " + llvm::join(Parts, " and "));
  if (HasQuantifier)
    Error.note(
        "'prop' takes a quantified formula for an atom; instantiate it first");
  throw Failure(Error);
}

Solution cutless::proveByTableau(GoalBuilder &Builder, const EqualityLaws &Laws,
                                 const Goal &G, ArrayRef<Expr> Instances,
                                 SMLoc Loc) {
  uint64_t Work = 0;
  Tableau Search(Builder, Laws, G, Instances, Loc, Work);
  if (std::optional<Solution> Found = Search.run())
    return *Found;
  Search.fail();
}

std::optional<Solution> cutless::tryTableau(GoalBuilder &Builder,
                                            const EqualityLaws &Laws,
                                            const Goal &G,
                                            ArrayRef<Expr> Instances, SMLoc Loc,
                                            uint64_t &Work) {
  return Tableau(Builder, Laws, G, Instances, Loc, Work).run();
}
