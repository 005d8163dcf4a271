//===- TermSearch.cpp - Refuting a characteristic term --------------------===//
//
// In: a characteristic term at n. Out: a refutation, and the clauses that it
// starts from, each with the selection that Phase 2 needs for its projection.
//
// The clause set may be exponential, so the search goes in three stages:
//
// 1. The factors that have few clauses are listed. Theirs are the background
//    clauses.
// 2. In the other factors, an operand of a product is refuted in place against
//    the background wherever that succeeds, and so shrinks to the empty clause.
//    Its cuts will stand above the binary rule. That is sound, since no strong
//    quantifier rule lies below them.
// 3. The provers get what has been listed (Portfolio.h). A factor that is still
//    too large is multiplied out a clause at a time, as they need them.
//
// A rival has a turn before the second stage, and turns among the provers.
//
//===----------------------------------------------------------------------===//

#include "Background.h"
#include "Rival.h"
#include "Scheduler.h"
#include "Support/Tuning.h"
#include "cutless/Ceres/ClauseIndex.h"
#include "cutless/Logic/Matching.h"
#include "cutless/Logic/Traversal.h"
#include "cutless/Refute/Refutation.h"
#include <cassert>

using namespace cutless;

namespace {

/// Ends the listing of a factor.
struct TooLarge {};

/// Lists clauses, and throws TooLarge once a set has more than a bound.
class BoundedAlgebra : public ClauseAlgebra {
public:
  /// Refutes in place if it is given \p Helpers.
  BoundedAlgebra(Context &Ctx, FoundRefutation &Result, Deadline &Clock,
                 size_t Bound, Background *Helpers)
      : ClauseAlgebra(Ctx, {.Selections = &Result.Selections}), Ctx(Ctx),
        Result(Result), Clock(Clock), Bound(Bound), Helpers(Helpers) {}

  Value sum(Value First, Value Second, const ClauseSetFrame &Frame) {
    return bounded(
        ClauseAlgebra::sum(std::move(First), std::move(Second), Frame));
  }

  Value product(Value First, Value Second, const ClauseSetFrame &Frame) {
    // Where one operand has no literal to add, the other does not grow.
    auto Multiplies = [](const Value &Other) {
      return Other.size() > 1 ||
             (Other.size() == 1 && !Other.front().Literals.empty());
    };
    if (Helpers && Multiplies(First) && Multiplies(Second))
      for (Value *Operand : {&First, &Second})
        if (Operand->size() > 1)
          refuteInPlace(*Operand, Frame);
    // Subsumption may shrink a product, but seldom by more than this.
    if (First.size() * Second.size() > tuning::ProductShrinkage * Bound)
      throw TooLarge();
    return bounded(ClauseAlgebra::product(First, Second, Frame));
  }

private:
  Value bounded(Value Clauses) {
    Clock.check("listed clauses", Result.Clauses.size());
    if (Clauses.size() > Bound)
      throw TooLarge();
    return Clauses;
  }
  void refuteInPlace(Value &Operand, const ClauseSetFrame &Frame);

  Context &Ctx;
  FoundRefutation &Result;
  Deadline &Clock;
  size_t Bound;
  Background *Helpers;
};

class TermSearch {
public:
  TermSearch(Context &Ctx, const Module &M, const ProjectionSchema &Schema,
             Expr Call, Deadline &Clock, FoundRefutation &Result)
      : Ctx(Ctx), M(M), Schema(Schema), Call(Call), Clock(Clock),
        Result(Result),
        Provers(Ctx, M, Ctx.apply(*Schema.main().Source->Head, Call.args()),
                Clock),
        Known(Ctx, StuckCalls::Stay) {}

  void run(SearchRival Rival);

private:
  std::vector<Factor> listSmallFactors();
  void listLargeFactors(ArrayRef<Factor> Large);
  bool tryToList(ClauseSetFold<BoundedAlgebra> &Lister, Factor Next);
  void offerNewClauses();
  bool giveFirstTurn(SearchRival Rival);

  Context &Ctx;
  const Module &M;
  const ProjectionSchema &Schema;
  Expr Call;
  Deadline &Clock;
  FoundRefutation &Result;
  Portfolio Provers;
  /// The clauses of Result, for finding one that subsumes another.
  ClauseIndex Known;
  /// The provers have the first NumOffered clauses of Result.
  size_t NumOffered = 0;
};

} // namespace

/// Records \p Node as a leaf of \p Own if one of \p Clauses subsumes it, and
/// says whether one does. \p Choices holds the selection of each.
static bool claimLeaf(Context &Ctx, InPlaceRefutation &Own, Expr Node,
                      ArrayRef<Clause> Clauses,
                      ArrayRef<const Selection *> Choices) {
  if (llvm::any_of(Own.Leaves, [&](const InPlaceRefutation::Leaf &Known) {
        return Known.Node == Node;
      }))
    return true;
  for (auto [C, Choice] : llvm::zip(Clauses, Choices)) {
    std::optional<Substitution> Values =
        subsume(Ctx, C, clauseOfLeaf(Node), StuckCalls::Unfold);
    if (!Values)
      continue;
    InPlaceRefutation::Leaf New{Node, Choice, {}};
    for (Expr Variable : freeVariables(formulasOf(C), 1))
      New.Values.emplace_back(Variable, Values->lookup(Variable));
    Own.Leaves.push_back(std::move(New));
    return true;
  }
  return false;
}

/// Replaces \p Operand by the empty clause, if a short try refutes it.
void BoundedAlgebra::refuteInPlace(Value &Operand,
                                   const ClauseSetFrame &Frame) {
  // The frame's variables are in the rule's auxiliary formula too, and cannot
  // be instantiated here.
  std::vector<Clause> Usable;
  std::vector<const Selection *> Choices;
  for (const SelectedClause &C : Operand) {
    if (llvm::any_of(
            freeVariables(formulasOf(C.Literals), 1),
            [&](Expr Variable) { return Variable.level() <= Frame.Top; }))
      continue;
    Usable.push_back(C.Literals);
    Choices.push_back(C.Choice);
  }
  Expr Root = Usable.empty() ? Expr() : Helpers->attempt(Usable);
  if (!Root)
    return;

  InPlaceRefutation &Own = Result.InPlace.emplace_back();
  Own.Root = Root;
  Own.IsClosed = Frame.Top == 0;
  // Find the nodes that rest on the operand. The others rest on the background
  // alone, and Phase 2 proves them once for all refutations.
  fold<bool>(
      Root,
      [&](Expr Node, unsigned) -> std::optional<bool> {
        if (Node.is(ExprKind::Resolve))
          return std::nullopt;
        return Node.is(ExprKind::Clause) &&
               claimLeaf(Ctx, Own, Node, Usable, Choices);
      },
      [&](Expr Node, ArrayRef<bool> UsesOperand) {
        if (UsesOperand[0] || UsesOperand[1])
          Own.Steps.push_back(Node);
        return UsesOperand[0] || UsesOperand[1];
      });
  Selection Choice;
  Choice.Refuted = &Own;
  Operand.assign(1, {{}, new (Result.Selections) Selection(Choice)});
}

/// Adds the clauses of \p Next that no known one subsumes. Returns false, and
/// adds none, if there are too many.
bool TermSearch::tryToList(ClauseSetFold<BoundedAlgebra> &Lister, Factor Next) {
  ClauseAlgebra::Value Clauses;
  try {
    Clauses = Lister.run(Next.Term->Clauses, ClauseSetFrame(Ctx, Next.Call));
  } catch (const TooLarge &) {
    return false;
  }
  for (SelectedClause &C : Clauses) {
    if (Known.find(C.Literals))
      continue;
    Known.add(C.Literals);
    Result.Clauses.push_back({Next, std::move(C)});
  }
  return true;
}

void TermSearch::offerNewClauses() {
  for (; NumOffered < Result.Clauses.size(); ++NumOffered)
    Provers.add(Result.Clauses[NumOffered].Selected.Literals);
}

/// Lists the background clauses, and returns the factors that are left.
std::vector<Factor> TermSearch::listSmallFactors() {
  std::vector<Factor> Large;
  ClauseSetFold Lister(
      Ctx, BoundedAlgebra(Ctx, Result, Clock, tuning::SmallFactor, nullptr));
  FactorWalk Walk(Ctx, Schema, Call);
  while (std::optional<Factor> Next = Walk.next()) {
    Clock.check("listed clauses", Result.Clauses.size());
    if (!tryToList(Lister, *Next))
      Large.push_back(*Next);
  }
  Result.NumLemmas = Result.Clauses.size();
  Result.IsWhole = Large.empty();
  return Large;
}

/// Lists those of \p Large that refuting in place makes small enough.
void TermSearch::listLargeFactors(ArrayRef<Factor> Large) {
  assert(Result.Clauses.size() == Result.numBackgroundClauses() &&
         "a refutation in place must not rest on another's result");
  Background Helpers(Ctx, M, Clock);
  for (const FoundRefutation::FoundClause &C : Result.Clauses)
    Helpers.add(C.Selected.Literals);
  ClauseSetFold Lister(
      Ctx, BoundedAlgebra(Ctx, Result, Clock, tuning::LargeFactor, &Helpers));
  for (Factor Next : Large)
    tryToList(Lister, Next);
}

/// The number of steps in the proof \p Root, each call of a link counted once.
static uint64_t unfoldedSize(Context &Ctx, const ProjectionSchema &Schema,
                             Expr Root) {
  uint64_t Size = 0;
  llvm::SetVector<Expr> Calls;
  Calls.insert(Root);
  for (size_t Next = 0; Next < Calls.size(); ++Next) {
    // An index that is no numeral is an error only if the search gets to it.
    if (!selectCase(Calls[Next]))
      continue;
    ClauseSetFrame Frame(Ctx, Calls[Next]);
    Size += Schema.proofOf(Frame.Call.symbol())
                .Source->Cases[Frame.Case]
                .Steps.size();
    walk(Frame.equation().Body, [&](Expr Term) {
      if (Term.is(ExprKind::Apply))
        Calls.insert(evaluate(Ctx, Term, Frame.Bindings));
      return Term.is(ExprKind::Sum) || Term.is(ExprKind::Product);
    });
  }
  return Size;
}

/// Multiplying out a large factor takes at least quadratic time as a rule. So
/// the rival may take as long first, provided that it gets somewhere.
bool TermSearch::giveFirstTurn(SearchRival Rival) {
  uint64_t Size = unfoldedSize(Ctx, Schema, Call);
  uint64_t Quadratic = std::min(Size * Size / 16, Ctx.budget().limit() / 8);
  RivalProcedure First(Rival, /*Patience=*/Size);
  return Scheduler::giveTurn(First, std::max(32 * Size, Quadratic));
}

void TermSearch::run(SearchRival Rival) {
  std::vector<Factor> Large = listSmallFactors();
  offerNewClauses();
  if (!Large.empty()) {
    // The background alone may be enough.
    Result.Root = Provers.attempt();
    if (Result.Root)
      return;
    if (Rival && giveFirstTurn(Rival))
      return;
    listLargeFactors(Large);
    offerNewClauses();
  } else if (Rival && Provers.hasEquality() && giveFirstTurn(Rival)) {
    // Even a small set is slow to refute if equations make its terms grow.
    return;
  }
  Result.Root = Provers.refute(Rival);
}

std::unique_ptr<FoundRefutation>
cutless::searchInTerm(Context &Ctx, const Module &M,
                      const ProjectionSchema &Schema, Expr Call,
                      const SearchOptions &Options) {
  return searchInTerm(Ctx, M, Schema, Call, Options, nullptr);
}

std::unique_ptr<FoundRefutation>
cutless::searchInTerm(Context &Ctx, const Module &M,
                      const ProjectionSchema &Schema, Expr Call,
                      const SearchOptions &Options, SearchRival Rival) {
  auto Result = std::make_unique<FoundRefutation>();
  Deadline::run(Ctx, Options, [&](Deadline &Clock) {
    TermSearch(Ctx, M, Schema, Call, Clock, *Result).run(Rival);
  });
  return Result;
}
