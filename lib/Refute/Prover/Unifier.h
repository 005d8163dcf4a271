//===- Unifier.h - Unification and matching ---------------------*- C++ -*-===//

#ifndef CUTLESS_LIB_REFUTE_PROVER_UNIFIER_H
#define CUTLESS_LIB_REFUTE_PROVER_UNIFIER_H

#include "TermBank.h"

namespace cutless::prover {

/// Unifies terms of two clauses, 0 and 1, whose variables are told apart
/// without being renamed.
class Unifier {
public:
  struct Located {
    Term T;
    unsigned Clause;
  };

  explicit Unifier(TermBank &Bank) : Bank(Bank) {}

  /// Forgets all bindings, and then finds the most general unifier.
  bool unify(Located A, Located B);

  /// Applies the unifier. The variables that are left are numbered as they turn
  /// up.
  Term apply(Located Root);
  /// One more than the highest of those numbers.
  unsigned numVariables() const { return Bank.numbersFor(NumRenamed); }

private:
  struct Slot {
    Located Binding{};
    /// What apply() gives for the variable, once known.
    Term Image = 0;
  };

  Slot &slotOf(Located Variable);
  Located resolve(Located L);
  /// The variables of \p Root, with repeats only where they are cheap.
  void pushVariables(Located Root, SmallVectorImpl<Located> &Out) const;
  bool occurs(Located Variable, Located In);

  TermBank &Bank;
  std::vector<Slot> Slots;
  unsigned NumRenamed = 0;
};

/// Extends a substitution for the variables of a pattern.
class Matcher {
public:
  explicit Matcher(const TermBank &Bank) : Bank(Bank) {}

  /// On failure, some bindings may stay.
  bool match(Term Pattern, Term Target);
  Term valueOf(unsigned Variable) const { return Values[Variable]; }
  uint64_t work() const { return Work; }
  size_t mark() const { return Trail.size(); }
  void undo(size_t Mark) {
    while (Trail.size() > Mark)
      Values[Trail.pop_back_val()] = 0;
  }

private:
  const TermBank &Bank;
  std::vector<Term> Values;
  SmallVector<unsigned, 16> Trail;
  uint64_t Work = 0;
};

} // namespace cutless::prover

#endif // CUTLESS_LIB_REFUTE_PROVER_UNIFIER_H
