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
#include "QuantifierFlow.h"
#include "cutless/IR/ProofBuilder.h"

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

  /// Makes a parameter of \p Which, whatever recursions its formula passes
  /// through. That takes a cut, which specialize reduces.
  void liftByCut(const OuterQuantifier &Which);

private:
  /// A quantifier of the main end-sequent that has become a parameter.
  struct Lifted {
    /// Its formula, and how many quantifiers were written in front of it.
    size_t Position;
    unsigned Depth;
    Expr Variable;
  };

  void mend(const DependentIndex &Cause);
  /// Proves the main end-sequent \p Items, in which the formula in question is
  /// the instance at \p Variables.
  using InstanceProver =
      function_ref<Solution(ItemList Items, ArrayRef<Expr> Variables)>;
  void lift(const DependentIndex &Cause, size_t Position, unsigned Depth);
  void replaceMain(const OuterQuantifier &Which, ArrayRef<Expr> Old,
                   ProofCase &Case, ProofBuilder &Builder, SMLoc Loc,
                   InstanceProver Prove);
  SmallVector<Expr, 4> addParameter(ArrayRef<Expr> Old, Lifted New);

  Module &M;
  bool MayLift;
  /// In the order in which they were written.
  std::vector<Lifted> Parameters;
};

} // namespace cutless

#endif // CUTLESS_LIB_TRANSFORMS_INDICES_SIMPLIFIER_H
