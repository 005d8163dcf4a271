//===- Stage.cpp - What a thread is working on ----------------------------===//

#include "cutless/Support/Stage.h"
#include "llvm/Support/SaveAndRestore.h"
#include <csignal>
#include <unistd.h>

using namespace cutless;

static thread_local StringRef Current = "driver";
static bool ReportsCrashes = false;

static constexpr llvm::StringLiteral Apology =
    "this is a fault of cutless; please report it, with the input";

StringRef cutless::currentStage() { return Current; }

Failure cutless::internalError(const Twine &Message) {
  return Failure(ExitCode::Internal, {},
                 "internal error in the stage " + quote(Current) + ": " +
                     Message)
      .note(Apology);
}

/// Calls only what is safe within a signal handler.
static void onCrash(int) {
  for (StringRef Part : std::initializer_list<StringRef>{
           "cutless: error: internal error in the stage '", Current,
           "': a crash\nnote: ", Apology, "\n"})
    if (write(STDERR_FILENO, Part.data(), Part.size()) < 0)
      break;
  _exit(static_cast<int>(ExitCode::Internal));
}

/// The handler needs a stack of its own when the thread's has overflowed.
static void reserveSignalStack() {
  static thread_local char Memory[1 << 15];
  static thread_local bool IsReserved = false;
  if (std::exchange(IsReserved, true))
    return;
  stack_t Stack{};
  Stack.ss_sp = Memory;
  Stack.ss_size = sizeof(Memory);
  sigaltstack(&Stack, nullptr);
}

void cutless::reportCrashes() {
  // The sanitizer's own report says more.
  if (LLVM_ADDRESS_SANITIZER_BUILD)
    return;
  ReportsCrashes = true;
  reserveSignalStack();
  struct sigaction Action {};
  Action.sa_handler = onCrash;
  Action.sa_flags = SA_ONSTACK;
  for (int Signal : {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT})
    sigaction(Signal, &Action, nullptr);
}

void cutless::runStage(StringRef Name, function_ref<void()> Work) {
  if (ReportsCrashes)
    reserveSignalStack();
  llvm::SaveAndRestore<StringRef> Within(Current, Name);
  try {
    Work();
  } catch (const Failure &) {
    throw;
  } catch (const std::bad_alloc &) {
    throw limitError({}, "out of memory");
  } catch (const std::system_error &Error) {
    throw limitError({}, Twine("cannot start a thread: ") + Error.what());
  } catch (const std::exception &Error) {
    throw internalError(Error.what());
  }
}
