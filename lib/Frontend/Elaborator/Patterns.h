//===- Patterns.h - Which case a pattern is ---------------------*- C++ -*-===//

#ifndef CUTLESS_LIB_FRONTEND_ELABORATOR_PATTERNS_H
#define CUTLESS_LIB_FRONTEND_ELABORATOR_PATTERNS_H

#include "Syntax/Syntax.h"

namespace cutless::syntax {

Natural valueOf(const Token &Numeral);

/// The least value that a pattern such as 2, k+1 or x matches. A null pattern
/// is a variable.
Natural leastValueOf(const Node *Pattern);

/// For each of the first patterns of a recursion, which case it is. It is an
/// error unless they are 0, ..., m-1 and k+m in some order. A null pattern is a
/// variable.
SmallVector<unsigned, 2> numberCases(ArrayRef<const Node *> Patterns,
                                     const Token &Name, bool AllowRepeats);

/// The pattern of \p Row for a parameter; null if any value fits.
const Node *testOf(const Case &Row, size_t Column);

/// Whether it matters that the first case that fits is taken: one tests several
/// parameters, or takes what those before it have left.
bool isTable(const Declaration &D);

/// The m for which the cases 0, ..., m-1 and k+m tell \p Rows apart.
unsigned splitPoint(ArrayRef<const Case *> Rows, size_t Column);

SmallVector<const Case *> rowsOf(const Declaration &D);

/// How many cases the proof \p D has on its first parameter.
size_t countCases(const Declaration &D);

} // namespace cutless::syntax

#endif // CUTLESS_LIB_FRONTEND_ELABORATOR_PATTERNS_H
