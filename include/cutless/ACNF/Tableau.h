//===- Tableau.h - An ACNF from a run of the proof --------------*- C++ -*-===//
//
// In: a theorem. Out: its ACNF, with no clause set in between.
//
// A clause set forgets where in the proof its atoms meet. Under n nested binary
// rules it may have 3^n clauses, or n clauses of n literals, where n cuts in
// the right places would do. A tableau finds those places by running the proof
// (Dialogue.h), and builds the ACNF from the root up as it goes.
//
// The *branch* is the set of formulas that the part in hand may conclude: the
// end-sequent, and the auxiliary formulas of the inferences below that part.
// Each inference on an ancestor of the end-sequent that the run meets is made.
// It holds in any context, since the end-sequent has no strong quantifier. An
// axiom closes the branch if its cut ancestors are all on it. For one that is
// not, a cut on its atom splits the branch in two. One half has the opposite
// literal, and there the other side of the dialogue takes over. The other half
// has the literal itself, and comes back to the axiom.
//
// So each branch is one run under fixed truth values, and ends. There may be
// very many branches, though. Two things keep their number down. A premise
// whose proof does not use its auxiliary formula is a proof of the conclusion,
// and the other premise is then not tried. And the proof of each half of a cut
// is kept, for any later branch that has all the formulas that it concludes.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_ACNF_TABLEAU_H
#define CUTLESS_ACNF_TABLEAU_H

#include "cutless/ACNF/Derivation.h"
#include "cutless/IR/Theorem.h"
#include <memory>

namespace cutless {

class Tableau {
public:
  /// The module of \p Claim must have been through the required passes.
  Tableau(Context &Ctx, const Theorem &Claim);
  ~Tableau();

  /// Goes on until its steps through the proof reach \p Effort in all, or until
  /// \p Patience of them have added next to nothing to the ACNF. Returns
  /// whether all branches are closed. It stops for good once it has used half
  /// the node limit, which leaves the rest to other means.
  bool run(uint64_t Effort, uint64_t Patience);

  /// The ACNF, once run() has returned true.
  Derivation take();

private:
  class Search;
  /// Null once it has stopped for good.
  std::unique_ptr<Search> State;
};

} // namespace cutless

#endif // CUTLESS_ACNF_TABLEAU_H
