//===- Resolution.h - The resolution prover as a procedure ------*- C++ -*-===//

#ifndef CUTLESS_LIB_REFUTE_PROVER_RESOLUTION_H
#define CUTLESS_LIB_REFUTE_PROVER_RESOLUTION_H

#include "Procedure.h"
#include "Saturation.h"

namespace cutless::prover {

class Resolution : public SearchProcedure {
public:
  /// \p Clauses must outlive this.
  Resolution(Context &Ctx, const Module &M, ArrayRef<Clause> Clauses,
             Deadline &Clock);

  uint64_t work() const override {
    return State ? State->Loop.work() : FinalWork;
  }
  Saturation &loop() { return State->Loop; }

  /// Whether it tells the origins of the leaves.
  bool Traces = false;
  /// If set, it ends once it holds more memory than so many nodes.
  std::optional<uint64_t> MostNodes;
  /// How many steps it has taken to make its refutation ground.
  uint64_t NumGroundingSteps = 0;

private:
  Progress run(uint64_t Effort) override;

  struct Memory {
    Memory(Context &Ctx, const Module &M, ArrayRef<Clause> Clauses,
           Deadline &Clock);
    ClauseStore Store;
    Saturation Loop;
  };
  Deadline &Clock;
  std::optional<Memory> State;
  uint64_t FinalWork = 0;
};

} // namespace cutless::prover

#endif // CUTLESS_LIB_REFUTE_PROVER_RESOLUTION_H
