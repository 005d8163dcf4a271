//===- Imports.cpp - The files of one program -----------------------------===//

#include "Imports.h"
#include "Support/ScopeExit.h"
#include "Syntax/SchemaParser.h"
#include "cutless/Support/SourceFile.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace cutless;
using namespace cutless::syntax;

static std::string identityOf(StringRef Path) {
  llvm::SmallString<128> Real;
  return (llvm::sys::fs::real_path(Path, Real) ? Path : Real.str()).str();
}

void FileParser::parse(const Source &File) {
  const llvm::SourceMgr &Texts = Diags.sources();
  std::string Path;
  if (unsigned Buffer = Texts.FindBufferContainingLoc(
          SMLoc::getFromPointer(File.Text.data())))
    Path = Texts.getMemoryBuffer(Buffer)->getBufferIdentifier();
  std::string Identity = identityOf(Path);
  // The command line may name a file that an earlier one has imported.
  if (Open.empty() && Imported.contains(Identity))
    return;
  Parsed.insert(Identity);
  Open.push_back({Path, Identity});
  ScopeExit Close([&] { Open.pop_back(); });
  parseSchema(
      Tree, File.Text, File.Kind == Language::IR,
      [&](const Token &Name) { import(Name); }, Diags);
}

std::string FileParser::read(const Token &Name, StringRef Path) {
  if (Options.ReadFile)
    if (std::optional<std::string> Bytes = Options.ReadFile(Path))
      return decodeSource(Path, *Bytes);
  // A device or a pipe might never end.
  llvm::sys::fs::file_status Status;
  std::error_code Error = llvm::sys::fs::status(Path, Status);
  if (Error || !llvm::sys::fs::is_regular_file(Status))
    throw inputError(Name.Loc,
                     "cannot import " + quote(Path) + ": " +
                         (Error ? Error.message() : "it is no regular file"));
  try {
    return readSource(Path == "-" ? "./-" : Path);
  } catch (Failure &Unread) {
    throw inputError(Name.Loc, Unread.diagnostic().Message);
  }
}

void FileParser::import(const Token &Name) {
  constexpr size_t MostOpen = 100;
  StringRef Written = Name.Text.drop_front().drop_back();
  llvm::SmallString<128> Path;
  if (llvm::sys::path::is_relative(Written))
    Path = llvm::sys::path::parent_path(Open.back().Path);
  llvm::sys::path::append(Path, Written);
  std::string Identity = identityOf(Path);

  auto Again = llvm::find_if(
      Open, [&](const OpenFile &File) { return File.Identity == Identity; });
  if (Again != Open.end()) {
    std::string Cycle;
    for (const OpenFile &File : llvm::make_range(Again, Open.end()))
      Cycle += File.Path + " -> ";
    throw inputError(Name.Loc, "this import closes a cycle")
        .note(Cycle + Again->Path);
  }
  if (Parsed.contains(Identity))
    return;
  if (Open.size() == MostOpen)
    throw limitError(Name.Loc, "imports are nested more than " +
                                   Twine(MostOpen) + " deep");
  StringRef Text = addSource(Diags, Path, read(Name, Path));
  Language Kind = detectLanguage(Path, Text);
  if (Kind == Language::Gapt)
    throw inputError(Name.Loc, "a .lks or .rs file cannot be imported")
        .note("--emit=ir turns GAPT's files into a .lkir file");
  Imported.insert(Identity);
  parse({Kind, Text});
}
