//===- ForAll.h - The outputs for all n -------------------------*- C++ -*-===//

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

/// Writes the main proof of \p Schema, with its cuts, for a proof assistant.
void compileAsWritten(const Module &Schema, OutputKind Kind,
                      const DriverOptions &Options, Statistics &Figures);

} // namespace cutless

#endif // CUTLESS_LIB_DRIVER_FORALL_H
