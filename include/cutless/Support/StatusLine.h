//===- StatusLine.h - Progress on a terminal --------------------*- C++ -*-===//

#ifndef CUTLESS_SUPPORT_STATUSLINE_H
#define CUTLESS_SUPPORT_STATUSLINE_H

#include "cutless/Support/Diagnostics.h"
#include <chrono>

namespace cutless {

/// One line of standard error that is written over as work goes on, and erased
/// at the end. It shows only on a terminal, and only once the work takes a
/// while.
class StatusLine {
public:
  explicit StatusLine(bool IsWanted);
  StatusLine(const StatusLine &) = delete;
  ~StatusLine() { erase(); }

  void show(function_ref<std::string()> Text);
  /// Shows a bar for \p Done of \p Total \p Things.
  void showCount(uint64_t Done, uint64_t Total, StringRef Things);
  /// Makes room for other output.
  void erase();

private:
  bool IsEnabled;
  bool IsShown = false;
  std::chrono::steady_clock::time_point Next;
};

} // namespace cutless

#endif // CUTLESS_SUPPORT_STATUSLINE_H
