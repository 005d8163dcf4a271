//===- UnitReplay.cpp - From a clausal proof to resolution ----------------===//

#include "UnitReplay.h"
#include "llvm/ADT/Hashing.h"
#include <algorithm>
#include <cassert>

using namespace cutless;

/// A hash that does not depend on the order of \p Literals.
static uint64_t hashOf(ArrayRef<int> Literals) {
  SmallVector<int, 16> Sorted(Literals.begin(), Literals.end());
  llvm::sort(Sorted);
  uint64_t Hash = llvm::hash_combine_range(Sorted.begin(), Sorted.end());
  // DenseMap keeps the two highest keys for itself.
  return Hash >> 1;
}

void UnitReplay::reserve(ArrayRef<int> Literals) {
  size_t Count = Reasons.size();
  for (int Literal : Literals)
    Count = std::max(Count, variableOf(Literal) + 1);
  Reasons.resize(Count);
  IsMarked.resize(Count);
  Values.resize(2 * Count, Truth::Open);
  Watches.resize(2 * Count);
}

void UnitReplay::assign(int Literal, Id Reason) {
  assert(isOpen(Literal) && "a variable is assigned twice");
  Values[slot(Literal)] = Truth::True;
  Values[slot(-Literal)] = Truth::False;
  Reasons[variableOf(Literal)] = Reason;
  Trail.push_back(Literal);
}

/// Takes back all assignments but the first \p NumKept.
void UnitReplay::backtrack(size_t NumKept) {
  for (int Literal : ArrayRef<int>(Trail).drop_front(NumKept)) {
    Values[slot(Literal)] = Truth::Open;
    Values[slot(-Literal)] = Truth::Open;
  }
  Trail.resize(NumKept);
  NumPropagated = NumKept;
}

/// Looks at \p Clause, whose watched literal \p False has become false. Returns
/// true if it watches that literal no longer. Otherwise it is true already, or
/// forces its other watched literal, or becomes the \p Conflict.
bool UnitReplay::visitWatch(Id Clause, int False, Id &Conflict) {
  if (Records[Clause].IsDeleted)
    return true;
  SmallVectorImpl<int> &Literals = Records[Clause].Literals;
  if (Literals[0] == False)
    std::swap(Literals[0], Literals[1]);
  assert(Literals[1] == False && "the first two literals are the watched ones");
  if (isTrue(Literals[0]))
    return false;
  for (int &Other : llvm::drop_begin(Literals, 2)) {
    if (isFalse(Other))
      continue;
    std::swap(Literals[1], Other);
    Watches[slot(Literals[1])].push_back({Clause, Literals[0]});
    return true;
  }
  if (isFalse(Literals[0]))
    Conflict = Clause;
  else
    assign(Literals[0], Clause);
  return false;
}

/// Returns a clause that has become false, or None.
UnitReplay::Id UnitReplay::propagate() {
  Id Conflict = None;
  while (Conflict == None && NumPropagated < Trail.size()) {
    int False = -Trail[NumPropagated++];
    llvm::erase_if(Watches[slot(False)], [&](const Watch &W) {
      return Conflict == None && !isTrue(W.Blocker) &&
             visitWatch(W.Clause, False, Conflict);
    });
  }
  return Conflict;
}

/// Resolves away the false literals of \p Start that have a reason. The first
/// \p NumFixed entries of the trail count as fixed.
UnitReplay::Record UnitReplay::analyze(Id Start, size_t NumFixed) {
  Record Result{{}, {{Start, 0}}};
  SmallVector<int, 32> Marked;
  auto Mark = [&](Id Clause) {
    for (int Literal : Records[Clause].Literals) {
      if (IsMarked[variableOf(Literal)])
        continue;
      IsMarked[variableOf(Literal)] = true;
      Marked.push_back(Literal);
    }
  };
  Mark(Start);

  // A reason brings in only earlier literals, so one pass backwards is enough.
  for (int True : llvm::reverse(ArrayRef<int>(Trail).drop_front(NumFixed))) {
    Id Reason = Reasons[variableOf(True)];
    if (!IsMarked[variableOf(True)] || Reason == None)
      continue;
    Result.Chain.push_back({Reason, True});
    Mark(Reason);
    IsMarked[variableOf(True)] = false;
  }

  // The reasons of fixed literals bring in nothing, so any order will do.
  for (int Literal : Marked) {
    if (!IsMarked[variableOf(Literal)])
      continue;
    IsMarked[variableOf(Literal)] = false;
    Id Reason = Reasons[variableOf(Literal)];
    if (!isFalse(Literal) || Reason == None) {
      Result.Literals.push_back(Literal);
      continue;
    }
    assert(Records[Reason].Literals.size() == 1 &&
           "the reason of a fixed literal is a unit clause");
    Result.Chain.push_back({Reason, -Literal});
  }
  return Result;
}

/// Derives \p Clause without its false literals, which must all be fixed.
UnitReplay::Id UnitReplay::dropFixedLiterals(Id Clause) {
  Records.push_back(analyze(Clause, Trail.size()));
  return Records.size() - 1;
}

/// Adds \p New, and fixes what follows from it. Nothing may be assumed.
UnitReplay::Id UnitReplay::add(Record New) {
  reserve(New.Literals);
  // The literals that may still hold come first, where they can be watched.
  auto *FirstFalse =
      std::stable_partition(New.Literals.begin(), New.Literals.end(),
                            [&](int Literal) { return !isFalse(Literal); });
  size_t NumLive = FirstFalse - New.Literals.begin();
  Id Own = Records.size();
  Records.push_back(std::move(New));
  if (Empty != None)
    return Own;
  if (NumLive == 0) {
    Empty = dropFixedLiterals(Own);
    return Own;
  }
  int First = Records[Own].Literals[0];
  if (NumLive > 1) {
    int Second = Records[Own].Literals[1];
    Watches[slot(First)].push_back({Own, Second});
    Watches[slot(Second)].push_back({Own, First});
    return Own;
  }

  size_t NumFixed = Trail.size();
  if (isOpen(First))
    assign(First, Own);
  Id Conflict = propagate();
  // In the order of the trail, each reason needs only units that exist by then.
  for (int True : ArrayRef<int>(Trail).drop_front(NumFixed)) {
    Id &Reason = Reasons[variableOf(True)];
    Reason = dropFixedLiterals(Reason);
  }
  if (Conflict != None)
    Empty = dropFixedLiterals(Conflict);
  return Own;
}

UnitReplay::Id UnitReplay::derive(ArrayRef<int> Literals) {
  if (Empty != None)
    return Empty;
  assert(NumPropagated == Trail.size() && "a fixed literal is not propagated");
  reserve(Literals);
  // The unit clause of a fixed literal is a subset already.
  for (int Literal : Literals)
    if (isTrue(Literal))
      return Reasons[variableOf(Literal)];

  size_t NumFixed = Trail.size();
  for (int Literal : Literals)
    if (isOpen(Literal))
      assign(-Literal, None);
  Id Conflict = propagate();
  if (Conflict == None) {
    backtrack(NumFixed);
    return None;
  }
  Record Derived = analyze(Conflict, NumFixed);
  backtrack(NumFixed);
  assert(Derived.Literals.size() <= Literals.size() &&
         "only assumed literals are left");
  // With no step to make, the clause that became false is such a subset.
  if (Derived.Chain.size() == 1)
    return Conflict;
  // A clause that came out shorter may stand for another of the solver's too,
  // so it is never forgotten.
  if (Derived.Literals.size() == Literals.size())
    ByHash[hashOf(Literals)] = Records.size();
  return add(std::move(Derived));
}

void UnitReplay::strengthen(Id Clause) {
  ArrayRef<int> Literals = Records[Clause].Literals;
  if (Empty != None ||
      llvm::any_of(Literals, [&](int Literal) { return isTrue(Literal); }) ||
      llvm::none_of(Literals, [&](int Literal) { return isFalse(Literal); }))
    return;
  Records[Clause].IsDeleted = true;
  add(analyze(Clause, Trail.size()));
}

void UnitReplay::forget(ArrayRef<int> Literals) {
  auto Found = ByHash.find(hashOf(Literals));
  if (Found == ByHash.end())
    return;
  Record &Known = Records[Found->second];
  // Hashes may collide, and it does no harm to keep a clause.
  Known.IsDeleted =
      std::is_permutation(Known.Literals.begin(), Known.Literals.end(),
                          Literals.begin(), Literals.end());
  ByHash.erase(Found);
}
