//===- Satisfiability.h - The SAT solver as a procedure ---------*- C++ -*-===//

#ifndef CUTLESS_LIB_REFUTE_GROUND_SATISFIABILITY_H
#define CUTLESS_LIB_REFUTE_GROUND_SATISFIABILITY_H

#include "GroundSolver.h"
#include "Procedure.h"

namespace cutless {

/// One call of GroundSolver::refute. Its effort is a number of conflicts, or 0
/// for no limit; its work is the size of the solver's proof.
class Satisfiability : public SearchProcedure {
public:
  explicit Satisfiability(GroundSolver &Solver, ArrayRef<Clause> Extra = {})
      : SearchProcedure("sat"), Solver(Solver), Extra(Extra) {}

  uint64_t work() const override { return Solver.work(); }

private:
  Progress run(uint64_t Effort) override {
    Found.Root = Solver.refute(Extra, Effort ? static_cast<int>(Effort) : -1);
    if (Found.Root)
      return Progress::Refuted;
    return Solver.hasModel() ? Progress::Saturated : Progress::Open;
  }

  GroundSolver &Solver;
  ArrayRef<Clause> Extra;
};

} // namespace cutless

#endif // CUTLESS_LIB_REFUTE_GROUND_SATISFIABILITY_H
