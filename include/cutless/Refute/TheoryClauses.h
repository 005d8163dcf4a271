//===- TheoryClauses.h - Theory axioms as clauses ---------------*- C++ -*-===//
//
// An instance of a theory axiom is an initial sequent, and so is its own
// projection. A refutation may therefore start from one, whether or not the
// proof has put it into the clause set.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_REFUTE_THEORYCLAUSES_H
#define CUTLESS_REFUTE_THEORYCLAUSES_H

#include "cutless/IR/Module.h"

namespace cutless {

/// A theory axiom with clause variables for its parameters.
struct TheoryClause {
  /// The application of the axiom, as a theory step has it.
  Expr Call;
  /// Its statement, as a set in normal form.
  Clause Literals;
};

/// The first theory axiom of \p M that subsumes \p Leaf, which is sorted.
std::optional<TheoryClause> findTheoryClause(Context &Ctx, const Module &M,
                                             const Clause &Leaf);

/// \p Clauses, followed by the theory axioms that the leaves of \p Refutation
/// need besides.
std::vector<Clause> withTheoryClauses(Context &Ctx, const Module &M,
                                      std::vector<Clause> Clauses,
                                      Expr Refutation);

} // namespace cutless

#endif // CUTLESS_REFUTE_THEORYCLAUSES_H
