//===- OutputFile.cpp - Whole files or none -------------------------------===//

#include "cutless/Support/OutputFile.h"
#include "Portability.h"
#include "llvm/Support/ErrorHandling.h"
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

/// Opens a file in \p Folder that has no name yet. Returns -1 where the system
/// or the file system has no such files.
static int openAnonymous([[maybe_unused]] StringRef Folder) {
#if defined(__linux__) && defined(O_TMPFILE)
  // Without /proc, the file could never be given a name.
  if (usesSystemExtensions() && fs::exists("/proc/self/fd"))
    return open(Folder.empty() ? "." : Folder.str().c_str(),
                O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
#endif
  return -1;
}

/// Gives the new name \p Name to a file from openAnonymous, or sets errno.
static bool nameAnonymous([[maybe_unused]] int Descriptor,
                          [[maybe_unused]] StringRef Name) {
#if defined(__linux__) && defined(O_TMPFILE)
  return linkat(AT_FDCWD, ("/proc/self/fd/" + Twine(Descriptor)).str().c_str(),
                AT_FDCWD, Name.str().c_str(), AT_SYMLINK_FOLLOW) == 0;
#else
  llvm_unreachable("this system has no anonymous files");
#endif
}

namespace {

/// A file that is still being written. Where the file system allows, it has no
/// name so far, and not even a kill leaves it behind. Elsewhere it has a
/// temporary name, which is removed on any signal that can be caught.
struct PendingFile {
  PendingFile(StringRef Path, StringRef Target);
  PendingFile(const PendingFile &) = delete;
  ~PendingFile();
  void commit();

  StringRef Path, Target;
  llvm::SmallString<128> Temporary;
  int Descriptor = -1;
  bool IsAnonymous = false;
  /// Whether Temporary exists, and is ours to remove.
  bool HasName = false;
};

} // namespace

PendingFile::PendingFile(StringRef Path, StringRef Target)
    : Path(Path), Target(Target),
      Temporary(llvm::sys::path::parent_path(Target)) {
  Descriptor = openAnonymous(Temporary);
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
  // Some file systems report a failed write only on closing.
  Require(close(dup(Descriptor)) == 0);
  if (auto Permissions = fs::getPermissions(Target))
    fs::setPermissions(Descriptor, *Permissions);
  else if (IsAnonymous && nameAnonymous(Descriptor, Target))
    return;
  // Only a rename replaces a file in one step, and that needs a name.
  if (IsAnonymous) {
    Require(nameAnonymous(Descriptor, Temporary));
    HasName = true;
  }
  requireWritten(Path, fs::rename(Temporary, Target));
  HasName = false;
}

bool cutless::isWrittenWhole(StringRef Path) {
  return Path != "-" && (!fs::exists(Path) || fs::is_regular_file(Path));
}

/// A symbolic link keeps pointing at its file.
static llvm::SmallString<128> targetOf(StringRef Path) {
  llvm::SmallString<128> Target;
  if (fs::real_path(Path, Target))
    Target = Path;
  return Target;
}

void cutless::requireWritable(StringRef Path) {
  if (Path == "-")
    return;
  fs::file_status Status;
  std::error_code Error = fs::status(Path, Status);
  if (Path.empty() || Error == std::errc::filename_too_long)
    requireWritten(Path, Error);
  if (fs::is_directory(Status))
    requireWritten(Path, std::make_error_code(std::errc::is_a_directory));
  // A pipe is not opened, since closing it would send its reader away.
  if (!isWrittenWhole(Path))
    return requireWritten(Path, fs::access(Path, fs::AccessMode::Write));
  llvm::SmallString<128> Target = targetOf(Path);
  PendingFile Trial(Path, Target);
}

void cutless::requireCreatable(StringRef Folder) {
  std::error_code Error = fs::access(Folder, fs::AccessMode::Exist);
  StringRef Above = Folder;
  while (!Above.empty() && Error == std::errc::no_such_file_or_directory) {
    Above = llvm::sys::path::parent_path(Above);
    Error = fs::access(Above.empty() ? "." : Above, fs::AccessMode::Write);
  }
  if (Error)
    throw usageError("cannot create " + quote(Folder) + ": " + Error.message());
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

  llvm::SmallString<128> Target = targetOf(Path);
  PendingFile File(Path, Target);
  llvm::raw_fd_ostream OS(File.Descriptor, /*shouldClose=*/false);
  writeStream(Path, OS, Write);
  File.commit();
}
