//===- Statistics.h - Figures for --stats -----------------------*- C++ -*-===//

#ifndef CUTLESS_SUPPORT_STATISTICS_H
#define CUTLESS_SUPPORT_STATISTICS_H

#include "cutless/Support/Diagnostics.h"
#include "cutless/Support/Natural.h"

namespace cutless {

/// Named figures about one compilation, in the order they were recorded.
class Statistics {
public:
  void count(StringRef Name, const Natural &Value);

  /// Runs \p Stage and records its wall time as "<Name>-seconds".
  void time(StringRef Name, function_ref<void()> Stage);

  /// Records "<Name>-seconds".
  void seconds(StringRef Name, double Value);

  void append(const Statistics &Other);

  void print(raw_ostream &OS) const;
  /// Prints one JSON object on one line.
  void printJSON(raw_ostream &OS) const;

private:
  std::vector<std::pair<std::string, std::string>> Figures;
};

} // namespace cutless

#endif // CUTLESS_SUPPORT_STATISTICS_H
