//===- Characters.h - What a verdict may look like --------------*- C++ -*-===//
//
// The verdict shows the theorem as text, and an error quotes the certificate.
// Neither may be made to look like another theorem, or another verdict.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_CHECKER_CHARACTERS_H
#define CUTLESS_LIB_CHECKER_CHARACTERS_H

#include "Terms.h"

namespace cutless::checker {

/// Rejects \p Name unless it is UTF-8 without a character that is invisible,
/// spacing, a control, bidirectional, or the sign of a connective. Returns it
/// with each character beyond ASCII spelled as <U+03C6>.
std::string requireLegible(StringRef Name);

/// \p Text with one blank between its words and none around them, so that no
/// part of a statement can be pushed out of sight.
std::string withSingleBlanks(StringRef Text);

} // namespace cutless::checker

#endif // CUTLESS_LIB_CHECKER_CHARACTERS_H
