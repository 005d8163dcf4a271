//===- Frontend.cpp - From files to the IR --------------------------------===//

#include "cutless/Frontend/Frontend.h"
#include "Elaborator/Lowering.h"
#include "Importers.h"
#include "Imports.h"
#include "Syntax/ExprParser.h"
#include "Syntax/GaptParser.h"
#include "cutless/IR/Verifier.h"
#include "llvm/Support/Path.h"

using namespace cutless;
using namespace cutless::syntax;

Language cutless::detectLanguage(StringRef Path, StringRef Text) {
  std::string Extension = llvm::sys::path::extension(Path).lower();
  if (Extension == ".schema")
    return Language::Schema;
  if (Extension == ".lkir")
    return Language::IR;
  if (Extension == ".lks" || Extension == ".rs")
    return Language::Gapt;

  std::vector<Token> Tokens = tokenize(Text, Dialect::Gapt);
  if (Tokens.front().is("lkir"))
    return Language::IR;
  for (size_t I = 2; I < Tokens.size(); ++I)
    if (Tokens[I].is("proves") && Tokens[I - 2].is("proof"))
      return Language::Gapt;
  return Language::Schema;
}

bool cutless::buildModule(Module &M, ArrayRef<Source> Sources,
                          const FrontendOptions &Options, Diagnostics &Diags) {
  TimeLimit Clock(M.context().budget(), Options.Timeout);
  Diags.recover([&] {
    bool IsGapt = !Sources.empty() && Sources.front().Kind == Language::Gapt;
    Program Tree;
    Tree.Index = IsGapt ? nullptr : Options.Index;
    FileParser Files(Tree, Options, Diags);
    for (const Source &File : Sources) {
      if ((File.Kind == Language::Gapt) != IsGapt)
        throw usageError(
            ".lks and .rs files cannot be mixed with .schema or .lkir files")
            .note("--emit=ir turns GAPT's files into a .lkir file");
      if (IsGapt)
        parseGapt(Tree, File.Text, Diags);
      else
        Files.parse(File);
    }
    if (!Diags.hasErrors() && (IsGapt ? importGapt(M, Tree, Options, Diags)
                                      : importSchema(M, Tree, Diags)))
      verifyProofs(M, Diags);
    M.chooseMain(selectMainName(M, Options));
  });
  if (Options.Index)
    for (Diagnostic &Error : std::exchange(Options.Index->Postponed, {}))
      Diags.report(std::move(Error));
  return !Diags.hasErrors();
}

std::string cutless::selectMainName(const Module &M,
                                    const FrontendOptions &Options) {
  for (StringRef Name : Options.Main) {
    Name = Name.ltrim('\\');
    const Symbol *Other = M.findSymbol(Name);
    if (M.findProof(Name) || M.findClauseSet(Name) || !Other ||
        Other->Range != Sort::Clause)
      return Name.str();
  }
  return {};
}

Expr cutless::parseTerm(Module &M, StringRef Text, std::optional<Sort> Wanted) {
  Program Tree;
  ExprParser Parser(Tree, Text);
  Node *Term = Parser.parseSequentOrFormula();
  Parser.expect(TokenKind::End);
  Resolver Names(Wanted ? std::nullopt : std::optional(SymbolKind::Variable));
  for (const Symbol *S : M.symbols())
    Names.declare(*S);
  Names.resolve(*Term, Wanted ? Resolver::known(*Wanted) : Names.unknown());
  return Lowering(M, Names).lower(*Term);
}
