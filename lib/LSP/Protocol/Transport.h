//===- Transport.h - JSON-RPC messages on a pair of streams -----*- C++ -*-===//

#ifndef CUTLESS_LIB_LSP_PROTOCOL_TRANSPORT_H
#define CUTLESS_LIB_LSP_PROTOCOL_TRANSPORT_H

#include "cutless/Support/Diagnostics.h"
#include "llvm/Support/JSON.h"
#include <optional>

namespace cutless::lsp {

namespace json = llvm::json;

enum class ErrorCode {
  ParseError = -32700,
  InvalidRequest = -32600,
  MethodNotFound = -32601,
  InvalidParams = -32602,
  InternalError = -32603,
  ServerNotInitialized = -32002,
  RequestCancelled = -32800
};

class Transport {
public:
  Transport(int Input, raw_ostream &Output) : Input(Input), Output(Output) {}

  /// Waits for the next message, and returns false at the end of the input.
  /// What is no JSON object is answered with an error, and sets no \p Message.
  bool receive(std::optional<json::Object> &Message);
  /// Whether the client has sent more than has been received.
  bool hasInput() const;

  void reply(json::Value Id, json::Value Result);
  void fail(json::Value Id, ErrorCode Code, StringRef Message);
  void notify(StringRef Method, json::Value Params);

private:
  bool readMore();
  std::optional<std::string> readLine();
  std::optional<std::string> readBody();
  void send(json::Object Message);

  int Input;
  raw_ostream &Output;
  std::string Buffer;
};

/// A JSON string must be UTF-8, and a file on disk need not be.
json::Value jsonText(StringRef Text);

} // namespace cutless::lsp

#endif // CUTLESS_LIB_LSP_PROTOCOL_TRANSPORT_H
