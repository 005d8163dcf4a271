//===- Elaborator.cpp - From tactics to inferences ------------------------===//

#include "Elaborator.h"
#include "Automation.h"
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
      : Lower(Lower), Ctx(Lower.module().context()), Builder(Ctx, Result),
        Log(Lower.index()), Automated(Lower, Builder, Axioms, Log, Diags),
        Diags(Diags) {}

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

  Failure goalError(const Goal &G, SMLoc Loc, const Twine &Message) {
    return cutless::goalError(Ctx, G, Loc, Message);
  }
  size_t findLabel(const Goal &G, const Token &Label) {
    return cutless::findLabel(Ctx, G, Label.Text, Label.Loc);
  }
  void requireDistinctLabels(const Goal &G, SMLoc Loc);
  Solution solve(Goal G, std::vector<Statement> &Script, SMLoc End);
  std::optional<Solution> runTactic(Goal &G, Statement &Tactic,
                                    std::vector<Pending> &Trail);
  Solution closeByAxiom(const Goal &G, const Statement &Tactic);
  std::optional<Solution> runDerivedTactic(Goal &G, Statement &Tactic,
                                           std::vector<Pending> &Trail);
  void applyLabel(Goal &G, Statement &Tactic);
  Solution leaveOpen(const Goal &G, SMLoc Loc);
  size_t findTarget(const Goal &G, const Statement &Tactic, Rule Kind);
  void requireFit(const Goal &G, const GoalItem &Item, Rule Kind, SMLoc Loc);
  Expr lowerTerm(Node &Operand, Rule Kind, Expr Formula);
  void applyRule(Goal &G, Statement &Tactic, Rule Kind,
                 std::vector<Pending> &Trail);
  void applyQuantifierRule(Goal &G, Statement &Tactic, Rule Kind,
                           std::vector<Pending> &Trail);

  void applyInduction(Goal &G, Statement &Tactic, Rule Kind,
                      std::vector<Pending> &Trail);
  void branch(Reduction Reduced, Goal First, Statement &Tactic,
              std::vector<Pending> &Trail);

  Lowering &Lower;
  Context &Ctx;
  GoalBuilder Builder;
  EffectLog Log;
  Automation Automated;
  Diagnostics &Diags;
  /// Whether a goal has been left open, which has been reported. The solutions
  /// are then mere tokens, and the case gets no steps.
  bool IsUnfinished = false;
};

} // namespace

void Elaborator::requireDistinctLabels(const Goal &G, SMLoc Loc) {
  llvm::SmallDenseSet<StringRef, 16> Seen;
  for (const GoalItem &Item : G)
    if (!Item.Label.empty() && !Seen.insert(Item.Label).second)
      throw goalError(G, Loc, "two formulas are called " + quote(Item.Label));
}

/// The labels of a tactic's new formulas. Those that `as` does not
/// name get \p Inherited, one to a goal.
static SmallVector<StringRef, 2> newLabels(const Statement &Tactic, Rule Kind,
                                           StringRef Inherited) {
  const RuleInfo &Info = infoOf(Kind);
  size_t Count = Info.Auxiliaries.size();
  if (Tactic.NewLabels.size() > Count)
    throw inputError(Tactic.NewLabels[Count].Loc,
                     quote(Info.Name) + " adds only " +
                         counted(Count, "formula"));
  SmallVector<StringRef, 2> Labels;
  for (const Token &Label : Tactic.NewLabels)
    Labels.push_back(Label.is("_") ? StringRef() : Label.Text);
  while (Labels.size() < Count) {
    bool Inherits =
        Info.NumPremises == 2 ||
        (Labels.size() + 1 == Count && !llvm::is_contained(Labels, Inherited));
    Labels.push_back(Inherits ? Inherited : StringRef());
  }
  return Labels;
}

void Elaborator::requireFit(const Goal &G, const GoalItem &Item, Rule Kind,
                            SMLoc Loc) {
  const RuleInfo &Info = infoOf(Kind);
  std::string Subject = Item.Label.empty() ? describeUnfolded(Ctx, Item.Written)
                                           : quote(Item.Label);
  if (Item.Normal.side() != Info.MainSide)
    throw goalError(G, Loc,
                    quote(Info.Name) + " works on the " +
                        sideName(*Info.MainSide) + ", but " + Subject +
                        " is on the " + sideName(Item.Normal.side()));
  if (!fitsRule(Ctx, Kind, Item.Normal.formula()))
    throw goalError(G, Loc,
                    quote(Info.Name) + " needs " +
                        describeConnective(*Info.Connective) + ", but " +
                        Subject + " is none");
}

size_t Elaborator::findTarget(const Goal &G, const Statement &Tactic,
                              Rule Kind) {
  if (Tactic.Label && !Tactic.Label.is("_")) {
    size_t Index = findLabel(G, Tactic.Label);
    requireFit(G, G[Index], Kind, Tactic.Label.Loc);
    return Index;
  }
  SmallVector<size_t, 2> Fitting;
  for (size_t Index = 0; Index < G.size(); ++Index)
    if (G[Index].Normal.side() == infoOf(Kind).MainSide &&
        fitsRule(Ctx, Kind, G[Index].Normal.formula()))
      Fitting.push_back(Index);
  if (Fitting.size() != 1)
    throw goalError(G, Tactic.Verb.Loc,
                    quote(Tactic.Verb.Text) + " fits " +
                        (Fitting.empty()
                             ? "no formula of the goal"
                             : "several formulas; name one by its label"));
  return Fitting.front();
}

Solution Elaborator::closeByAxiom(const Goal &G, const Statement &Tactic) {
  Goal Named;
  for (const Node *Label : Tactic.Operands)
    Named.push_back(G[findLabel(G, Label->Word)]);
  if (Named.size() == 1)
    llvm::copy_if(G, std::back_inserter(Named),
                  [Twin = Named.front().Normal.flipped()](
                      const GoalItem &Item) { return Item.Normal == Twin; });
  if (auto Closed =
          Builder.closeAtOnce(Named.empty() ? G : Named, Tactic.Verb.Loc))
    return *Closed;
  throw goalError(G, Tactic.Verb.Loc, "'ax' needs one formula on both sides");
}

Expr Elaborator::lowerTerm(Node &Operand, Rule Kind, Expr Formula) {
  Expr Quantified = unfoldHead(Ctx, Formula);
  Sort Wanted = Quantified.symbol().Range;
  Expr Term = hasEigenvariable(Kind) ? Lower.createVariable(*Operand.Meaning)
                                     : Lower.lowerWitness(Operand, Wanted);
  Substitution Any;
  for (Expr Hole : freeVariables(Term, /*MinLevel=*/1))
    Any.bind(Hole, Hole.sort() == Sort::Nat ? Ctx.numeral(0)
                                            : Builder.unnamedTerm(Hole.sort()));
  Term = substitute(Ctx, Term, Any);
  if (Lower.isTrial())
    Lower.inferFromWitness(Operand, Quantified);
  if (Term.sort() == Wanted || (Lower.isTrial() && isTermSort(Term.sort())))
    return Term;
  throw inputError(Operand.start(), "the quantifier ranges over " +
                                        Ctx.sortName(Wanted) + ", but " +
                                        describe(Term) + " has the sort " +
                                        Ctx.sortName(Term.sort()));
}

void Elaborator::applyQuantifierRule(Goal &G, Statement &Tactic, Rule Kind,
                                     std::vector<Pending> &Trail) {
  size_t Index = findTarget(G, Tactic, Kind);
  bool Keeps = !hasEigenvariable(Kind);
  auto Labels = newLabels(Tactic, Kind, Keeps ? StringRef() : G[Index].Label);
  for (Node *Operand : Tactic.Operands) {
    GoalItem Item = G[Index];
    requireFit(G, Item, Kind, Operand->start());
    // Only the written formula is kept, not the instances on the way.
    if (!std::exchange(Keeps, false))
      G.erase(G.begin() + static_cast<ptrdiff_t>(Index));
    Expr Formula = Item.Written.formula();
    Step Inference(Kind, Formula, lowerTerm(*Operand, Kind, Formula),
                   Tactic.Verb.Loc);
    Goal Unused;
    Trail.push_back(
        {Builder.reduce(Inference, Item.Id, G, Unused, Labels), {}});
    Index = G.size() - 1;
  }
}

void Elaborator::applyRule(Goal &G, Statement &Tactic, Rule Kind,
                           std::vector<Pending> &Trail) {
  GoalItem Main{};
  if (Kind == Rule::Cut) {
    Main.Written = {Side::Left, Lower.lower(*Tactic.Operands.front())};
  } else {
    size_t Index = findTarget(G, Tactic, Kind);
    Main = G[Index];
    G.erase(G.begin() + static_cast<ptrdiff_t>(Index));
  }
  Goal First;
  Reduction Reduced =
      Builder.reduce(Step(Kind, Main.Written.formula(), {}, Tactic.Verb.Loc),
                     Main.Id, G, First, newLabels(Tactic, Kind, Main.Label));
  branch(std::move(Reduced), std::move(First), Tactic, Trail);
}

void Elaborator::applyInduction(Goal &G, Statement &Tactic, Rule Kind,
                                std::vector<Pending> &Trail) {
  SMLoc Loc = Tactic.Verb.Loc;
  Expr Invariant = Lower.lower(*Tactic.Operands[0]);
  Step Inference(Kind, Invariant,
                 lowerTerm(*Tactic.Operands[1], Kind, Invariant), Loc);
  Inference.Target = Lower.lower(*Tactic.Operands[2]);
  auto Take = [&](Side Where, Expr Index) {
    SignedFormula Wanted(Where, instantiate(Ctx, Invariant, Index));
    auto Found = llvm::find_if(llvm::reverse(G), [&](const GoalItem &Item) {
      return Item.Normal == normalize(Ctx, Wanted);
    });
    if (Found == G.rend()) {
      Failure Error = goalError(G, Loc,
                                quote(Tactic.Verb.Text) + " needs " +
                                    describeUnfolded(Ctx, Wanted) + " on the " +
                                    sideName(Where));
      if (Where == Side::Left)
        Error.note("'ind2' proves the base case in braces");
      throw Failure(Error);
    }
    GoalItem Item = *Found;
    G.erase(std::next(Found).base());
    return Item;
  };
  GoalItem Main = Take(Side::Right, Inference.Target);
  GoalItem Base =
      Kind == Rule::Induction ? Take(Side::Left, Ctx.numeral(0)) : GoalItem{};

  if (Tactic.NewLabels.size() > 2)
    throw inputError(Tactic.NewLabels[2].Loc,
                     "an induction names only its hypothesis and its claim");
  SmallVector<StringRef, 3> Labels{Base.Label, Main.Label};
  for (auto [Label, Written] : llvm::zip(Labels, Tactic.NewLabels))
    Label = Written.is("_") ? StringRef() : Written.Text;
  if (Kind == Rule::BinaryInduction)
    Labels = {Labels[1], Labels[0], Labels[1]};
  Goal First;
  Reduction Reduced = Builder.reduce(Inference, Main.Id, G, First, Labels);
  Reduced.Base = Base.Id;
  branch(std::move(Reduced), std::move(First), Tactic, Trail);
}

/// Solves \p First by the block of \p Tactic, if \p Reduced has two premises.
void Elaborator::branch(Reduction Reduced, Goal First, Statement &Tactic,
                        std::vector<Pending> &Trail) {
  SmallVector<Solution, 2> Solved;
  if (infoOf(Reduced.Inference.Kind).NumPremises == 2) {
    requireDistinctLabels(First, Tactic.Verb.Loc);
    Log.noteAfter(Tactic.Verb.Loc, First);
    auto SolveBlock = [&] {
      Solved.push_back(solve(std::move(First), Tactic.Block, Tactic.BlockEnd));
    };
    // An editor wants the goals after the block, whatever is wrong within it.
    if (Log.isActive())
      IsUnfinished |= !Diags.recover(SolveBlock);
    else
      SolveBlock();
  }
  Trail.push_back({std::move(Reduced), std::move(Solved)});
}

/// Of equal formulas, the newest one without a label gets the name.
void Elaborator::applyLabel(Goal &G, Statement &Tactic) {
  Expr Formula = normalize(Ctx, Lower.lower(*Tactic.Operands.front()));
  GoalItem *Found = nullptr;
  for (GoalItem &Item : G)
    if (Item.Normal.formula() == Formula &&
        (!Found || Item.Label.empty() || !Found->Label.empty()))
      Found = &Item;
  if (!Found)
    throw goalError(G, Tactic.Operands.front()->start(),
                    "the goal does not have this formula");
  Found->Label = Tactic.NewLabels.front().Text;
  requireDistinctLabels(G, Tactic.Verb.Loc);
}

/// The warning has the exit code of an error, so all that stops at a wrong
/// proof stops at this one.
Solution Elaborator::leaveOpen(const Goal &G, SMLoc Loc) {
  if (!Lower.isTrial()) {
    Failure Warning = goalError(
        G, Loc, "'sorry' leaves this goal open, so nothing is proved");
    Warning.diagnostic().IsWarning = true;
    Diags.report(Warning.diagnostic());
  }
  IsUnfinished = true;
  return {};
}

std::optional<Solution>
Elaborator::runDerivedTactic(Goal &G, Statement &Tactic,
                             std::vector<Pending> &Trail) {
  const Token &Verb = Tactic.Verb;
  if (Verb.is("prop") || Verb.is("auto")) {
    if (Lower.isTrial())
      return Solution();
    return Verb.is("prop") ? Automated.runProp(G, Tactic)
                           : Automated.runAuto(G, Tactic);
  }
  if (Verb.is("sorry"))
    return leaveOpen(G, Verb.Loc);
  if (Verb.is("show"))
    Diags.report(
        {ExitCode::Success, Verb.Loc, "the goal is  " + describe(Ctx, G), {}});
  if (Verb.is("label"))
    applyLabel(G, Tactic);
  // Rewriting moves no quantifier, so a trial can do without it.
  if (Verb.is("rewrite") && !Lower.isTrial())
    for (auto &[Cut, Bridge, IsFirst] : Automated.runRewrite(G, Tactic))
      Trail.push_back({Cut, {Bridge}, !IsFirst});
  return std::nullopt;
}

/// Returns the solution if \p Tactic closes \p G, and changes \p G otherwise.
std::optional<Solution> Elaborator::runTactic(Goal &G, Statement &Tactic,
                                              std::vector<Pending> &Trail) {
  SMLoc Loc = Tactic.Verb.Loc;
  if (!findRule(Tactic.Verb.Text))
    return runDerivedTactic(G, Tactic, Trail);
  Rule Kind = *findRule(Tactic.Verb.Text);
  // A trial follows the goals, and builds no proof.
  if (Lower.isTrial() && infoOf(Kind).NumPremises == 0)
    return Solution();
  if (Kind == Rule::Axiom)
    return closeByAxiom(G, Tactic);
  if (Kind == Rule::Link || Kind == Rule::Theory)
    return Automated.runCall(G, Tactic, Kind);
  if (infoOf(Kind).NumPremises == 0)
    return Builder.closeAtOnce(G[findTarget(G, Tactic, Kind)], Loc);

  if (isQuantifierRule(Kind))
    applyQuantifierRule(G, Tactic, Kind, Trail);
  else if (isInduction(Kind))
    applyInduction(G, Tactic, Kind, Trail);
  else
    applyRule(G, Tactic, Kind, Trail);
  requireDistinctLabels(G, Loc);
  return std::nullopt;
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
    Result = runTactic(G, Tactic, Trail);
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
    throw goalError(G, End, "the goal is still open");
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
