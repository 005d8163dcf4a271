//===- SelfCheck.cpp - The checker within the compiler --------------------===//

#include "SelfCheck.h"
#include "cutless/Checker/Checker.h"
#include "llvm/Support/raw_ostream.h"
#include <condition_variable>
#include <thread>

using namespace cutless;

namespace {

class CheckingStream : public raw_ostream {
public:
  CheckingStream(uint64_t MaxNodes, raw_ostream *Copy, bool MayUseThread)
      : raw_ostream(/*unbuffered=*/true), Kernel(MaxNodes), Copy(Copy),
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
  if (Copy)
    Copy->write(Bytes, Size);
  if ((Position += Size) > Lead && std::exchange(MayUseThread, false)) {
    try {
      Feeder = std::jthread(
          [this](const std::stop_token &Stop) { feedUntil(Stop); });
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

void cutless::checkCertificate(uint64_t MaxNodes, raw_ostream *Copy,
                               bool MayUseThread,
                               function_ref<void(raw_ostream &)> Write) {
  // The checker unfolds the statement a step at a time, which takes more nodes.
  CheckingStream Stream(std::max(MaxNodes, 2 * MaxNodes), Copy, MayUseThread);
  Write(Stream);
  checker::Verdict Result = Stream.finish();
  if (Result.Outcome == checker::Verdict::LimitReached)
    throw limitError({}, "the certificate cannot be checked: " + Result.Reason);
  if (Result.Outcome != checker::Verdict::Verified)
    throw internalError("the checker rejects line " + Twine(Result.Line) +
                        " of the certificate: " + Result.Reason);
}
