//===- LemmaGroups.h - Lemmas, grouped by their predicates ------*- C++ -*-===//
//
// A try that fails costs a model of all the clauses that take part. Lemmas that
// no chain of shared predicates ties to the tried clauses cannot help, so they
// stay out of it.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_REFUTE_LEMMAGROUPS_H
#define CUTLESS_LIB_REFUTE_LEMMAGROUPS_H

#include "Portfolio.h"

namespace cutless {

class LemmaGroups {
public:
  LemmaGroups(Context &Ctx, const Module &M, Deadline &Clock)
      : Ctx(Ctx), M(M), Clock(Clock) {}

  /// \p Lemma must outlive this object.
  void add(const Clause &Lemma) { join(Lemma).Lemmas.push_back(&Lemma); }

  /// Tries for a short while to refute \p Extra with the help of the lemmas.
  Expr attempt(ArrayRef<Clause> Extra);

private:
  struct Group {
    /// Null stands for all atoms that are not applications.
    SmallVector<const Symbol *> Predicates;
    std::vector<const Clause *> Lemmas;
    /// Made at the first try; holds the first NumOffered lemmas.
    std::unique_ptr<Portfolio> Provers;
    size_t NumOffered = 0;

    size_t size() const { return Predicates.size() + Lemmas.size(); }
  };

  /// Makes one group of all those that hold a predicate of \p Clauses.
  Group &join(ArrayRef<Clause> Clauses);
  Group &groupOf(Expr Atom);
  Group &merge(Group &A, Group &B);

  Context &Ctx;
  const Module &M;
  Deadline &Clock;
  std::deque<Group> Groups;
  llvm::DenseMap<const Symbol *, Group *> ByPredicate;
};

} // namespace cutless

#endif // CUTLESS_LIB_REFUTE_LEMMAGROUPS_H
