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
// The table may lead a formula down another way than its own occurrence took.
// That is sound, since every inference here is propositional or has a weak
// quantifier, and so holds in any context. It ends, since each entry leads to
// an earlier one.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_ACNF_ASSEMBLY_TRUNK_H
#define CUTLESS_LIB_ACNF_ASSEMBLY_TRUNK_H

#include "Replay.h"
#include <deque>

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
  /// An inference of the trunk, in one frame.
  struct Entry {
    const ProjectionTerm *Term;
    /// The premise that lies on the trunk.
    unsigned Operand;
    /// Whether some proof has this inference already.
    bool WasMade;
    /// The call that gives the frame.
    Expr Call;
    /// The main formula and the witness, in normal form.
    Expr Formula;
    Expr Witness;
  };

  void descend(Derived &Proof,
               function_ref<bool(SignedFormula, const Entry &)> Waits);
  Derived provePlainPremise(const Entry &Binary);

  Context &Ctx;
  DerivationBuilder &Builder;
  const ProjectionSchema &Schema;
  /// Each entry comes after those that its main formula needs. The first stands
  /// for the end-sequent itself.
  std::deque<Entry> Entries;
  /// For each auxiliary formula, the index of its entry.
  llvm::DenseMap<SignedFormula, uint32_t> EntryFor;
  /// Cache serves the frame of CachedCall, in which the last inference was
  /// recorded.
  Expr CachedCall;
  EvaluationCache Cache;
};

} // namespace cutless

#endif // CUTLESS_LIB_ACNF_ASSEMBLY_TRUNK_H
