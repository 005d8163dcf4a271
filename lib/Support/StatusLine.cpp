//===- StatusLine.cpp - Progress on a terminal ----------------------------===//

#include "cutless/Support/StatusLine.h"
#include "llvm/Support/Process.h"

using namespace cutless;
using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

StatusLine::StatusLine(bool IsWanted)
    : IsEnabled(IsWanted && llvm::sys::Process::StandardErrIsDisplayed()),
      Next(Clock::now() + 300ms) {}

void StatusLine::show(function_ref<std::string()> Text) {
  if (!IsEnabled || Clock::now() < Next)
    return;
  Next = Clock::now() + 100ms;
  IsShown = true;
  llvm::errs() << "\r" + Text() + "\033[K";
}

void StatusLine::showCount(uint64_t Done, uint64_t Total, StringRef Things) {
  constexpr size_t Width = 30;
  show([&] {
    auto Full = static_cast<size_t>(static_cast<double>(Width) * Done / Total);
    return ("[" + std::string(Full, '#') + std::string(Width - Full, '.') +
            "] " + Twine(Done) + " of " + Twine(Total) + " " + Things)
        .str();
  });
}

void StatusLine::erase() {
  if (std::exchange(IsShown, false))
    llvm::errs() << "\r\033[K";
}
