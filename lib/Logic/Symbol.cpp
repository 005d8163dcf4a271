//===- Symbol.cpp - Symbols and their equations ---------------------------===//

#include "cutless/Logic/Symbol.h"
#include "cutless/Logic/Context.h"

using namespace cutless;

static constexpr bool areKindsInOrder() {
  for (const ExprKindInfo &Row : detail::ExprKinds)
    if (&infoOf(Row.Kind) != &Row)
      return false;
  return true;
}
static_assert(areKindsInOrder() && detail::ExprKinds.size() <= 32,
              "a node has five bits for the row of its kind");

const SortInfo &cutless::builtInSort(Sort S) {
  static const SortInfo Table[NumBuiltInSorts] = {{"nat", /*HasCases=*/true},
                                                  {"i"},
                                                  {"o"},
                                                  {"seq"},
                                                  {"clause"},
                                                  {"clauses"}};
  assert(!isDeclaredSort(S) && "only its context knows this sort");
  return Table[static_cast<size_t>(S)];
}

const SortInfo &Symbol::sortInfo(Sort S) const {
  return Owner ? Owner->sortInfo(S) : builtInSort(S);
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
