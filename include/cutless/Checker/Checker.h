//===- Checker.h - The certificate checker ----------------------*- C++ -*-===//
//
// This library is all that must be trusted. It includes and links nothing of
// the compiler, and docs/certificate.md specifies what it accepts.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_CHECKER_CHECKER_H
#define CUTLESS_CHECKER_CHECKER_H

#include "llvm/ADT/StringRef.h"
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

namespace cutless::checker {

/// The format of a certificate for one n, and that of one with lemmas.
constexpr unsigned FormatVersion = 1, NewestFormatVersion = 2;
constexpr uint64_t DefaultMaxNodes = 100'000'000;

/// \p Text as it may go to a terminal. A control or an invisible character is
/// spelled as <U+001B>, a byte that is not UTF-8 as <0xE9>, and a run of more
/// than three blanks as <80 blanks>. Past \p MaxBytes it ends with "...".
std::string printable(llvm::StringRef Text, size_t MaxBytes = SIZE_MAX);

/// All its texts are printable.
struct Verdict {
  enum { Verified, Rejected, LimitReached } Outcome = Rejected;

  /// Unless verified: the line at fault, from 1, and why.
  uint64_t Line = 0;
  std::string Reason;

  /// If verified: the theorem and the parameters, as the head has them.
  std::string Theorem;
  std::vector<std::string> Parameters;
  /// The symbols whose meaning the head gives by equations.
  std::vector<std::string> DefinedSymbols;
  /// The theory axioms that some step cites, as the head has them.
  std::vector<std::string> AxiomsUsed;
  uint64_t NumLeaves = 0;
  uint64_t NumInferences = 0;
  uint64_t NumCuts = 0;
  /// Each name beyond ASCII, as in "φ as <U+03C6>": letters of two scripts may
  /// look the same.
  std::vector<std::string> Spellings;

  unsigned Version = FormatVersion;
  /// The names of the parameters that the theorem holds for all values of.
  std::vector<std::string> ForAll;
  /// If there are lemmas, the verdict rests on induction over nat.
  uint64_t NumLemmas = 0;
  uint64_t NumLinks = 0;
  /// The cuts among NumCuts that are not atomic. They have no quantifier.
  uint64_t NumCompoundCuts = 0;
};

/// Checks one certificate in one pass, as its text comes in.
class Checker {
public:
  explicit Checker(uint64_t MaxNodes = DefaultMaxNodes);
  ~Checker();

  /// Takes the next piece of text, which may end anywhere. Returns false once
  /// more text cannot change the verdict.
  bool feed(llvm::StringRef Text);

  /// Marks the end of the text.
  Verdict finish();

private:
  class Reader;
  std::unique_ptr<Reader> State;
};

} // namespace cutless::checker

#endif // CUTLESS_CHECKER_CHECKER_H
