//===- Importers.h - From a syntax tree to a module -------------*- C++ -*-===//

#ifndef CUTLESS_LIB_FRONTEND_IMPORTERS_H
#define CUTLESS_LIB_FRONTEND_IMPORTERS_H

#include "Syntax/Syntax.h"
#include "cutless/Frontend/Frontend.h"

namespace cutless::syntax {

/// Each fills in \p M and reports what it finds wrong. It returns true if the
/// module is whole enough to be verified; a case that failed is left empty.
bool importSchema(Module &M, Program &Tree, Diagnostics &Diags);
bool importGapt(Module &M, Program &Tree, const FrontendOptions &Options,
                Diagnostics &Diags);

} // namespace cutless::syntax

#endif // CUTLESS_LIB_FRONTEND_IMPORTERS_H
