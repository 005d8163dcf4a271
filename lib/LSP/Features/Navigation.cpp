//===- Navigation.cpp - From a name to its declaration, and back ----------===//

#include "Features.h"
#include "Protocol/URI.h"
#include "llvm/Support/Path.h"
#include <map>

using namespace cutless;
using namespace cutless::lsp;

StringRef lsp::tokenUnder(const Analysis &Known, const char *Cursor) {
  const File &Root = Known.document();
  StringRef Token = Root.tokenAt(Cursor);
  if (Known.nameAt(Token.begin()) || Cursor != Token.begin() ||
      Cursor == Root.Text.text().begin())
    return Token;
  StringRef Earlier = Root.tokenAt(Cursor - 1);
  return Earlier.end() == Cursor && Known.nameAt(Earlier.begin()) ? Earlier
                                                                  : Token;
}

const File *lsp::importedBy(const Analysis &Known, StringRef Token) {
  if (!Token.consume_front("\"") || !Token.consume_back("\""))
    return nullptr;
  llvm::SmallString<128> Path;
  if (!llvm::sys::path::is_absolute(Token))
    Path = llvm::sys::path::parent_path(pathOfURI(Known.document().URI));
  llvm::sys::path::append(Path, Token);
  std::string Canonical = canonicalPath(Path);
  for (const std::shared_ptr<const File> &Each : Known.Files)
    if (Each->Path == Canonical)
      return Each.get();
  return nullptr;
}

json::Value lsp::findDefinition(const Analysis &Known, const char *Cursor) {
  StringRef Token = tokenUnder(Known, Cursor);
  if (const Name *Meaning = Known.nameAt(Token.begin()))
    return json::Array{locationOf(Known, Meaning->origin())};
  if (const File *Imported = importedBy(Known, Token))
    return json::Array{locationOf(Known, Imported->Text.text().take_front(0))};
  return nullptr;
}

/// What \p Known has for the name that is declared at \p Where, or null.
static const Name *findName(const Analysis &Known, Address Where) {
  for (const std::shared_ptr<const File> &Each : Known.Files)
    if (Each->Path == Where.first)
      return Known.nameAt(Each->Text.text().substr(Where.second).begin());
  return nullptr;
}

json::Value lsp::findReferences(const Analysis &Known, const char *Cursor,
                                ArrayRef<const Analysis *> All,
                                bool WithDeclarations) {
  const Name *Wanted = Known.nameAt(tokenUnder(Known, Cursor).begin());
  if (!Wanted)
    return nullptr;
  std::map<Address, json::Value> Found;
  for (const Analysis *Each : All) {
    const Name *Same =
        findName(*Each, Known.addressOf(Wanted->origin().begin()));
    if (!Same)
      continue;
    std::vector<StringRef> Tokens = Same->Uses;
    if (WithDeclarations)
      llvm::append_range(Tokens, Same->Declarations);
    for (StringRef Token : Tokens)
      Found.emplace(Each->addressOf(Token.begin()), locationOf(*Each, Token));
  }
  return json::Array(llvm::make_second_range(Found));
}
