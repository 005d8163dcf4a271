//===- Characters.h - What a name may look like -----------------*- C++ -*-===//
//
// The verdict shows the theorem as text. A name must not make that text look
// like another theorem.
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

} // namespace cutless::checker

#endif // CUTLESS_LIB_CHECKER_CHARACTERS_H
