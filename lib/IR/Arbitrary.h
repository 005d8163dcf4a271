//===- Arbitrary.h - A term for where any will do ---------------*- C++ -*-===//

#ifndef CUTLESS_LIB_IR_ARBITRARY_H
#define CUTLESS_LIB_IR_ARBITRARY_H

#include "cutless/IR/Module.h"

namespace cutless {

/// 0, or the first constant of \p M that has the sort \p S. Failing that it is
/// a variable that is never instantiated, since no sort is empty.
Expr arbitraryTerm(Context &Ctx, const Module &M, Sort S);

} // namespace cutless

#endif // CUTLESS_LIB_IR_ARBITRARY_H
