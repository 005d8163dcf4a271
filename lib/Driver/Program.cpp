//===- Program.cpp - The work done once for all n -------------------------===//

#include "cutless/Driver/Program.h"
#include "cutless/Support/SourceFile.h"
#include "cutless/Transforms/Passes.h"
#include "llvm/ADT/StringExtras.h"

using namespace cutless;

std::unique_ptr<Program> Program::build(ArrayRef<Source> Sources,
                                        const FrontendOptions &Options,
                                        uint64_t MaxNodes, Diagnostics &Diags) {
  std::unique_ptr<Program> Result(new Program(Options, MaxNodes));
  return buildModule(Result->M, Sources, Options, Diags) ? std::move(Result)
                                                         : nullptr;
}

std::unique_ptr<Program> Program::load(ArrayRef<std::string> Paths,
                                       const FrontendOptions &Options,
                                       uint64_t MaxNodes, Diagnostics &Diags) {
  SmallVector<Source> Sources;
  for (StringRef Path : Paths) {
    Diags.recover([&] {
      StringRef Text = addSource(Diags, Path, readSource(Path));
      Sources.push_back({detectLanguage(Path, Text), Text});
    });
  }
  return Diags.hasErrors() ? nullptr : build(Sources, Options, MaxNodes, Diags);
}

const Proof &Program::mainProof() const {
  return Phase1 ? *Phase1->main().Source : selectMainProof(M, Options);
}

bool Program::hasIndex() const {
  ArrayRef<Expr> Parameters = mainProof().parameters();
  return !Parameters.empty() && Parameters.front().sort() == Sort::Nat;
}

ParameterValues Program::parseAssignments(ArrayRef<std::string> Assignments) {
  const Proof &Main = mainProof();
  SmallVector<StringRef> Names;
  for (Expr Parameter : Main.parameters())
    Names.push_back(Parameter.symbol().Name);

  ParameterValues Values(Names.size());
  for (StringRef Assignment : Assignments) {
    auto [Name, Text] = Assignment.split('=');
    size_t Index = llvm::find(Names, Name.trim()) - Names.begin();
    if (!Assignment.contains('='))
      throw usageError("-p takes NAME=VALUE, not " + quote(Assignment));
    if (Index == Names.size())
      throw usageError(quote(Main.name()) + " has no parameter " + quote(Name))
          .note(Names.empty() ? "it has none"
                              : "it has " + llvm::join(Names, ", "));
    if (Values[Index])
      throw usageError(quote(Name) + " is given two values");
    try {
      Values[Index] = parseTerm(M, Text, Main.parameters()[Index].sort());
    } catch (Failure &Error) {
      throw usageError("in -p " + Assignment + ": " + Error.what());
    }
  }
  return Values;
}

bool Program::runPhase1(Diagnostics &Diags) {
  const Proof *Main = nullptr;
  return Diags.recover([&] { Main = &mainProof(); }) &&
         llvm::all_of(allPasses(),
                      [&](const Pass &P) { return runPass(P, M, Diags); }) &&
         Diags.recover(
             [&] { Phase1 = std::make_unique<ProjectionSchema>(M, *Main); });
}
