//===- ForAll.h - The outputs for all n -------------------------*- C++ -*-===//

#ifndef CUTLESS_LIB_DRIVER_FORALL_H
#define CUTLESS_LIB_DRIVER_FORALL_H

#include "Plan.h"
#include "cutless/Support/Statistics.h"

namespace cutless {

/// Finds the uniform ACNF of \p Source, has the checker read it, and writes it.
void compileForAll(const Program &Source, const ParameterValues &Values,
                   const Plan &Chosen, const DriverOptions &Options,
                   Statistics &Figures);

/// Writes the main proof of \p Schema, with its cuts, for a proof assistant.
void compileAsWritten(const Module &Schema, OutputKind Kind,
                      const DriverOptions &Options, Statistics &Figures);

} // namespace cutless

#endif // CUTLESS_LIB_DRIVER_FORALL_H
