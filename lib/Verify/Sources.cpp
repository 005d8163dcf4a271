//===- Sources.cpp - The files of a problem and a derivation --------------===//

#include "cutless/Verify/Sources.h"
#include "cutless/Support/SourceFile.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include <cstdlib>

using namespace cutless;
using namespace cutless::verify;
namespace path = llvm::sys::path;

static StringRef folderOf(StringRef Path) {
  StringRef Folder = path::parent_path(Path);
  return Folder.empty() ? "." : Folder;
}

StringRef Sources::open(StringRef Path) {
  llvm::SmallString<128> File, Folder;
  if (Path == "-" || llvm::sys::fs::real_path(Path, File) ||
      llvm::sys::fs::real_path(folderOf(Path), Folder))
    return addSource(Diags, Path, readSource(Path));
  // A file's includes are looked for in the folder through which it is reached.
  // So a link to it from another folder may say something else.
  std::string Place = std::string(Folder) + '\0' + std::string(File);
  if (!ByPlace.count(Place))
    ByPlace[Place] = addSource(Diags, Path, readSource(Path));
  return ByPlace[Place];
}

StringRef Sources::openProblem(StringRef Path, StringRef Derivation) {
  StringRef Text = open(Path);
  if (Path == "-" && llvm::sys::fs::equivalent(folderOf(Derivation), "."))
    WithoutFolder = Text;
  return Text;
}

/// The text between the quotes of \p Name, without its escapes.
static std::string contentOf(StringRef Name) {
  std::string Content;
  for (size_t I = 1; I + 1 < Name.size(); ++I) {
    I += Name[I] == '\\';
    Content += Name[I];
  }
  return Content;
}

StringRef Sources::include(StringRef Name) {
  SMLoc Loc = SMLoc::getFromPointer(Name.data());
  llvm::SourceMgr &Texts = Diags.sources();
  const llvm::MemoryBuffer &Outer =
      *Texts.getMemoryBuffer(Texts.FindBufferContainingLoc(Loc));
  bool HasFolder = Outer.getBufferStart() != WithoutFolder.data();
  SmallVector<StringRef, 2> Folders;
  if (HasFolder)
    Folders.push_back(folderOf(Outer.getBufferIdentifier()));
  if (const char *Library = std::getenv("TPTP"); Library && *Library)
    Folders.push_back(Library);

  std::string File = contentOf(Name);
  if (path::is_absolute(File))
    Folders = {""};
  for (StringRef Folder : Folders) {
    llvm::SmallString<128> Path(Folder);
    path::append(Path, File);
    if (llvm::sys::fs::is_regular_file(Path))
      return open(Path);
  }
  throw Failure(ExitCode::Usage, Loc, "cannot find the included file " + Name)
      .note(HasFolder ? "it must be beside this file, or under $TPTP"
                      : "standard input has no folder but the derivation's, so "
                        "it must be under $TPTP");
}
