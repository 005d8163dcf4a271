//===- Rule.h - The rules of LK ---------------------------------*- C++ -*-===//
//
// The rules are described once, in one table that the elaborator, the verifier
// and both phases read.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_IR_RULE_H
#define CUTLESS_IR_RULE_H

#include "cutless/Logic/Sequent.h"
#include "llvm/Support/ErrorHandling.h"

namespace cutless {

enum class Rule : uint8_t {
  Axiom,
  Theory,
  Link,
  TrueRight,
  FalseLeft,
  WeakenLeft,
  WeakenRight,
  ContractLeft,
  ContractRight,
  Cut,
  NotLeft,
  NotRight,
  AndLeft,
  AndLeft1,
  AndLeft2,
  AndRight,
  OrLeft,
  OrRight,
  OrRight1,
  OrRight2,
  ImpliesLeft,
  ImpliesRight,
  ForallLeft,
  ForallRight,
  ExistsLeft,
  ExistsRight,
  ///   A(k), Γ ⊢ Δ, A(k+1)
  ///   ───────────────────
  ///    A(0), Γ ⊢ Δ, A(t)
  Induction,
  ///   Γ ⊢ Δ, A(0)    A(k), Π ⊢ Λ, A(k+1)
  ///   ──────────────────────────────────
  ///           Γ, Π ⊢ Δ, Λ, A(t)
  BinaryInduction,
};

/// A formula that a rule takes out of a premise.
struct Auxiliary {
  /// How it comes from the rule's own formula.
  enum PartKind : uint8_t {
    Whole,
    First,
    Second,
    Instance,
    AtZero,
    AtSuccessor
  };

  uint8_t Premise;
  Side Where;
  PartKind Part;
};

struct RuleInfo {
  Rule Kind;
  StringRef Name;
  unsigned NumPremises;
  /// The side to which the rule adds its formula, the main formula.
  std::optional<Side> MainSide;
  /// The kind that the main formula must unfold to.
  std::optional<ExprKind> Connective;
  SmallVector<Auxiliary, 2> Auxiliaries;
};

ArrayRef<RuleInfo> allRules();
inline const RuleInfo &infoOf(Rule R) {
  return allRules()[static_cast<size_t>(R)];
}
std::optional<Rule> findRule(StringRef Name);

/// The rule that decomposes a \p Connective on the side \p S without losing
/// anything, if there is one.
std::optional<Rule> ruleFor(ExprKind Connective, Side S);

enum class RuleFamily : uint8_t {
  Initial, ///< The rules without premises, links among them
  Weakening,
  Contraction,
  Cut,
  Propositional,
  WeakQuantifier,   ///< Takes a witness
  StrongQuantifier, ///< Takes an eigenvariable
  Induction,
};

/// The switch has no default, so the compiler asks where a new rule belongs.
inline RuleFamily familyOf(Rule R) {
  switch (R) {
  case Rule::Axiom:
  case Rule::Theory:
  case Rule::Link:
  case Rule::TrueRight:
  case Rule::FalseLeft:
    return RuleFamily::Initial;
  case Rule::WeakenLeft:
  case Rule::WeakenRight:
    return RuleFamily::Weakening;
  case Rule::ContractLeft:
  case Rule::ContractRight:
    return RuleFamily::Contraction;
  case Rule::Cut:
    return RuleFamily::Cut;
  case Rule::NotLeft:
  case Rule::NotRight:
  case Rule::AndLeft:
  case Rule::AndLeft1:
  case Rule::AndLeft2:
  case Rule::AndRight:
  case Rule::OrLeft:
  case Rule::OrRight:
  case Rule::OrRight1:
  case Rule::OrRight2:
  case Rule::ImpliesLeft:
  case Rule::ImpliesRight:
    return RuleFamily::Propositional;
  case Rule::ForallLeft:
  case Rule::ExistsRight:
    return RuleFamily::WeakQuantifier;
  case Rule::ForallRight:
  case Rule::ExistsLeft:
    return RuleFamily::StrongQuantifier;
  case Rule::Induction:
  case Rule::BinaryInduction:
    return RuleFamily::Induction;
  }
  llvm_unreachable("unknown rule");
}

inline bool isInduction(Rule R) { return familyOf(R) == RuleFamily::Induction; }
inline bool isStrongQuantifierRule(Rule R) {
  return familyOf(R) == RuleFamily::StrongQuantifier;
}
inline bool isQuantifierRule(Rule R) {
  return familyOf(R) == RuleFamily::WeakQuantifier || isStrongQuantifierRule(R);
}
inline bool hasEigenvariable(Rule R) {
  return isStrongQuantifierRule(R) || isInduction(R);
}
inline bool isContraction(Rule R) {
  return familyOf(R) == RuleFamily::Contraction;
}
/// Whether \p R is a weakening or a contraction. A cut does not count.
inline bool isStructural(Rule R) {
  return familyOf(R) == RuleFamily::Weakening || isContraction(R);
}
inline Rule weakeningOn(Side S) {
  return S == Side::Left ? Rule::WeakenLeft : Rule::WeakenRight;
}
inline Rule contractionOn(Side S) {
  return S == Side::Left ? Rule::ContractLeft : Rule::ContractRight;
}

/// Whether \p Formula unfolds to what \p R introduces.
bool fitsRule(Context &Ctx, Rule R, Expr Formula);

/// Says in words what a formula of the kind \p Connective is.
StringRef describeConnective(ExprKind Connective);

/// The auxiliary formula \p Aux of an inference on \p Formula, which must fit
/// the rule. \p Term is the witness or the eigenvariable, if there is one.
SignedFormula auxiliaryFormula(Context &Ctx, Auxiliary Aux, Expr Formula,
                               Expr Term);

/// The conclusion of a rule without premises.
Sequent initialSequent(Context &Ctx, Rule R, Expr Formula);

} // namespace cutless

#endif // CUTLESS_IR_RULE_H
