//===- Unfolding.cpp - Substitution and normal forms ----------------------===//
//
// Terms are as deep as n and shared, so each walk here has a stack of its own
// and enters a node once.
//
//===----------------------------------------------------------------------===//

#include "Terms.h"
#include "llvm/ADT/DenseSet.h"

using namespace cutless::checker;

/// Like replaceOpen, for a term that is small enough to be taken as a tree.
Term Terms::replaceInSmall(Term T, unsigned Depth,
                           llvm::function_ref<Term(Term, unsigned)> Replace) {
  if (Nodes[T].Loose <= Depth)
    return T;
  if (op(T) == Op::Bound)
    return Replace(T, Depth);
  SmallVector<Term, 4> Args;
  for (unsigned I = 0, Arity = Nodes[T].Arity; I < Arity; ++I)
    Args.push_back(
        replaceInSmall(arg(T, I), Depth + binds(op(T), I, Arity), Replace));
  return rebuild(T, Args);
}

/// Replaces each bound variable that \p Root leaves open. \p Replace is told
/// under how many of Root's binders it stands.
Term Terms::replaceOpen(
    Term Root, llvm::function_ref<Term(Term, unsigned Depth)> Replace) {
  if (Nodes[Root].OpenSize < 64) {
    spend(Nodes[Root].OpenSize / 16);
    return replaceInSmall(Root, 0, Replace);
  }
  using Place = std::pair<Term, unsigned>;
  llvm::SmallDenseMap<uint64_t, Term, 8> Done;
  auto KeyOf = [](Place P) { return uint64_t(P.second) << 32 | P.first; };
  auto ResultAt = [&](Place P) {
    if (Nodes[P.first].Loose <= P.second)
      return P.first;
    return op(P.first) == Op::Bound ? Replace(P.first, P.second)
                                    : Done.lookup(KeyOf(P));
  };

  SmallVector<Place, 16> Stack{{Root, 0}};
  SmallVector<Term, 4> Args;
  while (!Stack.empty()) {
    auto [T, Depth] = Stack.back();
    if (ResultAt({T, Depth})) {
      Stack.pop_back();
      continue;
    }
    Args.clear();
    for (unsigned I = 0, Arity = Nodes[T].Arity; I < Arity; ++I) {
      Place Inner{arg(T, I), Depth + binds(op(T), I, Arity)};
      if (!Args.emplace_back(ResultAt(Inner)))
        Stack.push_back(Inner);
    }
    if (!llvm::is_contained(Args, 0U))
      Done.try_emplace(KeyOf(Stack.pop_back_val()), rebuild(T, Args));
  }
  spend(Done.size() / 8);
  return ResultAt({Root, 0});
}

Term Terms::instantiate(Term Body, ArrayRef<Term> Values) {
  return replaceOpen(Body, [&](Term Open, unsigned Depth) {
    uint32_t Index = value(Open) - Depth;
    if (Index >= Values.size())
      return variable(Op::Bound, value(Open) - Values.size(), sort(Open));
    Term Value = Values[Values.size() - 1 - Index];
    requireSort(Value, sort(Open));
    if (Depth == 0 || isClosed(Value))
      return Value;
    return replaceOpen(Value, [&](Term Inner, unsigned) {
      return variable(Op::Bound, value(Inner) + Depth, sort(Inner));
    });
  });
}

/// One step of unfolding at the root of \p T, whose operands are normal; none
/// if that depends on a variable.
Term Terms::unfold(Term T) {
  SmallVector<Term, 4> Args(args(T).begin(), args(T).end());
  if (op(T) == Op::Defined) {
    const Symbol &Own = Symbols[value(T)];
    const std::vector<Term> &Cases = Own.Cases;
    size_t Last = Cases.size() - 1;
    if (Last == 0)
      return instantiate(Cases[0], Args);
    auto [Base, Added] = linear(Args[0]);
    if (Added < Last)
      return Base ? 0 : instantiate(Cases[Added.convert_to<size_t>()], Args);
    if (Own.MostUnfolded && Added > *Own.MostUnfolded)
      rejectSize();
    // A recursion through other symbols has no forecast, so it is hurried.
    spend(Added > MaxNodes ? 1000 : 0);
    Args[0] = plus(Base, Added - Last);
    return instantiate(Cases[Last], Args);
  }
  if (!isRange(op(T)))
    return 0;

  bool IsAnd = op(T) == Op::BigAnd;
  auto [LowBase, Low] = linear(Args[0]);
  auto [HighBase, High] = linear(Args[1]);
  if (Args[0] == Args[1])
    return instantiate(Args[2], Args[1]);
  if (Low > High && (LowBase == HighBase || !HighBase))
    return formula(IsAnd ? Op::True : Op::False, {});
  if (Low < High && (LowBase == HighBase || !LowBase)) {
    Op Junction = IsAnd ? Op::And : Op::Or;
    forecastRange(T, Junction, High - Low);
    return formula(
        Junction, {formula(op(T), {Args[0], plus(HighBase, High - 1), Args[2]}),
                   instantiate(Args[2], Args[1])});
  }
  return 0;
}

Term Terms::findNormalForm(Term Root) {
  // Each entry is a term and, once known, the term whose normal form it shares.
  SmallVector<std::pair<Term, Term>, 16> Stack{{Root, 0}};
  SmallVector<Term, 4> Args;
  while (!Stack.empty()) {
    auto [T, Same] = Stack.back();
    if (Same)
      Nodes[T].Normal = Nodes[Same].Normal;
    if (Nodes[T].Normal) {
      Stack.pop_back();
      continue;
    }
    Args.clear();
    for (Term Arg : args(T))
      if (!Args.emplace_back(Nodes[Arg].Normal))
        Stack.push_back({Arg, 0});
    if (llvm::is_contained(Args, 0U))
      continue;
    Same = rebuild(T, Args);
    if (Same == T)
      Same = unfold(T);
    if (!Same) {
      Nodes[T].Normal = T;
      continue;
    }
    Stack.back().second = Same;
    Stack.push_back({Same, 0});
  }
  return Nodes[Root].Normal;
}

bool Terms::occurs(Term Variable, ArrayRef<Term> In) {
  SmallVector<Term> Stack(In.begin(), In.end());
  llvm::DenseSet<Term> Seen;
  while (!Stack.empty())
    if (Term T = Stack.pop_back_val();
        Nodes[T].HasVariable && Seen.insert(T).second)
      Stack.append(args(T).begin(), args(T).end());
  spend((In.size() + Seen.size()) / 8);
  return Seen.contains(Variable);
}

bool Terms::hasQuantifier(Term Formula) {
  llvm::DenseSet<Term> Seen;
  for (SmallVector<Term> Stack{Formula}; !Stack.empty();) {
    // No formula is part of a term.
    Term T = Stack.pop_back_val();
    if (sort(T) != Sort::Formula || Nodes[T].IsQuantifierFree ||
        !Seen.insert(T).second)
      continue;
    if (op(T) == Op::Forall || op(T) == Op::Exists)
      return true;
    llvm::append_range(Stack, op(T) == Op::Defined
                                  ? ArrayRef<Term>(Symbols[value(T)].Cases)
                                  : args(T));
  }
  for (Term T : Seen)
    Nodes[T].IsQuantifierFree = true;
  return false;
}
