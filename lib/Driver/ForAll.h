//===- ForAll.h - The outputs of -n all -------------------------*- C++ -*-===//

#ifndef CUTLESS_LIB_DRIVER_FORALL_H
#define CUTLESS_LIB_DRIVER_FORALL_H

#include "cutless/Driver/Driver.h"

namespace cutless {

/// Throws a usage error unless \p Options ask for something that exists for all
/// n.
void requireOutputForAll(OutputKind Kind, const DriverOptions &Options);

/// Finds the uniform ACNF of \p Source, has the checker read it, and writes it.
void compileForAll(const Program &Source, const ParameterValues &Values,
                   OutputKind Kind, const DriverOptions &Options,
                   Statistics &Figures);

} // namespace cutless

#endif // CUTLESS_LIB_DRIVER_FORALL_H
