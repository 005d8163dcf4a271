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

#include "llvm/ADT/MapVector.h"

using namespace cutless;
using Inference = Derivation::Inference;

/// The inferences with one main formula and one witness.
using Group = std::pair<SignedFormula, Expr>;

static bool canWait(const Inference &S) {
  return S.premises().size() == 1 && infoOf(S.Kind).Connective &&
         !hasEigenvariable(S.Kind);
}

static Group groupOf(const Inference &S) {
  return {{*infoOf(S.Kind).MainSide, S.Formula}, S.Term ? S.Term : S.Formula};
}

/// Whether one step in a thousand may repeat another. It looks at witnesses
/// alone, to be quick.
static bool isWorthTrying(const Context &Ctx, const Derivation &ACNF) {
  std::vector<bool> IsSeen(Ctx.numExprs());
  size_t Repeats = 0;
  for (const Inference &S : ACNF.steps()) {
    if (!canWait(S))
      continue;
    uint32_t Id = groupOf(S).second.id();
    Repeats += IsSeen[Id];
    IsSeen[Id] = true;
  }
  return 1000 * Repeats >= ACNF.steps().size();
}

static SmallVector<SignedFormula, 2> partsOf(Context &Ctx, Rule Kind,
                                             const Inference &S) {
  SmallVector<SignedFormula, 2> Parts;
  for (Auxiliary Aux : infoOf(Kind).Auxiliaries)
    Parts.push_back(
        normalize(Ctx, auxiliaryFormula(Ctx, Aux, S.Formula, S.Term)));
  return Parts;
}

using PartMap = llvm::DenseMap<SignedFormula, SmallVector<SignedFormula, 2>>;

/// For each formula, the length of the longest chain of \p Parts below it. Its
/// size does not tell, since an instance may unfold to more than its
/// quantifier.
static llvm::DenseMap<SignedFormula, unsigned> heightsOf(const PartMap &Parts) {
  llvm::DenseMap<SignedFormula, unsigned> Heights;
  SmallVector<SignedFormula> Stack(llvm::make_first_range(Parts));
  while (!Stack.empty()) {
    SignedFormula Whole = Stack.back();
    size_t Depth = Stack.size();
    unsigned Height = 1;
    if (!Heights.count(Whole))
      for (SignedFormula Part : Parts.find(Whole)->second) {
        if (Parts.count(Part) && !Heights.count(Part))
          Stack.push_back(Part);
        Height = std::max(Height, Heights.lookup(Part) + 1);
      }
    if (Stack.size() == Depth)
      Heights.try_emplace(Stack.pop_back_val(), Height);
  }
  return Heights;
}

/// The groups that are to wait, each after those that it takes a formula from.
static llvm::MapVector<Group, Inference> chooseGroups(Context &Ctx,
                                                      const Derivation &ACNF) {
  struct Candidate {
    Inference Step;
    size_t Count = 0;
    SmallVector<SignedFormula, 2> Parts;
  };
  llvm::MapVector<Group, Candidate> Groups;
  llvm::DenseSet<SignedFormula> Needed;
  for (const Inference &S : ACNF.steps()) {
    if (canWait(S)) {
      Candidate &Own = Groups[groupOf(S)];
      if (!Own.Count++)
        Own = {S, 1,
               partsOf(Ctx,
                       *ruleFor(S.Formula.kind(), *infoOf(S.Kind).MainSide),
                       S)};
    } else if (S.premises().size() == 2) {
      for (SignedFormula Part : partsOf(Ctx, S.Kind, S))
        Needed.insert(Part);
    }
  }
  auto Order = Groups.takeVector();
  PartMap Parts;
  for (const auto &[Key, Own] : Order)
    Parts[Key.first].append(Own.Parts);
  auto Heights = heightsOf(Parts);
  llvm::stable_sort(Order, [&](const auto &A, const auto &B) {
    return Heights.lookup(A.first.first) < Heights.lookup(B.first.first);
  });
  for (const auto &[Key, Own] : llvm::reverse(Order))
    if (Needed.contains(Key.first))
      Needed.insert(Own.Parts.begin(), Own.Parts.end());

  llvm::MapVector<Group, Inference> Chosen;
  llvm::DenseSet<SignedFormula> Late;
  for (const auto &[Key, Own] : Order) {
    if (Needed.contains(Key.first) ||
        (Own.Count < 2 && llvm::none_of(Own.Parts, [&](SignedFormula Part) {
           return Late.contains(Part);
         })))
      continue;
    Chosen[Key] = Own.Step;
    Late.insert(Key.first);
  }
  return Chosen;
}

void cutless::hoist(Context &Ctx, Derivation &ACNF,
                    ArrayRef<SignedFormula> EndSequent) {
  if (!isWorthTrying(Ctx, ACNF))
    return;
  llvm::MapVector<Group, Inference> Chosen = chooseGroups(Ctx, ACNF);
  if (Chosen.empty())
    return;

  // Wide sequents make for many contractions, so give up early.
  struct NoGain {};
  Derivation Result;
  DerivationBuilder Builder(Ctx, Result);
  std::vector<Inference> Last;
  llvm::append_range(Last, llvm::make_second_range(Chosen));
  try {
    auto Proof =
        ACNF.fold<Derived>([&](StepId, const Inference &S,
                               llvm::MutableArrayRef<Derived> Premises) {
          if (Result.steps().size() > ACNF.steps().size())
            throw NoGain();
          // The strong quantifier rules are the last of an ACNF, and stay so.
          if (hasEigenvariable(S.Kind))
            Last.push_back(S);
          if (hasEigenvariable(S.Kind) ||
              (canWait(S) && Chosen.count(groupOf(S))))
            return std::move(Premises.front());
          return Builder.infer(S.Kind, S.Formula, S.Term, Premises);
        });
    for (const Inference &S : Last)
      Proof = Builder.infer(S.Kind, S.Formula, S.Term, Proof);
    Builder.finish(std::move(Proof), EndSequent);
  } catch (const NoGain &) {
    return;
  }
  share(Ctx, Result, EndSequent);
  if (Result.steps().size() < ACNF.steps().size())
    ACNF = std::move(Result);
}
