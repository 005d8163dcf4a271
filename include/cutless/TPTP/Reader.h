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
  /// Without needless quotes, like all names here.
  StringRef Name;
  /// Without its subrole: "axiom" for `axiom-local`.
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
         Token.front() == '\'' || Token.front() == '`';
}

/// TPTP takes `'a'` and `a` for one name. It equates a backquoted word with no
/// other, so that keeps its quote.
StringRef withoutQuotes(StringRef Name);

/// For what is TPTP, but beyond untyped first-order logic. The file may well be
/// right, so this is not an inputError.
Failure unsupported(StringRef Place, const Twine &What);

/// Gives the text of the file that a quoted name in an `include` stands for.
/// The name points into the text that has it. One file must always give the
/// same StringRef.
using Includer = function_ref<StringRef(StringRef Name)>;

/// Reads all of \p Text. Comments begin with '%' or, between formulas and as E
/// writes them, with '#'.
std::vector<Statement> read(StringRef Text);

/// The same, with the formulas of the files that it includes.
std::vector<Statement> read(StringRef Text, Includer Open);

/// Splits \p List at the commas outside all brackets.
SmallVector<ArrayRef<StringRef>, 4> splitList(ArrayRef<StringRef> List);

/// The arguments of \p Term, which is `NAME(...)` or `[...]`.
SmallVector<ArrayRef<StringRef>, 4> argumentsOf(ArrayRef<StringRef> Term);

/// What the source annotation of a statement says.
struct Origin {
  enum { Unknown, File, Introduced, Inference } Kind = Unknown;
  /// The name in the file, the kind of introduction, or the rule.
  StringRef Label;
  /// The SZS status of each inference, nested ones included; empty for one that
  /// has none.
  SmallVector<StringRef, 1> Statuses;
  SmallVector<StringRef, 4> Parents;
  /// The rule of each inference.
  SmallVector<StringRef, 1> Rules;
  /// Whether a parent is given by a source of its own, and not by a name. Its
  /// formula is then not in the file.
  bool HasUnnamedParent = false;
};

Origin originOf(const Statement &S);

} // namespace cutless::tptp

#endif // CUTLESS_TPTP_READER_H
