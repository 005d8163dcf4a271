//===- Goal.cpp - Building a proof from its goal --------------------------===//

#include "Goal.h"
#include "IR/Arbitrary.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Names.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"
#include "llvm/ADT/StringExtras.h"

using namespace cutless;

GoalItem GoalBuilder::createItem(SignedFormula Formula, StringRef Label) {
  return {Label, Formula, normalize(Ctx, Formula), addItem(Formula)};
}

Reduction GoalBuilder::reduce(const Step &Inference, unsigned Main, Goal &G,
                              Goal &First, ArrayRef<StringRef> Labels) {
  const RuleInfo &Info = infoOf(Inference.Kind);
  if (Info.NumPremises == 2)
    First = G;
  Reduction Result{Inference, Main, {}};
  for (Auxiliary Aux : Info.Auxiliaries) {
    size_t Index = Result.Auxiliaries.size();
    GoalItem Item = createItem(
        auxiliaryFormula(Ctx, Aux, Inference.Formula, Inference.Term),
        Index < Labels.size() ? Labels[Index] : StringRef());
    (Aux.Premise + 1U == Info.NumPremises ? G : First).push_back(Item);
    Result.Auxiliaries.push_back(Item.Id);
  }
  return Result;
}

std::variant<Solution, SignedFormula> GoalBuilder::close(const Step &Leaf,
                                                         ArrayRef<GoalItem> G) {
  SmallVector<unsigned, 4> Uses;
  for (SignedFormula Needed : initialSequent(Ctx, Leaf.Kind, Leaf.Formula)) {
    SignedFormula Normal = normalize(Ctx, Needed);
    auto Found = std::find_if(G.rbegin(), G.rend(), [&](const GoalItem &Item) {
      return Item.Normal == Normal;
    });
    if (Found == G.rend())
      return Needed;
    Uses.push_back(Found->Id);
  }
  return leaf(Leaf, Uses);
}

std::optional<Solution> GoalBuilder::closeAtOnce(ArrayRef<GoalItem> G,
                                                 SMLoc Loc) {
  llvm::SmallDenseSet<SignedFormula, 32> Present;
  for (const GoalItem &Item : G)
    Present.insert(Item.Normal);
  for (const GoalItem &Item : llvm::reverse(G)) {
    Expr Formula = Item.Normal.formula();
    std::optional<Rule> Kind;
    if (Formula.is(Item.Normal.isLeft() ? ExprKind::False : ExprKind::True))
      Kind = ruleFor(Formula.kind(), Item.Normal.side());
    else if (Present.contains(Item.Normal.flipped()))
      Kind = Rule::Axiom;
    if (Kind)
      return std::get<Solution>(
          close(Step(*Kind, Item.Written.formula(), {}, Loc), G));
  }
  return std::nullopt;
}

bool GoalBuilder::needs(const Solution &Premise, const Reduction &R) {
  return llvm::any_of(R.Auxiliaries, [&](unsigned Item) {
    return llvm::is_contained(Premise.Uses, Item);
  });
}

void GoalBuilder::forEachStep(const Solution &S,
                              function_ref<void(const Step &)> Visit) const {
  for (SmallVector<StepId> Open{S.Root}; !Open.empty();) {
    const Step &Next = Steps[Open.pop_back_val()];
    Visit(Next);
    Open.append(Next.Premises.rbegin(), Next.Premises.rend());
  }
}

bool GoalBuilder::mustKeep(const Solution &Premise, const Reduction &R) const {
  if (needs(Premise, R))
    return true;
  if (!hasEigenvariable(R.Inference.Kind))
    return false;
  // All other formulas are parts of these, or were there before the variable.
  SmallVector<Expr> Chosen;
  forEachStep(Premise, [&](const Step &S) {
    if (S.Kind == Rule::Cut || S.Kind == Rule::Link || S.Kind == Rule::Theory ||
        isInduction(S.Kind))
      Chosen.push_back(S.Formula);
    if (Expr Term = S.Target ? S.Target : S.Term)
      Chosen.push_back(Term);
  });
  return freeVariables(Chosen).count(R.Inference.Term);
}

Solution GoalBuilder::conclude(const Reduction &R,
                               SmallVector<Solution, 2> Premises) {
  if (isContraction(R.Inference.Kind)) {
    for (unsigned &Item : Premises.front().Uses)
      if (llvm::is_contained(R.Auxiliaries, Item))
        Item = R.Main;
    return contractRepeats(Premises.front(), R.Inference.Loc);
  }
  if (Premises.size() == 1 && !mustKeep(Premises.front(), R))
    return Premises.front();

  return apply(R, std::move(Premises));
}

SmallVector<Expr> GoalBuilder::axiomsOf(const Solution &S) const {
  SmallVector<Expr> Found;
  forEachStep(S, [&](const Step &Next) {
    if (Next.Kind == Rule::Theory)
      Found.push_back(Next.Formula);
  });
  return Found;
}

Expr GoalBuilder::unnamedTerm(Sort S) {
  Expr &Term = Unnamed[static_cast<unsigned>(S)];
  if (!Term)
    Term = Ctx.createVariable("any", S);
  return Term;
}

ItemList GoalBuilder::itemsOf(const Goal &G) {
  ItemList Ids;
  for (const GoalItem &Item : G)
    Ids.push_back(Item.Id);
  return Ids;
}

std::string cutless::describeUnfolded(Context &Ctx, SignedFormula Written) {
  return describe(namedForm(Ctx, Written.formula()));
}

std::string cutless::describe(Context &Ctx, const Goal &G) {
  SmallVector<std::string> Sides[2];
  for (const GoalItem &Item : G)
    Sides[!Item.Normal.isLeft()].push_back((Item.Label +
                                            (Item.Label.empty() ? "" : ": ") +
                                            describeUnfolded(Ctx, Item.Written))
                                               .str());
  return StringRef(llvm::join(Sides[0], ", ") + " |- " +
                   llvm::join(Sides[1], ", "))
      .trim()
      .str();
}

Sequent cutless::writtenFormulasOf(const Goal &G) {
  Sequent Formulas;
  for (const GoalItem &Item : G)
    Formulas.push_back(Item.Written);
  return Formulas;
}

SmallVector<Expr> cutless::termsOf(Context &Ctx, const Goal &G, Sort Wanted) {
  llvm::SetVector<Expr, SmallVector<Expr>> Found;
  for (const GoalItem &Item : llvm::reverse(G))
    walk({Item.Written.formula(), Item.Normal.formula()}, [&](Expr E) {
      if (E.sort() == Wanted && !E.looseDepth())
        Found.insert(normalize(Ctx, E));
      return true;
    });
  return {Found.begin(), Found.end()};
}

Expr cutless::arbitraryTermFor(GoalBuilder &Builder, const Module &M,
                               const Goal &G, Sort S) {
  Context &Ctx = Builder.context();
  if (isIndividualSort(S))
    for (Expr Own : termsOf(Ctx, G, S))
      if (Own.args().empty())
        return Own;
  Expr Term = arbitraryTerm(Ctx, M, S);
  return Term.is(ExprKind::Variable) ? Builder.unnamedTerm(S) : Term;
}

Failure cutless::goalError(Context &Ctx, const Goal &G, SMLoc Loc,
                           const Twine &Message) {
  return inputError(Loc, Message).note("the goal is  " + describe(Ctx, G));
}

size_t cutless::findLabel(Context &Ctx, const Goal &G, StringRef Label,
                          SMLoc Loc) {
  auto Found = llvm::find_if(
      G, [&](const GoalItem &Item) { return Item.Label == Label; });
  if (Found == G.end())
    throw goalError(Ctx, G, Loc,
                    "no formula of the goal is called " + quote(Label));
  return Found - G.begin();
}

SmallVector<Expr, 2> cutless::awaitedIndices(Expr E) {
  SmallVector<Expr, 2> Bases;
  for (Expr Index :
       E.args().take_front(isRange(E) ? 2 : isCall(E, SymbolKind::Definition)))
    if (Expr Base = Linear(Index).Base)
      Bases.push_back(Base);
  return Bases;
}
