//===- ClauseForm.h - Between sequents and clauses --------------*- C++ -*-===//
//
// A *literal* is an atom, or a formula without quantifiers that is stuck on a
// variable, such as `and(j = 0..k) A(j)`. At 0 or k+1 the latter unfolds, so
// that the instance of a clause is only a sequent without quantifiers. This
// takes such a sequent apart into clauses, with proofs in both directions.
//
// The proofs are *sketches*: derivations without weakenings and contractions,
// in which a step may lack an auxiliary formula. DerivationBuilder::instantiate
// makes a real one of a sketch.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_UNIFORM_CASE_CLAUSEFORM_H
#define CUTLESS_LIB_UNIFORM_CASE_CLAUSEFORM_H

#include "IR/Clausify.h"
#include "cutless/ACNF/Derivation.h"

namespace cutless::uniform {

/// Whether the normal formula \p F has no connective at its root.
inline bool isLiteral(Expr F) {
  return F.is(ExprKind::Apply) || isRange(F) || isQuantified(F);
}

/// A cut, or one of its premises if the other is an axiom on \p F.
StepId sketchCut(Derivation &Sketch, Expr F, StepId First, StepId Second);

/// A proof of F ⊢ F whose axioms are on literals, as far as F is shallow.
StepId sketchIdentity(Context &Ctx, Derivation &Sketch, Expr F);

class ClauseForm {
public:
  /// \p Formulas must be normal. If they are the instance of a clause, one with
  /// a quantifier is opaque, and stays whole.
  ClauseForm(Context &Ctx, ArrayRef<SignedFormula> Formulas,
             bool IsInstance = false);

  /// Each is sorted, and follows from the sequent.
  ArrayRef<Clause> clauses() const { return Tree.Clauses; }
  /// Whether they also imply it. A large clause form is cut short.
  bool isWhole() const { return Tree.IsWhole; }
  uint64_t work() const { return 200 * Tree.Nodes.size(); }

  /// From a proof of the sequent, one of `clauses()[Index]`.
  StepId weaken(Derivation &Sketch, StepId Proof, size_t Index) const;
  /// From a proof of each clause, one of the sequent.
  StepId join(Derivation &Sketch, ArrayRef<StepId> Proofs) const;

private:
  Context &Ctx;
  Sequent Formulas;
  ClauseTree Tree;
};

} // namespace cutless::uniform

#endif // CUTLESS_LIB_UNIFORM_CASE_CLAUSEFORM_H
