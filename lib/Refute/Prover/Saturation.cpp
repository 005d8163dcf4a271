//===- Saturation.cpp - The resolution prover -----------------------------===//

#include "Saturation.h"
#include "Support/Tuning.h"
#include "llvm/ADT/Sequence.h"

using namespace cutless;
using namespace cutless::prover;

Saturation::Saturation(ClauseStore &Store, ArrayRef<ClauseId> Premises,
                       ArrayRef<Literal> Goal, Deadline &Clock)
    : Store(Store), Bank(Store.bank()), Goal(Goal), Clock(Clock) {
  for (ClauseId Id : Premises)
    enqueue(Id);
}

Saturation::Novelty Saturation::noveltyOf(Term T) {
  constexpr uint32_t Largest = 1 << 20;
  // The bank numbers a term after its arguments.
  for (Term Next = Novelties.size(); Next <= T; ++Next) {
    Novelty Own{1, 0};
    for (unsigned I = 0; (Next >= NumKnownTerms || !Bank.isGround(Next)) &&
                         I < Bank.arity(Next);
         ++I) {
      Novelty Part = Novelties[Bank.arg(Next, I)];
      Own = {std::min(Own.Size + Part.Size, Largest),
             std::max(Own.Depth, Part.Depth + 1)};
    }
    Novelties.push_back(Own);
  }
  return Novelties[T];
}

uint64_t Saturation::costOf(const ProverClause &C) {
  uint64_t Cost = 0;
  if (NumKnownTerms) {
    uint64_t Depth = 0;
    for (Literal L : C.Literals) {
      Cost += noveltyOf(L.Atom).Size;
      Depth = std::max<uint64_t>(Depth, noveltyOf(L.Atom).Depth);
    }
    return Cost + 2 * Depth * Depth;
  }
  for (Literal L : C.Literals)
    Cost += Goal.empty()              ? Bank.weight(L.Atom)
            : Store.subsumes(L, Goal) ? 1
                                      : 16;
  return Cost;
}

void Saturation::enqueue(ClauseId Id) {
  if (!Found && Store.subsumes(Store[Id].Literals, Goal))
    Found = Id;
  States[Id] = Passive;
  ByCost.emplace(Store[Id].Kind == ProverClause::Input ? 0 : costOf(Store[Id]),
                 Id);
  ByAge.push(Id);
}

bool Saturation::isSubsumed(ArrayRef<Literal> Literals) {
  return llvm::any_of(Literals, [&](Literal L) {
    return Keys.find(L, LiteralIndex::Generalization, [&](Occurrence At) {
      return States[At.Clause] == Active &&
             Store.subsumes(Store[At.Clause].Literals, Literals);
    });
  });
}

void Saturation::consider(Occurrence A, Occurrence B) {
  Work += 20;
  std::optional<ProverClause> Result = Store.infer(A, B);
  if (!Result)
    return;
  for (Literal L : Result->Literals)
    Work += 60 + (Bank.isGround(L.Atom)
                      ? 0
                      : 4 * std::min(Bank.weight(L.Atom), 1U << 12));
  if (!isSubsumed(Result->Literals))
    enqueue(Store.add(std::move(*Result)));
}

/// Resolves away the literals of \p Id whose negations are instances of unit
/// clauses.
ClauseId Saturation::deleteUnits(ClauseId Id) {
  for (unsigned Index = 0; Index < Store[Id].Literals.size();) {
    Literal Negated = Store[Occurrence{Id, Index}].negated();
    std::optional<ProverClause> Shorter;
    Units.find(Negated, LiteralIndex::Generalization, [&](Occurrence Unit) {
      return Store.subsumes(Store[Unit], Negated) &&
             (Shorter = Store.infer({Id, Index}, Unit));
    });
    if (Shorter)
      Id = Store.add(std::move(*Shorter));
    else
      ++Index;
  }
  return Id;
}

/// The literal that the fewest others are likely to fit.
unsigned Saturation::keyOf(const ProverClause &C) const {
  auto Rank = [&](Literal L) {
    return std::pair(Bank.isGround(L.Atom), Bank.weight(L.Atom));
  };
  return std::max_element(
             C.Literals.begin(), C.Literals.end(),
             [&](Literal A, Literal B) { return Rank(A) < Rank(B); }) -
         C.Literals.begin();
}

SmallVector<unsigned, 4> Saturation::eligibleIn(const ProverClause &C) const {
  auto All = llvm::to_vector<4>(llvm::seq<unsigned>(0, C.Literals.size()));
  if (!IsOrdered)
    return All;
  auto Rank = [&](unsigned I) {
    return std::tuple(C.Literals[I].IsNegative, Bank.weight(C.Literals[I].Atom),
                      C.Literals[I].Atom);
  };
  unsigned Selected =
      *std::max_element(All.begin(), All.end(), [&](unsigned I, unsigned J) {
        return Rank(I) < Rank(J);
      });
  if (C.Literals[Selected].IsNegative)
    return {Selected};
  llvm::erase_if(All, [&](unsigned I) {
    return llvm::any_of(C.Literals, [&](Literal Other) {
      return Bank.isGreater(Other.Atom, C.Literals[I].Atom);
    });
  });
  return All;
}

void Saturation::activate(ClauseId Given) {
  const ProverClause &C = Store[Given];
  unsigned Key = keyOf(C);
  All.find(C.Literals[Key], LiteralIndex::Instance, [&](Occurrence At) {
    if (States[At.Clause] == Active &&
        Store.subsumes(C.Literals, Store[At.Clause].Literals))
      States[At.Clause] = Dropped;
    return false;
  });
  States[Given] = Active;
  Keys.add(C.Literals[Key], {Given, Key});
  if (C.Literals.size() == 1)
    Units.add(C.Literals.front(), {Given, 0});
  for (unsigned I = 0; I < C.Literals.size(); ++I)
    All.add(C.Literals[I], {Given, I});

  SmallVector<unsigned, 4> Indices = eligibleIn(C);
  for (unsigned I : Indices)
    Eligible.add(C.Literals[I], {Given, I});
  for (unsigned I : Indices) {
    Literal Own = C.Literals[I];
    for (unsigned J = 0; J < C.Literals.size(); ++J)
      if (J != I && C.Literals[J].IsNegative == Own.IsNegative &&
          (!Own.IsNegative || !IsOrdered))
        consider({Given, I}, {Given, J});
    Eligible.find(Own.negated(), LiteralIndex::Unifiable,
                  [&](Occurrence Other) {
                    if (States[Other.Clause] == Active)
                      consider({Given, I}, Other);
                    return Found.has_value();
                  });
  }
}

std::optional<ClauseId> Saturation::run(uint64_t Effort) {
  while (!Found && work() < Effort) {
    while (!ByAge.empty() && States[ByAge.front()] != Passive)
      ByAge.pop();
    if (ByAge.empty())
      break;
    while (States[ByCost.top().second] != Passive)
      ByCost.pop();
    Clock.check("clauses by first-order resolution", States.size());
    Work += 200;
    ClauseId Given = ++NumGiven % (tuning::ResolutionPickRatio + 1)
                         ? ByCost.top().second
                         : ByAge.front();
    States[Given] = Dropped;
    if (isSubsumed(Store[Given].Literals))
      continue;
    Given = deleteUnits(Given);
    if (Store.subsumes(Store[Given].Literals, Goal))
      Found = Given;
    else
      activate(Given);
  }
  return Found;
}
