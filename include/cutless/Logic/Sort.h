//===- Sort.h - Sorts -------------------------------------------*- C++ -*-===//
//
// A sort is a position in the table of a Context, which begins with the entries
// that are named here. Each later one is a sort of individuals, like `i`.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LOGIC_SORT_H
#define CUTLESS_LOGIC_SORT_H

#include "cutless/Support/Diagnostics.h"

namespace cutless {

enum class Sort : uint16_t {
  Nat,
  Individual,
  Formula,
  /// An indexed variable x, whose elements x(k) are individuals.
  Sequence,
  /// A clause, or a resolution term, which stands for the clause it derives.
  Clause,
  ClauseSet,
};

constexpr unsigned NumBuiltInSorts = static_cast<unsigned>(Sort::ClauseSet) + 1;

struct SortInfo {
  std::string Name;
  /// Whether definitions and proofs can recurse on it, by cases.
  bool HasCases = false;
};

/// Whether \p S was made by Context::createSort.
constexpr bool isDeclaredSort(Sort S) {
  return static_cast<unsigned>(S) >= NumBuiltInSorts;
}

/// The entry of a sort that is not declared. Context::sortInfo knows all.
const SortInfo &builtInSort(Sort S);
inline StringRef sortName(Sort S) { return builtInSort(S).Name; }

/// Whether \p S is a sort of terms other than numbers.
inline bool isIndividualSort(Sort S) {
  return S == Sort::Individual || isDeclaredSort(S);
}

/// Whether quantifiers and the parameters of proofs may range over \p S.
inline bool isTermSort(Sort S) { return S == Sort::Nat || isIndividualSort(S); }

/// Whether \p S is a sort of terms or that of formulas, which are all that a
/// theorem can speak of.
inline bool isFirstOrderSort(Sort S) {
  return isTermSort(S) || S == Sort::Formula;
}

/// Whether an expression of the sort \p S stands for one clause or for a set.
inline bool isClausalSort(Sort S) {
  return S == Sort::Clause || S == Sort::ClauseSet;
}

} // namespace cutless

#endif // CUTLESS_LOGIC_SORT_H
