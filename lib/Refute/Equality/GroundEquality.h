//===- GroundEquality.h - Deciding ground clauses with equality -*- C++ -*-===//
//
// The SAT solver gets the clauses, and each model that it offers is answered by
// the laws that congruence closure finds violated.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_REFUTE_EQUALITY_GROUNDEQUALITY_H
#define CUTLESS_LIB_REFUTE_EQUALITY_GROUNDEQUALITY_H

#include "cutless/IR/Equality.h"

namespace cutless {

/// Congruence closure takes a number for a tower of successors. Each costs an
/// instance of a law, so explainByEquality goes up to the first of these, and
/// decideGround up to the second. A larger number counts as a constant.
constexpr uint64_t LowTower = 256, HighTower = 1 << 14;

/// Whether it may make a difference to \p Atoms if towers go beyond \p Height.
bool needsTowersBeyond(ArrayRef<SignedFormula> Atoms, uint64_t Height);

/// explainByEquality, with towers up to \p Height.
std::vector<Expr> explainByEquality(Context &Ctx, const EqualityLaws &Laws,
                                    ArrayRef<SignedFormula> Atoms,
                                    uint64_t Height, uint64_t &Work);

/// Whether the atoms on the left of \p Atoms can surely be true and the others
/// false, where equality is a congruence for all symbols, whatever the laws
/// say, and different numerals are not equal. They must hold no definition.
bool haveModel(Context &Ctx, ArrayRef<SignedFormula> Atoms);

/// Both are empty if a limit was reached.
struct GroundVerdict {
  /// As in Refutation.h; each leaf is one of the clauses, sorted, or a law.
  Expr Refutation;
  /// The atoms that are true on the left, and the others on the right.
  std::optional<Sequent> Model;
  /// The instance of a law that each of the other leaves states.
  llvm::DenseMap<Expr, Expr> Laws;
};

/// The literals of \p Clauses are normal, and need not be atoms.
/// \p MostConflicts holds for each model, and may be negative, for no limit.
GroundVerdict decideGround(Context &Ctx, const EqualityLaws &Laws,
                           ArrayRef<Clause> Clauses, int MostConflicts,
                           uint64_t &Work);

} // namespace cutless

#endif // CUTLESS_LIB_REFUTE_EQUALITY_GROUNDEQUALITY_H
