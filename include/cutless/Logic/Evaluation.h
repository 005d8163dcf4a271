//===- Evaluation.h - Unfolding definitions ---------------------*- C++ -*-===//

#ifndef CUTLESS_LOGIC_EVALUATION_H
#define CUTLESS_LOGIC_EVALUATION_H

#include "cutless/Logic/Substitution.h"

namespace cutless {

/// The normal form of \p E under \p Values, which must be normal themselves.
/// Each application of a definition is unfolded once in a context.
Expr evaluate(Context &Ctx, Expr E, const Substitution &Values);

/// The values of large subexpressions under one substitution, by the number of
/// binders above them.
using EvaluationCache = llvm::DenseMap<std::pair<Expr, unsigned>, Expr>;

/// Shares the work with the other calls that get \p Cache, all of which must
/// get the same \p Values. The steps that take a large formula apart thus cost
/// as much as one.
Expr evaluate(Context &Ctx, Expr E, const Substitution &Values,
              EvaluationCache &Cache);

inline Expr normalize(Context &Ctx, Expr E) {
  return E.isNormal() ? E : evaluate(Ctx, E, {});
}

/// Whether \p A and \p B have one normal form.
inline bool areConvertible(Context &Ctx, Expr A, Expr B) {
  return A == B || normalize(Ctx, A) == normalize(Ctx, B);
}

/// Unfolds \p E once at its root, or returns null if that is not possible.
Expr unfoldOnce(Context &Ctx, Expr E);

/// Unfolds \p E at its root until its kind is that of its normal form, and
/// leaves the arguments as they were written.
Expr unfoldHead(Context &Ctx, Expr E);

} // namespace cutless

#endif // CUTLESS_LOGIC_EVALUATION_H
