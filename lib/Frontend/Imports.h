//===- Imports.h - The files of one program ---------------------*- C++ -*-===//

#ifndef CUTLESS_LIB_FRONTEND_IMPORTS_H
#define CUTLESS_LIB_FRONTEND_IMPORTS_H

#include "Syntax/Syntax.h"
#include "cutless/Frontend/Frontend.h"
#include "llvm/ADT/StringSet.h"

namespace cutless::syntax {

/// Parses .schema and .lkir files into one tree, each once, with what they
/// import in the place of the `import`.
class FileParser {
public:
  FileParser(Program &Tree, const FrontendOptions &Options, Diagnostics &Diags)
      : Tree(Tree), Options(Options), Diags(Diags) {}

  void parse(const Source &File);

private:
  void import(const Token &Name);
  std::string read(const Token &Name, StringRef Path);

  struct OpenFile {
    std::string Path;
    /// The same for all paths to the file.
    std::string Identity;
  };

  Program &Tree;
  const FrontendOptions &Options;
  Diagnostics &Diags;
  /// Each imports the next.
  std::vector<OpenFile> Open;
  llvm::StringSet<> Parsed, Imported;
};

} // namespace cutless::syntax

#endif // CUTLESS_LIB_FRONTEND_IMPORTS_H
