//===- Columns.h - Text, and the room that it takes -------------*- C++ -*-===//

#ifndef CUTLESS_LIB_EMIT_HERBRAND_COLUMNS_H
#define CUTLESS_LIB_EMIT_HERBRAND_COLUMNS_H

#include "HerbrandOutline.h"

namespace cutless {

/// \p E as it would be written, without sorts.
std::string textOf(Expr E);

/// The values that \p Line gives, as in "x = a, y = b".
std::string bindingsOf(const HerbrandLine &Line);

/// In characters, not bytes.
size_t widthOf(StringRef Text);

/// The first \p Width characters of \p Text, or all of a shorter one.
StringRef takeColumns(StringRef Text, size_t Width);

/// Writes \p Text on lines of at most \p Width columns. Those after the first
/// are indented further.
void writeWrapped(raw_ostream &OS, StringRef Text, size_t Indent, size_t Width);

} // namespace cutless

#endif // CUTLESS_LIB_EMIT_HERBRAND_COLUMNS_H
