//===- OutputFile.cpp - Whole files or none -------------------------------===//

#include "cutless/Support/OutputFile.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Signals.h"
#include <fcntl.h>
#include <unistd.h>

using namespace cutless;
namespace fs = llvm::sys::fs;

static void requireWritten(StringRef Path, std::error_code Error) {
  if (Error)
    throw usageError("cannot write " +
                     (Path == "-" ? "standard output" : quote(Path)) + ": " +
                     Error.message());
}

/// Returns the stream's error and clears it, since an LLVM stream that is
/// destroyed with one ends the process.
static std::error_code drain(llvm::raw_fd_ostream &OS) {
  OS.flush();
  std::error_code Error = OS.error();
  OS.clear_error();
  return Error;
}

static void writeStream(StringRef Path, llvm::raw_fd_ostream &OS,
                        function_ref<void(raw_ostream &)> Write) {
  OS.SetBufferSize(1 << 16);
  try {
    Write(OS);
  } catch (...) {
    drain(OS);
    throw;
  }
  requireWritten(Path, drain(OS));
}

namespace {

/// A file that is still being written. Where the file system allows, it has no
/// name so far, and not even a kill leaves it behind.
struct PendingFile {
  PendingFile(StringRef Path, StringRef Target);
  PendingFile(const PendingFile &) = delete;
  ~PendingFile();
  void commit();

  StringRef Path, Target;
  llvm::SmallString<128> Temporary;
  int Descriptor = -1;
  bool IsAnonymous = false;
  bool HasName = false;
};

} // namespace

PendingFile::PendingFile(StringRef Path, StringRef Target)
    : Path(Path), Target(Target),
      Temporary(llvm::sys::path::parent_path(Target)) {
  if (fs::exists("/proc/self/fd"))
    Descriptor = open(Temporary.empty() ? "." : Temporary.c_str(),
                      O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
  IsAnonymous = Descriptor >= 0;
  // Not a TempFile, which would also fill in a "%" in the name of the folder.
  llvm::SmallString<128> Name;
  fs::createUniquePath(".cutless-%%%%%%%%%%%%", Name, /*MakeAbsolute=*/false);
  llvm::sys::path::append(Temporary, Name);
  if (IsAnonymous)
    return;
  requireWritten(Path,
                 fs::openFileForWrite(Temporary, Descriptor, fs::CD_CreateNew));
  HasName = true;
  llvm::sys::RemoveFileOnSignal(Temporary);
}

PendingFile::~PendingFile() {
  close(Descriptor);
  if (HasName)
    unlink(Temporary.c_str());
  if (!IsAnonymous)
    llvm::sys::DontRemoveFileOnSignal(Temporary);
}

void PendingFile::commit() {
  auto Require = [&](bool Succeeded) {
    requireWritten(Path, {Succeeded ? 0 : errno, std::generic_category()});
  };
  auto Link = [&](const char *Name) {
    return linkat(AT_FDCWD,
                  ("/proc/self/fd/" + Twine(Descriptor)).str().c_str(),
                  AT_FDCWD, Name, AT_SYMLINK_FOLLOW) == 0;
  };
  // Some file systems report a failed write only on closing.
  Require(close(dup(Descriptor)) == 0);
  if (auto Permissions = fs::getPermissions(Target))
    fs::setPermissions(Descriptor, *Permissions);
  else if (IsAnonymous && Link(Target.str().c_str()))
    return;
  Require(HasName = !IsAnonymous || Link(Temporary.c_str()));
  requireWritten(Path, fs::rename(Temporary, Target));
  HasName = false;
}

bool cutless::isWrittenWhole(StringRef Path) {
  return Path != "-" && (!fs::exists(Path) || fs::is_regular_file(Path));
}

void cutless::writeOutput(StringRef Path, bool MayFail,
                          function_ref<void(raw_ostream &)> Write) {
  // Renaming would replace a device or a pipe instead of writing to it.
  if (!isWrittenWhole(Path)) {
    std::string Held;
    if (MayFail) {
      llvm::raw_string_ostream Buffer(Held);
      Write(Buffer);
    }
    std::error_code Error;
    llvm::raw_fd_ostream OS(Path, Error);
    requireWritten(Path, Error);
    writeStream(Path, OS, [&](raw_ostream &Direct) {
      if (MayFail)
        Direct << Held;
      else
        Write(Direct);
    });
    return;
  }

  // Likewise a symbolic link keeps pointing at its file.
  llvm::SmallString<128> Target;
  if (fs::real_path(Path, Target))
    Target = Path;

  PendingFile File(Path, Target);
  llvm::raw_fd_ostream OS(File.Descriptor, /*shouldClose=*/false);
  writeStream(Path, OS, Write);
  File.commit();
}
