//===- Simplifier.h - Giving every index a value at n -----------*- C++ -*-===//
//
// An index that depends on an eigenvariable is traced down to where its
// quantifier ends, and one step is taken there: a cut is reduced, a lemma is
// inlined, or the main proof gets a parameter. That is repeated until no such
// index is left, or a recursion stands in the way of each.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_TRANSFORMS_INDICES_SIMPLIFIER_H
#define CUTLESS_LIB_TRANSFORMS_INDICES_SIMPLIFIER_H

#include "DependentIndex.h"

namespace cutless {

class Simplifier {
public:
  /// Unless it \p MayLift, the main proof keeps its parameters.
  Simplifier(Module &M, bool MayLift) : M(M), MayLift(MayLift) {}

  /// Takes a step for the first of \p Causes that allows one. If none does,
  /// returns why the first does not. The module must be regular.
  std::optional<Failure> step(ArrayRef<DependentIndex> Causes);

  /// Expands the axioms, and takes all steps that are possible. Returns why an
  /// index is left, if one is.
  std::optional<Failure> run();

private:
  /// A quantifier of the main end-sequent that has become a parameter.
  struct Lifted {
    /// Its formula, and how many quantifiers were written in front of it.
    size_t Position;
    unsigned Depth;
    Expr Variable;
  };

  void mend(const DependentIndex &Cause);
  void lift(const DependentIndex &Cause, size_t Position, unsigned Depth);
  SmallVector<Expr, 4> addParameter(ArrayRef<Expr> Old, Lifted New);

  Module &M;
  bool MayLift;
  /// In the order in which they were written.
  std::vector<Lifted> Parameters;
};

} // namespace cutless

#endif // CUTLESS_LIB_TRANSFORMS_INDICES_SIMPLIFIER_H
