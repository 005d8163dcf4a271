//===- OutputFile.h - Whole files or none -----------------------*- C++ -*-===//

#ifndef CUTLESS_SUPPORT_OUTPUTFILE_H
#define CUTLESS_SUPPORT_OUTPUTFILE_H

#include "cutless/Support/Diagnostics.h"

namespace cutless {

/// Has \p Write produce the file \p Path; "-" is standard output.
///
/// A regular file takes its name only once \p Write has returned and all bytes
/// are written, so a failure leaves an earlier file of that name as it was.
/// Anything else gets the bytes as they come or, if \p Write \p MayFail, once
/// it has returned.
void writeOutput(StringRef Path, bool MayFail,
                 function_ref<void(raw_ostream &)> Write);

/// Throws the error that writeOutput would meet in opening \p Path, so that it
/// can be reported before the work. Nothing is created or changed.
void requireWritable(StringRef Path);

/// The same for creating \p Folder, which does not exist, and its parents.
void requireCreatable(StringRef Folder);

/// Whether \p Path is, or will be, a regular file.
bool isWrittenWhole(StringRef Path);

} // namespace cutless

#endif // CUTLESS_SUPPORT_OUTPUTFILE_H
