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

StringRef Sources::open(StringRef Path) {
  llvm::SmallString<128> Real;
  if (Path == "-" || llvm::sys::fs::real_path(Path, Real))
    return addSource(Diags, Path, readSource(Path));
  if (!ByRealPath.count(Real))
    ByRealPath[Real] = addSource(Diags, Path, readSource(Path));
  return ByRealPath[Real];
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
  StringRef Beside = path::parent_path(
      Texts.getMemoryBuffer(Texts.FindBufferContainingLoc(Loc))
          ->getBufferIdentifier());
  SmallVector<StringRef, 2> Folders{Beside.empty() ? "." : Beside};
  if (const char *Library = std::getenv("TPTP"); Library && *Library)
    Folders.push_back(Library);

  std::string File = contentOf(Name);
  for (StringRef Folder : Folders) {
    llvm::SmallString<128> Path(path::is_absolute(File) ? "" : Folder);
    path::append(Path, File);
    if (llvm::sys::fs::is_regular_file(Path))
      return open(Path);
  }
  throw Failure(ExitCode::Usage, Loc, "cannot find the included file " + Name)
      .note("it must be beside this file, or under $TPTP");
}
