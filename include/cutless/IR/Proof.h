//===- Proof.h - Proof schemata ---------------------------------*- C++ -*-===//
//
// Formulas stay as they were written and are compared by their normal forms,
// so there is no rule that unfolds a definition.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_IR_PROOF_H
#define CUTLESS_IR_PROOF_H

#include "cutless/IR/Rule.h"
#include "llvm/ADT/SmallBitVector.h"

namespace cutless {

using StepId = uint32_t;

/// One inference. An occurrence is a position in the conclusion of a step.
struct Step {
  /// The descendant of a cut formula.
  static constexpr unsigned NoDescendant = ~0U;

  Rule Kind = Rule::Axiom;
  /// The main formula, the formula of an axiom or a cut, or the application of
  /// a theory axiom or of a proof. For an induction, the invariant as ∀k A(k).
  Expr Formula;
  /// The witness or the eigenvariable of a quantifier rule.
  Expr Term;
  /// The t up to which an induction goes; its k is Term.
  Expr Target;
  SMLoc Loc;
  SmallVector<StepId, 2> Premises;
  /// The occurrence of each of RuleInfo::Auxiliaries in its premise.
  SmallVector<unsigned, 2> Auxiliaries;

  /// Computed by ProofCase::append.
  Sequent Conclusion;
  /// For each occurrence of each premise, its position in the conclusion.
  /// Computed by ProofCase::append.
  SmallVector<unsigned, 4> Descendants[2];

  Step(Rule Kind, Expr Formula, Expr Term, SMLoc Loc)
      : Kind(Kind), Formula(Formula), Term(Term), Loc(Loc) {}

  /// The occurrence of the main formula, for a rule that has one.
  unsigned mainPosition() const {
    return infoOf(Kind).MainSide == Side::Left ? 0 : Conclusion.size() - 1;
  }
};

/// The proof for one case of a recursion. Premises come before their steps,
/// and the last step is the root.
struct ProofCase {
  /// As in an Equation.
  SmallVector<Expr, 4> Patterns;
  std::vector<Step> Steps;
  /// For each occurrence of the declared end-sequent, its position in the
  /// conclusion of the root.
  SmallVector<unsigned, 4> EndSequent;
  /// Where the claim is made that the root proves the end-sequent.
  SMLoc Loc;

  /// Adds \p New and computes its conclusion. The occurrences that it names
  /// must exist; whether they fit the rule is for the verifier to say.
  StepId append(Context &Ctx, Step New);

  /// Adds \p New, taking for each auxiliary formula the first occurrence with
  /// its normal form. It is an error if there is none.
  StepId appendByFormula(Context &Ctx, Step New,
                         ArrayRef<StepId> Premises = {});

  /// Like findOccurrence in the conclusion of \p Premise, but it is an error at
  /// \p Loc if there is none.
  unsigned requireOccurrence(Context &Ctx, StepId Premise, SignedFormula Wanted,
                             ArrayRef<unsigned> Taken, SMLoc Loc) const;

  /// For each step of a tree, which occurrences are ancestors of the positions
  /// \p AtEnd of the end-sequent or, \p WithCuts, of a cut formula.
  std::vector<llvm::SmallBitVector>
  markAncestors(const llvm::SmallBitVector &AtEnd, bool WithCuts) const;

  /// Removes the steps that \p Root does not rest on.
  void setRoot(StepId Root);

  /// The formulas and terms of all steps.
  std::vector<Expr> expressions() const;
  /// The variables that occur in the steps and not in the patterns.
  SmallVector<Expr, 4> locals() const;
};

struct Proof {
  Symbol *Head = nullptr;
  /// The names of the end-sequent's formulas; empty for one without a name.
  std::vector<std::string> Labels;
  std::vector<ProofCase> Cases;
  /// Whether this was generated to stand for an axiom on a compound formula.
  bool IsIdentity = false;
  /// For a generated proof, the proof that it is a variant of or the definition
  /// that it takes apart. A summary of that is one of this.
  std::string Origin;
  /// What that one's parameters are here; empty if they are the first of this
  /// one's.
  SmallVector<Expr, 0> OriginArguments;

  /// Records that this is a variant of \p Source at \p Arguments.
  void deriveFrom(Context &Ctx, const Proof &Source, ArrayRef<Expr> Arguments);

  StringRef name() const { return Head->Name; }
  StringRef originName() const { return Origin.empty() ? name() : Origin; }
  ArrayRef<Expr> parameters() const { return Head->Equations.front().Patterns; }
  Sequent endSequent() const {
    return literalsOf(Head->Equations.front().Body);
  }
};

/// The first position of \p S, other than those in \p Taken, that holds the
/// normal form of \p Wanted.
std::optional<unsigned> findOccurrence(Context &Ctx, ArrayRef<SignedFormula> S,
                                       SignedFormula Wanted,
                                       ArrayRef<unsigned> Taken = {});

/// For each formula of \p Wanted, an occurrence of its own in \p S; nothing
/// unless the two sequents are equal up to order and unfolding.
std::optional<SmallVector<unsigned, 4>>
matchOccurrences(Context &Ctx, ArrayRef<SignedFormula> S,
                 ArrayRef<SignedFormula> Wanted);

} // namespace cutless

#endif // CUTLESS_IR_PROOF_H
