//===- Derivation.cpp - Fuzzing the reader of TSTP ------------------------===//

#include "cutless/Support/SourceFile.h"
#include "cutless/Verify/Provers.h"
#include "llvm/Support/raw_ostream.h"

using namespace cutless;

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const uint8_t *Data, size_t Size) {
  Diagnostics Diags("fuzzer");
  Diags.recover([&] {
    StringRef Text = addSource(
        Diags, "input",
        decodeSource("input", {reinterpret_cast<const char *>(Data), Size}));
    verify::Refutation Read(Text,
                            Size % 4 ? std::nullopt : std::optional(Text));
    for (const verify::Obligation &Step : Read.obligations())
      for (verify::ProverKind Kind :
           {verify::ProverKind::EProver, verify::ProverKind::Z3})
        verify::problemFor(Step, Kind);
  });
  Diags.flush(llvm::nulls());
  return 0;
}
