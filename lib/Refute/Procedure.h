//===- Procedure.h - One way to look for a refutation -----------*- C++ -*-===//
//
// A procedure counts its own work, and stops when that reaches what it is
// given. It goes on from there at its next turn. So several can take turns, and
// the clock decides nothing.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_REFUTE_PROCEDURE_H
#define CUTLESS_LIB_REFUTE_PROCEDURE_H

#include "cutless/Refute/Refutation.h"
#include "cutless/Refute/Search.h"

namespace cutless {

/// Whether \p C has no clause variable.
inline bool isGround(const Clause &C) {
  return llvm::none_of(C, [](SignedFormula F) { return F.formula().level(); });
}

enum class Progress {
  /// More work may help.
  Open,
  Refuted,
  /// It has shown that the clauses have a model.
  Saturated,
  /// It has ended, and that shows nothing.
  Exhausted
};

class SearchProcedure {
public:
  /// \p Name is that in the statistics.
  explicit SearchProcedure(StringRef Name) : Name(Name) {}
  SearchProcedure(const SearchProcedure &) = delete;
  virtual ~SearchProcedure() = default;

  StringRef name() const { return Name; }
  Progress progress() const { return State; }
  /// In units of some nanoseconds.
  virtual uint64_t work() const = 0;

  /// The result, if that is a resolution refutation. Only some procedures tell
  /// the origins of its leaves.
  TracedRefutation Found;

private:
  friend class Scheduler;
  /// Goes on until work() reaches \p Effort.
  virtual Progress run(uint64_t Effort) = 0;

  StringRef Name;
  Progress State = Progress::Open;
};

class Deadline;
class GroundSolver;

/// What the procedures of Procedures.def work on. It outlives them.
struct SearchProblem {
  Context &Ctx;
  const Module &M;
  /// Sorted, and no tautologies.
  ArrayRef<Clause> Clauses;
  /// Whether some have clause variables.
  bool HasVariables;
  /// To the proof that the clauses come from, or null if they stand alone. The
  /// other characteristic clauses of that proof may be used too.
  Expr Link;
  /// Holds the ground clauses, and has found a model of them.
  GroundSolver &Ground;
  Deadline &Clock;
  /// Null if there is none.
  SearchRival Rival;
};

/// Each returns null for a problem that is not for it.
#define PROCEDURE(Create, ...)                                                 \
  std::unique_ptr<SearchProcedure> Create(const SearchProblem &Problem);
#include "Procedures.def"

} // namespace cutless

#endif // CUTLESS_LIB_REFUTE_PROCEDURE_H
