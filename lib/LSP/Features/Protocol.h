//===- Protocol.h - Positions and ranges as JSON ----------------*- C++ -*-===//
//
// The readers throw a usage error if a member is missing or of another type.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_LSP_FEATURES_PROTOCOL_H
#define CUTLESS_LIB_LSP_FEATURES_PROTOCOL_H

#include "Analysis/Analysis.h"
#include "Protocol/Transport.h"

namespace cutless::lsp {

const json::Object &objectIn(const json::Object &Parent, StringRef Key);
StringRef stringIn(const json::Object &Parent, StringRef Key);
Position positionIn(const json::Object &Parent, StringRef Key);
/// The value that the members \p Keys lead to, or null.
const json::Value *findMember(const json::Object &Parent,
                              ArrayRef<StringRef> Keys);
/// Whether that value is `true`.
bool isSet(const json::Object &Parent, ArrayRef<StringRef> Keys);

/// The Range and the Location of \p Part, which is in a file of \p Known.
json::Value rangeOf(const Analysis &Known, StringRef Part);
json::Value locationOf(const Analysis &Known, StringRef Part);

} // namespace cutless::lsp

#endif // CUTLESS_LIB_LSP_FEATURES_PROTOCOL_H
