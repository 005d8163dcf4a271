//===- Hoist.cpp - Making repeated inferences once ------------------------===//
//
// An inference can wait until after the last cut if all that is ever made of
// its main formula can wait too. Its auxiliary formulas then travel down in its
// place, which may cost more contractions than it saves; so the result is kept
// only if it is smaller.
//
//===----------------------------------------------------------------------===//

#include "cutless/ACNF/Builder.h"
#include "cutless/ACNF/Optimize.h"
#include "cutless/Logic/Evaluation.h"
#include "llvm/ADT/Sequence.h"

using namespace cutless;
using Inference = Derivation::Inference;

static bool canWait(const Inference &S) {
  return S.premises().size() == 1 && infoOf(S.Kind).Connective &&
         !hasEigenvariable(S.Kind);
}

/// Whether one step in a thousand may repeat another. It looks at witnesses
/// alone, to be quick.
static bool isWorthTrying(const Context &Ctx, const Derivation &ACNF) {
  std::vector<bool> IsSeen(Ctx.numExprs());
  size_t Repeats = 0;
  for (const Inference &S : ACNF.steps()) {
    if (!canWait(S))
      continue;
    uint32_t Id = (S.Term ? S.Term : S.Formula).id();
    Repeats += IsSeen[Id];
    IsSeen[Id] = true;
  }
  return 1000 * Repeats >= ACNF.steps().size();
}

static SignedFormula mainOf(const Inference &S) {
  return {*infoOf(S.Kind).MainSide, S.Formula};
}

namespace {

constexpr uint32_t None = ~0U;

/// The inferences with one main formula and one witness.
struct Group {
  /// The first of them.
  StepId Step;
  /// The number of the main formula.
  uint32_t Main;
  /// The group before this one that has the same main formula.
  uint32_t Earlier;
  bool Repeats = false;
  bool Waits = false;
  SmallVector<SignedFormula, 2> Parts = {};
};

/// The main formula of some groups.
struct MainFormula {
  /// The last of those groups.
  uint32_t Latest = None;
  /// The length of the longest chain of parts below it; 0 until it is known.
  /// Its size does not tell, since an instance may unfold to more than its
  /// quantifier.
  uint32_t Height = 0;
  /// Whether a binary inference takes it, or something that is made of it.
  bool IsNeeded = false;
  /// Whether one of its groups waits.
  bool IsLate = false;
};

/// Decides which inferences wait. A proof may have millions, so formulas and
/// groups are numbered, and each auxiliary formula is computed once.
class Plan {
public:
  Plan(Context &Ctx, const Derivation &ACNF);

  /// The group of a step that can wait.
  const Group &groupOf(StepId Id) const { return Groups[GroupOfStep[Id]]; }
  /// The groups that wait, each after those that it takes a formula from.
  ArrayRef<const Group *> waiting() const { return Waiting; }

private:
  static size_t slot(SignedFormula F) {
    return 2 * size_t(F.formula().id()) + (F.isLeft() ? 1 : 0);
  }
  uint32_t numberOf(SignedFormula F) const {
    return slot(F) < Numbers.size() ? Numbers[slot(F)] : None;
  }
  void markNeeded(ArrayRef<SignedFormula> Parts);
  SmallVector<SignedFormula, 2> partsOf(Rule Kind, const Inference &S);
  void formGroups();
  void computeHeights();
  void choose();

  Context &Ctx;
  ArrayRef<Inference> Steps;
  std::vector<Group> Groups;
  LargeVector<uint32_t> GroupOfStep;
  std::vector<MainFormula> Formulas;
  /// The index into Formulas, by slot().
  LargeVector<uint32_t> Numbers;
  std::vector<const Group *> Waiting;
};

} // namespace

Plan::Plan(Context &Ctx, const Derivation &ACNF)
    : Ctx(Ctx), Steps(ACNF.steps()), GroupOfStep(Steps.size(), None),
      Numbers(2 * size_t(Ctx.numExprs()), None) {
  formGroups();
  if (llvm::none_of(Groups, [](const Group &G) { return G.Repeats; }))
    return;
  for (Group &G : Groups) {
    const Inference &S = Steps[G.Step];
    G.Parts = partsOf(*ruleFor(S.Formula.kind(), mainOf(S).side()), S);
  }
  for (const Inference &S : Steps)
    if (S.premises().size() == 2)
      markNeeded(partsOf(S.Kind, S));
  computeHeights();
  choose();
}

SmallVector<SignedFormula, 2> Plan::partsOf(Rule Kind, const Inference &S) {
  SmallVector<SignedFormula, 2> Parts;
  for (Auxiliary Aux : infoOf(Kind).Auxiliaries)
    Parts.push_back(
        normalize(Ctx, auxiliaryFormula(Ctx, Aux, S.Formula, S.Term)));
  return Parts;
}

void Plan::markNeeded(ArrayRef<SignedFormula> Parts) {
  for (SignedFormula Part : Parts)
    if (uint32_t Number = numberOf(Part); Number != None)
      Formulas[Number].IsNeeded = true;
}

void Plan::formGroups() {
  // The groups that are not the first of their main formula.
  llvm::DenseMap<std::pair<uint32_t, Expr>, uint32_t> ByWitness;
  std::vector<uint32_t> FirstGroups;
  for (StepId Id = 0; Id < Steps.size(); ++Id) {
    const Inference &S = Steps[Id];
    if (!canWait(S))
      continue;
    uint32_t &Main = Numbers[slot(mainOf(S))];
    uint32_t Own = Groups.size();
    if (Main == None) {
      Main = Formulas.size();
      Formulas.emplace_back();
      FirstGroups.push_back(Own);
    } else if (Steps[Groups[FirstGroups[Main]].Step].Term == S.Term) {
      Own = FirstGroups[Main];
    } else {
      Own = ByWitness.try_emplace({Main, S.Term}, Own).first->second;
    }
    if (Own == Groups.size())
      Groups.push_back({Id, Main, std::exchange(Formulas[Main].Latest, Own)});
    else
      Groups[Own].Repeats = true;
    GroupOfStep[Id] = Own;
  }
}

void Plan::computeHeights() {
  SmallVector<uint32_t> Stack(
      llvm::reverse(llvm::seq<uint32_t>(0, Formulas.size())));
  while (!Stack.empty()) {
    MainFormula &Whole = Formulas[Stack.back()];
    if (Whole.Height) {
      Stack.pop_back();
      continue;
    }
    size_t Depth = Stack.size();
    uint32_t Height = 1;
    for (uint32_t G = Whole.Latest; G != None; G = Groups[G].Earlier)
      for (SignedFormula Part : Groups[G].Parts) {
        uint32_t Number = numberOf(Part);
        if (Number == None)
          continue;
        if (!Formulas[Number].Height)
          Stack.push_back(Number);
        Height = std::max(Height, Formulas[Number].Height + 1);
      }
    if (Stack.size() == Depth)
      Whole.Height = Height;
  }
}

void Plan::choose() {
  // The height and the index of each group.
  std::vector<std::pair<uint32_t, uint32_t>> Order;
  Order.reserve(Groups.size());
  for (const Group &G : Groups)
    Order.emplace_back(Formulas[G.Main].Height, Order.size());
  llvm::sort(Order);
  for (auto [Height, Index] : llvm::reverse(Order))
    if (Formulas[Groups[Index].Main].IsNeeded)
      markNeeded(Groups[Index].Parts);

  auto IsLate = [&](SignedFormula Part) {
    return numberOf(Part) != None && Formulas[numberOf(Part)].IsLate;
  };
  for (auto [Height, Index] : Order) {
    Group &G = Groups[Index];
    MainFormula &Main = Formulas[G.Main];
    G.Waits = !Main.IsNeeded && (G.Repeats || llvm::any_of(G.Parts, IsLate));
    if (!G.Waits)
      continue;
    Main.IsLate = true;
    Waiting.push_back(&G);
  }
}

void cutless::hoist(Context &Ctx, Derivation &ACNF,
                    ArrayRef<SignedFormula> EndSequent) {
  if (!isWorthTrying(Ctx, ACNF))
    return;
  Plan Chosen(Ctx, ACNF);
  if (Chosen.waiting().empty())
    return;

  // Wide sequents make for many contractions, so give up early.
  struct NoGain {};
  Derivation Result;
  DerivationBuilder Builder(Ctx, Result);
  auto Make = [&](const Group &G, Derived &Proof) {
    const Inference &S = ACNF.steps()[G.Step];
    Builder.inferFrom(G.Parts, mainOf(S), S.Term, Proof);
  };
  // The strong quantifier rules are the last of an ACNF, and stay so.
  std::vector<Inference> Strong;
  try {
    auto Proof =
        ACNF.fold<Derived>([&](StepId Id, const Inference &S,
                               llvm::MutableArrayRef<Derived> Premises) {
          if (Result.steps().size() > ACNF.steps().size())
            throw NoGain();
          if (hasEigenvariable(S.Kind))
            Strong.push_back(S);
          else if (!canWait(S))
            return Builder.infer(S.Kind, S.Formula, S.Term, Premises);
          else if (!Chosen.groupOf(Id).Waits)
            Make(Chosen.groupOf(Id), Premises.front());
          return std::move(Premises.front());
        });
    for (const Group *G : Chosen.waiting())
      Make(*G, Proof);
    for (const Inference &S : Strong)
      Proof = Builder.infer(S.Kind, S.Formula, S.Term, Proof);
    Builder.finish(std::move(Proof), EndSequent);
  } catch (const NoGain &) {
    return;
  }
  share(Ctx, Result, EndSequent);
  if (Result.steps().size() < ACNF.steps().size())
    ACNF = std::move(Result);
}
