//===- Deadline.h - The clock of a search -----------------------*- C++ -*-===//

#ifndef CUTLESS_LIB_REFUTE_DEADLINE_H
#define CUTLESS_LIB_REFUTE_DEADLINE_H

#include "cutless/Refute/Search.h"
#include "cutless/Support/StatusLine.h"

namespace cutless {

/// The time limit of a search, and a record of what it has tried.
class Deadline {
public:
  /// For a search that is bounded by its work. Only a TimeLimit that is in
  /// force already can end it.
  explicit Deadline(Budget &Work) : Deadline(Work, {/*Timeout=*/0}) {}

  /// Runs \p Search within the time that \p Options allow. If it reaches any
  /// limit, the error says what it tried and what the user can do.
  static void run(Context &Ctx, const SearchOptions &Options,
                  function_ref<void(Deadline &)> Search);

  /// Records that the search is at \p Count \p Things, a literal, and says
  /// whether the time is up.
  bool isOver(StringRef Things, uint64_t Count);

  /// Like isOver, but throws if it is.
  void check(StringRef Things, uint64_t Count) {
    if (isOver(Things, Count))
      Work.checkClock();
  }

private:
  Deadline(Budget &Work, const SearchOptions &Options)
      : Work(Work), Limit(Work, Options.Timeout),
        Status(Options.ShowsProgress) {}

  Budget &Work;
  TimeLimit Limit;
  StatusLine Status;
  std::chrono::steady_clock::time_point Start =
      std::chrono::steady_clock::now();
  /// The highest count of each kind of things, in the order of their first use.
  SmallVector<std::pair<StringRef, uint64_t>, 8> Tried;
};

} // namespace cutless

#endif // CUTLESS_LIB_REFUTE_DEADLINE_H
