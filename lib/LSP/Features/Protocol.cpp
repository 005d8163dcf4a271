//===- Protocol.cpp - Positions and ranges as JSON ------------------------===//

#include "Protocol.h"

using namespace cutless;
using namespace cutless::lsp;

const json::Object &lsp::objectIn(const json::Object &Parent, StringRef Key) {
  if (const json::Object *Found = Parent.getObject(Key))
    return *Found;
  throw usageError(quote(Key) + " must be an object");
}

StringRef lsp::stringIn(const json::Object &Parent, StringRef Key) {
  if (auto Found = Parent.getString(Key))
    return *Found;
  throw usageError(quote(Key) + " must be a string");
}

Position lsp::positionIn(const json::Object &Parent, StringRef Key) {
  auto Count = [&](StringRef Member) {
    auto Found = objectIn(Parent, Key).getInteger(Member);
    if (!Found || *Found < 0)
      throw usageError(quote(Member) + " must be a natural number");
    return static_cast<size_t>(*Found);
  };
  return {Count("line"), Count("character")};
}

const json::Value *lsp::findMember(const json::Object &Parent,
                                   ArrayRef<StringRef> Keys) {
  const json::Object *Inner = &Parent;
  for (StringRef Key : Keys.drop_back())
    if (!(Inner = Inner->getObject(Key)))
      return nullptr;
  return Inner->get(Keys.back());
}

bool lsp::isSet(const json::Object &Parent, ArrayRef<StringRef> Keys) {
  const json::Value *Found = findMember(Parent, Keys);
  return Found && *Found == json::Value(true);
}

json::Value lsp::rangeOf(const Analysis &Known, StringRef Part) {
  auto Convert = [&](const char *Place) {
    Position Where = Known.fileOf(Place).Text.positionOf(Place);
    return json::Object{{"line", static_cast<int64_t>(Where.Line)},
                        {"character", static_cast<int64_t>(Where.Character)}};
  };
  return json::Object{{"start", Convert(Part.begin())},
                      {"end", Convert(Part.end())}};
}

json::Value lsp::locationOf(const Analysis &Known, StringRef Part) {
  return json::Object{{"uri", Known.fileOf(Part.begin()).URI},
                      {"range", rangeOf(Known, Part)}};
}
