//===- Background.cpp - The clauses that refute in place ------------------===//

#include "Background.h"

using namespace cutless;

Background::Group &Background::groupOf(Expr Atom) {
  const Symbol *Predicate = Atom.is(ExprKind::Apply) ? &Atom.symbol() : nullptr;
  Group *&Found = ByPredicate[Predicate];
  if (!Found) {
    Found = &Groups.emplace_back();
    Found->Predicates.push_back(Predicate);
  }
  return *Found;
}

/// The smaller group moves, so no clause moves more than log n times.
Background::Group &Background::merge(Group &A, Group &B) {
  if (&A == &B)
    return A;
  auto [Small, Large] = A.size() < B.size() ? std::tie(A, B) : std::tie(B, A);
  for (const Symbol *Predicate : Small.Predicates)
    ByPredicate[Predicate] = &Large;
  llvm::append_range(Large.Predicates, Small.Predicates);
  llvm::append_range(Large.Members, Small.Members);
  Small = Group();
  return Large;
}

Background::Group &Background::join(ArrayRef<Clause> Clauses) {
  Group *Joined = nullptr;
  for (const Clause &C : Clauses)
    for (SignedFormula F : C) {
      Group &Next = groupOf(F.formula());
      Joined = Joined ? &merge(*Joined, Next) : &Next;
    }
  return Joined ? *Joined : Groups.emplace_back();
}

Expr Background::attempt(ArrayRef<Clause> Extra) {
  Group &Own = join(Extra);
  if (!Own.Provers)
    Own.Provers = std::make_unique<Portfolio>(Ctx, M, Expr(), Clock);
  for (; Own.NumOffered < Own.Members.size(); ++Own.NumOffered)
    Own.Provers->add(*Own.Members[Own.NumOffered]);
  return Own.Provers->attempt(Extra);
}
