//===- SchemaParser.h - Declarations of .schema and .lkir -------*- C++ -*-===//

#ifndef CUTLESS_LIB_SYNTAX_SCHEMAPARSER_H
#define CUTLESS_LIB_SYNTAX_SCHEMAPARSER_H

#include "Syntax.h"

namespace cutless::syntax {

/// Gets the string after each `import`.
using ImportHandler = function_ref<void(const Token &)>;

/// Adds the declarations of a .schema file, or with \p IsIR of a .lkir file, to
/// \p Tree. The two differ only in their first line and in the bodies of
/// proofs.
void parseSchema(Program &Tree, StringRef Text, bool IsIR, ImportHandler Import,
                 Diagnostics &Diags);

} // namespace cutless::syntax

#endif // CUTLESS_LIB_SYNTAX_SCHEMAPARSER_H
