//===- Source.cpp - Fuzzing the readers of schemata -----------------------===//
//
// What a reader accepts goes through the whole compiler, so the verifier and
// the checker judge the rest of it too. FUZZ_EXTENSION names the language.
//
//===----------------------------------------------------------------------===//

#include "cutless/Checker/Checker.h"
#include "cutless/Driver/Instance.h"
#include "cutless/Emit/Writers.h"
#include "cutless/Support/SourceFile.h"
#include "llvm/Support/raw_ostream.h"

using namespace cutless;

/// A proof for a .rs file to refute the clause set of.
static constexpr const char *Companion = R"(
proof \psi proves P(k) |- P(k)
base { 1: ax(P(0) |- P(0)) root: cut(1, 1, P(0)) }
step { 1: ax(P(k+1) |- P(k+1)) root: cut(1, 1, P(k+1)) }
)";

static constexpr uint64_t Effort = 3'000'000;

static void compileForAll(const Program &Source) {
  std::unique_ptr<Program> Uniform = Source.uniform(UniformUse::Itself, Effort);
  const Module &M = Uniform->module();
  Context Ctx(&M.context());
  Theorem Claim(Ctx, M, M.mainProof(),
                ParameterValues(M.mainProof().parameters().size()));
  InductiveProof Whole(Ctx, Claim);
  std::string Certificate;
  llvm::raw_string_ostream OS(Certificate);
  writeCertificate(OS, Ctx, Whole);
  checker::Checker Kernel;
  Kernel.feed(Certificate);
  if (checker::Verdict Result = Kernel.finish();
      Result.Outcome == checker::Verdict::Rejected)
    throw internalError(Result.Reason);
  writeHerbrand(llvm::nulls(), Ctx, Whole);
  writeHTML(llvm::nulls(), Ctx, Whole, {});
  writeCoq(llvm::nulls(), Ctx, Whole, /*Abbreviates=*/true);
  writeLean(llvm::nulls(), Ctx, Whole, /*Abbreviates=*/true);
}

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
  if (!Built)
    return;
  bool UsesSummaries = Bytes.size() % 5 < 2;
  if (UsesSummaries)
    Built->prepareForSummaries();
  if (!Built->runPhase1(Diags))
    return;
  if (Bytes.size() % 5 == 0)
    return compileForAll(*Built);
  InstanceOptions Options;
  Options.Search.Timeout = 0.2;
  Options.OptimizationLevel = Bytes.size() % 3;
  // Further numbers get a value too, or few links would unfold.
  ParameterValues Values = Built->parseAssignments({});
  for (size_t Position = 1; Position < Values.size() && Bytes.size() % 7;
       ++Position)
    if (Built->mainProof().parameters()[Position].sort() == Sort::Nat)
      Values[Position] = Built->module().context().numeral(1);
  std::unique_ptr<Program> Uniform =
      UsesSummaries ? Built->uniform(UniformUse::AllStages, Effort) : nullptr;
  Instance One(Uniform ? *Uniform : *Built, Values,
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
