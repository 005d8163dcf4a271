//===- Server.cpp - The life of a session, and its messages ---------------===//
//
// There is one thread, and messages are handled in order. Before each, the
// server reads what else has come in. So it can pass over a request that has
// been cancelled, and checks a document only once its changes have paused or a
// request needs the result.
//
//===----------------------------------------------------------------------===//

#include "cutless/LSP/Server.h"
#include "Analysis/Workspace.h"
#include "Features/Features.h"
#include "cutless/Support/Stage.h"
#include <deque>

using namespace cutless;
using namespace cutless::lsp;

namespace {

class Server {
public:
  Server(int Input, raw_ostream &Output, const ServerOptions &Options)
      : Client(Input, Output), Documents(Options) {}

  bool run();

private:
  enum class Phase { Starting, Running, ShutDown };

  void readAhead();
  bool isCancelled(const json::Value &Id) const;
  void handleRequest(StringRef Method, const json::Value &Id,
                     const json::Object &Params);
  std::optional<json::Value> answer(StringRef Method,
                                    const json::Object &Params);
  void handleNotification(StringRef Method, const json::Object &Params);
  json::Value initialize(const json::Object &Params);
  void change(const json::Object &Params);
  void refresh();
  void logFailures(function_ref<void()> Action);

  Transport Client;
  Workspace Documents;
  std::deque<json::Object> Waiting;
  bool HasInputEnded = false;
  Phase State = Phase::Starting;
  bool UsesMarkdown = false;
  bool UsesHierarchy = false;
};

} // namespace

static StringRef methodOf(const json::Object &Message) {
  auto Method = Message.getString("method");
  return Method ? *Method : StringRef();
}

static StringRef uriIn(const json::Object &Params) {
  return stringIn(objectIn(Params, "textDocument"), "uri");
}

static std::optional<int64_t> versionIn(const json::Object &Params) {
  if (auto Version = objectIn(Params, "textDocument").getInteger("version"))
    return *Version;
  return std::nullopt;
}

json::Value Server::initialize(const json::Object &Params) {
  State = Phase::Running;
  const json::Value *Formats = findMember(
      Params, {"capabilities", "textDocument", "hover", "contentFormat"});
  UsesMarkdown =
      Formats && Formats->getAsArray() &&
      llvm::is_contained(*Formats->getAsArray(), json::Value("markdown"));
  UsesHierarchy =
      isSet(Params, {"capabilities", "textDocument", "documentSymbol",
                     "hierarchicalDocumentSymbolSupport"});
  // Files are small, and whole texts cannot get out of step with the editor's.
  constexpr int WholeText = 1;
  return json::Object{
      {"serverInfo",
       json::Object{{"name", "cutless-lsp"}, {"version", CUTLESS_VERSION}}},
      {"capabilities",
       json::Object{{"positionEncoding", "utf-16"},
                    {"textDocumentSync", json::Object{{"openClose", true},
                                                      {"change", WholeText},
                                                      {"save", true}}},
                    {"hoverProvider", true},
                    {"definitionProvider", true},
                    {"referencesProvider", true},
                    {"documentSymbolProvider", true},
                    {"workspaceSymbolProvider", true},
                    {"completionProvider", json::Object{}},
                    {"codeActionProvider", true},
                    {"experimental", json::Object{{"goalProvider", true}}}}}};
}

/// Nothing for a method that is not known.
std::optional<json::Value> Server::answer(StringRef Method,
                                          const json::Object &Params) {
  auto Known = [&]() -> const Analysis & {
    return Documents.analysis(uriIn(Params));
  };
  auto Place = [&](const json::Object &Parent, StringRef Key) {
    return Known().document().Text.placeOf(positionIn(Parent, Key));
  };
  auto Cursor = [&] { return Place(Params, "position"); };

  if (Method == "initialize")
    return initialize(Params);
  if (Method == "shutdown") {
    State = Phase::ShutDown;
    return json::Value(nullptr);
  }
  if (Method == "cutless/goal")
    return findGoal(Known(), Cursor());
  if (Method == "textDocument/hover")
    return findHover(Known(), Cursor(), UsesMarkdown);
  if (Method == "textDocument/definition")
    return findDefinition(Known(), Cursor());
  if (Method == "textDocument/references")
    return findReferences(Known(), Cursor(), Documents.analyses(),
                          isSet(Params, {"context", "includeDeclaration"}));
  if (Method == "textDocument/documentSymbol")
    return listOutline(Known(), UsesHierarchy);
  if (Method == "workspace/symbol")
    return findSymbols(Documents.analyses(), stringIn(Params, "query"));
  if (Method == "textDocument/completion")
    return listCompletions(Known(), Cursor());
  if (Method == "textDocument/codeAction") {
    const json::Object &Range = objectIn(Params, "range");
    return listCodeActions(Known(), Place(Range, "start"), Place(Range, "end"));
  }
  return std::nullopt;
}

bool Server::isCancelled(const json::Value &Id) const {
  return llvm::any_of(Waiting, [&](const json::Object &Message) {
    const json::Value *Meant = findMember(Message, {"params", "id"});
    return methodOf(Message) == "$/cancelRequest" && Meant && *Meant == Id;
  });
}

void Server::handleRequest(StringRef Method, const json::Value &Id,
                           const json::Object &Params) {
  if (State == Phase::Starting && Method != "initialize")
    return Client.fail(Id, ErrorCode::ServerNotInitialized,
                       "'initialize' must come first");
  if (State == Phase::ShutDown)
    return Client.fail(Id, ErrorCode::InvalidRequest,
                       "the server has been shut down");
  if (State == Phase::Running && Method == "initialize")
    return Client.fail(Id, ErrorCode::InvalidRequest,
                       "the server is initialized already");
  if (isCancelled(Id))
    return Client.fail(Id, ErrorCode::RequestCancelled, "cancelled");
  refresh();
  try {
    runStage("language server", [&] {
      if (std::optional<json::Value> Result = answer(Method, Params))
        Client.reply(Id, std::move(*Result));
      else
        Client.fail(Id, ErrorCode::MethodNotFound,
                    "there is no method " + quote(Method));
    });
  } catch (Failure &Error) {
    Client.fail(Id,
                Error.diagnostic().Code == ExitCode::Usage
                    ? ErrorCode::InvalidParams
                    : ErrorCode::InternalError,
                Error.what());
  }
}

/// The server asks for whole texts, but takes changes of ranges too.
void Server::change(const json::Object &Params) {
  const json::Array *Changes = Params.getArray("contentChanges");
  if (!Changes)
    throw usageError("'contentChanges' must be an array");
  std::string Text = Documents.file(uriIn(Params)).Text.written().str();
  for (const json::Value &Each : *Changes) {
    const json::Object *Change = Each.getAsObject();
    if (!Change)
      throw usageError("a change must be an object");
    size_t Begin = 0;
    size_t End = Text.size();
    if (const json::Object *Range = Change->getObject("range")) {
      Document Old(Text);
      Begin = Old.writtenOffset(positionIn(*Range, "start"));
      End = std::max(Begin, Old.writtenOffset(positionIn(*Range, "end")));
    }
    Text.replace(Begin, End - Begin, stringIn(*Change, "text").str());
  }
  Documents.write(uriIn(Params), std::move(Text), versionIn(Params));
}

void Server::handleNotification(StringRef Method, const json::Object &Params) {
  if (Method == "textDocument/didOpen") {
    Documents.write(uriIn(Params),
                    stringIn(objectIn(Params, "textDocument"), "text").str(),
                    versionIn(Params));
    refresh();
  } else if (Method == "textDocument/didChange") {
    change(Params);
  } else if (Method == "textDocument/didSave") {
    // An import may have changed on disk, which not every editor reports.
    Documents.invalidate(uriIn(Params));
  } else if (Method == "textDocument/didClose") {
    Documents.close(uriIn(Params));
    Client.notify(
        "textDocument/publishDiagnostics",
        json::Object{{"uri", uriIn(Params)}, {"diagnostics", json::Array{}}});
  } else if (const json::Array *Changes = Params.getArray("changes");
             Changes && Method == "workspace/didChangeWatchedFiles") {
    for (const json::Value &Each : *Changes)
      if (const json::Object *Change = Each.getAsObject())
        Documents.invalidate(stringIn(*Change, "uri"));
  }
}

void Server::refresh() {
  logFailures([&] {
    Documents.refresh(
        [&](const Analysis &Known, std::optional<int64_t> Version) {
          json::Object Params{{"uri", Known.document().URI},
                              {"diagnostics", listDiagnostics(Known)}};
          if (Version)
            Params["version"] = *Version;
          Client.notify("textDocument/publishDiagnostics", std::move(Params));
        });
  });
}

/// For work that has no request to fail.
void Server::logFailures(function_ref<void()> Action) {
  constexpr int ErrorMessage = 1;
  try {
    runStage("language server", Action);
  } catch (const Failure &Error) {
    Client.notify("window/logMessage",
                  json::Object{{"type", ErrorMessage},
                               {"message", jsonText(Error.what())}});
  }
}

/// Waits for a message only if none is at hand.
void Server::readAhead() {
  constexpr size_t MostWaiting = 64;
  while (!HasInputEnded && Waiting.size() < MostWaiting) {
    if (!Client.hasInput()) {
      if (!Waiting.empty())
        return;
      refresh();
    }
    std::optional<json::Object> Next;
    if (!Client.receive(Next))
      HasInputEnded = true;
    else if (Next)
      Waiting.push_back(std::move(*Next));
  }
}

bool Server::run() {
  const json::Object NoParams;
  for (readAhead(); !Waiting.empty(); readAhead()) {
    json::Object Message = std::move(Waiting.front());
    Waiting.pop_front();
    StringRef Method = methodOf(Message);
    const json::Object *Given = Message.getObject("params");
    const json::Object &Params = Given ? *Given : NoParams;
    const json::Value *Id = Message.get("id");
    if (Method == "exit")
      break;
    if (Id && Method.empty())
      Client.fail(*Id, ErrorCode::InvalidRequest, "the message has no method");
    else if (Id)
      handleRequest(Method, *Id, Params);
    else if (State == Phase::Running)
      logFailures([&] { handleNotification(Method, Params); });
  }
  return State == Phase::ShutDown;
}

bool lsp::serve(int Input, raw_ostream &Output, const ServerOptions &Options) {
  return Server(Input, Output, Options).run();
}
