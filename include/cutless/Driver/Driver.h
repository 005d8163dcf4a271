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
  uint64_t Stride = 1;

  /// Reads "N" or "A..B", and throws a usage error on anything else.
  static IndexRange parse(StringRef Text);

  /// Keeps every Nth value, from the Ith on, where \p Text is "I/N".
  void shard(StringRef Text);

  uint64_t size() const;
  Natural operator[](uint64_t Position) const {
    return First + Natural(Position) * Stride;
  }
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
  /// How many values of n are compiled at once.
  unsigned Jobs = 1;
  /// `-n all`: one output for all values of the parameters that get none.
  bool IsForAll = false;

  uint64_t numInstances() const { return Indices ? Indices->size() : 1; }
  std::optional<Natural> indexAt(uint64_t Position) const {
    return Indices ? std::optional((*Indices)[Position]) : std::nullopt;
  }
};

/// Throws if the first parameter is a number and gets no value, or if there is
/// an n and no parameter is left for it.
void requireIndex(const Program &Source, const ParameterValues &Values,
                  const DriverOptions &Options);

/// Calls \p Visit on \p Source at \p Values and \p Index. A Failure that it
/// throws is made to name the values.
void withInstance(const Program &Source, const ParameterValues &Values,
                  const std::optional<Natural> &Index,
                  const InstanceOptions &Options,
                  function_ref<void(Instance &)> Visit);

/// The same for each n that \p Options ask for, up to the first that fails.
void forEachInstance(
    const Program &Source, const ParameterValues &Values,
    const DriverOptions &Options,
    function_ref<void(Instance &, const std::optional<Natural> &Index)> Visit);

/// Does what the `cutless` tool does. Diagnostics and statistics go to \p Log.
ExitCode runDriver(const DriverOptions &Options, raw_ostream &Log);

} // namespace cutless

#endif // CUTLESS_DRIVER_DRIVER_H
