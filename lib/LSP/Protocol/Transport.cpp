//===- Transport.cpp - JSON-RPC messages on a pair of streams -------------===//

#include "Transport.h"
#include "llvm/Support/Errno.h"
#include <poll.h>
#include <unistd.h>

using namespace cutless;
using namespace cutless::lsp;

json::Value lsp::jsonText(StringRef Text) {
  return json::isUTF8(Text) ? Text.str() : json::fixUTF8(Text);
}

/// Whether \p Input gets bytes, or ends, within \p Milliseconds; -1 waits.
static bool isReady(int Input, int Milliseconds) {
  pollfd Watched{Input, POLLIN, 0};
  return llvm::sys::RetryAfterSignal(-1, poll, &Watched, 1, Milliseconds) > 0;
}

bool Transport::hasInput() const {
  return !StringRef(Buffer).ltrim().empty() || isReady(Input, 0);
}

bool Transport::readMore() {
  // A client may hand over a descriptor that does not block.
  if (!isReady(Input, -1))
    return false;
  char Chunk[1 << 14];
  ssize_t Size =
      llvm::sys::RetryAfterSignal(-1, read, Input, &Chunk[0], sizeof(Chunk));
  if (Size > 0)
    Buffer.append(Chunk, Size);
  return Size > 0;
}

std::optional<std::string> Transport::readLine() {
  size_t Searched = 0;
  while (Buffer.find('\n', Searched) == std::string::npos) {
    Searched = Buffer.size();
    if (!readMore())
      return std::nullopt;
  }
  std::string Line = Buffer.substr(0, Buffer.find('\n', Searched));
  Buffer.erase(0, Line.size() + 1);
  return Line;
}

std::optional<std::string> Transport::readBody() {
  std::optional<size_t> Length;
  while (std::optional<std::string> Line = readLine()) {
    auto [Field, Value] = StringRef(*Line).trim().split(':');
    if (size_t Number = 0; Field.equals_insensitive("content-length") &&
                           !Value.trim().getAsInteger(10, Number))
      Length = Number;
    if (!Field.empty() || !Length)
      continue;
    while (Buffer.size() < *Length)
      if (!readMore())
        return std::nullopt;
    std::string Body = Buffer.substr(0, *Length);
    Buffer.erase(0, *Length);
    return Body;
  }
  return std::nullopt;
}

/// LLVM's parser recurses without a bound.
static bool nestsTooDeep(StringRef Body) {
  constexpr int MostLevels = 200;
  int Level = 0;
  bool InString = false;
  for (size_t I = 0; I < Body.size() && Level <= MostLevels; ++I) {
    if (Body[I] == '"')
      InString = !InString;
    else if (InString && Body[I] == '\\')
      ++I;
    else if (!InString && (Body[I] == '[' || Body[I] == '{'))
      ++Level;
    else if (!InString && (Body[I] == ']' || Body[I] == '}'))
      --Level;
  }
  return Level > MostLevels;
}

bool Transport::receive(std::optional<json::Object> &Message) {
  std::optional<std::string> Body = readBody();
  if (!Body)
    return false;
  if (nestsTooDeep(*Body)) {
    fail(nullptr, ErrorCode::ParseError, "the message is nested too deeply");
    return true;
  }
  // Some editors pass on the bytes of a file that is not UTF-8.
  llvm::Expected<json::Value> Parsed =
      json::parse(json::isUTF8(*Body) ? *Body : json::fixUTF8(*Body));
  if (!Parsed)
    fail(nullptr, ErrorCode::ParseError, toString(Parsed.takeError()));
  else if (json::Object *Members = Parsed->getAsObject())
    Message = std::move(*Members);
  else
    fail(nullptr, ErrorCode::InvalidRequest, "a message must be an object");
  return true;
}

void Transport::send(json::Object Message) {
  Message["jsonrpc"] = "2.0";
  std::string Body;
  llvm::raw_string_ostream(Body) << json::Value(std::move(Message));
  Output << "Content-Length: " << Body.size() << "\r\n\r\n" << Body;
  Output.flush();
}

void Transport::reply(json::Value Id, json::Value Result) {
  send(json::Object{{"id", std::move(Id)}, {"result", std::move(Result)}});
}

void Transport::fail(json::Value Id, ErrorCode Code, StringRef Message) {
  send(json::Object{{"id", std::move(Id)},
                    {"error", json::Object{{"code", static_cast<int>(Code)},
                                           {"message", jsonText(Message)}}}});
}

void Transport::notify(StringRef Method, json::Value Params) {
  send(json::Object{{"method", Method}, {"params", std::move(Params)}});
}
