//===- LiteralIndex.cpp - Finding literals that may fit -------------------===//

#include "LiteralIndex.h"

using namespace cutless;
using namespace cutless::prover;

/// What a fingerprint has for a place at or below a variable, and for one that
/// does not exist.
static constexpr uint16_t Open = 0;
static constexpr uint16_t Absent = 1;
/// The other values stand for heads. Two heads may share one.
static constexpr uint16_t FirstHead = 2;
static constexpr uint16_t NumHeads = 65000;

LiteralIndex::Fingerprint LiteralIndex::fingerprintOf(Term Atom) const {
  static constexpr llvm::StringLiteral Places[] = {"0",  "1",  "2",  "00",
                                                   "01", "10", "11", "000"};
  Fingerprint Symbols{};
  for (auto [Symbol, Place] : llvm::zip(Symbols, Places)) {
    Term T = Atom;
    for (unsigned Digit : Place.bytes())
      if (T && !Bank.isVariable(T))
        T = Digit - '0' < Bank.arity(T) ? Bank.arg(T, Digit - '0') : 0;
    if (!T)
      Symbol = Absent;
    else if (Bank.isVariable(T))
      Symbol = Open;
    else
      Symbol = FirstHead + Bank.head(T) % NumHeads;
  }
  return Symbols;
}

void LiteralIndex::add(Literal L, Occurrence At) {
  bool IsGround = Bank.isGround(L.Atom);
  ByPredicate[keyOf(Bank.head(L.Atom), L.IsNegative, IsGround)].push_back(
      {fingerprintOf(L.Atom), At});
  if (IsGround)
    ByGroundAtom[keyOf(L.Atom, L.IsNegative)].push_back(At);
}

bool LiteralIndex::find(Literal Query, Relation Wanted,
                        function_ref<bool(Occurrence)> Visit) const {
  Fingerprint Own = fingerprintOf(Query.Atom);
  auto Fits = [&](const Entry &Other) {
    for (auto [Mine, Its] : llvm::zip(Own, Other.Symbols))
      if (Mine != Its && !(Mine == Open && Wanted != Generalization) &&
          !(Its == Open && Wanted != Instance))
        return false;
    Work += 8;
    return Visit(Other.At);
  };
  auto Scan = [&](bool IsGround) {
    auto Found = ByPredicate.find(
        keyOf(Bank.head(Query.Atom), Query.IsNegative, IsGround));
    if (Found == ByPredicate.end())
      return false;
    Work += Found->second.size();
    return llvm::any_of(Found->second, Fits);
  };
  if (!Bank.isGround(Query.Atom))
    return Scan(false) || (Wanted != Generalization && Scan(true));
  if (auto Equal = ByGroundAtom.find(keyOf(Query.Atom, Query.IsNegative));
      Equal != ByGroundAtom.end()) {
    Work += 8 * Equal->second.size();
    if (llvm::any_of(Equal->second, Visit))
      return true;
  }
  return Wanted != Instance && Scan(false);
}
