//===- OutputFile.cpp - Whole files or none -------------------------------===//

#include "cutless/Support/OutputFile.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/FileUtilities.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Signals.h"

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
  OS.SetBufferSize(1 << 18);
  try {
    Write(OS);
  } catch (...) {
    drain(OS);
    throw;
  }
  requireWritten(Path, drain(OS));
}

void cutless::writeOutput(StringRef Path, bool MayFail,
                          function_ref<void(raw_ostream &)> Write) {
  // Renaming would replace a device or a pipe instead of writing to it.
  if (Path == "-" || (fs::exists(Path) && !fs::is_regular_file(Path))) {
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

  // Not a TempFile, which would also fill in a "%" in the name of the folder.
  llvm::SmallString<128> Temporary = llvm::sys::path::parent_path(Target);
  llvm::SmallString<128> Name;
  fs::createUniquePath(".cutless-%%%%%%%%", Name, /*MakeAbsolute=*/false);
  llvm::sys::path::append(Temporary, Name);
  int Descriptor = -1;
  requireWritten(Path,
                 fs::openFileForWrite(Temporary, Descriptor, fs::CD_CreateNew));
  llvm::FileRemover Remover(Temporary);
  llvm::sys::RemoveFileOnSignal(Temporary);

  llvm::raw_fd_ostream OS(Descriptor, /*shouldClose=*/true);
  writeStream(Path, OS, Write);
  OS.close();
  requireWritten(Path, drain(OS));
  if (auto Permissions = fs::getPermissions(Target))
    fs::setPermissions(Temporary, *Permissions);
  requireWritten(Path, fs::rename(Temporary, Target));
  Remover.releaseFile();
  llvm::sys::DontRemoveFileOnSignal(Temporary);
}
