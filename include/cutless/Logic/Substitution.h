//===- Substitution.h - Replacing variables ---------------------*- C++ -*-===//
//
// Bound variables are de Bruijn indices, so nothing here can capture.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LOGIC_SUBSTITUTION_H
#define CUTLESS_LOGIC_SUBSTITUTION_H

#include "cutless/Logic/Context.h"

namespace cutless {

/// A finite map from variables to expressions.
class Substitution {
public:
  void bind(Expr Variable, Expr Value) {
    Values[Variable] = Value;
    MinLevel = std::min(MinLevel, Variable.level());
  }
  void unbind(Expr Variable) { Values.erase(Variable); }

  /// The value of \p Variable, or null.
  Expr lookup(Expr Variable) const { return Values.lookup(Variable); }

  /// False only if \p E is certainly left as it is.
  bool mayChange(Expr E) const {
    return E.hasVariables() && E.level() >= MinLevel;
  }

private:
  llvm::SmallDenseMap<Expr, Expr, 4> Values;
  unsigned MinLevel = ~0U;
};

/// The first pattern in the case \p Number of \p Recursion, which has several.
/// A variable in it is new, and is called \p Name.
Expr createPattern(Context &Ctx, const Symbol &Recursion, unsigned Number,
                   StringRef Name);

/// The value that the variable in \p Pattern takes when it matches \p Arg.
Expr matchPattern(Context &Ctx, Expr Pattern, Expr Arg);

/// Binds the variables of \p Patterns, which must match \p Args.
Substitution bindPatterns(Context &Ctx, ArrayRef<Expr> Patterns,
                          ArrayRef<Expr> Args);

/// Applies \p Values to \p E and unfolds nothing.
Expr substitute(Context &Ctx, Expr E, const Substitution &Values);

/// Moves \p E under \p Binders more binders.
Expr lift(Context &Ctx, Expr E, unsigned Binders);

/// The body of \p Binder, with \p Value for the bound variable.
Expr instantiate(Context &Ctx, Expr Binder, Expr Value);

/// Binds \p Variable in \p Body. \p Range holds the bounds of an iterated
/// connective.
Expr bindVariable(Context &Ctx, ExprKind Kind, Expr Variable, Expr Body,
                  ArrayRef<Expr> Range = {});

/// A new variable with the name and the sort of \p Model, a variable or a
/// binder.
inline Expr freshVariable(Context &Ctx, Expr Model) {
  return Ctx.createVariable(Model.symbol().Name, Model.symbol().Range);
}

} // namespace cutless

#endif // CUTLESS_LOGIC_SUBSTITUTION_H
