//===- Process.cpp - Child processes --------------------------------------===//
//
// LLVM's ExecuteAndWait needs temporary files, times out by a signal that
// threads cannot share, and lets the child outlive its parent.
//
//===----------------------------------------------------------------------===//

#include "cutless/Support/Process.h"
#include "Portability.h"
#include "llvm/Support/Program.h"
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstring>
#include <fcntl.h>
#include <mutex>
#include <poll.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

using namespace cutless;

std::string cutless::findProgram(StringRef Name) {
  llvm::ErrorOr<std::string> Path = llvm::sys::findProgramByName(Name);
  if (!Path)
    throw usageError(quote(Name) + " is not on the path")
        .note("Debian and Ubuntu have it in the package " + quote(Name));
  return *Path;
}

namespace {

/// Two connected sockets, neither of which a program inherits.
struct Channel {
  Channel() = default;
  Channel(const Channel &) = delete;
  ~Channel() {
    closeEnd(Near);
    closeEnd(Far);
  }

  bool open();
  static void closeEnd(int &End) {
    if (End >= 0)
      close(End);
    End = -1;
  }

  /// The end that this process keeps, and that which a child gets.
  int Near = -1;
  int Far = -1;
};

/// A child process, which leads a group. That is killed when this object goes.
struct OwnedProcess {
  OwnedProcess() = default;
  OwnedProcess(const OwnedProcess &) = delete;
  ~OwnedProcess() {
    if (Id > 0 && kill(-Id, SIGKILL) == 0)
      waitpid(Id, nullptr, 0);
  }

  /// Not positive if there is no process, or if it has been waited for.
  pid_t Id = 0;
};

/// A running program whose three streams are the other end of one socket.
/// Neither it nor its own children, such as the strategies of E, outlive this
/// process, even if that is killed.
///
/// A second child sees to that. This watchdog reads from a lifeline, whose
/// other end the system closes when this process dies, and then kills the
/// program's group.
struct Child {
  explicit Child(ArrayRef<std::string> Command);

  Channel Streams;
  Channel Lifeline;
  OwnedProcess Program;
  /// Comes last so that it goes first, and cannot kill an id that is free
  /// again.
  OwnedProcess Watchdog;

private:
  bool start(char *const *Arguments);
  bool startWatchdog();
};

} // namespace

bool Channel::open() {
  int Ends[2];
#ifdef SOCK_CLOEXEC
  int Flags = usesSystemExtensions() ? SOCK_CLOEXEC : 0;
#else
  int Flags = 0;
#endif
  if (socketpair(AF_UNIX, SOCK_STREAM | Flags, 0, Ends) != 0)
    return false;
  Near = Ends[0];
  Far = Ends[1];
  if (Flags == 0)
    for (int End : Ends)
      fcntl(End, F_SETFD, FD_CLOEXEC);
  return true;
}

/// Returns false, with errno set, if that fails. There may be other threads, so
/// a child here and below calls only what is safe within a signal handler.
bool Child::startWatchdog() {
  // A watchdog runs no program, and so keeps the near ends of all older
  // lifelines. That only delays their watchdogs until it has ended itself: the
  // newest one is always free to go.
  Watchdog.Id = fork();
  if (Watchdog.Id != 0)
    return Watchdog.Id > 0 && setpgid(Watchdog.Id, 0) == 0;
  // It must not run the handlers of its parent, or die with its parent's group.
  setpgid(0, 0);
  sigset_t All;
  sigfillset(&All);
  sigprocmask(SIG_BLOCK, &All, nullptr);
  close(Lifeline.Near);
  // Only now may the program begin. Nothing else is ever sent.
  char Byte = 0;
  if (write(Lifeline.Far, &Byte, 1) == 1)
    while (read(Lifeline.Far, &Byte, 1) > 0)
      continue;
  kill(-Program.Id, SIGKILL);
  _exit(0);
}

/// Returns false, with errno set, if that fails.
bool Child::start(char *const *Arguments) {
  // No other thread may fork while this one holds a far end. Its watchdog would
  // keep that open, and the end of the program's output would never be seen.
  static std::mutex Starting;
  std::lock_guard<std::mutex> Lock(Starting);
  if (!Streams.open() || !Lifeline.open())
    return false;

  Program.Id = fork();
  if (Program.Id == 0) {
    char Byte = 0;
    Channel::closeEnd(Lifeline.Far);
    if (read(Lifeline.Near, &Byte, 1) == 1) {
      for (int Stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
        dup2(Streams.Far, Stream);
      execv(Arguments[0], Arguments);
    }
    _exit(127);
  }
  if (Program.Id < 0 || setpgid(Program.Id, 0) != 0)
    return false;
  Channel::closeEnd(Streams.Far);
  if (!startWatchdog())
    return false;
  Channel::closeEnd(Lifeline.Far);
  return true;
}

Child::Child(ArrayRef<std::string> Command) {
  SmallVector<char *> Arguments;
  for (const std::string &Word : Command)
    Arguments.push_back(const_cast<char *>(Word.c_str()));
  Arguments.push_back(nullptr);
  if (start(Arguments.data()))
    return;
  int Error = errno;
  throw usageError("cannot start " + quote(Command.front()) + ": " +
                   std::strerror(Error));
}

ProcessResult cutless::runProcess(ArrayRef<std::string> Command,
                                  StringRef Input, double Seconds,
                                  function_ref<void()> Waiting) {
  constexpr size_t MostOutput = size_t(1) << 28;
  auto Start = std::chrono::steady_clock::now();
  Child Running(Command);
  int Socket = Running.Streams.Near;
  ProcessResult Result;
  bool IsWriting = true;
  bool IsReading = true;
  int Status = 0;
  while (IsReading || waitpid(Running.Program.Id, &Status, WNOHANG) == 0) {
    if (Waiting)
      Waiting();
    if (std::chrono::duration<double>(std::chrono::steady_clock::now() - Start)
            .count() > Seconds) {
      Result.Outcome = ProcessResult::TimedOut;
      return Result;
    }
    if (!IsReading) {
      usleep(200);
      continue;
    }
    pollfd Events{Socket,
                  static_cast<short>(POLLIN | (IsWriting ? POLLOUT : 0)), 0};
    poll(&Events, 1, /*timeout=*/50);
    if (Events.revents & POLLOUT) {
      ssize_t Sent =
          send(Socket, Input.data(), Input.size(), MSG_DONTWAIT | MSG_NOSIGNAL);
      if (Sent >= 0)
        Input = Input.drop_front(Sent);
      else if (errno != EAGAIN)
        Input = {}; // The program reads no more.
      IsWriting = !Input.empty();
      if (!IsWriting)
        shutdown(Socket, SHUT_WR);
    }
    char Buffer[1 << 14];
    ssize_t Received = recv(Socket, Buffer, sizeof(Buffer), MSG_DONTWAIT);
    Result.Output.append(Buffer, std::max<ssize_t>(Received, 0));
    IsReading =
        Received > 0 || (Received < 0 && (errno == EAGAIN || errno == EINTR));
    if (Result.Output.size() > MostOutput)
      throw limitError({},
                       quote(Command.front()) + " writes more than 256 MiB");
  }
  Running.Program.Id = 0;
  Result.Outcome =
      WIFEXITED(Status) ? ProcessResult::Exited : ProcessResult::Crashed;
  Result.Status = WIFEXITED(Status) ? WEXITSTATUS(Status) : WTERMSIG(Status);
  return Result;
}
