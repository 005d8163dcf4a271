//===- Operators.cpp - Infix operators ------------------------------------===//

#include "cutless/Logic/Operators.h"

using namespace cutless;

ArrayRef<Operator> cutless::allOperators() {
  using L = OperatorLevel;
  // clang-format off
  static constexpr Operator Table[] = {
    {"=",  "=",         L::Relation, "=",           "≠"},
    {"<=", "le",        L::Relation, "\\leq"},
    {"≤",  "le",        L::Relation, "\\leq",       "≰"},
    {">=", "ge",        L::Relation, "\\geq"},
    {"≥",  "ge",        L::Relation, "\\geq",       "≱"},
    {"<",  "lt",        L::Relation, "<",           "≮"},
    {">",  "gt",        L::Relation, ">",           "≯"},
    {"∈",  "member",    L::Relation, "\\in",        "∉"},
    {"⊆",  "subseteq",  L::Relation, "\\subseteq",  "⊈"},
    {"⊂",  "subset",    L::Relation, "\\subset",    "⊄"},
    {"∣",  "divides",   L::Relation, "\\mid",       "∤"},
    {"≈",  "approx",    L::Relation, "\\approx",    "≉"},
    {"≺",  "precedes",  L::Relation, "\\prec",      "⊀"},
    {"+",  "add",       L::Sum,      "+"},
    {"-",  "sub",       L::Sum,      "-"},
    {"−",  "sub",       L::Sum,      "-"},
    {"∪",  "union",     L::Sum,      "\\cup"},
    {"∖",  "without",   L::Sum,      "\\setminus"},
    {"*",  "mul",       L::Product,  "\\ast"},
    {"×",  "mul",       L::Product,  "\\times"},
    {"·",  "dot",       L::Product,  "\\cdot"},
    {"⋅",  "dot",       L::Product,  "\\cdot"},
    {"/",  "div",       L::Product,  "/"},
    {"∩",  "intersect", L::Product,  "\\cap"},
    {"^",  "pow",       L::Power,    "\\uparrow"},
  };
  // clang-format on
  return Table;
}

const Operator *cutless::findOperator(StringRef Sign) {
  for (const Operator &Known : allOperators())
    if (Known.Sign == Sign)
      return &Known;
  return nullptr;
}

const Operator *cutless::infixOperatorOf(Expr E) {
  if (!E.is(ExprKind::Apply) || E.args().size() != 2)
    return nullptr;
  const Symbol &Head = E.symbol();
  if (Head.Sign.empty())
    return Head.Name == "=" ? findOperator("=") : nullptr;
  return findOperator(Head.Sign);
}

const Operator *cutless::negatedOperatorOf(Expr E) {
  const Operator *Infix =
      E.is(ExprKind::Not) ? infixOperatorOf(E.arg(0)) : nullptr;
  if (!Infix || Infix->Negated.empty())
    return nullptr;
  return Infix->Sign != "=" || isEquation(E.arg(0)) ? Infix : nullptr;
}

bool cutless::looksLikeOffset(Expr E) {
  return E.is(ExprKind::Apply) && E.symbol().Sign == "+" &&
         E.arg(0).sort() == Sort::Nat && E.arg(1).is(ExprKind::Numeral) &&
         E.arg(1).number() > 0;
}
