//===- Elaborator.cpp - From tactics to inferences ------------------------===//
//
// This runs the blocks of a script. What each tactic does is in Tactics/.
//
//===----------------------------------------------------------------------===//

#include "Elaborator.h"
#include "Index/EffectLog.h"
#include "Tactics/TacticCall.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"

using namespace cutless;
using namespace cutless::syntax;

namespace {

class Elaborator {
public:
  Elaborator(Lowering &Lower, const Theory &Axioms, ProofCase &Result,
             Diagnostics &Diags)
      : Lower(Lower), Ctx(Lower.module().context()), Axioms(Axioms),
        Builder(Ctx, Result), Log(Lower.index()), Diags(Diags) {}

  void run(const Proof &P, Case &Written, ArrayRef<Expr> Patterns);
  bool isUnfinished() const { return IsUnfinished; }

private:
  /// A reduction that waits for the rest of the script.
  struct Pending {
    Reduction Reduced;
    /// The solution of its other premise, if it has two.
    SmallVector<Solution, 2> Solved;
    /// Whether the rest of the script solves the first of two.
    bool RestIsFirst = false;
  };
  class Call;

  void requireDistinctLabels(const Goal &G, SMLoc Loc);
  Solution solve(Goal G, std::vector<Statement> &Script, SMLoc End);

  Lowering &Lower;
  Context &Ctx;
  const Theory &Axioms;
  GoalBuilder Builder;
  EffectLog Log;
  Diagnostics &Diags;
  /// Whether a goal has been left open, which has been reported. The solutions
  /// are then mere tokens, and the case gets no steps.
  bool IsUnfinished = false;
};

class Elaborator::Call final : public TacticCall {
public:
  Call(Elaborator &Owner, Goal &G, Statement &Tactic,
       std::vector<Pending> &Trail);

  /// Returns the solution if the tactic closes the goal, and changes that
  /// otherwise.
  std::optional<Solution> run();

private:
  bool isTrial() const override { return Lower.isTrial(); }
  bool skipsSearch() const override {
    return Lower.index() && Lower.index()->SkipsAuto;
  }
  bool isTaken(StringRef Name) const override {
    return Lower.names().lookup(Name) || llvm::is_contained(Tactic.Scope, Name);
  }
  Expr operand(size_t Index) override {
    return Lower.lowerOperand(*Tactic.Operands[Index]);
  }
  Expr termFor(size_t Index, Expr Quantified) override;
  void proceed(Reduction Reduced, Goal First) override;
  void proceed(Reduction Reduced, Solution Other, bool OtherIsFirst) override {
    Trail.push_back({std::move(Reduced), {std::move(Other)}, !OtherIsFirst});
  }
  Solution leaveOpen() override {
    Owner.IsUnfinished = true;
    return {};
  }
  void report(Diagnostic Item) override { Owner.Diags.report(std::move(Item)); }
  void offer(function_ref<std::string()> Print) override;

  Elaborator &Owner;
  Lowering &Lower;
  Statement &Tactic;
  std::vector<Pending> &Trail;
};

} // namespace

Elaborator::Call::Call(Elaborator &Owner, Goal &G, Statement &Tactic,
                       std::vector<Pending> &Trail)
    : TacticCall(Owner.Builder, Owner.Axioms, G), Owner(Owner),
      Lower(Owner.Lower), Tactic(Tactic), Trail(Trail) {
  Verb = {Tactic.Verb.Text, Tactic.Verb.Loc};
  Target = {Tactic.Label.Text, Tactic.Label.Loc};
  for (const Token &Label : Tactic.NewLabels)
    NewLabels.push_back({Label.is("_") ? StringRef() : Label.Text, Label.Loc});
  for (const Node *Own : Tactic.Operands) {
    // The resolver has added a nameless hole for each that was left out.
    bool HasArguments = llvm::any_of(
        Own->Args, [](const Node *Arg) { return !Arg->Word.Text.empty(); });
    Operands.push_back({{Own->Word.Text, Own->Word.Loc},
                        Own->start(),
                        Own->IsReversed,
                        Own->Meaning && Own->Meaning->Kind == SymbolKind::Axiom,
                        HasArguments});
  }
}

Expr Elaborator::Call::termFor(size_t Index, Expr Quantified) {
  Node &Written = *Tactic.Operands[Index];
  Quantified = unfoldHead(Ctx, Quantified);
  Sort Wanted = Quantified.symbol().Range;
  Expr Term = Tactic.Kinds[Index] == OperandKind::Witnesses
                  ? Lower.lowerWitness(Written, Wanted)
                  : Lower.createVariable(*Written.Meaning);
  Substitution Any;
  for (Expr Hole : freeVariables(Term, /*MinLevel=*/1))
    Any.bind(Hole, Hole.sort() == Sort::Nat ? Ctx.numeral(0)
                                            : Builder.unnamedTerm(Hole.sort()));
  Term = substitute(Ctx, Term, Any);
  if (isTrial())
    Lower.inferFromWitness(Written, Quantified);
  if (Term.sort() == Wanted || (isTrial() && isTermSort(Term.sort())))
    return Term;
  throw inputError(Written.start(), "the quantifier ranges over " +
                                        Ctx.sortName(Wanted) + ", but " +
                                        describe(Term) + " has the sort " +
                                        Ctx.sortName(Term.sort()));
}

void Elaborator::Call::proceed(Reduction Reduced, Goal First) {
  SmallVector<Solution, 2> Solved;
  if (infoOf(Reduced.Inference.Kind).NumPremises == 2) {
    assert(Tactic.Row->takes(OperandKind::Block) &&
           "nothing solves the first premise");
    Owner.requireDistinctLabels(First, Verb.Loc);
    Owner.Log.noteAfter(Verb.Loc, First);
    auto SolveBlock = [&] {
      Solved.push_back(
          Owner.solve(std::move(First), Tactic.Block, Tactic.BlockEnd));
    };
    // An editor wants the goals after the block, whatever is wrong within it.
    if (Owner.Log.isActive())
      Owner.IsUnfinished |= !Owner.Diags.recover(SolveBlock);
    else
      SolveBlock();
  }
  Trail.push_back({std::move(Reduced), std::move(Solved)});
}

void Elaborator::Call::offer(function_ref<std::string()> Print) {
  if (Owner.Log.isActive())
    Owner.Log.noteReplacement(Verb.Loc, Print());
  if (Tactic.Question)
    report({ExitCode::Success, Verb.Loc, "replace this by  " + Print(), {}});
}

std::optional<Solution> Elaborator::Call::run() {
  bool Closes = Tactic.Row->Effect == TacticEffect::Closes;
  if (Closes && isTrial())
    return Solution();
  std::optional<Solution> Result =
      runTactic(Tactic.Row - allTactics().data(), *this);
  assert(Result.has_value() == Closes &&
         "the handler does not do what its row says");
  if (!Closes)
    Owner.requireDistinctLabels(G, Verb.Loc);
  return Result;
}

void Elaborator::requireDistinctLabels(const Goal &G, SMLoc Loc) {
  llvm::SmallDenseSet<StringRef, 16> Seen;
  for (const GoalItem &Item : G)
    if (!Item.Label.empty() && !Seen.insert(Item.Label).second)
      throw goalError(Ctx, G, Loc,
                      "two formulas are called " + quote(Item.Label));
}

Solution Elaborator::solve(Goal G, std::vector<Statement> &Script, SMLoc End) {
  std::vector<Pending> Trail;
  std::optional<Solution> Result;
  for (Statement &Tactic : Script) {
    SMLoc Loc = Tactic.Verb.Loc;
    if (!Result)
      Log.noteBefore(Loc, G);
    if (Tactic.isGap()) {
      IsUnfinished = true;
      return {};
    }
    if (Result)
      throw inputError(Loc, "the goal is already closed");
    Result = Call(*this, G, Tactic, Trail).run();
    if (Result)
      Log.noteClosed(Loc);
    else
      Log.noteAfter(Loc, G);
  }
  if (!Result)
    Log.noteBefore(End, G);
  if (Lower.isTrial())
    return {};
  if (!Result)
    throw goalError(Ctx, G, End, "the goal is still open");
  if (IsUnfinished)
    return {};
  for (auto &[Reduced, Solved, RestIsFirst] : llvm::reverse(Trail)) {
    Solved.insert(RestIsFirst ? Solved.begin() : Solved.end(),
                  std::move(*Result));
    Result = Builder.conclude(Reduced, std::move(Solved));
  }
  return *Result;
}

void Elaborator::run(const Proof &P, Case &Written, ArrayRef<Expr> Patterns) {
  Goal Initial;
  for (auto [Formula, Label] :
       llvm::zip(statementOf(Ctx, Ctx.apply(*P.Head, Patterns)), P.Labels))
    Initial.push_back(Builder.createItem(Formula, Label));
  requireDistinctLabels(Initial, P.Head->Loc);
  Solution Whole = solve(Initial, Written.Body, Written.End);
  if (!Lower.isTrial() && !IsUnfinished)
    Builder.finish(Whole, GoalBuilder::itemsOf(Initial), Written.End);
}

void syntax::elaborate(Lowering &Lower, const Theory &Axioms, const Proof &P,
                       Case &Written, ProofCase &Result, Diagnostics &Diags) {
  Elaborator Tactics(Lower, Axioms, Result, Diags);
  Tactics.run(P, Written, Result.Patterns);
  // The verifier takes a case without steps for one that has failed.
  if (Tactics.isUnfinished())
    Result.Steps.clear();
}
