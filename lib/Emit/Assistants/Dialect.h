//===- Dialect.h - The words of a proof assistant ---------------*- C++ -*-===//
//
// Coq and Lean get the same file in different words. All that differs is in one
// table for each, and no other code asks which of them it writes.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_EMIT_ASSISTANTS_DIALECT_H
#define CUTLESS_LIB_EMIT_ASSISTANTS_DIALECT_H

#include "cutless/Logic/ExprPrinter.h"

namespace cutless::assistant {

/// Loosest first. Both languages bind a conjunction tighter than a disjunction,
/// but a reader need not know that.
enum Level : Precedence {
  Quantifier,
  Arrow,
  Junction,
  Negation,
  Relation,
  Sum,
  Call,
  Word
};

/// Text with the fields $0 to $9.
struct Phrase {
  const char *Pattern;

  /// The text with \p Fields filled in.
  std::string operator()(ArrayRef<StringRef> Fields = {}) const;
};

struct Dialect {
  const SyntaxTable &Syntax;
  /// For k+1.
  Notation Successor;
  /// The keywords, and the names that the phrases use, with spaces between.
  StringRef Reserved;
  StringRef NatType;

  /// Parts of formulas that are put together as text.
  struct {
    StringRef Implies, Or, And, AtMost;
    /// $0 are the binders, and $1 is the body.
    Phrase Forall;
  } Signs;

  /// The parts of a file, in their order. Those that a file does not need are
  /// left out.
  struct {
    Phrase Settings, ArithmeticImports, CastImports;
    /// Defines `neither`, `nowhere` and `leibniz`, and what Terms needs.
    Phrase Prelude;
    /// Defines `strong_induction`.
    Phrase StrongInduction;
    /// Defines $0, which joins a range by $1, and is $2 if that is empty.
    Phrase Range;
    /// Defines `forth`, `back`, `inside`, `pointwise`, `at_most` and `exceeds`.
    Phrase Casts;
    /// Proves $0_none, $0_one and $0_more, with the fields of Range.
    Phrase RangeLaws;
    /// An entry has a name and a type. The end has the names of all entries.
    Phrase SignatureBegin, Constant, SignatureEnd;
    Phrase TheoryBegin, Axiom, TheoryEnd;
    /// The last lines, with the name of the theorem.
    Phrase End;
  } File;

  /// The fields are the name, the binders, the type, the body and, for a
  /// recursion, the parameter that descends.
  struct {
    Phrase Definition, Lemma, Theorem;
    Phrase RecursiveDefinition, RecursiveLemma;
    /// Mutual has the members, each a MutualMember, with MutualSeparator
    /// between them.
    Phrase Mutual, MutualMember;
    StringRef MutualSeparator;
  } Declarations;

  struct {
    /// Has the number, and the lines of the cases.
    Phrase Match;
    /// The pattern for the successor of the pattern $0, and for $0 under the
    /// name $1. They are null if k+2 is a pattern, under which k+1 counts as
    /// smaller.
    Phrase Successor, Alias;
  } Patterns;

  /// The constants of proof terms.
  struct {
    StringRef Trivial, Absurd, ByContradiction;
    StringRef Pair, First, Second;
    StringRef Left, Right, Either, Unpack;
    StringRef Reflexivity, Transitivity;
    /// Proves a comparison of sums from those in scope.
    StringRef Arithmetic;
  } Terms;
};

} // namespace cutless::assistant

#endif // CUTLESS_LIB_EMIT_ASSISTANTS_DIALECT_H
