//===- Patterns.cpp - Which case a pattern is -----------------------------===//

#include "Patterns.h"
#include "cutless/Support/Limits.h"
#include <set>

using namespace cutless;
using namespace cutless::syntax;

Natural syntax::valueOf(const Token &Numeral) {
  if (Numeral.Text.size() > MaxDigits)
    throw limitError(Numeral.Loc, "this numeral has more than " +
                                      Twine(MaxDigits) + " digits");
  return *Natural::parse(Numeral.Text);
}

Natural syntax::leastValueOf(const Node *Pattern) {
  if (!Pattern || Pattern->isBareName())
    return {};
  return valueOf(
      (Pattern->Kind == ExprKind::Offset ? Pattern->Args.back() : Pattern)
          ->Word);
}

SmallVector<unsigned, 2> syntax::numberCases(ArrayRef<const Node *> Patterns,
                                             const Token &Name,
                                             bool AllowRepeats) {
  auto IsGeneral = [](const Node *P) {
    return !P || P->Kind != ExprKind::Numeral;
  };
  auto Missing = [&](const Twine &Case) {
    return inputError(Name.Loc, quote(Name.Text) + " has no case for " + Case);
  };

  const auto *General = llvm::find_if(Patterns, IsGeneral);
  std::set<Natural> Seen;
  SmallVector<unsigned, 2> Numbers;
  for (const Node *Pattern : Patterns) {
    Natural Value = leastValueOf(Pattern);
    bool Overlaps = General != Patterns.end() &&
                    (IsGeneral(Pattern) ? Value != leastValueOf(*General)
                                        : Value >= leastValueOf(*General));
    if (Overlaps || (!Seen.insert(Value).second && !AllowRepeats))
      throw inputError(Pattern ? Pattern->start() : Name.Loc,
                       quote(Name.Text) +
                           " has another case that covers this one");
    Numbers.push_back(Value.word());
  }
  for (unsigned Value = 0; Value < Seen.size(); ++Value)
    if (!Seen.contains(Value))
      throw Missing(Twine(Value));
  if (General == Patterns.end())
    throw Missing("k+" + Twine(Seen.size()));
  return Numbers;
}

const Node *syntax::testOf(const Case &Row, size_t Column) {
  bool Tests =
      Column < Row.Patterns.size() && !Row.Patterns[Column]->isBareName();
  return Tests ? Row.Patterns[Column] : nullptr;
}

bool syntax::isTable(const Declaration &D) {
  std::optional<Natural> Highest;
  for (const Case &Row : D.Cases) {
    const Node *Test = testOf(Row, 0);
    bool IsGeneral = !Test || Test->Kind != ExprKind::Numeral;
    if (Row.Patterns.size() > 1 ||
        (IsGeneral && !D.HasSteps && Highest >= leastValueOf(Test)))
      return true;
    Highest = std::max(Highest.value_or(0), leastValueOf(Test));
  }
  return false;
}

unsigned syntax::splitPoint(ArrayRef<const Case *> Rows, size_t Column) {
  constexpr unsigned Largest = 100;
  unsigned Point = 0;
  for (const Case *Row : Rows) {
    const Node *Test = testOf(*Row, Column);
    if (!Test)
      continue;
    if (leastValueOf(Test) > Largest)
      throw limitError(Test->start(),
                       "cases that overlap, or test several parameters, take "
                       "numerals up to " +
                           Twine(Largest));
    Point = std::max<unsigned>(Point, leastValueOf(Test).word() +
                                          (Test->Kind == ExprKind::Numeral));
  }
  return Point;
}

SmallVector<const Case *> syntax::rowsOf(const Declaration &D) {
  SmallVector<const Case *> Rows;
  for (const Case &Row : D.Cases)
    Rows.push_back(&Row);
  return Rows;
}

size_t syntax::countCases(const Declaration &D) {
  return isTable(D) ? splitPoint(rowsOf(D), 0) + 1 : D.Cases.size();
}
