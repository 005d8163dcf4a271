//===- Process.cpp - Child processes --------------------------------------===//
//
// LLVM's ExecuteAndWait needs temporary files, times out by a signal that
// threads cannot share, and lets the child outlive its parent.
//
//===----------------------------------------------------------------------===//

#include "cutless/Support/Process.h"
#include "llvm/Support/Program.h"
#include <chrono>
#include <csignal>
#include <cstring>
#include <poll.h>
#include <sys/prctl.h>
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

/// A running program whose three streams are the other end of one socket.
struct Child {
  explicit Child(ArrayRef<std::string> Command);
  Child(const Child &) = delete;
  ~Child() {
    close(Socket);
    if (Id > 0 && kill(Id, SIGKILL) == 0)
      waitpid(Id, nullptr, 0);
  }

  pid_t Id = 0;
  int Socket = -1;
};

} // namespace

Child::Child(ArrayRef<std::string> Command) {
  SmallVector<char *> Arguments;
  for (const std::string &Word : Command)
    Arguments.push_back(const_cast<char *>(Word.c_str()));
  Arguments.push_back(nullptr);
  int Ends[2] = {-1, -1};
  pid_t Parent = getpid();
  Id = socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, Ends) ? -1 : fork();
  if (Id == 0) {
    if (prctl(PR_SET_PDEATHSIG, SIGKILL) == 0 && getppid() == Parent) {
      for (int Stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
        dup2(Ends[1], Stream);
      execv(Arguments.front(), Arguments.data());
    }
    _exit(127);
  }
  int Error = errno;
  close(Ends[1]);
  Socket = Ends[0];
  if (Id > 0)
    return;
  close(Socket);
  throw usageError("cannot start " + quote(Command.front()) + ": " +
                   std::strerror(Error));
}

ProcessResult cutless::runProcess(ArrayRef<std::string> Command,
                                  StringRef Input, double Seconds,
                                  function_ref<void()> Waiting) {
  constexpr size_t MostOutput = size_t(1) << 28;
  auto Start = std::chrono::steady_clock::now();
  Child Running(Command);
  ProcessResult Result;
  bool IsWriting = true;
  bool IsReading = true;
  int Status = 0;
  while (IsReading || waitpid(Running.Id, &Status, WNOHANG) == 0) {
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
    pollfd Events{Running.Socket,
                  static_cast<short>(POLLIN | (IsWriting ? POLLOUT : 0)), 0};
    poll(&Events, 1, /*timeout=*/50);
    if (Events.revents & POLLOUT) {
      ssize_t Sent = send(Running.Socket, Input.data(), Input.size(),
                          MSG_DONTWAIT | MSG_NOSIGNAL);
      Input = Input.drop_front(Sent >= 0         ? Sent
                               : errno == EAGAIN ? 0
                                                 : Input.size());
      IsWriting = !Input.empty();
      if (!IsWriting)
        shutdown(Running.Socket, SHUT_WR);
    }
    char Buffer[1 << 14];
    ssize_t Received =
        recv(Running.Socket, Buffer, sizeof(Buffer), MSG_DONTWAIT);
    Result.Output.append(Buffer, std::max<ssize_t>(Received, 0));
    IsReading =
        Received > 0 || (Received < 0 && (errno == EAGAIN || errno == EINTR));
    if (Result.Output.size() > MostOutput)
      throw limitError({},
                       quote(Command.front()) + " writes more than 256 MiB");
  }
  Running.Id = 0;
  Result.Outcome =
      WIFEXITED(Status) ? ProcessResult::Exited : ProcessResult::Crashed;
  Result.Status = WIFEXITED(Status) ? WEXITSTATUS(Status) : WTERMSIG(Status);
  return Result;
}
