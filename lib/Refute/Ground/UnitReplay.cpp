//===- UnitReplay.cpp - From a clausal proof to resolution ----------------===//

#include "UnitReplay.h"
#include "llvm/ADT/Hashing.h"

using namespace cutless;

static uint64_t hashOf(ArrayRef<int> Literals) {
  SmallVector<int, 16> Sorted(Literals.begin(), Literals.end());
  llvm::sort(Sorted);
  return static_cast<uint64_t>(
             llvm::hash_combine_range(Sorted.begin(), Sorted.end())) >>
         1;
}

void UnitReplay::reserve(ArrayRef<int> Literals) {
  size_t Count = Reasons.size();
  for (int Literal : Literals)
    Count = std::max<size_t>(Count, std::abs(Literal) + 1);
  Reasons.resize(Count);
  IsMarked.resize(Count);
  Values.resize(2 * Count);
  Watches.resize(2 * Count);
}

void UnitReplay::assign(int Literal, Id Reason) {
  Values[slot(Literal)] = 1;
  Values[slot(-Literal)] = -1;
  Reasons[std::abs(Literal)] = Reason;
  Trail.push_back(Literal);
}

/// Returns a clause that has become false, if any.
UnitReplay::Id UnitReplay::propagate() {
  Id Conflict = None;
  while (Conflict == None && Propagated < Trail.size()) {
    int False = -Trail[Propagated++];
    // Each watch holds another literal of its clause; if that is true, the
    // clause need not be looked at.
    llvm::erase_if(Watches[slot(False)], [&](std::pair<Id, int> &Watch) {
      if (Conflict != None || valueOf(Watch.second) > 0)
        return false;
      Record &Watched = Records[Watch.first];
      if (Watched.IsDeleted)
        return true;
      auto &Literals = Watched.Literals;
      if (Literals[0] == False)
        std::swap(Literals[0], Literals[1]);
      if (valueOf(Literals[0]) > 0)
        return false;
      for (int &Other : llvm::drop_begin(Literals, 2)) {
        if (valueOf(Other) < 0)
          continue;
        std::swap(Literals[1], Other);
        Watches[slot(Literals[1])].emplace_back(Watch.first, Literals[0]);
        return true;
      }
      if (valueOf(Literals[0]) < 0)
        Conflict = Watch.first;
      else
        assign(Literals[0], Watch.first);
      return false;
    });
  }
  return Conflict;
}

/// Resolves away the false literals of \p Conflict that have a reason. Those
/// from the place \p Bottom of the trail on may have long ones.
UnitReplay::Record UnitReplay::analyze(Id Conflict, size_t Bottom) {
  Record Result{{}, {{Conflict, 0}}};
  SmallVector<int, 32> Marked;
  auto Mark = [&](Id Clause) {
    for (int Literal : Records[Clause].Literals) {
      if (IsMarked[std::abs(Literal)])
        continue;
      IsMarked[std::abs(Literal)] = true;
      Marked.push_back(Literal);
    }
  };
  Mark(Conflict);
  for (int True : llvm::reverse(ArrayRef<int>(Trail).drop_front(Bottom))) {
    Id Reason = Reasons[std::abs(True)];
    if (!IsMarked[std::abs(True)] || Reason == None)
      continue;
    Result.Chain.emplace_back(Reason, True);
    Mark(Reason);
    IsMarked[std::abs(True)] = false;
  }
  for (int Literal : Marked) {
    if (!IsMarked[std::abs(Literal)])
      continue;
    IsMarked[std::abs(Literal)] = false;
    if (Id Reason = Reasons[std::abs(Literal)];
        valueOf(Literal) >= 0 || Reason == None)
      Result.Literals.push_back(Literal);
    else
      Result.Chain.emplace_back(Reason, -Literal);
  }
  return Result;
}

UnitReplay::Id UnitReplay::add(Record New) {
  reserve(New.Literals);
  size_t NumOpen = std::stable_partition(
                       New.Literals.begin(), New.Literals.end(),
                       [&](int Literal) { return valueOf(Literal) >= 0; }) -
                   New.Literals.begin();
  Id Own = Records.size();
  const auto Literals = Records.emplace_back(std::move(New)).Literals;
  if (Empty != None)
    return Own;
  if (NumOpen > 1) {
    for (int I : {0, 1})
      Watches[slot(Literals[I])].emplace_back(Own, Literals[1 - I]);
    return Own;
  }

  size_t Bottom = Trail.size();
  if (NumOpen == 1 && valueOf(Literals[0]) == 0)
    assign(Literals[0], Own);
  Id Conflict = NumOpen ? propagate() : Own;
  auto Simplify = [&](Id Clause) {
    Records.push_back(analyze(Clause, Trail.size()));
    return Records.size() - 1;
  };
  for (int True : ArrayRef<int>(Trail).drop_front(Bottom))
    Reasons[std::abs(True)] = Simplify(Reasons[std::abs(True)]);
  if (Conflict != None)
    Empty = Simplify(Conflict);
  return Own;
}

UnitReplay::Id UnitReplay::derive(ArrayRef<int> Literals) {
  if (Empty != None)
    return Empty;
  reserve(Literals);
  for (int Literal : Literals)
    if (valueOf(Literal) > 0)
      return Reasons[std::abs(Literal)];

  size_t Bottom = Trail.size();
  for (int Literal : Literals)
    if (valueOf(Literal) == 0)
      assign(-Literal, None);
  Id Conflict = propagate();
  Record Derived = Conflict == None ? Record() : analyze(Conflict, Bottom);
  for (int True : ArrayRef<int>(Trail).drop_front(Bottom))
    Values[slot(True)] = Values[slot(-True)] = 0;
  Trail.resize(Propagated = Bottom);
  if (Conflict == None)
    return None;
  // A clause that came out shorter may stand for another of the solver's too.
  if (Derived.Literals.size() == Literals.size() && Derived.Chain.size() > 1)
    ByHash[hashOf(Literals)] = Records.size();
  return Derived.Chain.size() > 1 ? add(std::move(Derived)) : Conflict;
}

void UnitReplay::forget(ArrayRef<int> Literals) {
  auto Found = ByHash.find(hashOf(Literals));
  if (Found == ByHash.end())
    return;
  Record &Known = Records[Found->second];
  Known.IsDeleted =
      std::is_permutation(Known.Literals.begin(), Known.Literals.end(),
                          Literals.begin(), Literals.end());
  ByHash.erase(Found);
}
