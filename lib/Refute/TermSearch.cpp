//===- TermSearch.cpp - Refuting a characteristic term --------------------===//
//
// The factors that have few clauses are listed first; they are the lemmas. In
// the others, an operand of a product is refuted in place against the lemmas
// wherever that succeeds, and so shrinks to the empty clause. What is still too
// large then is multiplied out a clause at a time, as the provers need them.
//
//===----------------------------------------------------------------------===//

#include "LemmaGroups.h"
#include "cutless/Ceres/ClauseIndex.h"
#include "cutless/Logic/Matching.h"
#include "cutless/Logic/Traversal.h"
#include "cutless/Refute/Refutation.h"

using namespace cutless;

namespace {

/// Ends the listing of a factor.
struct TooLarge {};

class BoundedAlgebra : public ClauseAlgebra {
public:
  /// Refutes in place if it is given \p Lemmas.
  BoundedAlgebra(Context &Ctx, FoundRefutation &Result, Deadline &Clock,
                 size_t Bound, LemmaGroups *Lemmas)
      : ClauseAlgebra(Ctx, {true, &Result.Selections}), Ctx(Ctx),
        Result(Result), Clock(Clock), Bound(Bound), Lemmas(Lemmas) {}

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
    if (Lemmas && First.size() * Second.size() > 1 && Multiplies(First) &&
        Multiplies(Second))
      for (Value *Operand : {&First, &Second})
        if (Operand->size() > 1)
          refuteInPlace(*Operand, Frame);
    if (First.size() * Second.size() > 16 * Bound)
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
  LemmaGroups *Lemmas;
};

} // namespace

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
  Expr Root = Usable.empty() ? Expr() : Lemmas->attempt(Usable);
  if (!Root)
    return;

  InPlaceRefutation &Own = Result.InPlace.emplace_back();
  Own.Root = Root;
  Own.IsClosed = Frame.Top == 0;
  fold<bool>(
      Root,
      [&](Expr Node, unsigned) -> std::optional<bool> {
        if (Node.is(ExprKind::Resolve))
          return std::nullopt;
        if (!Node.is(ExprKind::Clause))
          return false;
        if (llvm::any_of(Own.Leaves, [&](const InPlaceRefutation::Leaf &Known) {
              return Known.Node == Node;
            }))
          return true;
        for (auto [C, Choice] : llvm::zip(Usable, Choices))
          if (std::optional<Substitution> Values =
                  subsume(Ctx, C, clauseOfLeaf(Node), StuckCalls::Unfold)) {
            InPlaceRefutation::Leaf &New = Own.Leaves.emplace_back(
                InPlaceRefutation::Leaf{Node, Choice, {}});
            for (Expr Variable : freeVariables(formulasOf(C), 1))
              New.Values.emplace_back(Variable, Values->lookup(Variable));
            return true;
          }
        return false;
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

static std::unique_ptr<FoundRefutation> search(Context &Ctx, const Module &M,
                                               const ProjectionSchema &Schema,
                                               Expr Call, Deadline &Clock) {
  constexpr size_t MostListed = 64;
  constexpr size_t MostInPlace = 512;
  auto Result = std::make_unique<FoundRefutation>();
  Portfolio Provers(Ctx, M, Ctx.apply(*Schema.main().Source->Head, Call.args()),
                    Clock);
  ClauseIndex Known(Ctx, StuckCalls::Stay);
  auto List = [&](ClauseSetFold<BoundedAlgebra> &Fold, Factor Next) {
    try {
      for (SelectedClause &C :
           Fold.run(Next.Term->Clauses, ClauseSetFrame(Ctx, Next.Call)))
        if (!Known.find(C.Literals)) {
          Known.add(C.Literals);
          Result->Clauses.push_back({Next, std::move(C)});
        }
      return true;
    } catch (const TooLarge &) {
      return false;
    }
  };
  auto Offer = [&](size_t First) {
    for (const FoundRefutation::FoundClause &C :
         llvm::drop_begin(Result->Clauses, First))
      Provers.add(C.Selected.Literals);
  };

  std::vector<Factor> Large;
  ClauseSetFold Plain(Ctx,
                      BoundedAlgebra(Ctx, *Result, Clock, MostListed, nullptr));
  for (FactorWalk Walk(Ctx, Schema, Call);
       std::optional<Factor> Next = Walk.next();) {
    Clock.check("listed clauses", Result->Clauses.size());
    if (!List(Plain, *Next))
      Large.push_back(*Next);
  }
  Result->NumLemmas = Result->Clauses.size();
  Result->IsWhole = Large.empty();
  Offer(0);
  if (!Large.empty()) {
    Result->Root = Provers.attempt();
    if (Result->Root)
      return Result;
    LemmaGroups Lemmas(Ctx, M, Clock);
    for (const FoundRefutation::FoundClause &C : Result->Clauses)
      Lemmas.add(C.Selected.Literals);
    ClauseSetFold Refuting(
        Ctx, BoundedAlgebra(Ctx, *Result, Clock, MostInPlace, &Lemmas));
    for (Factor Next : Large)
      List(Refuting, Next);
    Offer(Result->NumLemmas);
  }
  Result->Root = Provers.refute();
  return Result;
}

std::unique_ptr<FoundRefutation>
cutless::searchInTerm(Context &Ctx, const Module &M,
                      const ProjectionSchema &Schema, Expr Call,
                      const SearchOptions &Options) {
  std::unique_ptr<FoundRefutation> Result;
  Deadline::run(Ctx, Options, [&](Deadline &Clock) {
    Result = search(Ctx, M, Schema, Call, Clock);
  });
  return Result;
}
