//===- TermBank.h - The terms of the first-order prover ---------*- C++ -*-===//
//
// A prover makes millions of terms that come to nothing. They are kept apart
// from the context, in a smaller form, and go when the prover does.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_REFUTE_PROVER_TERMBANK_H
#define CUTLESS_LIB_REFUTE_PROVER_TERMBANK_H

#include "cutless/IR/Module.h"

namespace cutless::prover {

/// A term or an atom; 0 is none.
using Term = uint32_t;

class TermBank {
public:
  /// If \p Clauses add to a variable or equate numbers, numerals become towers
  /// of a successor symbol.
  TermBank(Context &Ctx, const Module &M, ArrayRef<Clause> Clauses);

  Term import(Expr E);
  /// The normal form of \p T, with clause variables for its variables.
  Expr toExpr(Term T);

  /// Each sort has variables of its own, which take turns in the numbering.
  unsigned numberOf(unsigned Index, Sort S) const {
    return Index * Sorts.size() + (llvm::find(Sorts, S) - Sorts.begin());
  }
  Sort sortOfVariable(unsigned Number) const {
    return Sorts[Number % Sorts.size()];
  }
  /// A bound on the numbers of the first \p Count variables of each sort.
  unsigned numbersFor(unsigned Count) const { return Count * Sorts.size(); }

  Term variable(unsigned Number) {
    return intern(Number, {}, /*IsVariable=*/true);
  }
  Term apply(unsigned Head, ArrayRef<Term> Args) {
    return intern(Head, Args, /*IsVariable=*/false);
  }
  /// A constant to stand for the variable \p Number where its value does not
  /// matter.
  Term arbitrary(unsigned Number);

  bool isVariable(Term T) const { return Nodes[T].IsVariable; }
  bool isGround(Term T) const { return Nodes[T].IsGround; }
  /// The number of a variable or of a symbol.
  unsigned head(Term T) const { return Nodes[T].Head; }
  unsigned arity(Term T) const { return Nodes[T].Arity; }
  Term arg(Term T, unsigned Index) const {
    return Operands[Nodes[T].First + Index];
  }
  /// The symbol at the root of \p T; null for a variable, a number or `+1`.
  const Symbol *symbolOf(Term T) const {
    Expr Model = isVariable(T) ? Expr() : Models[head(T)];
    return Model && Model.is(ExprKind::Apply) ? &Model.symbol() : nullptr;
  }
  Sort sortOf(Term T) const {
    if (isVariable(T))
      return sortOfVariable(head(T));
    return head(T) ? Models[head(T)].sort() : Sort::Nat;
  }
  /// The size as a tree, up to a bound.
  uint32_t weight(Term T) const { return Nodes[T].Weight; }
  size_t size() const { return Nodes.size(); }
  /// Whether the head of \p T is known, and has as many arguments as it takes.
  bool isWellFormed(Term T) const {
    return isVariable(T) ||
           (head(T) < Models.size() &&
            arity(T) == (head(T) ? Models[head(T)].args().size() : 1));
  }

  /// Whether \p A is greater than \p B in the Knuth-Bendix order in which each
  /// symbol weighs 1.
  bool isGreater(Term A, Term B);

  /// Puts `Term Replace(unsigned Number)` for each variable of \p Root.
  Term substitute(Term Root, function_ref<Term(unsigned)> Replace);

private:
  struct Node {
    uint32_t Head, First, Weight;
    /// The next in its hash bucket.
    Term Next;
    uint16_t Arity;
    bool IsVariable, IsGround;
  };

  Term intern(unsigned Head, ArrayRef<Term> Args, bool IsVariable);
  Term &bucketOf(unsigned Head, ArrayRef<Term> Args);
  ArrayRef<Term> args(Term T) const {
    return {Operands.data() + Nodes[T].First, Nodes[T].Arity};
  }
  unsigned headFor(Expr Model);
  Term addSuccessors(Term Base, uint64_t Count);

  /// Computes `T Leave(Term, ArrayRef<T>)` from the bottom up, and once for
  /// each term that \p Memo lacks.
  template <typename T, typename Map, typename KnownFn, typename LeaveFn>
  T fold(Term Root, Map &Memo, KnownFn Known, LeaveFn Leave);

  Context &Ctx;
  const Module &M;
  ArrayRef<Sort> Sorts = Ctx.termSorts();
  bool HasSuccessor = false;
  std::vector<Node> Nodes{Node{}};
  std::vector<Term> Operands;
  std::vector<Term> Buckets = std::vector<Term>(256);
  /// For each head, an expression that has it; null for the successor.
  std::vector<Expr> Models{Expr()};
  llvm::DenseMap<const void *, unsigned> Heads;
  llvm::DenseMap<Expr, Term> Imported;
  llvm::DenseMap<Term, Expr> Exported;
  std::vector<Term> Numerals;
  llvm::SmallDenseMap<unsigned, Term, 2> Arbitrary;
};

} // namespace cutless::prover

#endif // CUTLESS_LIB_REFUTE_PROVER_TERMBANK_H
