//===- UnitReplay.h - From a clausal proof to resolution --------*- C++ -*-===//
//
// A SAT solver lists the clauses that it has learned, without reasons. Each
// follows by unit propagation from its negation, and the propagations that
// matter, read backwards, are a chain of resolution steps.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_REFUTE_GROUND_UNITREPLAY_H
#define CUTLESS_LIB_REFUTE_GROUND_UNITREPLAY_H

#include "cutless/Support/Diagnostics.h"
#include "llvm/ADT/DenseMap.h"

namespace cutless {

/// Literals are signed variable numbers, as in DIMACS.
class UnitReplay {
public:
  using Id = uint32_t;
  static constexpr Id None = ~0U;

  struct Record {
    SmallVector<int, 3> Literals;
    /// Empty for an input. Otherwise the first clause of the chain, and then
    /// each that is resolved with the result so far, with its literal that
    /// goes.
    SmallVector<std::pair<Id, int>, 0> Chain;
    bool IsDeleted = false;
  };

  Id addInput(ArrayRef<int> Literals) {
    return add({{Literals.begin(), Literals.end()}, {}});
  }

  /// Derives a subset of \p Literals; None if unit propagation does not.
  Id derive(ArrayRef<int> Literals);

  /// Stops propagating with the clause that was derived for \p Literals.
  void forget(ArrayRef<int> Literals);

  const Record &operator[](Id Clause) const { return Records[Clause]; }

private:
  static size_t slot(int Literal) {
    return 2 * static_cast<size_t>(std::abs(Literal)) + (Literal < 0);
  }
  int valueOf(int Literal) const { return Values[slot(Literal)]; }
  void reserve(ArrayRef<int> Literals);
  void assign(int Literal, Id Reason);
  Id add(Record New);
  Id propagate();
  Record analyze(Id Conflict, size_t Bottom);

  std::vector<Record> Records;
  llvm::DenseMap<uint64_t, Id> ByHash;
  /// By slot: 1 for true, -1 for false.
  std::vector<int8_t> Values;
  std::vector<SmallVector<std::pair<Id, int>, 0>> Watches;
  /// By variable. Outside derive(), each reason is a unit clause.
  std::vector<Id> Reasons;
  std::vector<bool> IsMarked;
  std::vector<int> Trail;
  size_t Propagated = 0;
  Id Empty = None;
};

} // namespace cutless

#endif // CUTLESS_LIB_REFUTE_GROUND_UNITREPLAY_H
