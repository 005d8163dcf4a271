//===- Driver.h - The compiler as a library call ----------------*- C++ -*-===//

#ifndef CUTLESS_DRIVER_DRIVER_H
#define CUTLESS_DRIVER_DRIVER_H

#include "cutless/Driver/Instance.h"

namespace cutless {

/// The values of n, both ends included.
struct IndexRange {
  Natural First, Last;
  /// Whether it was written as A..B, so that the output is a directory.
  bool IsRange = false;

  /// Reads "N" or "A..B", and throws a usage error on anything else.
  static IndexRange parse(StringRef Text);
};

enum class StatisticsFormat { None, Text, JSON };

struct DriverOptions {
  std::vector<std::string> Inputs;
  FrontendOptions Frontend;
  std::optional<IndexRange> Indices;
  /// NAME=VALUE
  std::vector<std::string> Assignments;
  /// A certificate, if none is asked for.
  std::optional<OutputKind> Emit;
  std::string Output = "-";
  InstanceOptions Stages;
  uint64_t MaxNodes = DefaultMaxNodes;
  StatisticsFormat Stats = StatisticsFormat::None;
};

/// Calls \p Visit on \p Source at \p Values and each n that \p Options ask for.
/// A Failure that it throws is made to name the values.
void forEachInstance(
    const Program &Source, const ParameterValues &Values,
    const DriverOptions &Options,
    function_ref<void(Instance &, const std::optional<Natural> &Index)> Visit);

/// Does what the `cutless` tool does. Diagnostics and statistics go to \p Log.
ExitCode runDriver(const DriverOptions &Options, raw_ostream &Log);

} // namespace cutless

#endif // CUTLESS_DRIVER_DRIVER_H
