//===- EqualityRefuter.h - Resolution modulo equality -----------*- C++ -*-===//
//
// In: clauses. Out: a ground refutation, each of whose leaves is an instance of
// one of them or of a law of equality.
//
// Superposition picks the instances. GroundEquality.h refutes those.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_REFUTE_EQUALITY_EQUALITYREFUTER_H
#define CUTLESS_LIB_REFUTE_EQUALITY_EQUALITYREFUTER_H

#include "Deadline.h"
#include "Procedure.h"
#include "cutless/Refute/Equality.h"

namespace cutless {

/// Whether one of \p Clauses has an atom of a declared equality.
bool mentionsEquality(ArrayRef<Clause> Clauses);

class EqualityRefuter : public SearchProcedure {
public:
  /// \p Clauses must outlive this. What follows from the first \p NumGoals is
  /// preferred.
  EqualityRefuter(Context &Ctx, const Module &M, ArrayRef<Clause> Clauses,
                  Deadline &Clock, size_t NumGoals = SIZE_MAX)
      : SearchProcedure("superposition"), Ctx(Ctx), Clauses(Clauses),
        Clock(Clock), Laws(M),
        Search(Ctx, M, Clauses, std::min(NumGoals, Clauses.size())) {}

  uint64_t work() const override { return Work + Search.work(); }

  /// Refutes \p Instances of the clauses that were found elsewhere. The root is
  /// null if they are too few.
  TracedRefutation replay(ArrayRef<ClauseInstance> Instances);

private:
  Progress run(uint64_t Effort) override;

  Context &Ctx;
  ArrayRef<Clause> Clauses;
  Deadline &Clock;
  EqualityLaws Laws;
  InstanceSearch Search;
  uint64_t Work = 0;
};

} // namespace cutless

#endif // CUTLESS_LIB_REFUTE_EQUALITY_EQUALITYREFUTER_H
