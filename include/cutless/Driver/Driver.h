//===- Driver.h - The compiler as a library call ----------------*- C++ -*-===//

#ifndef CUTLESS_DRIVER_DRIVER_H
#define CUTLESS_DRIVER_DRIVER_H

#include "cutless/Driver/Instance.h"

namespace cutless {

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
