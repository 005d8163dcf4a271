//===- UnitReplay.h - From a clausal proof to resolution --------*- C++ -*-===//
//
// In: the clauses that a SAT solver was given, and those that it has learned,
// in order and without reasons. Out: for each learned clause, a chain of
// resolution steps that derives it, or a subset of it, from earlier ones.
//
// A learned clause follows by unit propagation: assume that its literals are
// false, and propagation makes some clause false too. Resolve that clause with
// the reason of each of its propagated literals, the latest first. What is left
// holds only assumed literals, and so is a subset of the learned clause. A
// subset propagates whatever the clause would, so the later ones still follow.
//
// A literal that holds without assumptions is *fixed*. Each gets a unit clause
// of its own at once, so that a chain spends one step on it, however long the
// propagation behind it was.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_REFUTE_GROUND_UNITREPLAY_H
#define CUTLESS_LIB_REFUTE_GROUND_UNITREPLAY_H

#include "cutless/Support/Diagnostics.h"
#include "llvm/ADT/DenseMap.h"
#include <cstdlib>
#include <vector>

namespace cutless {

/// Literals are signed variable numbers, as in DIMACS.
class UnitReplay {
public:
  using Id = uint32_t;
  static constexpr Id None = ~0U;

  /// One clause of a chain.
  struct Premise {
    Id Clause;
    /// Its literal that is resolved away; 0 in the first of a chain.
    int Pivot;
  };

  struct Record {
    /// The first two are watched, if the clause takes part in propagation.
    SmallVector<int, 3> Literals;
    /// Empty for an input. Otherwise each entry after the first is resolved
    /// with the result so far.
    SmallVector<Premise, 0> Chain;
    bool IsDeleted = false;
  };

  Id addInput(ArrayRef<int> Literals) {
    return add({{Literals.begin(), Literals.end()}, {}});
  }

  /// Derives a subset of \p Literals; None if unit propagation does not.
  Id derive(ArrayRef<int> Literals);

  /// Replaces \p Clause by the one without its fixed false literals.
  void strengthen(Id Clause);

  /// Stops propagating with the clause that was derived for \p Literals.
  void forget(ArrayRef<int> Literals);

  const Record &operator[](Id Clause) const { return Records[Clause]; }

private:
  enum class Truth : int8_t { Open, True, False };

  /// A clause that is looked at when a certain literal becomes false.
  struct Watch {
    Id Clause;
    /// Another literal of the clause. While that is true, the clause need not
    /// be fetched.
    int Blocker;
  };

  static size_t variableOf(int Literal) { return std::abs(Literal); }
  static size_t slot(int Literal) {
    return 2 * variableOf(Literal) + (Literal < 0 ? 1 : 0);
  }
  bool isTrue(int Literal) const {
    return Values[slot(Literal)] == Truth::True;
  }
  bool isFalse(int Literal) const {
    return Values[slot(Literal)] == Truth::False;
  }
  bool isOpen(int Literal) const {
    return Values[slot(Literal)] == Truth::Open;
  }

  void reserve(ArrayRef<int> Literals);
  void assign(int Literal, Id Reason);
  void backtrack(size_t NumKept);
  bool visitWatch(Id Clause, int False, Id &Conflict);
  Id propagate();
  Record analyze(Id Start, size_t NumFixed);
  Id dropFixedLiterals(Id Clause);
  Id add(Record New);

  std::vector<Record> Records;
  /// The derived clauses that forget() may find, by a hash of their literals.
  llvm::DenseMap<uint64_t, Id> ByHash;
  /// These two have an entry for each literal, at its slot().
  std::vector<Truth> Values;
  std::vector<SmallVector<Watch, 0>> Watches;
  /// For each variable with a value, the clause that has forced it, or None if
  /// it is assumed. The reason of a fixed literal is a unit clause.
  std::vector<Id> Reasons;
  /// For each variable, whether it is in the resolvent that analyze() is
  /// building. All false between calls.
  std::vector<bool> IsMarked;
  /// The true literals in the order of their assignment, the fixed ones first.
  std::vector<int> Trail;
  /// The first NumPropagated entries of Trail have been propagated.
  size_t NumPropagated = 0;
  /// The empty clause, once it has been derived.
  Id Empty = None;
};

} // namespace cutless

#endif // CUTLESS_LIB_REFUTE_GROUND_UNITREPLAY_H
