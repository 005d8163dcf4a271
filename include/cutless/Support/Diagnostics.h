//===- Diagnostics.h - Errors and their places ------------------*- C++ -*-===//
//
// A stage that cannot go on throws a Failure. Whoever knows a place to resume
// from (the next declaration, the next n) catches it with
// Diagnostics::recover. No other exception is part of the library's interface.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_SUPPORT_DIAGNOSTICS_H
#define CUTLESS_SUPPORT_DIAGNOSTICS_H

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/Twine.h"
#include "llvm/Support/SourceMgr.h"
#include "llvm/Support/raw_ostream.h"
#include <exception>
#include <string>
#include <vector>

namespace cutless {

using llvm::ArrayRef;
using llvm::function_ref;
using llvm::raw_ostream;
using llvm::SmallVector;
using llvm::SmallVectorImpl;
using llvm::SMLoc;
using llvm::StringRef;
using llvm::Twine;

/// The exit codes that all tools share.
enum class ExitCode {
  Success = 0,
  Rejected = 1,
  Usage = 2,
  Limit = 3,
  /// A fault of the tool itself; EX_SOFTWARE of sysexits.h.
  Internal = 70
};

/// A message with its place and its notes. Unless its code is Success it counts
/// as an error, even if it is shown as a warning, as that of `sorry` is.
struct Diagnostic {
  struct Note {
    SMLoc Loc;
    std::string Message;
  };

  ExitCode Code;
  SMLoc Loc;
  std::string Message;
  std::vector<Note> Notes;
  bool IsWarning = false;
};

/// An error on its way to the nearest point of recovery.
class Failure : public std::exception {
public:
  Failure(ExitCode Code, SMLoc Loc, const Twine &Message)
      : Content{Code, Loc, Message.str(), {}} {}

  explicit Failure(Diagnostic Content) : Content(std::move(Content)) {}

  Failure &note(const Twine &Message, SMLoc Loc = {}) {
    Content.Notes.push_back({Loc, Message.str()});
    return *this;
  }

  Diagnostic &diagnostic() { return Content; }
  const char *what() const noexcept override { return Content.Message.c_str(); }

private:
  Diagnostic Content;
};

inline Failure inputError(SMLoc Loc, const Twine &Message) {
  return {ExitCode::Rejected, Loc, Message};
}
inline Failure usageError(const Twine &Message) {
  return {ExitCode::Usage, {}, Message};
}
inline Failure limitError(SMLoc Loc, const Twine &Message) {
  return {ExitCode::Limit, Loc, Message};
}

/// For what no input can be blamed for. The message names the current stage.
Failure internalError(const Twine &Message);

/// Returns "1 case" or "2 cases".
std::string counted(size_t Count, StringRef Noun);

/// Returns \p Name in single quotes.
std::string quote(const Twine &Name);

/// Adds a "did you mean" note if one of \p Known is close to \p Name.
void suggestSpelling(Failure &Error, StringRef Name, ArrayRef<StringRef> Known);

/// Owns the source texts and collects what is said about them.
class Diagnostics {
public:
  /// \p Tool stands in front of a message that has no place.
  explicit Diagnostics(StringRef Tool) : Tool(Tool) {}

  llvm::SourceMgr &sources() { return Sources; }

  void report(Diagnostic Item);

  /// Runs \p Action and reports its Failure, if any. Returns true on success.
  bool recover(function_ref<void()> Action);

  bool hasErrors() const { return Status != ExitCode::Success; }
  ExitCode exitCode() const { return Status; }

  /// Removes and returns what was reported, in source order.
  std::vector<Diagnostic> take();

  /// Prints and removes what was reported.
  void flush(raw_ostream &OS);

  void print(raw_ostream &OS, const Diagnostic &Item) const;

private:
  void printLocated(raw_ostream &OS, SMLoc Loc, StringRef Severity,
                    StringRef Message) const;

  std::string Tool;
  llvm::SourceMgr Sources;
  std::vector<Diagnostic> Pending;
  ExitCode Status = ExitCode::Success;
};

} // namespace cutless

#endif // CUTLESS_SUPPORT_DIAGNOSTICS_H
