//===- Theory.h - The theory axioms, as tactics see them --------*- C++ -*-===//
//
// The IR has atomic theory axioms only. One that is written with connectives is
// multiplied out into *pieces*, with its parameters, and with its name and a
// number: `unit_1`, `unit_2`. Together they say the same.
//
// An argument that is left out is a *hole*: a clause variable in the instance.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_TACTICS_THEORY_H
#define CUTLESS_LIB_TACTICS_THEORY_H

#include "cutless/IR/Equality.h"
#include "cutless/Support/Diagnostics.h"
#include "llvm/ADT/StringSet.h"

namespace cutless {

class Theory {
public:
  /// Adds the axioms \p Compound to \p M as their pieces, and then the laws of
  /// equality. Of \p Written, which has all axioms, \p M has the others.
  Theory(Module &M, ArrayRef<Symbol *> Written,
         ArrayRef<const Symbol *> Compound, Diagnostics &Diags);

  const Module &module() const { return M; }
  const EqualityLaws &laws() const { return *Laws; }

  bool isCompound(Expr Instance) const {
    return Pieces.count(&Instance.symbol());
  }

  /// The instances of atomic axioms that \p Instances stand for.
  SmallVector<Expr> expand(ArrayRef<Expr> Instances) const;

  /// Each atomic axiom but the laws, with a hole for each argument.
  SmallVector<Expr> allAxioms() const;

  /// What the source can write for \p Instance, which may be of a piece.
  Expr asWritten(Expr Instance) const;

  /// The `+` that the source has declared on numbers, or null.
  const Symbol *declaredSum() const;

private:
  void split(const Symbol &Axiom, llvm::StringSet<> &Names);

  Module &M;
  std::optional<EqualityLaws> Laws;
  llvm::DenseMap<const Symbol *, SmallVector<const Symbol *, 2>> Pieces;
  llvm::DenseMap<const Symbol *, const Symbol *> Wholes;
};

/// The terms such as n+1 in \p Roots.
SmallVector<Expr> successorsIn(ArrayRef<Expr> Roots);

/// Says that such a term is not what a declared `+` makes.
std::string describeSuccessor(Expr Offset);

inline bool hasHoles(Expr E) { return E.level() > 0; }

} // namespace cutless

#endif // CUTLESS_LIB_TACTICS_THEORY_H
