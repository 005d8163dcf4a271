//===- Elaborator.cpp - From tactics to inferences ------------------------===//

#include "Elaborator.h"
#include "Tactics/Tableau.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Printer.h"

using namespace cutless;
using namespace cutless::syntax;

static void introduceEigenvariable(Resolver &Names, Node &Name) {
  if (const Entity *Other = Names.lookup(Name.Word.Text))
    throw inputError(Name.Word.Loc, "the eigenvariable " +
                                        quote(Name.Word.Text) + " is not new")
        .note("the name is taken here", Other->Name.Loc);
  Names.introduce(Name, Names.unknown());
}

void syntax::resolveTactics(Resolver &Names, std::vector<Statement> &Script) {
  Resolver::Scope Block(Names);
  for (Statement &Tactic : Script) {
    std::optional<Rule> Kind = findRule(Tactic.Verb.Text);
    if (Kind && isInduction(*Kind)) {
      Names.resolve(*Tactic.Operands[0], Sort::Formula);
      Names.resolve(*Tactic.Operands[2], Sort::Nat);
      // The variable is in scope in the step alone.
      resolveTactics(Names, Tactic.Block);
      introduceEigenvariable(Names, *Tactic.Operands[1]);
      Names.resolve(*Tactic.Operands[1], Sort::Nat);
      continue;
    }
    for (Node *Operand : Tactic.Operands) {
      if (!Kind || Kind == Rule::Theory)
        Names.resolveCall(*Operand, SymbolKind::Axiom);
      else if (Kind == Rule::Link)
        Names.resolveCall(*Operand, SymbolKind::Proof);
      else if (Kind == Rule::Cut)
        Names.resolve(*Operand, Sort::Formula);
      else if (hasEigenvariable(*Kind))
        introduceEigenvariable(Names, *Operand);
      else if (Kind != Rule::Axiom)
        Names.resolve(*Operand, Names.unknown());
      else if (!Operand->isBareName())
        throw inputError(Operand->Word.Loc,
                         "'ax' takes the labels of two equal formulas")
            .note("'theory' closes a goal by a theory axiom");
    }
    resolveTactics(Names, Tactic.Block);
  }
}

namespace {

class Elaborator {
public:
  Elaborator(Lowering &Lower, ProofCase &Result, Diagnostics &Diags)
      : Lower(Lower), Ctx(Lower.module().context()), Builder(Ctx, Result),
        Diags(Diags) {}

  void run(const Proof &P, Case &Written, ArrayRef<Expr> Patterns);

private:
  /// A reduction, with the solution of its first premise if it has two.
  using Pending = std::pair<Reduction, SmallVector<Solution, 2>>;

  Failure goalError(const Goal &G, SMLoc Loc, const Twine &Message);
  size_t findLabel(const Goal &G, const Token &Label);
  void requireDistinctLabels(const Goal &G, SMLoc Loc);
  Solution solve(Goal G, std::vector<Statement> &Script, SMLoc End);
  std::optional<Solution> runTactic(Goal &G, Statement &Tactic,
                                    std::vector<Pending> &Trail);
  Solution closeByAxiom(const Goal &G, const Statement &Tactic);
  Solution closeBy(const Goal &G, const Step &Leaf, const Twine &What);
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
  Diagnostics &Diags;
};

} // namespace

Failure Elaborator::goalError(const Goal &G, SMLoc Loc, const Twine &Message) {
  return inputError(Loc, Message).note("the goal is  " + describe(Ctx, G));
}

size_t Elaborator::findLabel(const Goal &G, const Token &Label) {
  auto Found = llvm::find_if(
      G, [&](const GoalItem &Item) { return Item.Label == Label.Text; });
  if (Found == G.end())
    throw goalError(G, Label.Loc,
                    "no formula of the goal is called " + quote(Label.Text));
  return Found - G.begin();
}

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

Solution Elaborator::closeBy(const Goal &G, const Step &Leaf,
                             const Twine &What) {
  auto Result = Builder.close(Leaf, G);
  if (auto *Missing = std::get_if<SignedFormula>(&Result))
    throw goalError(G, Leaf.Loc,
                    What + " needs " + describeUnfolded(Ctx, *Missing) +
                        " on the " + sideName(Missing->side()));
  return std::get<Solution>(Result);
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
  if (Lower.isTrial())
    Lower.inferFromWitness(Operand, Quantified);
  if (Term.sort() == Wanted || (Lower.isTrial() && isTermSort(Term.sort())))
    return Term;
  throw inputError(Operand.start(), "the quantifier ranges over " +
                                        sortName(Wanted) + ", but " +
                                        describe(Term) + " has the sort " +
                                        sortName(Term.sort()));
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
    Solved.push_back(solve(std::move(First), Tactic.Block, Tactic.BlockEnd));
  }
  Trail.emplace_back(std::move(Reduced), std::move(Solved));
}

/// Returns the solution if \p Tactic closes \p G, and changes \p G otherwise.
std::optional<Solution> Elaborator::runTactic(Goal &G, Statement &Tactic,
                                              std::vector<Pending> &Trail) {
  SMLoc Loc = Tactic.Verb.Loc;
  if (Tactic.Verb.is("show")) {
    Diags.report(
        {ExitCode::Success, Loc, "the goal is  " + describe(Ctx, G), {}});
    return std::nullopt;
  }
  // A trial follows the goals, and builds no proof.
  if (Lower.isTrial() && (Tactic.Verb.is("prop") ||
                          infoOf(*findRule(Tactic.Verb.Text)).NumPremises == 0))
    return Solution();
  if (Tactic.Verb.is("prop")) {
    SmallVector<Expr> Theory;
    for (Node *Instance : Tactic.Operands)
      Theory.push_back(Lower.lower(*Instance));
    return proveByTableau(Builder, EqualityLaws(Lower.module()), G, Theory,
                          Loc);
  }

  Rule Kind = *findRule(Tactic.Verb.Text);
  if (Kind == Rule::Axiom)
    return closeByAxiom(G, Tactic);
  if (Kind == Rule::Link || Kind == Rule::Theory) {
    Expr Call = Lower.lower(*Tactic.Operands.front());
    return closeBy(G, Step(Kind, Call, {}, Loc),
                   (Kind == Rule::Link ? "the link to " : "the axiom ") +
                       describe(Call));
  }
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
    if (Result)
      throw inputError(Tactic.Verb.Loc, "the goal is already closed");
    Result = runTactic(G, Tactic, Trail);
  }
  if (Lower.isTrial())
    return {};
  if (!Result)
    throw goalError(G, End, "the goal is still open");
  for (auto &[Reduced, Solved] : llvm::reverse(Trail)) {
    Solved.push_back(std::move(*Result));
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
  if (!Lower.isTrial())
    Builder.finish(Whole, GoalBuilder::itemsOf(Initial), Written.End);
}

void syntax::elaborate(Lowering &Lower, const Proof &P, Case &Written,
                       ProofCase &Result, Diagnostics &Diags) {
  Elaborator(Lower, Result, Diags).run(P, Written, Result.Patterns);
}
