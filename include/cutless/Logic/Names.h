//===- Names.h - The names of bound variables -------------------*- C++ -*-===//
//
// Formulas are compared by their normal forms, which do not know what their
// bound variables were called. What is shown to the user must know: it is
// unfolded from the formula as it was written, with its named binders.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LOGIC_NAMES_H
#define CUTLESS_LOGIC_NAMES_H

#include "cutless/Logic/Sequent.h"
#include "cutless/Logic/Substitution.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/StringSet.h"

namespace cutless {

/// \p E with nothing unfolded, and without named binders.
Expr forgetNames(Context &Ctx, Expr E);

/// Like bindVariable, but the binder keeps the name of \p Variable.
Expr bindNamed(Context &Ctx, ExprKind Kind, Expr Variable, Expr Body,
               ArrayRef<Expr> Range = {});

/// Computes named forms. The named form of a formula is its normal form, except
/// that each binder has the name that was written for it.
class NamedForms {
public:
  explicit NamedForms(Context &Ctx) : Ctx(Ctx) {}

  Expr of(Expr Written);

private:
  Expr unfoldRoot(Expr E);

  Context &Ctx;
  llvm::DenseMap<Expr, Expr> Known;
};

inline Expr namedForm(Context &Ctx, Expr Written) {
  return NamedForms(Ctx).of(Written);
}

/// Like statementOf, in named form.
Sequent namedStatementOf(Context &Ctx, Expr Call);

/// Follows a printer in and out of the binders of one expression, and says what
/// to call their variables. Each keeps its name unless that would capture
/// something in its body.
class BoundNames {
public:
  explicit BoundNames(Expr Root);

  /// Enters the body of \p Binder, and returns the name of its variable.
  std::string enter(Expr Binder);
  void leave();

  /// The name of \p Bound here; "_" if its binder is outside the root.
  StringRef nameOf(Expr Bound) const;

private:
  bool captures(Expr Body, StringRef Name);

  /// The symbols and free variables that occur in the root.
  llvm::StringSet<> Symbols;
  /// The names of its binders, which a numbered name does not take away.
  llvm::StringSet<> Binders;
  /// For a name among those, whether it occurs in each expression so far seen.
  llvm::StringMap<llvm::DenseMap<Expr, bool>> Mentions;
  /// The names in scope, outermost first, and the places of each in that list.
  std::vector<std::string> Scope;
  llvm::StringMap<SmallVector<size_t, 2>> Places;
};

} // namespace cutless

#endif // CUTLESS_LOGIC_NAMES_H
