//===- Background.h - The clauses that refute in place ----------*- C++ -*-===//
//
// The background clauses are those of the small factors. An operand of a
// product is refuted in place with their help.
//
// A try that fails costs a model of all the clauses that take part. A
// background clause that no chain of shared predicates ties to the operand
// cannot help, so the clauses are kept in groups, and a try uses only one
// group.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_REFUTE_BACKGROUND_H
#define CUTLESS_LIB_REFUTE_BACKGROUND_H

#include "Portfolio.h"

namespace cutless {

class Background {
public:
  Background(Context &Ctx, const Module &M, Deadline &Clock)
      : Ctx(Ctx), M(M), Clock(Clock) {}

  /// \p C must outlive this object.
  void add(const Clause &C) { join(C).Members.push_back(&C); }

  /// Tries for a short while to refute \p Extra with the background.
  Expr attempt(ArrayRef<Clause> Extra);

private:
  struct Group {
    /// Null stands for all atoms that are not applications.
    SmallVector<const Symbol *> Predicates;
    std::vector<const Clause *> Members;
    /// Made at the first try; holds the first NumOffered members.
    std::unique_ptr<Portfolio> Provers;
    size_t NumOffered = 0;

    size_t size() const { return Predicates.size() + Members.size(); }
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

#endif // CUTLESS_LIB_REFUTE_BACKGROUND_H
