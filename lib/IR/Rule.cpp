//===- Rule.cpp - The rules of LK -----------------------------------------===//

#include "cutless/IR/Rule.h"
#include "cutless/Logic/Evaluation.h"

using namespace cutless;

ArrayRef<RuleInfo> cutless::allRules() {
  using K = ExprKind;
  constexpr Side L = Side::Left;
  constexpr Side R = Side::Right;
  // The rule's formula F is A∘B, ∘A, or a quantifier with the instance I.
  constexpr auto F = Auxiliary::Whole;
  constexpr auto A = Auxiliary::First;
  constexpr auto B = Auxiliary::Second;
  constexpr auto I = Auxiliary::Instance;
  constexpr auto Z = Auxiliary::AtZero;
  constexpr auto S = Auxiliary::AtSuccessor;
  // clang-format off
  static const RuleInfo Table[] = {
    {Rule::Axiom,         "ax",     0, {}, {},         {}},
    {Rule::Theory,        "theory", 0, {}, {},         {}},
    {Rule::Link,          "link",   0, {}, {},         {}},
    {Rule::TrueRight,     "trueR",  0, R,  K::True,    {}},
    {Rule::FalseLeft,     "falseL", 0, L,  K::False,   {}},
    {Rule::WeakenLeft,    "weakL",  1, L,  {},         {}},
    {Rule::WeakenRight,   "weakR",  1, R,  {},         {}},
    {Rule::ContractLeft,  "contrL", 1, L,  {},         {{0, L, F}, {0, L, F}}},
    {Rule::ContractRight, "contrR", 1, R,  {},         {{0, R, F}, {0, R, F}}},
    {Rule::Cut,           "cut",    2, {}, {},         {{0, R, F}, {1, L, F}}},
    {Rule::NotLeft,       "negL",   1, L,  K::Not,     {{0, R, A}}},
    {Rule::NotRight,      "negR",   1, R,  K::Not,     {{0, L, A}}},
    {Rule::AndLeft,       "andL",   1, L,  K::And,     {{0, L, A}, {0, L, B}}},
    {Rule::AndLeft1,      "andL1",  1, L,  K::And,     {{0, L, A}}},
    {Rule::AndLeft2,      "andL2",  1, L,  K::And,     {{0, L, B}}},
    {Rule::AndRight,      "andR",   2, R,  K::And,     {{0, R, A}, {1, R, B}}},
    {Rule::OrLeft,        "orL",    2, L,  K::Or,      {{0, L, A}, {1, L, B}}},
    {Rule::OrRight,       "orR",    1, R,  K::Or,      {{0, R, A}, {0, R, B}}},
    {Rule::OrRight1,      "orR1",   1, R,  K::Or,      {{0, R, A}}},
    {Rule::OrRight2,      "orR2",   1, R,  K::Or,      {{0, R, B}}},
    {Rule::ImpliesLeft,   "impL",   2, L,  K::Implies, {{0, R, A}, {1, L, B}}},
    {Rule::ImpliesRight,  "impR",   1, R,  K::Implies, {{0, L, A}, {0, R, B}}},
    {Rule::ForallLeft,    "allL",   1, L,  K::Forall,  {{0, L, I}}},
    {Rule::ForallRight,   "allR",   1, R,  K::Forall,  {{0, R, I}}},
    {Rule::ExistsLeft,    "exL",    1, L,  K::Exists,  {{0, L, I}}},
    {Rule::ExistsRight,   "exR",    1, R,  K::Exists,  {{0, R, I}}},
    {Rule::Induction,     "ind",    1, R,  K::Forall,  {{0, L, I}, {0, R, S}}},
    {Rule::BinaryInduction, "ind2", 2, R,  K::Forall,  {{0, R, Z}, {1, L, I}, {1, R, S}}},
  };
  // clang-format on
  return Table;
}

std::optional<Rule> cutless::findRule(StringRef Name) {
  for (const RuleInfo &Info : allRules())
    if (Info.Name == Name)
      return Info.Kind;
  return std::nullopt;
}

std::optional<Rule> cutless::ruleFor(ExprKind Connective, Side S) {
  for (const RuleInfo &Info : allRules())
    if (Info.Connective == Connective && Info.MainSide == S)
      return Info.Kind;
  return std::nullopt;
}

bool cutless::fitsRule(Context &Ctx, Rule R, Expr Formula) {
  std::optional<ExprKind> Connective = infoOf(R).Connective;
  return !Connective || unfoldHead(Ctx, Formula).is(*Connective);
}

StringRef cutless::describeConnective(ExprKind Connective) {
  assert(!infoOf(Connective).Description.empty() &&
         "no rule introduces this kind");
  return infoOf(Connective).Description;
}

SignedFormula cutless::auxiliaryFormula(Context &Ctx, Auxiliary Aux,
                                        Expr Formula, Expr Term) {
  auto Unfolded = [&] {
    return Formula.isNormal() ? Formula : unfoldHead(Ctx, Formula);
  };
  switch (Aux.Part) {
  case Auxiliary::Whole:
    return {Aux.Where, Formula};
  case Auxiliary::First:
    return {Aux.Where, Unfolded().arg(0)};
  case Auxiliary::Second:
    return {Aux.Where, Unfolded().arg(1)};
  case Auxiliary::Instance:
    return {Aux.Where, instantiate(Ctx, Unfolded(), Term)};
  case Auxiliary::AtZero:
  case Auxiliary::AtSuccessor: {
    Expr Binder = Unfolded();
    Expr Index =
        Aux.Part == Auxiliary::AtZero ? Ctx.numeral(0) : Ctx.offset(Term, 1);
    return {Aux.Where, instantiate(Ctx, Binder, Index)};
  }
  }
  llvm_unreachable("unknown part of a formula");
}

Sequent cutless::initialSequent(Context &Ctx, Rule R, Expr Formula) {
  if (R == Rule::Axiom)
    return {{Side::Left, Formula}, {Side::Right, Formula}};
  if (std::optional<Side> Where = infoOf(R).MainSide)
    return {SignedFormula(*Where, Formula)};
  return statementOf(Ctx, Formula);
}
