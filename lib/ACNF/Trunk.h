//===- Trunk.h - The inferences that projections share ----------*- C++ -*-===//
//
// From the root of the projection term, sums, links and unary inferences lead
// up to the factors: axioms and products. That part is the trunk. A projection
// is the proof of one factor, followed by the trunk's inferences below it, of
// which there may be n, most of them on formulas that this projection does not
// have.
//
// So the trunk is kept as a table from each auxiliary formula to the inference
// that takes it a step nearer to the end-sequent. A projection pays only for
// the formulas it has, and one without variables can wait until all cuts are
// done.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_ACNF_TRUNK_H
#define CUTLESS_LIB_ACNF_TRUNK_H

#include "Replay.h"

namespace cutless {

class Trunk {
public:
  Trunk(Context &Ctx, DerivationBuilder &Builder,
        const ProjectionSchema &Schema, ArrayRef<SignedFormula> EndSequent);

  /// Records the inference of \p Term, through whose operand \p Operand the
  /// trunk goes on. \p Term is unary, or a product whose other operand is
  /// plain. The inferences below it must have been recorded.
  void record(const ProjectionTerm &Term, unsigned Operand,
              const ClauseSetFrame &Frame);

  /// Takes the formulas of \p Proof other than \p Literals towards the
  /// end-sequent. Those without variables are left for complete() where doing
  /// them now would repeat work: if the proof \p IsReused, or the inference was
  /// made before.
  void advance(Derived &Proof, ArrayRef<SignedFormula> Literals, bool IsReused);

  /// Takes all formulas of \p Proof other than \p Literals to the end-sequent.
  void complete(Derived &Proof, ArrayRef<SignedFormula> Literals = {});

private:
  struct Entry {
    const ProjectionTerm *Term;
    unsigned Operand;
    bool WasMade;
    Expr Call;
    Expr Formula;
    Expr Witness;
  };

  void descend(Derived &Proof,
               function_ref<bool(SignedFormula, const Entry &)> Waits);

  Context &Ctx;
  DerivationBuilder &Builder;
  const ProjectionSchema &Schema;
  /// Each entry comes after those that its main formula needs. The first stands
  /// for the end-sequent itself.
  std::deque<Entry> Entries;
  llvm::DenseMap<SignedFormula, uint32_t> EntryFor;
  /// For the frame of the last inference that was recorded.
  Expr CachedCall;
  EvaluationCache Cache;
};

} // namespace cutless

#endif // CUTLESS_LIB_ACNF_TRUNK_H
