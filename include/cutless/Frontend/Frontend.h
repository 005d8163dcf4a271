//===- Frontend.h - From files to the IR ------------------------*- C++ -*-===//

#ifndef CUTLESS_FRONTEND_FRONTEND_H
#define CUTLESS_FRONTEND_FRONTEND_H

#include "cutless/IR/Module.h"
#include <functional>

namespace cutless {

struct SourceIndex;

enum class Language { Schema, IR, Gapt };

/// A text that Diagnostics owns.
struct Source {
  Language Kind;
  StringRef Text;
};

struct FrontendOptions {
  /// The main proof, the main refutation of a .rs file, or both.
  std::vector<std::string> Main;
  /// Whether an atomic `ax` of a .lks file that is no identity becomes a theory
  /// axiom.
  bool AllowAxioms = false;
  /// The seconds that reading and verifying may take; 0 for no limit.
  double Timeout = 0;
  /// If this is set and has a text for an imported path, the file is not read.
  std::function<std::optional<std::string>(StringRef Path)> ReadFile = {};
  /// If this is set, it is filled in for .schema and .lkir files.
  SourceIndex *Index = nullptr;
};

/// The language of \p Text, by the extension of \p Path or, where that says
/// nothing, by how the text begins.
Language detectLanguage(StringRef Path, StringRef Text);

/// Translates \p Sources, which make up one program, into the empty module \p M
/// and verifies it. Returns false after reporting what is wrong.
bool buildModule(Module &M, ArrayRef<Source> Sources,
                 const FrontendOptions &Options, Diagnostics &Diags);

/// The name of the proof or the clause set that \p Options choose; empty if
/// they choose none.
std::string selectMainName(const Module &M, const FrontendOptions &Options);

/// Reads \p Text as an expression of sort \p Wanted over the symbols of \p M.
/// Without a sort it may have any, and unknown names are free variables.
Expr parseTerm(Module &M, StringRef Text, std::optional<Sort> Wanted);

} // namespace cutless

#endif // CUTLESS_FRONTEND_FRONTEND_H
