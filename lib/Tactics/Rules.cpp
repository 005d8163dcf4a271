//===- Rules.cpp - The rules of LK as tactics -----------------------------===//

#include "TacticCall.h"
#include "cutless/Logic/Evaluation.h"

using namespace cutless;

static Rule ruleOf(const TacticCall &Call) { return *findRule(Call.Verb.Text); }

static GoalItem take(Goal &G, size_t Index) {
  GoalItem Item = G[Index];
  G.erase(G.begin() + static_cast<ptrdiff_t>(Index));
  return Item;
}

/// The labels of a rule's new formulas. Those that `as` does not name get
/// \p Inherited, one to a goal.
static SmallVector<StringRef, 2> newLabels(const TacticCall &Call,
                                           StringRef Inherited) {
  const RuleInfo &Info = infoOf(ruleOf(Call));
  size_t Count = Info.Auxiliaries.size();
  if (Call.NewLabels.size() > Count)
    throw inputError(Call.NewLabels[Count].Loc, quote(Info.Name) +
                                                    " adds only " +
                                                    counted(Count, "formula"));
  SmallVector<StringRef, 2> Labels;
  for (const TacticCall::Word &Label : Call.NewLabels)
    Labels.push_back(Label.Text);
  while (Labels.size() < Count) {
    bool Inherits =
        Info.NumPremises == 2 ||
        (Labels.size() + 1 == Count && !llvm::is_contained(Labels, Inherited));
    Labels.push_back(Inherits ? Inherited : StringRef());
  }
  return Labels;
}

static void requireFit(const TacticCall &Call, const GoalItem &Item,
                       SMLoc Loc) {
  const RuleInfo &Info = infoOf(ruleOf(Call));
  auto Subject = [&] {
    return Item.Label.empty() ? describeUnfolded(Call.Ctx, Item.Written)
                              : quote(Item.Label);
  };
  if (Item.Normal.side() != Info.MainSide)
    throw Call.error(quote(Info.Name) + " works on the " +
                         sideName(*Info.MainSide) + ", but " + Subject() +
                         " is on the " + sideName(Item.Normal.side()),
                     Loc);
  if (!fitsRule(Call.Ctx, Info.Kind, Item.Normal.formula()))
    throw Call.error(quote(Info.Name) + " needs " +
                         describeConnective(*Info.Connective) + ", but " +
                         Subject() + " is none",
                     Loc);
}

static size_t findTarget(const TacticCall &Call) {
  if (Call.hasTarget()) {
    size_t Index = Call.find(Call.Target);
    requireFit(Call, Call.G[Index], Call.Target.Loc);
    return Index;
  }
  Rule Kind = ruleOf(Call);
  SmallVector<size_t, 2> Fitting;
  for (size_t Index = 0; Index < Call.G.size(); ++Index)
    if (SignedFormula F = Call.G[Index].Normal;
        F.side() == infoOf(Kind).MainSide &&
        fitsRule(Call.Ctx, Kind, F.formula()))
      Fitting.push_back(Index);
  if (Fitting.size() != 1)
    throw Call.error(quote(Call.Verb.Text) + " fits " +
                     (Fitting.empty()
                          ? "no formula of the goal"
                          : "several formulas; name one by its label"));
  return Fitting.front();
}

static void reduce(TacticCall &Call, const Step &Inference, ItemId Main,
                   ArrayRef<StringRef> Labels, ItemId Base = 0) {
  Goal First;
  Reduction Reduced =
      Call.Builder.reduce(Inference, Main, Call.G, First, Labels);
  Reduced.Base = Base;
  Call.proceed(std::move(Reduced), std::move(First));
}

std::optional<Solution> cutless::runAxiom(TacticCall &Call) {
  Goal Named;
  for (const TacticCall::Operand &Label : Call.Operands)
    Named.push_back(Call.G[Call.find(Label.Head)]);
  if (Named.size() == 1)
    llvm::copy_if(Call.G, std::back_inserter(Named),
                  [Twin = Named.front().Normal.flipped()](
                      const GoalItem &Item) { return Item.Normal == Twin; });
  if (auto Closed = Call.Builder.closeAtOnce(Named.empty() ? Call.G : Named,
                                             Call.Verb.Loc))
    return Closed;
  throw Call.error("'ax' needs one formula on both sides");
}

std::optional<Solution> cutless::runConstantRule(TacticCall &Call) {
  return Call.Builder.closeAtOnce(Call.G[findTarget(Call)], Call.Verb.Loc);
}

std::optional<Solution> cutless::runRule(TacticCall &Call) {
  GoalItem Main = take(Call.G, findTarget(Call));
  reduce(Call, Step(ruleOf(Call), Main.Written.formula(), {}, Call.Verb.Loc),
         Main.Id, newLabels(Call, Main.Label));
  return std::nullopt;
}

std::optional<Solution> cutless::runCut(TacticCall &Call) {
  StringRef Label = Call.NewLabels.empty() ? "" : Call.NewLabels.front().Text;
  reduce(Call, Step(Rule::Cut, Call.operand(0), {}, Call.Verb.Loc), 0,
         {Label, Label});
  return std::nullopt;
}

std::optional<Solution> cutless::runQuantifierRule(TacticCall &Call) {
  Goal &G = Call.G;
  size_t Index = findTarget(Call);
  bool Keeps = !hasEigenvariable(ruleOf(Call));
  auto Labels = newLabels(Call, Keeps ? StringRef() : G[Index].Label);
  for (size_t Operand = 0; Operand < Call.Operands.size(); ++Operand) {
    requireFit(Call, G[Index], Call.Operands[Operand].Start);
    // Only the written formula is kept, not the instances on the way.
    GoalItem Item = std::exchange(Keeps, false) ? G[Index] : take(G, Index);
    Expr Formula = Item.Written.formula();
    reduce(Call,
           Step(ruleOf(Call), Formula, Call.termFor(Operand, Formula),
                Call.Verb.Loc),
           Item.Id, Labels);
    Index = G.size() - 1;
  }
  return std::nullopt;
}

/// Takes the newest occurrence of \p Wanted out of the goal of an induction.
static GoalItem takeEnd(TacticCall &Call, SignedFormula Wanted) {
  SignedFormula Normal = normalize(Call.Ctx, Wanted);
  for (size_t Index = Call.G.size(); Index-- > 0;)
    if (Call.G[Index].Normal == Normal)
      return take(Call.G, Index);
  Failure Error = Call.error(quote(Call.Verb.Text) + " needs " +
                             describeUnfolded(Call.Ctx, Wanted) + " on the " +
                             sideName(Wanted.side()));
  if (Wanted.isLeft())
    Error.note("'ind2' proves the base case in braces");
  throw Failure(Error);
}

std::optional<Solution> cutless::runInduction(TacticCall &Call) {
  Context &Ctx = Call.Ctx;
  Rule Kind = ruleOf(Call);
  Expr Invariant = Call.operand(0);
  Step Inference(Kind, Invariant, Call.termFor(1, Invariant), Call.Verb.Loc);
  Inference.Target = Call.operand(2);
  GoalItem Main = takeEnd(
      Call, {Side::Right, instantiate(Ctx, Invariant, Inference.Target)});
  GoalItem Base{};
  if (Kind == Rule::Induction)
    Base = takeEnd(Call,
                   {Side::Left, instantiate(Ctx, Invariant, Ctx.numeral(0))});

  if (Call.NewLabels.size() > 2)
    throw inputError(Call.NewLabels[2].Loc,
                     "an induction names only its hypothesis and its claim");
  SmallVector<StringRef, 3> Labels{Base.Label, Main.Label};
  for (auto [Label, Written] : llvm::zip(Labels, Call.NewLabels))
    Label = Written.Text;
  if (Kind == Rule::BinaryInduction)
    Labels = {Labels[1], Labels[0], Labels[1]};
  reduce(Call, Inference, Main.Id, Labels, Base.Id);
  return std::nullopt;
}
