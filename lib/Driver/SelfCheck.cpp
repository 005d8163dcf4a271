//===- SelfCheck.cpp - The checker within the compiler --------------------===//

#include "SelfCheck.h"
#include "cutless/Checker/Checker.h"
#include "cutless/Support/Stage.h"
#include "llvm/Support/raw_ostream.h"
#include <condition_variable>
#include <thread>

using namespace cutless;

namespace {

class CheckingStream : public raw_ostream {
public:
  /// The checker unfolds the statement a step at a time, which takes more
  /// nodes.
  CheckingStream(const Budget &Limits, raw_ostream *Copy, bool MayUseThread)
      : raw_ostream(/*unbuffered=*/true), Limits(Limits),
        Kernel(std::max(Limits.limit(), 2 * Limits.limit())), Copy(Copy),
        MayUseThread(MayUseThread) {}

  checker::Verdict finish() {
    Feeder = {};
    Kernel.feed(Waiting);
    return Kernel.finish();
  }

private:
  void write_impl(const char *Bytes, size_t Size) override;
  uint64_t current_pos() const override { return Position; }
  void feedUntil(const std::stop_token &Stop);

  const Budget &Limits;
  checker::Checker Kernel;
  raw_ostream *Copy;
  bool MayUseThread;
  uint64_t Position = 0;
  std::mutex Lock;
  std::condition_variable_any Changed;
  /// What the thread has yet to take.
  std::string Waiting;
  std::jthread Feeder;
};

} // namespace

void CheckingStream::feedUntil(const std::stop_token &Stop) {
  for (std::string Taken;; Taken.clear()) {
    std::unique_lock Guard(Lock);
    if (!Changed.wait(Guard, Stop, [&] { return !Waiting.empty(); }))
      return;
    Taken.swap(Waiting);
    Changed.notify_all();
    Guard.unlock();
    Kernel.feed(Taken);
  }
}

void CheckingStream::write_impl(const char *Bytes, size_t Size) {
  constexpr size_t Lead = 1 << 21;
  Limits.checkClock();
  if (Copy)
    Copy->write(Bytes, Size);
  if ((Position += Size) > Lead && std::exchange(MayUseThread, false)) {
    try {
      Feeder = std::jthread([this](const std::stop_token &Stop) {
        runStage("check", [&] { feedUntil(Stop); });
      });
    } catch (const std::system_error &) {
      Feeder = {};
    }
  }
  if (!Feeder.joinable()) {
    Kernel.feed({Bytes, Size});
    return;
  }
  std::unique_lock Guard(Lock);
  Changed.wait(Guard, [&] { return Waiting.size() < Lead; });
  Waiting.append(Bytes, Size);
  Changed.notify_all();
}

void cutless::checkCertificate(const Budget &Limits, raw_ostream *Copy,
                               bool MayUseThread,
                               function_ref<void(raw_ostream &)> Write) {
  CheckingStream Stream(Limits, Copy, MayUseThread);
  Write(Stream);
  checker::Verdict Result = Stream.finish();
  if (Result.Outcome == checker::Verdict::LimitReached)
    throw limitError({}, "the certificate cannot be checked: " + Result.Reason);
  if (Result.Outcome != checker::Verdict::Verified)
    throw internalError("the checker rejects line " + Twine(Result.Line) +
                        " of the certificate: " + Result.Reason);
}
