//===- Auto.cpp - First-order proofs by search ----------------------------===//

#include "Auto.h"
#include "Clausifier.h"
#include "Limits.h"
#include "Prop.h"
#include "Refute/Arithmetic.h"
#include "Refute/Scheduler.h"
#include "Simplifier.h"
#include "Support/Tuning.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"

using namespace cutless;

namespace {

using Found = std::pair<Solution, Script>;

/// An item of a branch that has quantifiers to open.
struct Task {
  GoalItem Item;
  const Part *Own;
  /// The witnesses above it, with Skolem terms.
  SmallVector<Expr, 4> Path;
  /// For a weak quantifier, the one witness that this task is for.
  std::optional<Witness> With;
};

struct Branch {
  Goal Items;
  std::vector<Task> Tasks;
  /// What stands for each Skolem term that has been met.
  llvm::DenseMap<Expr, Expr> Values;
};

/// A source of instances, together with the replay of what it finds.
class Attempt : public SearchProcedure {
public:
  Attempt(StringRef Name, std::function<uint64_t()> Work,
          std::function<Progress(uint64_t)> Run)
      : SearchProcedure(Name), Work(std::move(Work)), Run(std::move(Run)) {}

  uint64_t work() const override { return Work(); }

private:
  Progress run(uint64_t Effort) override { return Run(Effort); }

  std::function<uint64_t()> Work;
  std::function<Progress(uint64_t)> Run;
};

class Auto {
public:
  Auto(GoalBuilder &Builder, const Theory &Axioms, const Goal &Root,
       const AutoRequest &Request)
      : Builder(Builder), Ctx(Builder.context()), Axioms(Axioms), Root(Root),
        Request(Request),
        Clauses(Ctx, Root, Request.OpensQuantifiers, Request.Loc) {}

  Found run();

private:
  /// A term, and an equal variable or constant to take its place.
  using Shortcut = std::pair<Expr, Expr>;

  Failure failure(const InstanceSearch &Search);
  Found search();
  Expr ground(const ClauseInstance &Own, Expr Term);
  size_t sizeOf(Expr Term) const;
  std::optional<Shortcut> nextShortcut(const llvm::DenseSet<Shortcut> &Tried);
  std::optional<Found> replay();
  Expr arbitrary(Sort S);
  SmallVector<Expr, 2> unknownTermsIn(const Branch &B, Expr Term);
  Expr valueIn(const Branch &B, Expr Term);
  void addTasks(Branch &B, const GoalItem &Item, const Part &Own,
                ArrayRef<Expr> Path);
  Reduction apply(Branch &B, size_t Index, Branch &First);
  std::optional<size_t> nextUnary(const Branch &B);
  std::optional<size_t> nextSplit(const Branch &B);
  std::optional<size_t> forceWitness(Branch &B);
  std::optional<Found> close(const Branch &B);
  std::optional<Found> split(Branch B, size_t Index, unsigned Depth);
  std::optional<Found> solve(Branch B, unsigned Depth);

  GoalBuilder &Builder;
  Context &Ctx;
  const Theory &Axioms;
  const Goal &Root;
  const AutoRequest &Request;
  Clausifier Clauses;

  /// The clauses of the goal, then those of the theory.
  std::vector<Clause> Inputs;
  std::vector<ClauseInstance> Refuting;
  SmallVector<Shortcut> Shortcuts;

  /// The instances of theory axioms that the search found, with Skolem terms.
  llvm::SetVector<Expr> Instances;
  llvm::SmallDenseMap<unsigned, Expr, 2> Arbitrary;
  llvm::StringSet<> Names;
  uint64_t TableauWork = 0;
  /// Whether `prop` has run out of work on a leaf.
  bool HasHardLeaf = false;
};

} // namespace

Expr Auto::arbitrary(Sort S) {
  Expr &Term = Arbitrary[static_cast<unsigned>(S)];
  if (!Term)
    Term = arbitraryTermFor(Builder, Axioms.module(), Root, S);
  return Term;
}

/// The goal is blamed only if the search has seen all that there is to see.
Failure Auto::failure(const InstanceSearch &Search) {
  if (HasHardLeaf)
    return propLimitError(Request.Verb, Request.Loc);
  std::vector<Expr> Atoms;
  for (const Clause &C : Inputs)
    llvm::append_range(Atoms, formulasOf(C));
  bool HasHugeNumber = countsBeyond(Atoms, TallestTower);
  bool IsComplete =
      Search.isSaturated() && !HasHugeNumber && !Clauses.hidesInstances();
  Failure Error = goalError(
      Ctx, Root, Request.Loc,
      quote(Request.Verb) +
          (IsComplete || (!Request.OpensQuantifiers && Search.isSaturated())
               ? " cannot close this goal"
               : " gives up on this goal"));
  if (HasHugeNumber)
    Error.note("its search counts only up to " + Twine(TallestTower) +
               ", and takes a larger numeral for a constant");
  else if (IsComplete)
    Error.note("its search ended without a proof: a hypothesis or a "
               "theory axiom is missing, or it takes an induction");
  if (!IsComplete && Request.OpensQuantifiers)
    Error.note("list only the axioms that it needs, give a witness "
               "first, or cut in a lemma");
  if (!Request.OpensQuantifiers)
    noteBlindSpots(Ctx, Error, writtenFormulasOf(Root));
  // A law such as x + (y+1) = (x + y)+1 shows that the user tells them apart.
  SmallVector<Expr> Successors = successorsIn(Atoms);
  if (!Successors.empty() && Axioms.declaredSum() &&
      llvm::none_of(Successors, [](Expr E) { return E.level() > 0; }))
    Error.note(describeSuccessor(Successors.front()));
  return Error;
}

/// Superposition comes first, since its proofs are shorter.
Found Auto::search() {
  Inputs = Clauses.clauses();
  size_t NumGoals = Inputs.size();
  for (Expr Instance : Request.Instances)
    Inputs.push_back(evaluate(Ctx, statementOf(Ctx, Instance)));

  std::optional<Found> Result;
  auto Replays = [&](std::optional<std::vector<ClauseInstance>> Chosen) {
    if (Chosen) {
      Refuting = std::move(*Chosen);
      Result = replay();
    }
    return Result.has_value();
  };
  InstanceSearch Search(Ctx, Axioms.module(), Inputs, NumGoals);
  Attempt Superposing(
      "superposition", [&] { return Search.work(); },
      [&](uint64_t Effort) {
        if (Replays(Search.run(Effort)))
          return Progress::Refuted;
        return Search.isExhausted() ? Progress::Exhausted : Progress::Open;
      });
  Attempt Rewriting(
      "rewriting", [&] { return TableauWork; },
      [&](uint64_t) {
        return Replays(simplifyGoal(Ctx, Inputs, NumGoals))
                   ? Progress::Refuted
                   : Progress::Exhausted;
      });
  Scheduler Turns;
  Turns.add(Superposing);
  if (!Axioms.laws().empty())
    Turns.add(Rewriting);
  while (!Turns.runRound(Search.work() + tuning::AutoWork / 128)) {
    if (!Turns.isOpen() || Search.isSaturated() || HasHardLeaf ||
        Search.work() >= tuning::AutoWork)
      throw failure(Search);
    Ctx.budget().checkClock();
  }
  return std::move(*Result);
}

/// What \p Term, from a clause, is in the instance \p Own of that.
Expr Auto::ground(const ClauseInstance &Own, Expr Term) {
  Term = rewrite(Ctx, substitute(Ctx, Term, Own.Values), [&](Expr E, unsigned) {
    bool IsOpen = E.is(ExprKind::Variable) &&
                  (E.level() || E == Ctx.clauseVariable(0, E.sort()));
    return IsOpen ? arbitrary(E.sort()) : Expr();
  });
  for (const Shortcut &Next : Shortcuts)
    Term = rewrite(Ctx, normalize(Ctx, Term), [&](Expr E, unsigned) {
      return E == Next.first ? Next.second : Expr();
    });
  return normalize(Ctx, Term);
}

/// The outermost Skolem terms in \p Term for which nothing stands in \p B.
SmallVector<Expr, 2> Auto::unknownTermsIn(const Branch &B, Expr Term) {
  SmallVector<Expr, 2> Unknown;
  walk(Term, [&](Expr E) {
    if (Clauses.isSkolemTerm(E) && !B.Values.count(E))
      Unknown.push_back(E);
    return !Clauses.isSkolemTerm(E);
  });
  return Unknown;
}

Expr Auto::valueIn(const Branch &B, Expr Term) {
  return rewrite(Ctx, Term, [&](Expr E, unsigned) {
    if (!Clauses.isSkolemTerm(E))
      return Expr();
    Expr Value = B.Values.lookup(E);
    return Value ? Value : arbitrary(E.sort());
  });
}

void Auto::addTasks(Branch &B, const GoalItem &Item, const Part &Own,
                    ArrayRef<Expr> Path) {
  if (!Own.HasQuantifier)
    return;
  Task New{Item, &Own, {Path.begin(), Path.end()}, {}};
  if (familyOf(*Own.Kind) != RuleFamily::WeakQuantifier) {
    B.Tasks.push_back(std::move(New));
    return;
  }
  for (Witness With : Clauses.witnessesOf(Own, Path))
    B.Tasks.emplace_back(New).With = With;
}

/// Carries out a task of \p B, which becomes the last premise.
Reduction Auto::apply(Branch &B, size_t Index, Branch &First) {
  Task Next = std::move(B.Tasks[Index]);
  B.Tasks.erase(B.Tasks.begin() + static_cast<ptrdiff_t>(Index));
  Rule Kind = *Next.Own->Kind;
  Expr Formula = Next.Item.Written.formula();
  Expr Term;
  if (Next.With) {
    Term = valueIn(B, Next.With->Term);
    Next.Path.push_back(Next.With->Term);
  } else {
    llvm::erase_if(B.Items,
                   [&](const GoalItem &Own) { return Own.Id == Next.Item.Id; });
  }
  if (isStrongQuantifierRule(Kind)) {
    const Symbol &Model = unfoldHead(Ctx, Formula).symbol();
    std::string Name = unusedName(Model.Name, [&](StringRef Other) {
      return Names.contains(Other) || Request.IsTaken(Other);
    });
    Names.insert(Name);
    Term = Ctx.createVariable(Name, Model.Range);
    B.Values[Ctx.apply(*Next.Own->Function, Next.Path)] = Term;
  }

  const RuleInfo &Info = infoOf(Kind);
  if (Info.NumPremises == 2)
    First = B;
  Reduction Reduced = Builder.reduce(Step(Kind, Formula, Term, Request.Loc),
                                     Next.Item.Id, B.Items, First.Items);
  for (size_t I = 0; I < Reduced.Auxiliaries.size(); ++I) {
    Branch &Into =
        Info.Auxiliaries[I].Premise + 1U == Info.NumPremises ? B : First;
    auto Item = llvm::find_if(llvm::reverse(Into.Items), [&](GoalItem &Own) {
      return Own.Id == Reduced.Auxiliaries[I];
    });
    addTasks(Into, *Item, Next.With ? *Next.With->Body : *Next.Own->Children[I],
             Next.Path);
  }
  return Reduced;
}

std::optional<size_t> Auto::nextUnary(const Branch &B) {
  for (size_t Index = 0; Index < B.Tasks.size(); ++Index)
    if (const Task &Next = B.Tasks[Index];
        Next.With ? unknownTermsIn(B, Next.With->Term).empty()
                  : infoOf(*Next.Own->Kind).NumPremises == 1)
      return Index;
  return std::nullopt;
}

/// Prefers a split that is none, because one of its premises closes at once.
std::optional<size_t> Auto::nextSplit(const Branch &B) {
  SmallVector<size_t> Splits;
  for (size_t Index = 0; Index < B.Tasks.size(); ++Index)
    if (!B.Tasks[Index].With)
      Splits.push_back(Index);
  if (Splits.empty())
    return std::nullopt;
  for (size_t Index : Splits) {
    if (Splits.size() == 1)
      break;
    Branch Second = B, First;
    apply(Second, Index, First);
    if (close(First) || close(Second))
      return Index;
  }
  return Splits.front();
}

/// Only witnesses are left whose Skolem terms this branch has not met. It will
/// never meet those of the lowest, since a Skolem term holds all witnesses
/// above it. So any term can stand for them.
std::optional<size_t> Auto::forceWitness(Branch &B) {
  if (B.Tasks.empty())
    return std::nullopt;
  auto HeightOf = [](const Task &T) {
    return fold<size_t>(
        T.With->Term, [](Expr, unsigned) { return std::optional<size_t>(); },
        [](Expr, ArrayRef<size_t> Args) {
          return Args.empty() ? 1
                              : *std::max_element(Args.begin(), Args.end()) + 1;
        });
  };
  auto Lowest = std::min_element(B.Tasks.begin(), B.Tasks.end(),
                                 [&](const Task &One, const Task &Other) {
                                   return HeightOf(One) < HeightOf(Other);
                                 });
  for (Expr Term : unknownTermsIn(B, Lowest->With->Term))
    B.Values[Term] = arbitrary(Term.sort());
  return Lowest - B.Tasks.begin();
}

std::optional<Found> Auto::close(const Branch &B) {
  SmallVector<Expr> Own;
  for (Expr Instance : Instances)
    Own.push_back(valueIn(B, Instance));
  PropAnswer Answer = decideByProp(
      {Builder, Axioms.laws(), B.Items, Own, Request.Loc}, TableauWork);
  HasHardLeaf |= !Answer.Proof && !Answer.Open;
  if (!Answer.Proof)
    return std::nullopt;
  return Found{*Answer.Proof, {{}, Builder.axiomsOf(*Answer.Proof)}};
}

std::optional<Found> Auto::split(Branch B, size_t Index, unsigned Depth) {
  Branch First;
  Reduction Reduced = apply(B, Index, First);
  std::optional<Found> Left = solve(std::move(First), Depth + 1);
  if (!Left || !GoalBuilder::needs(Left->first, Reduced))
    return Left;
  std::optional<Found> Right = solve(std::move(B), Depth + 1);
  if (Right && GoalBuilder::needs(Right->first, Reduced)) {
    Right->first = Builder.conclude(Reduced, {Left->first, Right->first});
    Right->second.Moves.push_back({Reduced, {std::move(Left->second)}});
  }
  return Right;
}

std::optional<Found> Auto::solve(Branch B, unsigned Depth) {
  std::vector<Reduction> Trail;
  std::optional<Found> Result;
  while (!Result && !HasHardLeaf && Depth < tuning::AutoSplits) {
    std::optional<size_t> Next = nextUnary(B);
    if (!Next && (Result = close(B)))
      break;
    if (std::optional<size_t> Split = Next ? std::nullopt : nextSplit(B)) {
      Result = split(std::move(B), *Split, Depth);
      break;
    }
    if (!Next && !(Next = forceWitness(B)))
      break;
    Branch Unused;
    Trail.push_back(apply(B, *Next, Unused));
  }
  if (!Result)
    return Result;

  for (const Reduction &Reduced : llvm::reverse(Trail)) {
    if (!Builder.mustKeep(Result->first, Reduced))
      continue;
    Result->first = Builder.apply(Reduced, {Result->first});
    Result->second.Moves.push_back({Reduced, {}});
  }
  return Result;
}

/// Builds the proof from the instances, as the shortcuts leave them.
std::optional<Found> Auto::replay() {
  Clauses.forgetInstances();
  Instances.clear();
  Names.clear();
  size_t NumGoals = Clauses.clauses().size();
  for (const ClauseInstance &Own : Refuting) {
    auto Ground = [&](Expr Term) { return ground(Own, Term); };
    if (Own.Source < NumGoals)
      Clauses.addInstance(Own.Source, Ground);
    else
      Instances.insert(Ground(Request.Instances[Own.Source - NumGoals]));
  }
  Branch Whole;
  Whole.Items = Root;
  for (auto [Item, Own] : llvm::zip(Root, Clauses.roots()))
    addTasks(Whole, Item, *Own, {});
  return solve(std::move(Whole), 0);
}

/// The size of \p Term as the proof will show it, without repeats.
size_t Auto::sizeOf(Expr Term) const {
  llvm::DenseSet<Expr> Seen;
  walk(Term, [&](Expr E) {
    return Seen.insert(E).second && !Clauses.isSkolemTerm(E);
  });
  return Seen.size();
}

/// The smallest compound value in the instances that their equations make equal
/// to a variable or a constant, unless that is among \p Tried.
std::optional<Auto::Shortcut>
Auto::nextShortcut(const llvm::DenseSet<Shortcut> &Tried) {
  Sequent Equations;
  llvm::SetVector<Expr> Compound, Simple;
  for (const ClauseInstance &Own : Refuting) {
    for (SignedFormula F : Inputs[Own.Source]) {
      if (F.isLeft() || !isEquation(F.formula()))
        continue;
      Equations.emplace_back(Side::Left, ground(Own, F.formula()));
      for (Expr Term : Equations.back().formula().args())
        if (isIndividualSort(Term.sort()) && sizeOf(Term) == 1)
          Simple.insert(Term);
    }
    for (Expr Variable : freeVariables(formulasOf(Inputs[Own.Source]), 1))
      if (Expr Value = ground(Own, Variable);
          isIndividualSort(Value.sort()) && sizeOf(Value) > 1)
        Compound.insert(Value);
  }
  SmallVector<Expr> Values(Compound.begin(), Compound.end());
  llvm::stable_sort(Values,
                    [&](Expr A, Expr B) { return sizeOf(A) < sizeOf(B); });
  for (Expr Long : Values) {
    for (Expr Short : Simple) {
      if (Long.sort() != Short.sort() || Tried.contains({Long, Short}) ||
          TableauWork > tuning::AutoShortcutWork)
        continue;
      Sequent Atoms = Equations;
      Atoms.emplace_back(
          Side::Right,
          Ctx.apply(*Axioms.laws().equalityOn(Long.sort()), {Long, Short}));
      if (!explainByEquality(Ctx, Axioms.laws(), Atoms, TableauWork).empty())
        return Shortcut(Long, Short);
    }
  }
  return std::nullopt;
}

Found Auto::run() {
  Found Result = search();

  // Superposition may rewrite a variable y to a term such as a + q * d, since
  // Skolem terms are large. Users read the witnesses, so put y back wherever
  // the proof still goes through.
  llvm::DenseSet<Shortcut> Tried;
  while (std::optional<Shortcut> Next = nextShortcut(Tried)) {
    Tried.insert(Shortcuts.emplace_back(*Next));
    if (std::optional<Found> Shorter = replay())
      Result = std::move(*Shorter);
    else
      Shortcuts.pop_back();
  }
  return Result;
}

std::pair<Solution, Script> cutless::proveBySearch(GoalBuilder &Builder,
                                                   const Theory &Axioms,
                                                   const Goal &G,
                                                   const AutoRequest &Request) {
  if (std::optional<Solution> Closed = Builder.closeAtOnce(G, Request.Loc))
    return {*Closed, Script()};
  return Auto(Builder, Axioms, G, Request).run();
}
