//===- Theorem.h - What a certificate proves --------------------*- C++ -*-===//

#ifndef CUTLESS_IR_THEOREM_H
#define CUTLESS_IR_THEOREM_H

#include "cutless/IR/Module.h"

namespace cutless {

/// The end-sequent of a proof at given values of its parameters.
struct Theorem {
  /// A null value leaves its parameter free. To all later stages that parameter
  /// is a constant, so no refutation can instantiate it.
  ///
  /// A \p Main without cases stands for a clause set. Its free individuals stay
  /// variables, and its free clauses and clause sets are empty.
  Theorem(Context &Ctx, const Module &M, const Proof &Main,
          ArrayRef<Expr> Values);

  const Module &M;
  const Proof &Main;
  /// The parameters, renamed apart from the symbols.
  SmallVector<Expr, 4> Parameters;
  /// The values as they were given.
  SmallVector<Expr, 4> Values;
  /// For each parameter its normal value, or the constant that it has become.
  SmallVector<Expr, 4> Arguments;
  SmallVector<const Symbol *, 2> FreeParameters;

  /// States the sequent: the one before skolemization, if that is undone.
  const Symbol *Statement;
  bool undoesSkolemization() const { return Statement != Main.Head; }

  /// The symbols of the module, without Skolem symbols that are undone.
  std::vector<const Symbol *> signature() const;

  /// The end-sequent as it was written, over Parameters.
  Sequent written(Context &Ctx) const;
  /// The normal form of the end-sequent at Arguments.
  Sequent unfolded(Context &Ctx) const;
  /// The same for what Main proves, which differs if undoesSkolemization().
  Sequent skolemized(Context &Ctx) const;
  /// Like unfolded and skolemized, in named form.
  Sequent named(Context &Ctx) const;
  Sequent namedSkolemized(Context &Ctx) const;
};

} // namespace cutless

#endif // CUTLESS_IR_THEOREM_H
