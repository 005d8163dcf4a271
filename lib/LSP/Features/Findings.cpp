//===- Findings.cpp - Diagnostics for the editor --------------------------===//

#include "Features.h"
#include "llvm/Support/Path.h"

using namespace cutless;
using namespace cutless::lsp;

static int severityOf(const Diagnostic &Item) {
  enum { Error = 1, Warning = 2, Information = 3 };
  if (Item.IsWarning)
    return Warning;
  return Item.Code == ExitCode::Success ? Information : Error;
}

/// The import by which the document reads \p Imported. For a file that it reads
/// through another, its first import of any file.
static StringRef importOf(const Analysis &Known, const File &Imported) {
  const File &Root = Known.document();
  std::optional<StringRef> First;
  for (size_t I = 1; I < Root.Tokens.size(); ++I) {
    StringRef Token = Root.Tokens[I];
    if (Root.Tokens[I - 1] != "import" || Token.front() != '"')
      continue;
    if (importedBy(Known, Token) == &Imported)
      return Token;
    First = First.value_or(Token);
  }
  return First.value_or(Root.Text.text().take_front(0));
}

static json::Value convert(const Analysis &Known, const Finding &Item) {
  std::string Message = Item.Content.Message;
  StringRef Where = Item.Where;
  json::Array Related;
  auto Relate = [&](StringRef Place, StringRef Text) {
    Related.push_back(json::Object{{"location", locationOf(Known, Place)},
                                   {"message", jsonText(Text)}});
  };
  if (const File &Owner = Known.fileOf(Where.begin());
      &Owner != &Known.document()) {
    Relate(Where, Message);
    Message =
        (llvm::sys::path::filename(Owner.Path) + ":" +
         Twine(Owner.Text.positionOf(Where.begin()).Line + 1) + ": " + Message)
            .str();
    Where = importOf(Known, Owner);
  }
  for (auto [Note, Place] : llvm::zip(Item.Content.Notes, Item.NotePlaces))
    if (Place.data())
      Relate(Place, Note.Message);
    else
      Message += "\n" + Note.Message;

  json::Object Result{{"range", rangeOf(Known, Where)},
                      {"severity", severityOf(Item.Content)},
                      {"source", "cutless"},
                      {"message", jsonText(Message)}};
  if (!Related.empty())
    Result["relatedInformation"] = std::move(Related);
  return Result;
}

json::Array lsp::listDiagnostics(const Analysis &Known) {
  // More would only slow the editor down. The limit is for each severity, so
  // that remarks cannot crowd out an error.
  constexpr unsigned MostOfOneSeverity = 200;
  llvm::SmallDenseMap<int, unsigned> Counts;
  json::Array Result;
  for (const Finding &Item : Known.Findings) {
    // A remark in an imported file is no concern of this one.
    if (Item.Content.Code == ExitCode::Success &&
        !Known.document().Text.contains(Item.Where.begin()))
      continue;
    if (++Counts[severityOf(Item.Content)] <= MostOfOneSeverity)
      Result.push_back(convert(Known, Item));
  }
  return Result;
}
