//===- Unifier.cpp - Unification and matching -----------------------------===//

#include "Unifier.h"

using namespace cutless;
using namespace cutless::prover;

/// Whether \p T may be much larger as a tree than it is.
static bool mayShare(const TermBank &Bank, Term T) {
  return Bank.arity(T) > 1 && Bank.weight(T) > 32;
}

static uint64_t keyOf(Unifier::Located L) { return 2ULL * L.T + L.Clause; }

Unifier::Slot &Unifier::slotOf(Located Variable) {
  size_t Index = 2 * Bank.head(Variable.T) + Variable.Clause;
  if (Index >= Slots.size())
    Slots.resize(Index + 1);
  return Slots[Index];
}

Unifier::Located Unifier::resolve(Located L) {
  while (Bank.isVariable(L.T) && slotOf(L).Binding.T)
    L = slotOf(L).Binding;
  return L;
}

void Unifier::pushVariables(Located Root, SmallVectorImpl<Located> &Out) const {
  llvm::DenseSet<Term> Seen;
  for (SmallVector<Term, 16> Stack{Root.T}; !Stack.empty();) {
    Term T = Stack.pop_back_val();
    if (Bank.isVariable(T))
      Out.push_back({T, Root.Clause});
    else if (!Bank.isGround(T) && (!mayShare(Bank, T) || Seen.insert(T).second))
      for (unsigned I = 0; I < Bank.arity(T); ++I)
        Stack.push_back(Bank.arg(T, I));
  }
}

bool Unifier::occurs(Located Variable, Located In) {
  SmallVector<Located, 16> Stack;
  llvm::SmallDenseSet<uint64_t, 8> Seen;
  pushVariables(In, Stack);
  while (!Stack.empty()) {
    Located Next = Stack.pop_back_val();
    if (keyOf(Next) == keyOf(Variable))
      return true;
    if (Located Bound = slotOf(Next).Binding;
        Bound.T && Seen.insert(keyOf(Next)).second)
      pushVariables(Bound, Stack);
  }
  return false;
}

bool Unifier::unify(Located First, Located Second) {
  Slots.clear();
  NumRenamed = 0;
  llvm::DenseSet<std::pair<uint64_t, uint64_t>> Seen;
  for (SmallVector<std::pair<Located, Located>, 16> Stack{{First, Second}};
       !Stack.empty();) {
    Located A = resolve(Stack.back().first);
    Located B = resolve(Stack.pop_back_val().second);
    if (Bank.isGround(A.T) && Bank.isGround(B.T)) {
      if (A.T != B.T)
        return false;
      continue;
    }
    if (keyOf(A) == keyOf(B))
      continue;
    if (Bank.isVariable(B.T))
      std::swap(A, B);
    if (Bank.isVariable(A.T)) {
      if (occurs(A, B))
        return false;
      slotOf(A).Binding = B;
      continue;
    }
    if (Bank.head(A.T) != Bank.head(B.T))
      return false;
    if (Bank.arity(A.T) > 1 &&
        Stack.size() + Slots.size() + Bank.weight(A.T) > 32 &&
        !Seen.insert({keyOf(A), keyOf(B)}).second)
      continue;
    for (unsigned I = 0; I < Bank.arity(A.T); ++I)
      Stack.push_back(
          {{Bank.arg(A.T, I), A.Clause}, {Bank.arg(B.T, I), B.Clause}});
  }
  return true;
}

Term Unifier::apply(Located Root) {
  auto Image = [&](Located L) {
    return Bank.substitute(L.T, [&](unsigned Number) {
      return Slots[2 * Number + L.Clause].Image;
    });
  };
  // First the images of the variables, each after those in its binding.
  SmallVector<Located, 16> Stack;
  pushVariables(Root, Stack);
  while (!Stack.empty()) {
    Located Variable = Stack.back();
    Slot Own = slotOf(Variable);
    if (Own.Image) {
      Stack.pop_back();
      continue;
    }
    size_t Height = Stack.size();
    if (Own.Binding.T)
      pushVariables(Own.Binding, Stack);
    if (llvm::any_of(llvm::drop_begin(Stack, Height),
                     [&](Located Inner) { return !slotOf(Inner).Image; }))
      continue;
    Term Value = Own.Binding.T ? Image(Own.Binding)
                               : Bank.variable(Bank.numberOf(
                                     NumRenamed++, Bank.sortOf(Variable.T)));
    slotOf(Variable).Image = Value;
  }
  return Image(Root);
}

bool Matcher::match(Term Pattern, Term Target) {
  llvm::DenseSet<std::pair<Term, Term>> Seen;
  for (SmallVector<std::pair<Term, Term>, 16> Stack{{Pattern, Target}};
       !Stack.empty();) {
    auto [From, To] = Stack.pop_back_val();
    unsigned Head = Bank.head(From);
    ++Work;
    if (Bank.isGround(From)) {
      if (From != To)
        return false;
    } else if (Bank.isVariable(From)) {
      if (Head >= Values.size())
        Values.resize(Head + 1);
      if (Values[Head] && Values[Head] != To)
        return false;
      if (!Values[Head])
        Trail.push_back(Head);
      Values[Head] = To;
    } else if (Bank.isVariable(To) || Head != Bank.head(To) ||
               Bank.weight(From) > Bank.weight(To)) {
      return false;
    } else if (!mayShare(Bank, From) || Seen.insert({From, To}).second) {
      for (unsigned I = 0; I < Bank.arity(From); ++I)
        Stack.emplace_back(Bank.arg(From, I), Bank.arg(To, I));
    }
  }
  return true;
}
