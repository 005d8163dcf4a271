//===- NameIndex.h - Where names are declared and used ----------*- C++ -*-===//

#ifndef CUTLESS_LIB_FRONTEND_INDEX_NAMEINDEX_H
#define CUTLESS_LIB_FRONTEND_INDEX_NAMEINDEX_H

#include "Elaborator/Resolver.h"
#include "cutless/Frontend/SourceIndex.h"

namespace cutless::syntax {

/// Adds to \p Index the names of \p Tree that \p Names has resolved.
void indexNames(SourceIndex &Index, const Program &Tree, const Resolver &Names);

} // namespace cutless::syntax

#endif // CUTLESS_LIB_FRONTEND_INDEX_NAMEINDEX_H
