//===- Certificate.cpp - Fuzzing the checker ------------------------------===//

#include "cutless/Checker/Checker.h"

using namespace cutless::checker;

/// The verdict must not depend on where the text is split.
// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const uint8_t *Data, size_t Size) {
  llvm::StringRef Text(reinterpret_cast<const char *>(Data), Size);
  auto Check = [&](size_t Split) {
    Checker Kernel(/*MaxNodes=*/30'000);
    Kernel.feed(Text.take_front(Split));
    Kernel.feed(Text.drop_front(Split));
    Verdict Result = Kernel.finish();
    return std::pair(Result.Outcome, Result.Reason);
  };
  if (Check(Size) != Check(Size / 2))
    std::abort();
  return 0;
}
