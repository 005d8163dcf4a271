//===- LiteralIndex.h - Finding literals that may fit -----------*- C++ -*-===//
//
// Ground literals are hashed. The others are filed by predicate and sign, with
// a fingerprint: the symbols at a few fixed places.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_REFUTE_PROVER_LITERALINDEX_H
#define CUTLESS_LIB_REFUTE_PROVER_LITERALINDEX_H

#include "ClauseStore.h"
#include <array>

namespace cutless::prover {

class LiteralIndex {
public:
  enum Relation { Unifiable, Generalization, Instance };

  explicit LiteralIndex(const TermBank &Bank) : Bank(Bank) {}

  void add(Literal L, Occurrence At);

  /// Calls \p Visit on each entry that may be a \p Wanted of \p Query, until it
  /// returns true. It must add nothing.
  bool find(Literal Query, Relation Wanted,
            function_ref<bool(Occurrence)> Visit) const;

  /// How many entries all searches have looked at.
  uint64_t work() const { return Work; }

private:
  using Fingerprint = std::array<uint16_t, 8>;
  struct Entry {
    Fingerprint Symbols;
    Occurrence At;
  };

  Fingerprint fingerprintOf(Term Atom) const;
  static uint64_t keyOf(uint32_t Number, bool IsNegative,
                        bool IsGround = false) {
    return 4ULL * Number + 2 * IsNegative + IsGround;
  }

  const TermBank &Bank;
  llvm::DenseMap<uint64_t, std::vector<Entry>> ByPredicate;
  llvm::DenseMap<uint64_t, SmallVector<Occurrence, 1>> ByGroundAtom;
  mutable uint64_t Work = 0;
};

} // namespace cutless::prover

#endif // CUTLESS_LIB_REFUTE_PROVER_LITERALINDEX_H
