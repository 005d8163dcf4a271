//===- CutMarks.h - Which occurrences of a case are cut ---------*- C++ -*-===//
//
// A lemma such as ∀x (A(x) → Path(n, x)) may conclude a recursion that nests
// its quantifiers as deeply as n. No finite set of clauses says what that says.
// But if callers only hand Path(n, t) on to an axiom, there is no need to look
// inside. It can be *opaque*: a literal of the clauses, whose own inferences
// stay in the projections as those of the end-sequent do. The cuts on it then
// go with the other needless ones; see NeedlessCuts.h.
//
// An atomic cut need not be removed, and can be *kept* in the projections too.
// Reasoning with equality is full of such cuts. Each would give the prover an
// instance of a law, to find its way through again.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_UNIFORM_CASE_CUTMARKS_H
#define CUTLESS_LIB_UNIFORM_CASE_CUTMARKS_H

#include "cutless/IR/Proof.h"

namespace cutless::uniform {

enum class Recursions { LookedInto, Opaque };

struct CutMarks {
  /// \p Case is a tree, and must outlive this. \p AtEnd are the cut ancestors
  /// in its end-sequent.
  CutMarks(Context &Ctx, const ProofCase &Case,
           const llvm::SmallBitVector &AtEnd, Recursions Mode,
           bool KeepsAtomicCuts);

  /// The cuts that are kept. No link is above one.
  llvm::DenseSet<const Step *> KeptCuts;

  /// For each step, the cut ancestors in its conclusion, without the opaque
  /// ones.
  std::vector<llvm::SmallBitVector> Ancestors;
  /// For each step, the opaque formulas that become cut ancestors just below
  /// it.
  std::vector<Sequent> Literals;
};

} // namespace cutless::uniform

#endif // CUTLESS_LIB_UNIFORM_CASE_CUTMARKS_H
