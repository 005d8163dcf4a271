//===- GaptParser.h - The syntax of .lks and .rs ----------------*- C++ -*-===//

#ifndef CUTLESS_LIB_SYNTAX_GAPTPARSER_H
#define CUTLESS_LIB_SYNTAX_GAPTPARSER_H

#include "Syntax.h"
#include "cutless/Logic/Sequent.h"

namespace cutless::syntax {

/// Adds the rewrite rules, proofs, refutations and substitutions of a .lks or a
/// .rs file to \p Tree.
void parseGapt(Program &Tree, StringRef Text, Diagnostics &Diags);

/// Whether \p Verb only folds or unfolds a formula; the side on which it does.
std::optional<Side> gaptRewritingSide(StringRef Verb);

} // namespace cutless::syntax

#endif // CUTLESS_LIB_SYNTAX_GAPTPARSER_H
