//===- Scheduler.h - Search procedures by turns -----------------*- C++ -*-===//

#ifndef CUTLESS_LIB_REFUTE_SCHEDULER_H
#define CUTLESS_LIB_REFUTE_SCHEDULER_H

#include "Procedure.h"
#include "cutless/Support/Statistics.h"

namespace cutless {

class Scheduler {
public:
  /// \p Procedure gets a round's effort over \p Divisor, in the rounds whose
  /// effort is above \p Start.
  void add(SearchProcedure &Procedure, uint64_t Divisor = 1,
           uint64_t Start = 0) {
    Entries.push_back({&Procedure, Divisor, Start});
  }

  /// Gives each a turn, in order. Returns the first that refutes, or null.
  SearchProcedure *runRound(uint64_t Effort);

  /// Gives \p Slice more to the one that has worked least and is still open.
  /// Returns it if it refutes, or null.
  SearchProcedure *runHindmost(uint64_t Slice);

  /// Whether another round may be of use.
  bool isOpen() const;

  /// Lets \p Procedure, unless it has ended, go on until its work reaches
  /// \p Effort. Returns whether it has refuted.
  static bool giveTurn(SearchProcedure &Procedure, uint64_t Effort);

private:
  struct Entry {
    SearchProcedure *Procedure;
    uint64_t Divisor, Start;
  };
  SmallVector<Entry, 4> Entries;
};

/// Like Statistics::time, and records what each procedure has spent in the
/// stage, how often it has refuted, and which was the last to do so. That one's
/// name is returned; it is empty if there is none.
StringRef timeSearch(Statistics &Figures, StringRef Stage,
                     function_ref<void()> Work);

} // namespace cutless

#endif // CUTLESS_LIB_REFUTE_SCHEDULER_H
