//===- WrittenRefutation.h - Resolution schemata ----------------*- C++ -*-===//

#ifndef CUTLESS_REFUTE_WRITTENREFUTATION_H
#define CUTLESS_REFUTE_WRITTENREFUTATION_H

#include "cutless/Refute/Refutation.h"

namespace cutless {

/// A resolution schema, evaluated for given parameter values.
class WrittenRefutation {
public:
  /// Evaluates \p Schema, and throws unless it derives the empty clause. Its
  /// first parameters take \p Values; any others stay arbitrary. A step on
  /// `true` gets the only pivot that fits, with its premises in either order.
  WrittenRefutation(Context &Ctx, const Symbol &Schema, ArrayRef<Expr> Values);

  Expr root() const { return Root; }

  /// An error at the place where the leaf or step \p Node was written, with a
  /// note that says in which instance of its equation it arose.
  Failure errorAt(Expr Node, const Twine &Message) const;

private:
  void requireAtoms(Expr Node, ArrayRef<Expr> Atoms) const;
  void findPivots();
  void requireEmptyClause() const;

  Context &Ctx;
  Expr Call;
  Expr Root;
};

} // namespace cutless

#endif // CUTLESS_REFUTE_WRITTENREFUTATION_H
