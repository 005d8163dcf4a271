//===- Source.cpp - Fuzzing the readers of schemata -----------------------===//
//
// What a reader accepts goes through the whole compiler, so the verifier and
// the checker judge the rest of it too. FUZZ_EXTENSION names the language.
//
//===----------------------------------------------------------------------===//

#include "cutless/Driver/Instance.h"
#include "cutless/Support/SourceFile.h"
#include "llvm/Support/raw_ostream.h"

using namespace cutless;

/// A proof for a .rs file to refute the clause set of.
static constexpr const char *Companion = R"(
proof \psi proves P(k) |- P(k)
base { 1: ax(P(0) |- P(0)) root: cut(1, 1, P(0)) }
step { 1: ax(P(k+1) |- P(k+1)) root: cut(1, 1, P(k+1)) }
)";

static void compile(StringRef Bytes, Diagnostics &Diags) {
  constexpr uint64_t MaxNodes = 30'000;
  StringRef Name = "input." FUZZ_EXTENSION;
  std::string Text = decodeSource(Name, Bytes);
  SmallVector<Source, 2> Sources{
      {detectLanguage(Name, Text), addSource(Diags, Name, Text)}};
  if (Name == "input.rs")
    Sources.push_back(
        {Language::Gapt, addSource(Diags, "proof.lks", Companion)});
  std::unique_ptr<Program> Built =
      Program::build(Sources, {{}, /*AllowAxioms=*/true}, MaxNodes, Diags);
  if (!Built || !Built->runPhase1(Diags))
    return;
  InstanceOptions Options;
  Options.Search.Timeout = 0.2;
  Options.OptimizationLevel = Bytes.size() % 3;
  // Further numbers get a value too, or few links would unfold.
  ParameterValues Values = Built->parseAssignments({});
  for (size_t Position = 1; Position < Values.size() && Bytes.size() % 7;
       ++Position)
    if (Built->mainProof().parameters()[Position].sort() == Sort::Nat)
      Values[Position] = Built->module().context().numeral(1);
  Instance One(*Built, Values,
               Built->hasIndex() ? std::optional(Natural(Bytes.size() / 3 % 3))
                                 : std::nullopt,
               Options);
  ArrayRef<OutputFormat> Formats = allFormats().drop_back();
  One.emit(Formats[Bytes.size() / 9 % Formats.size()].Kind, llvm::nulls());
}

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const uint8_t *Data, size_t Size) {
  Diagnostics Diags("fuzzer");
  Diags.recover([&] {
    compile({reinterpret_cast<const char *>(Data), Size}, Diags);
  });
  for (const Diagnostic &Item : Diags.take()) {
    bool IsInternal = Item.Code == ExitCode::Internal;
    Diags.print(IsInternal ? llvm::errs() : llvm::nulls(), Item);
    if (IsInternal)
      std::abort();
  }
  return 0;
}
