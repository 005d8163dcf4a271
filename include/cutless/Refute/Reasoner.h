//===- Reasoner.h - Many small questions to the provers ---------*- C++ -*-===//
//
// The search for one n refutes one large set of clauses, against the clock. The
// search for summaries asks about hundreds of small sets, most of which have no
// refutation, and must get the same answers on every machine. So here each
// question has a bound on its work.
//
// A literal may be a range that does not unfold, as in `or(j = 0..k) x = p(j)`,
// or any other formula that is to be taken whole.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_REFUTE_REASONER_H
#define CUTLESS_REFUTE_REASONER_H

#include "cutless/IR/Module.h"
#include "cutless/Refute/OpaqueFormulas.h"
#include "cutless/Refute/Refutation.h"

namespace cutless {

class Reasoner {
public:
  /// Once work() is past \p MostWork, a question may be given up early.
  Reasoner(Context &Ctx, const Module &M, uint64_t MostWork)
      : Ctx(Ctx), M(M), MostWork(MostWork) {}

  /// Nothing if there is no refutation, or none is found within \p Effort.
  std::optional<TracedRefutation> refute(ArrayRef<Clause> Clauses,
                                         uint64_t Effort) {
    return refute(Clauses, Clauses.size(), Effort);
  }
  /// The same, where the first \p NumGoals clauses are what it is about.
  std::optional<TracedRefutation> refute(ArrayRef<Clause> Clauses,
                                         size_t NumGoals, uint64_t Effort);
  /// Whether the last refutation that was not found may exist all the same.
  bool hasGivenUp() const { return HasGivenUp; }

  /// \p Clauses and, within \p Effort, the lightest that follow from them by
  /// resolution, without subsumed ones.
  std::vector<Clause> consequences(ArrayRef<Clause> Clauses, uint64_t Effort);

  /// The work so far, in the units of an effort, each of some nanoseconds.
  uint64_t work() const { return Work; }

private:
  uint64_t within(uint64_t Effort) const {
    return std::min(Effort, MostWork - std::min(Work, MostWork) + 1);
  }
  std::vector<Clause> encode(ArrayRef<Clause> Clauses);

  Context &Ctx;
  const Module &M;
  uint64_t MostWork, Work = 0;
  bool HasGivenUp = false;
  OpaqueFormulas Opaque{Ctx};
};

} // namespace cutless

#endif // CUTLESS_REFUTE_REASONER_H
