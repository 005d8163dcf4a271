//===- Deadline.h - The clock of a search -----------------------*- C++ -*-===//

#ifndef CUTLESS_LIB_REFUTE_DEADLINE_H
#define CUTLESS_LIB_REFUTE_DEADLINE_H

#include "cutless/Refute/Search.h"
#include "cutless/Support/StatusLine.h"

namespace cutless {

class Deadline {
public:
  explicit Deadline(const SearchOptions &Options)
      : Timeout(Options.Timeout), Status(Options.ShowsProgress) {}

  double elapsed() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() -
                                         Start)
        .count();
  }

  /// Shows that there are \p Count \p Things so far, and says whether the time
  /// is up.
  bool isOver(StringRef Things, uint64_t Count) {
    Status.show([&] {
      return ("refuting: " + Twine(static_cast<uint64_t>(elapsed())) + " s, " +
              Twine(Count) + " " + Things)
          .str();
    });
    return Timeout > 0 && elapsed() > Timeout;
  }

  /// Like isOver, but throws if it is.
  void check(StringRef Things, uint64_t Count) {
    if (!isOver(Things, Count))
      return;
    std::string Seconds = std::to_string(Timeout);
    throw limitError({}, "no refutation was found within " +
                             StringRef(Seconds).rtrim('0').rtrim('.') + " s")
        .note("try a longer --timeout, a smaller n or another --refute; or "
              "write a refutation of what --emit=cnf shows");
  }

private:
  double Timeout;
  StatusLine Status;
  std::chrono::steady_clock::time_point Start =
      std::chrono::steady_clock::now();
};

} // namespace cutless

#endif // CUTLESS_LIB_REFUTE_DEADLINE_H
