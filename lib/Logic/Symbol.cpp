//===- Symbol.cpp - Symbols and their equations ---------------------------===//

#include "cutless/Logic/Symbol.h"

using namespace cutless;

StringRef cutless::sortName(Sort S) {
  switch (S) {
  case Sort::Nat:
    return "nat";
  case Sort::Individual:
    return "i";
  case Sort::Formula:
    return "o";
  case Sort::Sequence:
    return "seq";
  case Sort::Clause:
    return "clause";
  case Sort::ClauseSet:
    return "clauses";
  }
  llvm_unreachable("unknown sort");
}

std::optional<unsigned> cutless::selectCase(Expr Call) {
  unsigned Last = Call.symbol().NumCases - 1;
  if (Last == 0)
    return 0;
  Linear Index(Call.arg(0));
  if (Index.Offset >= Last)
    return Last;
  if (Index.Base)
    return std::nullopt;
  return Index.Offset.word();
}

RangeSize cutless::classifyRange(Expr Low, Expr High) {
  Linear From(Low);
  Linear To(High);
  bool SameBase = From.Base == To.Base;
  if (From.Offset < To.Offset && (SameBase || !From.Base))
    return RangeSize::Several;
  if (From.Offset > To.Offset && (SameBase || !To.Base))
    return RangeSize::Empty;
  return Low == High ? RangeSize::One : RangeSize::Unknown;
}

std::optional<Sort> cutless::sortOfKind(ExprKind Kind) {
  switch (Kind) {
  case ExprKind::Variable:
  case ExprKind::Bound:
  case ExprKind::Apply:
    return std::nullopt;
  case ExprKind::Numeral:
  case ExprKind::Offset:
    return Sort::Nat;
  case ExprKind::Element:
    return Sort::Individual;
  case ExprKind::Lambda:
    return Sort::Sequence;
  case ExprKind::True:
  case ExprKind::False:
  case ExprKind::Not:
  case ExprKind::And:
  case ExprKind::Or:
  case ExprKind::Implies:
  case ExprKind::Forall:
  case ExprKind::Exists:
  case ExprKind::BigAnd:
  case ExprKind::BigOr:
    return Sort::Formula;
  case ExprKind::Clause:
  case ExprKind::Resolve:
  case ExprKind::Merge:
    return Sort::Clause;
  case ExprKind::EmptySet:
  case ExprKind::Singleton:
  case ExprKind::Sum:
  case ExprKind::Product:
    return Sort::ClauseSet;
  }
  llvm_unreachable("unknown kind of expression");
}
