//===- LinkFitter.h - Marks carried across a link ---------------*- C++ -*-===//
//
// A link is reached by a marked formula, which unfolds to the same as a formula
// that its target declares, at the link's arguments. The target must be copied
// with marks in that formula, over its own parameters. So the two formulas are
// walked side by side: the declared one gives the terms, and the marked one the
// marks. An argument of a Skolem term that the link does not pass becomes one
// more parameter, so a recursion soon asks for a formula that it has had
// before.
//
// The walk ends, since each step unfolds one formula or goes down in both. It
// fails only if the declared formula is stuck on a parameter, and the marked
// one does not show the same call or range. With numbers for indices that
// cannot be.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_TRANSFORMS_SKOLEM_LINKFITTER_H
#define CUTLESS_LIB_TRANSFORMS_SKOLEM_LINKFITTER_H

#include "SkolemForm.h"
#include "cutless/Logic/Substitution.h"

namespace cutless {

class LinkFitter {
public:
  /// \p Spare holds the further parameters, which all links share so that equal
  /// requests give equal formulas.
  LinkFitter(Context &Ctx, SkolemForm &Form, const Proof &Target, Expr Call,
             llvm::DenseMap<std::pair<size_t, unsigned>, Expr> &Spare);

  /// \p Declared with marks, so that its instance is \p Marked; null if there
  /// is no such formula.
  Expr fit(Expr Marked, Expr Declared);

  /// Those of the target and of the call, and then the further ones.
  SmallVector<Expr, 4> Parameters, Arguments;

private:
  using Pair = std::pair<Expr, Expr>;

  bool agree(ArrayRef<Expr> Actual, ArrayRef<Expr> Declared);
  bool haveSameHead(Expr Marked, Expr Declared);
  std::optional<Pair> align(Pair Formulas);
  Expr abstract(Expr Term);

  Context &Ctx;
  SkolemForm &Form;
  llvm::DenseMap<std::pair<size_t, unsigned>, Expr> &Spare;
  Substitution Values;
  llvm::DenseMap<Pair, Expr> Fitted;
};

} // namespace cutless

#endif // CUTLESS_LIB_TRANSFORMS_SKOLEM_LINKFITTER_H
