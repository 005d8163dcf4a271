//===- Refutation.h - A refutation for one n --------------------*- C++ -*-===//
//
// A refutation is an expression in normal form, made of Resolve nodes over
// Clause leaves. Its atoms hold no clause variable, and equal parts are shared.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_REFUTE_REFUTATION_H
#define CUTLESS_REFUTE_REFUTATION_H

#include "cutless/Logic/Sequent.h"
#include "cutless/Logic/Substitution.h"

namespace cutless {

/// A refutation, with the origin of each leaf.
struct TracedRefutation {
  struct Instance {
    /// The position of the clause in the list that was refuted.
    size_t Source;
    /// A value without clause variables for each of its own.
    Substitution Values;
    /// If this is set, the leaf is that instance of a law of equality, and the
    /// other two mean nothing.
    Expr Law = {};
  };
  /// Its atoms need not be normal.
  Expr Root;
  llvm::DenseMap<Expr, Instance> Leaves;
};

using FormulaSet = llvm::SmallDenseSet<SignedFormula, 8>;

/// The members of \p Set, sorted.
Sequent sorted(const FormulaSet &Set);

/// The sorted literals of the leaf \p Leaf.
Clause clauseOfLeaf(Expr Leaf);

/// The resolvent of \p Positive and \p Negative on \p Atom. A premise need not
/// hold the atom.
FormulaSet resolvent(FormulaSet Positive, FormulaSet Negative, Expr Atom);

/// How often each node of the refutation \p Root is a premise, by Expr::id.
LargeVector<uint32_t> countUses(Expr Root);

/// Computes `T Leaf(Expr)` or `T Resolve(Expr, T, T)` once for each node of a
/// refutation. A value is kept, and copied, only while more uses are to come.
template <typename T, typename LeafFn, typename ResolveFn>
T foldRefutation(Expr Root, LeafFn Leaf, ResolveFn Resolve) {
  LargeVector<uint32_t> UsesLeft = countUses(Root);
  llvm::DenseMap<Expr, T> Shared;
  struct Task {
    Expr Node;
    bool HasPremises;
  };
  LargeVector<Task> Tasks(1, {Root, false});
  std::vector<T> Values;
  while (!Tasks.empty()) {
    auto [Node, HasPremises] = Tasks.pop_back_val();
    uint32_t &Left = UsesLeft[Node.id()];
    if (auto Known = Shared.find(Node); Known != Shared.end()) {
      Values.push_back(Known->second);
      if (--Left == 0)
        Shared.erase(Known);
      continue;
    }
    if (Node.is(ExprKind::Clause)) {
      Values.push_back(Leaf(Node));
    } else if (!HasPremises) {
      for (Task Next :
           {Task{Node, true}, {Node.arg(1), false}, {Node.arg(0), false}})
        Tasks.push(Next);
      continue;
    } else {
      T &First = Values[Values.size() - 2];
      First = Resolve(Node, std::move(First), std::move(Values.back()));
      Values.pop_back();
    }
    if (--Left > 0)
      Shared.try_emplace(Node, Values.back());
  }
  return std::move(Values.back());
}

/// Throws, at \p Loc or at a better place, unless the normal resolution term
/// \p Root is made of steps and leaves alone.
void requireDeduction(Expr Root, SMLoc Loc);

/// Prints \p Root as a tree of clauses, each above its premises, which are
/// indented. A shared part is written out once.
void printResolutionTree(raw_ostream &OS, Expr Root);

/// Prints a line for each leaf and each step, with the clause it derives.
void printRefutation(raw_ostream &OS, Expr Root);

} // namespace cutless

#endif // CUTLESS_REFUTE_REFUTATION_H
