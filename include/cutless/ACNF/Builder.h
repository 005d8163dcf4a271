//===- Builder.h - Proofs without needless steps ----------------*- C++ -*-===//
//
// In: the inferences of a proof, premises first. Out: steps of a Derivation
// that prove as much or more.
//
// The builder keeps every sequent a set, and a subset of what the inference as
// asked for would conclude. It contracts as soon as two copies meet. It leaves
// out a unary inference none of whose auxiliary formulas is there, and a binary
// one if either premise lacks its own: that premise is such a subset already.
// Strong quantifier rules come last of all, so a smaller sequent is never in
// the way, and finish() weakens in what is missing.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_ACNF_BUILDER_H
#define CUTLESS_ACNF_BUILDER_H

#include "cutless/ACNF/Derivation.h"
#include "cutless/Refute/Refutation.h"

namespace cutless {

/// A step of the derivation, with its conclusion.
struct Derived {
  StepId Root = 0;
  FormulaSet Conclusion;
};

class DerivationBuilder {
public:
  /// A builder that \p IsLiteral adds each inference as it is asked for, and
  /// keeps no conclusions.
  DerivationBuilder(Context &Ctx, Derivation &Result, bool IsLiteral = false)
      : Ctx(Ctx), Result(Result), IsLiteral(IsLiteral) {}

  bool isLiteral() const { return IsLiteral; }

  /// Applies \p Kind to \p Premises, which are used up. \p Formula and \p Term
  /// must be normal. Weakenings and contractions are ignored.
  Derived infer(Rule Kind, Expr Formula, Expr Term,
                llvm::MutableArrayRef<Derived> Premises);

  /// The same for a unary logical rule, where the caller has \p Parts at hand:
  /// the auxiliary formulas of the rule for \p Main that takes all of them.
  void inferFrom(ArrayRef<SignedFormula> Parts, SignedFormula Main, Expr Term,
                 Derived &Proof);

  Derived cut(Expr Atom, Derived First, Derived Second) {
    return binary(Rule::Cut, Atom, First, Second);
  }

  /// Adds the instance of \p Pattern under \p Values.
  Derived instantiate(const Derivation &Pattern, const Substitution &Values);

  /// Weakens \p Proof until it proves the multiset \p EndSequent, and makes it
  /// the root.
  void finish(Derived Proof, ArrayRef<SignedFormula> EndSequent);

  const Derivation &derivation() const { return Result; }

  /// Adds one step, and nothing else.
  StepId add(Rule Kind, Expr Formula, Expr Term = {}, StepId First = 0,
             StepId Second = 0);

private:
  void join(Derived &Proof, SignedFormula New);
  SignedFormula auxiliary(Rule Kind, size_t Index, Expr Formula, Expr Term);
  Derived initial(Rule Kind, Expr Formula);
  void unary(Rule Kind, Expr Formula, Expr Term, Derived &Proof);
  Derived binary(Rule Kind, Expr Formula, Derived &First, Derived &Second);

  Context &Ctx;
  Derivation &Result;
  bool IsLiteral;
  /// Neighbouring projections tend to share an axiom, and a step not made is
  /// the cheapest.
  std::pair<Expr, StepId> LastAxiom;
};

} // namespace cutless

#endif // CUTLESS_ACNF_BUILDER_H
