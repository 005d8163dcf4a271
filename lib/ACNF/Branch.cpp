//===- Branch.cpp - The open branch of a tableau --------------------------===//

#include "Branch.h"
#include "Support/Tuning.h"

using namespace cutless;

void Branch::add(SignedFormula F) {
  if (contains(F))
    return;
  if (slot(F) >= IsMember.size())
    IsMember.resize(2 * slot(F) + 1);
  IsMember[slot(F)] = true;
  Trail.push_back(F);
}

void Branch::truncate(size_t Size) {
  for (; Trail.size() > Size; Trail.pop_back())
    IsMember[slot(Trail.back())] = false;
}

void Branch::remember(SignedFormula Last, const Derived &Proof) {
  if (Proof.Conclusion.size() > tuning::TableauLemmaWidth)
    return;
  const KeptProof *&Head = Latest[Last];
  if (Head && Head->Root == Proof.Root)
    return;
  SmallVector<SignedFormula, 32> Formulas(Proof.Conclusion.begin(),
                                          Proof.Conclusion.end());
  Head = new (Arena) KeptProof{
      Proof.Root, ArrayRef<SignedFormula>(Formulas).copy(Arena), Head};
}

std::optional<Derived> Branch::recall(SignedFormula Last) const {
  const KeptProof *Kept = Latest.lookup(Last);
  for (unsigned Tried = 0; Kept && Tried < tuning::TableauLemmaTries;
       ++Tried, Kept = Kept->Earlier)
    if (llvm::all_of(Kept->Conclusion,
                     [&](SignedFormula F) { return contains(F); }))
      return Derived{Kept->Root,
                     {Kept->Conclusion.begin(), Kept->Conclusion.end()}};
  return std::nullopt;
}
