//===- Unicode.h - Characters -----------------------------------*- C++ -*-===//

#ifndef CUTLESS_SUPPORT_UNICODE_H
#define CUTLESS_SUPPORT_UNICODE_H

#include "cutless/Support/Diagnostics.h"

namespace cutless {

/// The first character of \p Text, and its length in bytes. A byte that is not
/// UTF-8 counts as a NUL.
std::pair<char32_t, size_t> firstCharacter(StringRef Text);

/// Whether a name with \p Code in it could pass for something else: it is
/// invisible, spacing, a control or a look-alike of an operator. The
/// certificate checker has a list of its own, all of which this must cover.
bool isMisleading(char32_t Code);

/// Whether \p Code is drawn on the character before it.
bool isCombining(char32_t Code);

/// Returns "U+200B".
std::string describeCharacter(char32_t Code);

/// \p Text as it may go to a terminal. A control, formatting or bidirectional
/// character is spelled as <U+001B>, and a byte that is not UTF-8 as <0xE9>.
/// Each occurrence of \p Kept stays as it is.
std::string printable(StringRef Text, StringRef Kept = "");

} // namespace cutless

#endif // CUTLESS_SUPPORT_UNICODE_H
