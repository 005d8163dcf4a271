//===- OpaqueFormulas.h - Formulas as atoms ---------------------*- C++ -*-===//
//
// The provers know no binders. So a range, or any other formula that is to be
// taken whole, becomes a predicate, applied to its largest terms without bound
// variables. Its *shape* is the formula with numbered holes for those.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_REFUTE_OPAQUEFORMULAS_H
#define CUTLESS_REFUTE_OPAQUEFORMULAS_H

#include "cutless/Logic/Context.h"

namespace cutless {

class OpaqueFormulas {
public:
  explicit OpaqueFormulas(Context &Ctx) : Ctx(Ctx) {}

  /// \p Formula itself, if it is an application.
  Expr encode(Expr Formula);
  /// The formula that \p E stands for; null if it stands for itself.
  Expr decode(Expr E);

private:
  Context &Ctx;
  llvm::DenseMap<Expr, const Symbol *> PredicateOf;
  llvm::DenseMap<const Symbol *, Expr> ShapeOf;
};

} // namespace cutless

#endif // CUTLESS_REFUTE_OPAQUEFORMULAS_H
