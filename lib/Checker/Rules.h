//===- Rules.h - The rules of the calculus ----------------------*- C++ -*-===//

#ifndef CUTLESS_LIB_CHECKER_RULES_H
#define CUTLESS_LIB_CHECKER_RULES_H

#include "Head.h"

namespace cutless::checker {

/// Two multisets of closed formulas in normal form.
class Sequent {
public:
  void add(Side Where, Term Formula) { add(2 * Formula + Where); }
  void add(const FormulaList &Formulas) {
    for (auto [Where, Formula] : Formulas)
      add(Where, Formula);
  }
  /// Removes one copy. Returns false if there is none.
  bool remove(Side Where, Term Formula);
  /// Adds all of \p Other, which is used up.
  void join(Sequent &Other);

  void clear() {
    Recent.clear();
    if (!Counts.empty())
      Counts.shrink_and_clear();
  }

  size_t size() const { return Recent.size() + Counts.size(); }
  /// Each formula at least once.
  FormulaList formulas() const;

private:
  void add(uint32_t Key) {
    Recent.size() < MostRecent ? Recent.push_back(Key) : addCopies(Key, 1);
  }
  void addCopies(uint32_t Key, uint32_t Copies);

  /// The members are those of both. Most sequents are short, and a list is
  /// faster.
  static constexpr size_t MostRecent = 12;
  SmallVector<uint32_t, MostRecent> Recent;
  llvm::DenseMap<uint32_t, uint32_t> Counts;
};

/// What a step gives its rule to work on.
struct Inference {
  Terms &Store;
  /// The rule turns the first into the conclusion; it is empty for an axiom.
  Sequent &First;
  Sequent &Second;
  Term Formula;
  /// For a quantifier rule.
  Term Witness;
  /// In version 1, cuts and axioms are on atoms; in version 2, on anything
  /// without quantifiers.
  bool MustBeAtomic;
  /// The variables of the case that the step belongs to.
  ArrayRef<Term> Parameters;
};

struct Rule {
  llvm::StringLiteral Name;
  unsigned NumPremises;
  bool HasWitness;
  void (*Apply)(const Inference &);
};

/// Null if there is no such rule.
const Rule *findRule(StringRef Name);

/// The instance at \p Args of \p Formulas, which \p What states.
FormulaList instanceOf(Terms &Store, const FormulaList &Formulas,
                       ArrayRef<Sort> Parameters, ArrayRef<Term> Args,
                       const char *What);

/// Rejects unless \p Proved is \p Stated, up to order.
void requireSequent(const Terms &Store, Sequent Proved,
                    const FormulaList &Stated, const char *What);

} // namespace cutless::checker

#endif // CUTLESS_LIB_CHECKER_RULES_H
