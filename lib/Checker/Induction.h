//===- Induction.h - Lemmas, their cases and their links --------*- C++ -*-===//
//
// Suppose that some instance of some lemma were false, and take one whose
// measure is least in the lexicographic order. Exactly one case of its lemma
// covers it. That case derives it from its links, each of which has a smaller
// measure and so is true. So there is none, and the theorem's own proof may
// link to any lemma.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_CHECKER_INDUCTION_H
#define CUTLESS_LIB_CHECKER_INDUCTION_H

#include "Rules.h"

namespace cutless::checker {

class Induction {
public:
  explicit Induction(Terms &Store) : Store(Store) {}

  void declare(Lemma Fresh);

  /// Begins the next case of the lemma \p Name.
  void beginCase(StringRef Name, ArrayRef<Term> Given);
  /// Ends it with the conclusion of its last step.
  void endCase(Sequent Proved);
  bool isInCase() const { return Current.has_value(); }
  /// Those of the current case; none outside.
  ArrayRef<Term> patterns() const { return Patterns; }

  /// The instance of the lemma \p Name at \p Args. Within a case, its measure
  /// must be less than the case's.
  FormulaList link(StringRef Name, ArrayRef<Term> Args);

  /// Rejects unless each lemma has all its cases.
  void finish() const;
  size_t numLemmas() const { return Lemmas.size(); }

private:
  /// The value of a sum: the terms in it that are no numerals, sorted, and a
  /// number.
  using Value = std::pair<SmallVector<Term, 2>, Number>;

  size_t find(StringRef Name) const;
  Value measure(const Lemma &Of, size_t Place, ArrayRef<Term> Args);
  bool descends(const Lemma &Callee, ArrayRef<Term> Args);

  Terms &Store;
  std::vector<Lemma> Lemmas;
  llvm::StringMap<size_t> Numbers;
  /// The case that is being proved: its lemma, patterns and sequent.
  std::optional<size_t> Current;
  SmallVector<Term, 4> Patterns;
  FormulaList Goal;
};

} // namespace cutless::checker

#endif // CUTLESS_LIB_CHECKER_INDUCTION_H
