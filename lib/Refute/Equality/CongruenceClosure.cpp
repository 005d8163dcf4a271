//===- CongruenceClosure.cpp - Ground equality, with reasons --------------===//
//
// This is the congruence closure of Nieuwenhuis and Oliveras. Beside the
// classes it keeps a forest with an edge for each merge, so the path between
// two terms says why they are equal. Each edge becomes instances of the laws.
//
// Terms are normal, which hides that `iter(n, x)` is `x` once n = 0. So a call
// that is stuck is also entered with each number of its argument's class, and
// that term joins its own normal form. Such an edge needs no law: both ends are
// the same once the instances are normalized.
//
//===----------------------------------------------------------------------===//

#include "GroundEquality.h"
#include "Support/Tuning.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Refute/Equality.h"
#include "llvm/ADT/SetVector.h"
#include <map>

using namespace cutless;

namespace {

class CongruenceClosure {
public:
  /// Without \p Laws, each argument has a congruence, and nothing is explained.
  CongruenceClosure(Context &Ctx, const EqualityLaws *Laws, uint64_t Height,
                    uint64_t &Work)
      : Ctx(Ctx), Laws(Laws), Height(Height), Work(Work) {}

  std::vector<Expr> run(ArrayRef<SignedFormula> Atoms);
  bool isConsistent(ArrayRef<SignedFormula> Atoms);

private:
  using Id = unsigned;
  enum class Reason : uint8_t { Given, Congruent, Unfolded };
  struct Edge {
    /// For a given equation, its two sides in their order.
    Id From, To;
    Reason Why;
  };
  struct Node {
    Expr Term;
    SmallVector<Id, 2> Args;
    Id Class;
    /// Only for the representative of a class: its terms, and those that have
    /// one of them for an argument.
    SmallVector<Id, 1> Members, Users;
    /// The edge towards the root of its tree.
    std::optional<Edge> Up;
  };
  using Signature = std::pair<const Symbol *, SmallVector<Id, 4>>;

  static const Symbol *headOf(Expr E) {
    return E.is(ExprKind::Apply) ? &E.symbol() : nullptr;
  }
  SmallVector<Expr, 4> argumentsOf(Expr E);
  Id enter(Expr Root);
  Signature signatureOf(Id Own);
  void file(Id Own);
  Id parentOf(Id Own) const;
  void merge(Edge New);
  void propagate();
  bool unfoldCalls();
  void assume(ArrayRef<SignedFormula> Atoms);
  std::optional<std::pair<Id, Id>> findConflict(ArrayRef<SignedFormula> Atoms);
  SmallVector<Id> pathBetween(Id First, Id Last);
  void explainCongruence(Id First, Id Last);
  void explainEquation(Id First, Id Last);
  void chain(Expr First, Expr Middle, Expr Last);
  void cite(const Symbol *Law, ArrayRef<Expr> Args) {
    Instances.insert(normalize(Ctx, Ctx.apply(*Law, Args)));
  }

  Context &Ctx;
  const EqualityLaws *Laws;
  /// A larger number counts as a constant, and not as a tower of successors.
  uint64_t Height;
  uint64_t &Work;
  std::vector<Node> Nodes;
  llvm::DenseMap<Expr, Id> Ids;
  std::map<Signature, Id> BySignature;
  std::vector<Edge> Pending;
  /// The equations that the explanation rests on.
  llvm::SetVector<std::pair<Id, Id>> Needed;
  llvm::SetVector<Expr> Instances;
};

} // namespace

SmallVector<Expr, 4> CongruenceClosure::argumentsOf(Expr E) {
  if (E.is(ExprKind::Apply))
    return {E.args().begin(), E.args().end()};
  Linear Number(E);
  if (Number.Offset == 0 || Number.Offset > Height)
    return {};
  return {Ctx.offset(Number.Base, Number.Offset - 1)};
}

CongruenceClosure::Id CongruenceClosure::enter(Expr Root) {
  for (SmallVector<Expr> Stack{Root}; !Stack.empty();) {
    Expr E = Stack.back();
    Work += 20;
    if (Ids.count(E)) {
      Stack.pop_back();
      continue;
    }
    SmallVector<Expr, 4> Args = argumentsOf(E);
    llvm::copy_if(Args, std::back_inserter(Stack),
                  [&](Expr Arg) { return !Ids.count(Arg); });
    if (Stack.back() != E)
      continue;
    Id Own = Ids[E] = Nodes.size();
    Nodes.push_back({E, {}, Own, {Own}, {}, {}});
    for (Expr Arg : Args)
      Nodes[Own].Args.push_back(Ids[Arg]);
    if (Args.empty() || E.sort() == Sort::Formula)
      continue;
    for (Id Arg : Nodes[Own].Args)
      Nodes[Nodes[Arg].Class].Users.push_back(Own);
    file(Own);
  }
  return Ids[Root];
}

/// An argument without a law of congruence must be the very same term.
CongruenceClosure::Signature CongruenceClosure::signatureOf(Id Own) {
  Work += 40;
  Signature Result{headOf(Nodes[Own].Term), {}};
  for (Id Arg : Nodes[Own].Args)
    Result.second.push_back(
        !Laws || Laws->congruence(Result.first, Result.second.size())
            ? Nodes[Arg].Class
            : Arg);
  return Result;
}

void CongruenceClosure::file(Id Own) {
  auto [Known, IsNew] = BySignature.try_emplace(signatureOf(Own), Own);
  if (!IsNew)
    Pending.push_back({Own, Known->second, Reason::Congruent});
}

CongruenceClosure::Id CongruenceClosure::parentOf(Id Own) const {
  const Edge &Up = *Nodes[Own].Up;
  return Up.From == Own ? Up.To : Up.From;
}

void CongruenceClosure::merge(Edge New) {
  Id Small = New.From, Large = New.To;
  if (Nodes[Small].Class == Nodes[Large].Class)
    return;
  if (Nodes[Nodes[Small].Class].Members.size() >
      Nodes[Nodes[Large].Class].Members.size())
    std::swap(Small, Large);

  // The tree of the smaller class is turned round, to hang by the new edge.
  std::optional<Edge> Carried = New;
  for (Id Own = Small; Carried;) {
    Id Next = Nodes[Own].Up ? parentOf(Own) : Own;
    std::swap(Nodes[Own].Up, Carried);
    Own = Next;
  }

  Node &Old = Nodes[Nodes[Small].Class], &Joint = Nodes[Nodes[Large].Class];
  for (Id Member : Old.Members)
    Nodes[Member].Class = Joint.Class;
  Joint.Members.append(Old.Members);
  Joint.Users.append(Old.Users);
  for (Id User : Old.Users)
    file(User);
}

void CongruenceClosure::propagate() {
  // Merges add to the list as it is worked off.
  for (size_t Next = 0; Next < Pending.size(); ++Next)
    merge(Pending[Next]);
  Pending.clear();
}

/// Returns whether any call has become unstuck.
bool CongruenceClosure::unfoldCalls() {
  SmallVector<Expr> Calls;
  for (const Node &Own : Nodes) {
    Expr Stuck = Own.Term;
    if (!isCall(Stuck, SymbolKind::Definition) || !Stuck.isNormal() ||
        !Laws->congruence(&Stuck.symbol(), 0))
      continue;
    SmallVector<Expr, 4> Args = argumentsOf(Stuck);
    for (Id Member : Nodes[Nodes[Own.Args.front()].Class].Members) {
      Work += 10;
      Args.front() = Nodes[Member].Term;
      if (!Args.front().isNormal() || Linear(Args.front()).Offset > LowTower)
        continue;
      if (Expr Call = Ctx.rebuild(Stuck, Args);
          selectCase(Call) && !Ids.count(Call))
        Calls.push_back(Call);
    }
  }
  for (Expr Call : Calls) {
    Edge Unfolding{enter(Call), enter(normalize(Ctx, Call)), Reason::Unfolded};
    Pending.push_back(Unfolding);
  }
  return !Calls.empty();
}

/// Both ends are part of it.
SmallVector<CongruenceClosure::Id> CongruenceClosure::pathBetween(Id First,
                                                                  Id Last) {
  SmallVector<Id> Rising{First}, Falling{Last};
  for (SmallVector<Id> *Half : {&Rising, &Falling})
    while (Nodes[Half->back()].Up)
      Half->push_back(parentOf(Half->back()));
  Work += Rising.size() + Falling.size();
  assert(Rising.back() == Falling.back() && "the terms are not in one class");
  Id Top = Rising.back();
  while (!Rising.empty() && !Falling.empty() &&
         Rising.back() == Falling.back()) {
    Top = Rising.pop_back_val();
    Falling.pop_back();
  }
  Rising.push_back(Top);
  Rising.append(Falling.rbegin(), Falling.rend());
  return Rising;
}

void CongruenceClosure::chain(Expr First, Expr Middle, Expr Last) {
  if (!areConvertible(Ctx, First, Middle) && !areConvertible(Ctx, Middle, Last))
    cite(Laws->find(EqualityRole::Transitivity, First.sort()),
         {First, Middle, Last});
}

/// Goes from one term or atom to the other, an argument at a time.
void CongruenceClosure::explainCongruence(Id First, Id Last) {
  Expr Start = Nodes[First].Term, Reached = Start;
  SmallVector<Expr, 4> Args = argumentsOf(Start);
  for (unsigned Index = 0; Index < Args.size(); ++Index) {
    Id Old = Nodes[First].Args[Index], New = Nodes[Last].Args[Index];
    if (Old == New)
      continue;
    Needed.insert({Old, New});
    SmallVector<Expr, 4> Parameters{Args[Index], Nodes[New].Term};
    Parameters.append(Args.begin(), Args.begin() + Index);
    Parameters.append(Args.begin() + Index + 1, Args.end());
    cite(Laws->congruence(headOf(Start), Index), Parameters);
    Args[Index] = Nodes[New].Term;
    if (!headOf(Start) || Start.sort() == Sort::Formula)
      continue;
    Expr Next = Ctx.rebuild(Start, Args);
    chain(Start, std::exchange(Reached, Next), Next);
  }
}

void CongruenceClosure::explainEquation(Id First, Id Last) {
  Expr Start = Nodes[First].Term;
  if (areConvertible(Ctx, Start, Nodes[Last].Term))
    return cite(Laws->find(EqualityRole::Reflexivity, Start.sort()), Start);
  SmallVector<Id> Path = pathBetween(First, Last);
  for (auto [Here, Next] : llvm::zip(Path, llvm::drop_begin(Path))) {
    bool Rises = Nodes[Here].Up && parentOf(Here) == Next;
    Edge Step = *Nodes[Rises ? Here : Next].Up;
    if (Step.Why == Reason::Congruent)
      explainCongruence(Here, Next);
    else if (Step.Why == Reason::Given && Step.From != Here)
      cite(Laws->find(EqualityRole::Symmetry, Start.sort()),
           {Nodes[Next].Term, Nodes[Here].Term});
    chain(Start, Nodes[Here].Term, Nodes[Next].Term);
  }
}

void CongruenceClosure::assume(ArrayRef<SignedFormula> Atoms) {
  for (SignedFormula F : Atoms)
    if (Id Own = enter(F.formula()); F.isLeft() && isEquation(F.formula()))
      Pending.push_back(
          {Nodes[Own].Args[0], Nodes[Own].Args[1], Reason::Given});
}

/// Looks for a false atom that the classes make true. Returns its two sides if
/// it is an equation, and otherwise a true atom and it.
std::optional<std::pair<CongruenceClosure::Id, CongruenceClosure::Id>>
CongruenceClosure::findConflict(ArrayRef<SignedFormula> Atoms) {
  propagate();
  std::map<Signature, Id> True;
  for (SignedFormula F : Atoms)
    if (F.isLeft() && !isEquation(F.formula()))
      True.try_emplace(signatureOf(Ids[F.formula()]), Ids[F.formula()]);
  for (SignedFormula F : llvm::reverse(Atoms)) {
    Id Own = Ids[F.formula()];
    ArrayRef<Id> Sides = Nodes[Own].Args;
    if (F.isLeft())
      continue;
    if (isEquation(F.formula())) {
      if (Nodes[Sides[0]].Class == Nodes[Sides[1]].Class)
        return std::pair(Sides[0], Sides[1]);
    } else if (auto Twin = True.find(signatureOf(Own)); Twin != True.end()) {
      return std::pair(Twin->second, Own);
    }
  }
  return std::nullopt;
}

std::vector<Expr> CongruenceClosure::run(ArrayRef<SignedFormula> Atoms) {
  // With n = n+1, a call would unfold forever.
  assume(Atoms);
  std::optional<std::pair<Id, Id>> Conflict;
  for (unsigned Round = 0; !(Conflict = findConflict(Atoms)); ++Round)
    if (Round == tuning::ClosureUnfoldings || !unfoldCalls())
      return {};
  if (Nodes[Conflict->first].Term.sort() == Sort::Formula)
    explainCongruence(Conflict->first, Conflict->second);
  else
    Needed.insert(*Conflict);
  // Explanations add to the list as it is worked off.
  for (size_t Next = 0; Next < Needed.size(); ++Next)
    explainEquation(Needed[Next].first, Needed[Next].second);
  return {Instances.begin(), Instances.end()};
}

bool CongruenceClosure::isConsistent(ArrayRef<SignedFormula> Atoms) {
  assume(Atoms);
  llvm::DenseSet<Id> WithNumeral;
  return !findConflict(Atoms) && llvm::all_of(Nodes, [&](const Node &Own) {
    return !Own.Term.is(ExprKind::Numeral) ||
           WithNumeral.insert(Own.Class).second;
  });
}

std::vector<Expr> cutless::explainByEquality(Context &Ctx,
                                             const EqualityLaws &Laws,
                                             ArrayRef<SignedFormula> Atoms,
                                             uint64_t Height, uint64_t &Work) {
  Sequent Rigid;
  llvm::copy_if(Atoms, std::back_inserter(Rigid),
                [](SignedFormula F) { return isAtom(F.formula()); });
  return CongruenceClosure(Ctx, &Laws, Height, Work).run(Rigid);
}

std::vector<Expr> cutless::explainByEquality(Context &Ctx,
                                             const EqualityLaws &Laws,
                                             ArrayRef<SignedFormula> Atoms,
                                             uint64_t &Work) {
  return explainByEquality(Ctx, Laws, Atoms, LowTower, Work);
}

bool cutless::haveModel(Context &Ctx, ArrayRef<SignedFormula> Atoms) {
  uint64_t Work = 0;
  uint64_t Height = needsTowersBeyond(Atoms, LowTower) ? HighTower : LowTower;
  return !needsTowersBeyond(Atoms, Height) &&
         CongruenceClosure(Ctx, nullptr, Height, Work).isConsistent(Atoms);
}
