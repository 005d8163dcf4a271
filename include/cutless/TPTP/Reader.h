//===- Reader.h - Reading TPTP and TSTP -------------------------*- C++ -*-===//
//
// This reads the frame of each annotated formula, and leaves the formula itself
// as a list of tokens with matching brackets.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_TPTP_READER_H
#define CUTLESS_TPTP_READER_H

#include "cutless/Support/Diagnostics.h"
#include <optional>

namespace cutless::tptp {

/// Each token points into the text that was read.
using Tokens = std::vector<StringRef>;

struct Statement {
  /// "fof" or "cnf".
  StringRef Language;
  StringRef Name;
  StringRef Role;
  Tokens Formula;
  /// The source annotation, if any.
  Tokens Source;

  SMLoc loc() const { return SMLoc::getFromPointer(Language.data()); }
};

inline bool isVariable(StringRef Token) {
  return Token.front() >= 'A' && Token.front() <= 'Z';
}

/// Whether \p Token is a name of a function or a predicate that TPTP does not
/// define.
inline bool isSymbol(StringRef Token) {
  return (Token.front() >= 'a' && Token.front() <= 'z') ||
         Token.front() == '\'';
}

/// Reads all of \p Text. Lines that begin with '%' or, as E writes them, with
/// '#' are comments.
std::vector<Statement> read(StringRef Text);

/// Splits \p List at the commas outside all brackets.
SmallVector<ArrayRef<StringRef>, 4> splitList(ArrayRef<StringRef> List);

/// What the source annotation of a statement says.
struct Origin {
  enum { Unknown, File, Introduced, Inference } Kind = Unknown;
  /// The name in the file, the kind of introduction, or the rule.
  StringRef Label;
  /// The SZS status of each inference, nested ones included; empty for one that
  /// has none.
  SmallVector<StringRef, 1> Statuses;
  SmallVector<StringRef, 4> Parents;
};

Origin originOf(const Statement &S);

} // namespace cutless::tptp

#endif // CUTLESS_TPTP_READER_H
