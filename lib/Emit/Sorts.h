//===- Sorts.h - The sorts that an output can state -------------*- C++ -*-===//

#ifndef CUTLESS_LIB_EMIT_SORTS_H
#define CUTLESS_LIB_EMIT_SORTS_H

#include "cutless/Logic/Expr.h"

namespace cutless {

/// Whether \p S is a sort of terms or that of formulas. The others belong to
/// refutation schemata, and no other tool knows them.
inline bool isStatedSort(Sort S) { return isTermSort(S) || S == Sort::Formula; }

} // namespace cutless

#endif // CUTLESS_LIB_EMIT_SORTS_H
