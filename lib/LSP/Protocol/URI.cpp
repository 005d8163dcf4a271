//===- URI.cpp - The names of documents and of files ----------------------===//

#include "URI.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace cutless;

std::string lsp::pathOfURI(StringRef URI) {
  if (!URI.consume_front("file:"))
    return URI.str();
  if (URI.consume_front("//"))
    URI = URI.drop_until([](char Byte) { return Byte == '/'; });
  std::string Path;
  while (!URI.empty()) {
    bool IsEscape = URI.size() >= 3 && URI[0] == '%' &&
                    llvm::isHexDigit(URI[1]) && llvm::isHexDigit(URI[2]);
    Path += IsEscape ? static_cast<char>(llvm::hexFromNibbles(URI[1], URI[2]))
                     : URI[0];
    URI = URI.drop_front(IsEscape ? 3 : 1);
  }
  return Path;
}

std::string lsp::uriOfPath(StringRef Path) {
  std::string URI = "file://";
  for (char Byte : Path)
    if (llvm::isAlnum(Byte) || StringRef("/-._~").contains(Byte))
      URI += Byte;
    else
      URI += "%" + llvm::toHex(StringRef(&Byte, 1));
  return URI;
}

std::string lsp::canonicalPath(StringRef Path) {
  llvm::SmallString<128> Result;
  if (!llvm::sys::fs::real_path(Path, Result))
    return Result.str().str();
  if (llvm::sys::fs::real_path(llvm::sys::path::parent_path(Path), Result))
    Result = Path;
  else
    llvm::sys::path::append(Result, llvm::sys::path::filename(Path));
  llvm::sys::fs::make_absolute(Result);
  llvm::sys::path::remove_dots(Result, /*remove_dot_dot=*/true);
  return Result.str().str();
}
