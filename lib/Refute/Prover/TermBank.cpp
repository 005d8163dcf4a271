//===- TermBank.cpp - The terms of the first-order prover -----------------===//

#include "TermBank.h"
#include "Arithmetic.h"
#include "IR/Arbitrary.h"
#include "Support/Tuning.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Traversal.h"

using namespace cutless;
using namespace cutless::prover;

TermBank::TermBank(Context &Ctx, const Module &M, ArrayRef<Clause> Clauses)
    : Ctx(Ctx), M(M) {
  std::vector<Expr> Atoms;
  for (const Clause &C : Clauses)
    llvm::append_range(Atoms, formulasOf(C));
  walk(Atoms, [&](Expr E) {
    HasSuccessor |= E.is(ExprKind::Offset);
    return true;
  });
  // From m = 0 and m = 1 follows 1 = 2.
  for (const Clause &C : Clauses)
    HasSuccessor |= llvm::any_of(C, [](SignedFormula F) {
      return !F.isLeft() && isEquationOnNumbers(F.formula());
    });
}

Term &TermBank::bucketOf(unsigned Head, ArrayRef<Term> Args) {
  uint64_t Hash = Head;
  for (Term Arg : Args)
    Hash = (Hash + 1) * 0x9E3779B97F4A7C15 + Arg;
  return Buckets[(Hash ^ (Hash >> 32)) & (Buckets.size() - 1)];
}

Term TermBank::intern(unsigned Head, ArrayRef<Term> Args, bool IsVariable) {
  Term &Bucket = bucketOf(Head, Args);
  for (Term T = Bucket; T; T = Nodes[T].Next)
    if (head(T) == Head && isVariable(T) == IsVariable && args(T) == Args)
      return T;
  Term Fresh = Nodes.size();
  Node New{Head,
           static_cast<uint32_t>(Operands.size()),
           1,
           std::exchange(Bucket, Fresh),
           static_cast<uint16_t>(Args.size()),
           IsVariable,
           !IsVariable};
  for (Term Arg : Args) {
    New.Weight = std::min(New.Weight + weight(Arg), 1U << 24);
    New.IsGround &= isGround(Arg);
  }
  Nodes.push_back(New);
  llvm::append_range(Operands, Args);
  if (Nodes.size() > Buckets.size()) {
    Buckets.assign(4 * Buckets.size(), 0);
    for (Term T = 1; T <= Fresh; ++T)
      Nodes[T].Next = std::exchange(bucketOf(head(T), args(T)), T);
  }
  return Fresh;
}

unsigned TermBank::headFor(Expr Model) {
  const void *Key = Model.is(ExprKind::Apply)
                        ? static_cast<const void *>(&Model.symbol())
                        : Model.node();
  auto [Entry, IsNew] = Heads.try_emplace(Key, Models.size());
  if (IsNew)
    Models.push_back(Model);
  return Entry->second;
}

Term TermBank::addSuccessors(Term Base, uint64_t Count) {
  for (; Count > 0; --Count)
    Base = apply(0, Base);
  return Base;
}

Term TermBank::import(Expr Root) {
  return cutless::fold<Term>(
      Root,
      [&](Expr E, unsigned) {
        Term Known = Imported.lookup(E);
        return Known ? std::optional(Known) : std::nullopt;
      },
      [&](Expr E, ArrayRef<Term> Args) {
        Term &Result = Imported[E];
        if (E.is(ExprKind::Variable) && E.level())
          return Result = variable(numberOf(E.level() - 1, E.sort()));
        bool IsNumber = E.is(ExprKind::Numeral) || E.is(ExprKind::Offset);
        if (!IsNumber || !HasSuccessor || E.number() > TallestTower)
          return Result = apply(headFor(E), Args);
        if (!Args.empty())
          return Result = addSuccessors(Args.front(), E.number().word());
        while (Numerals.size() <= E.number().word())
          Numerals.push_back(Numerals.empty()
                                 ? apply(headFor(Ctx.numeral(0)), {})
                                 : apply(0, Numerals.back()));
        return Result = Numerals[E.number().word()];
      });
}

Term TermBank::arbitrary(unsigned Number) {
  Sort S = sortOfVariable(Number);
  Term &Known = Arbitrary[static_cast<unsigned>(S)];
  if (!Known)
    Known = import(arbitraryTerm(Ctx, M, S));
  return Known;
}

template <typename T, typename Map, typename KnownFn, typename LeaveFn>
T TermBank::fold(Term Root, Map &Memo, KnownFn Known, LeaveFn Leave) {
  SmallVector<std::pair<Term, unsigned>, 16> Stack;
  SmallVector<T, 16> Values;
  auto Visit = [&](Term Next) {
    T Value = Known(Next);
    if (!Value)
      Value = Memo.lookup(Next);
    if (Value)
      Values.push_back(Value);
    else
      Stack.emplace_back(Next, 0);
  };
  Visit(Root);
  while (!Stack.empty()) {
    auto [Current, Index] = Stack.back();
    if (Index < arity(Current)) {
      ++Stack.back().second;
      Visit(arg(Current, Index));
      continue;
    }
    Stack.pop_back();
    T Value = Leave(Current, ArrayRef<T>(Values).take_back(Index));
    Values.pop_back_n(Index);
    Values.push_back(Value);
    if (weight(Current) > 16)
      Memo[Current] = Value;
  }
  return Values.back();
}

Expr TermBank::toExpr(Term Root) {
  return fold<Expr>(
      Root, Exported,
      [&](Term T) {
        return isVariable(T)
                   ? Ctx.clauseVariable(head(T) / Sorts.size() + 1, sortOf(T))
                   : Expr();
      },
      [&](Term T, ArrayRef<Expr> Args) {
        Expr Model = Models[head(T)];
        return Model ? normalize(Ctx, Ctx.rebuild(Model, Args))
                     : Ctx.offset(Args.front(), 1);
      });
}

/// Whether no variable occurs more often in \p B than in \p A. Says no for
/// large terms.
static bool coversVariables(const TermBank &Bank, Term A, Term B) {
  if (Bank.isGround(B))
    return true;
  if (Bank.weight(A) > tuning::OrderedTerm)
    return false;
  llvm::SmallDenseMap<Term, int, 16> Balance;
  for (SmallVector<std::pair<Term, int>, 16> Stack{{A, 1}, {B, -1}};
       !Stack.empty();) {
    auto [T, Sign] = Stack.pop_back_val();
    if (Bank.isVariable(T))
      Balance[T] += Sign;
    for (unsigned I = 0; !Bank.isGround(T) && I < Bank.arity(T); ++I)
      Stack.emplace_back(Bank.arg(T, I), Sign);
  }
  return llvm::all_of(Balance,
                      [](const auto &Entry) { return Entry.second >= 0; });
}

bool TermBank::isGreater(Term A, Term B) {
  while (A != B && !isVariable(A) && weight(A) >= weight(B) &&
         coversVariables(*this, A, B)) {
    if (weight(A) > weight(B) || isVariable(B))
      return weight(A) > weight(B);
    if (head(A) != head(B))
      return head(A) > head(B);
    auto [FromA, FromB] =
        std::mismatch(args(A).begin(), args(A).end(), args(B).begin());
    A = *FromA;
    B = *FromB;
  }
  return false;
}

Term TermBank::substitute(Term Root, function_ref<Term(unsigned)> Replace) {
  llvm::DenseMap<Term, Term> Memo;
  return fold<Term>(
      Root, Memo,
      [&](Term T) {
        if (isGround(T))
          return T;
        return isVariable(T) ? Replace(head(T)) : Term(0);
      },
      [&](Term T, ArrayRef<Term> Args) { return apply(head(T), Args); });
}
