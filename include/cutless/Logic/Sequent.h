//===- Sequent.h - Sequents and clauses -------------------------*- C++ -*-===//

#ifndef CUTLESS_LOGIC_SEQUENT_H
#define CUTLESS_LOGIC_SEQUENT_H

#include "cutless/Logic/Substitution.h"
#include "llvm/ADT/PointerIntPair.h"

namespace cutless {

enum class Side : uint8_t { Left, Right };

inline Side opposite(Side S) {
  return S == Side::Left ? Side::Right : Side::Left;
}
inline StringRef sideName(Side S) { return S == Side::Left ? "left" : "right"; }

/// A formula on one side of a sequent.
class SignedFormula {
public:
  SignedFormula() = default;
  SignedFormula(Side S, Expr Formula) : Value(Formula.node(), S) {}

  Side side() const { return Value.getInt(); }
  bool isLeft() const { return side() == Side::Left; }
  Expr formula() const { return Expr(Value.getPointer()); }
  SignedFormula flipped() const { return {opposite(side()), formula()}; }

  bool operator==(const SignedFormula &Other) const {
    return Value == Other.Value;
  }
  /// Left before right, then by age.
  bool operator<(const SignedFormula &Other) const {
    return std::pair(side(), formula().id()) <
           std::pair(Other.side(), Other.formula().id());
  }

private:
  llvm::PointerIntPair<const detail::ExprNode *, 1, Side> Value;
};

/// The formulas of the left side, then those of the right. A position in this
/// list is an occurrence.
using Sequent = SmallVector<SignedFormula, 4>;

/// A sequent of atoms.
using Clause = Sequent;

/// The formulas of \p S without their sides.
SmallVector<Expr, 4> formulasOf(ArrayRef<SignedFormula> S);

/// The literals of an expression of kind Clause.
Clause literalsOf(Expr E);

/// The expression of kind Clause that has the formulas of \p S.
Expr clauseExpr(Context &Ctx, ArrayRef<SignedFormula> S);

/// The sequent that an application of a theory axiom or of a proof states.
Sequent statementOf(Context &Ctx, Expr Instance);

Sequent substitute(Context &Ctx, ArrayRef<SignedFormula> S,
                   const Substitution &Values);
Sequent evaluate(Context &Ctx, ArrayRef<SignedFormula> S,
                 const Substitution &Values = {});
SignedFormula normalize(Context &Ctx, SignedFormula F);

/// Sorts \p S and merges repeated formulas.
void makeSet(Sequent &S);

/// Whether a formula stands on both sides of \p Set, which is sorted.
bool isTautology(ArrayRef<SignedFormula> Set);

} // namespace cutless

template <> struct llvm::DenseMapInfo<cutless::SignedFormula> {
  using Formula = DenseMapInfo<cutless::Expr>;
  static cutless::SignedFormula getEmptyKey() {
    return {cutless::Side::Left, Formula::getEmptyKey()};
  }
  static cutless::SignedFormula getTombstoneKey() {
    return {cutless::Side::Left, Formula::getTombstoneKey()};
  }
  static unsigned getHashValue(cutless::SignedFormula F) {
    return Formula::getHashValue(F.formula()) + F.isLeft();
  }
  static bool isEqual(cutless::SignedFormula A, cutless::SignedFormula B) {
    return A == B;
  }
};

#endif // CUTLESS_LOGIC_SEQUENT_H
