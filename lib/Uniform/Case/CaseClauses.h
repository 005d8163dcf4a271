//===- CaseClauses.h - Both phases of CERES within one case -----*- C++ -*-===//
//
// The clauses of a case are those of its characteristic term, with the callee's
// summary in the place of each link. The case's own variables, such as k, are
// constants here; its eigenvariables become clause variables.
//
// Each clause comes with its projection, in which a clause from a summary is a
// link to that clause's lemma. So no projection passes through a link, which is
// why this works at a symbolic k. A clause that follows from them by resolution
// gets a proof as in Phase 2: each step is a cut, each leaf a projection. The
// end-sequent is skolemized, so no eigenvariable is in the way of either.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_UNIFORM_CASE_CASECLAUSES_H
#define CUTLESS_LIB_UNIFORM_CASE_CASECLAUSES_H

#include "Summary.h"
#include "cutless/Logic/Evaluation.h"

namespace cutless::uniform {

class CaseClauses {
public:
  /// Uses the clauses that are available now. Where a product gets large, its
  /// longest clauses are left out.
  CaseClauses(SummaryTable &Table, const Summary &Owner, unsigned Case);

  /// Adds each theory axiom as a clause.
  void addTheory();

  /// Each is sorted, and none subsumes another.
  const std::vector<Clause> &clauses() const { return Clauses; }

  /// The projection to `clauses()[Index]` under \p Values. The clause variables
  /// that those leave get any value.
  Derivation project(size_t Index, const Substitution &Values);

  /// A proof of part of \p Goal, the instance of a clause at constants,
  /// and of the formulas that are no cut ancestors. The prover gets
  /// \p Effort for each clause of the goal.
  std::optional<Derivation> derive(ArrayRef<SignedFormula> Goal,
                                   uint64_t Effort);

private:
  struct Projected {
    Clause Literals;
    StepId Root;
  };
  using ClauseList = std::vector<Projected>;

  ClauseList list(const Summary &Owner, unsigned Case);
  ClauseList listAxiom(Expr Formula, const llvm::SmallBitVector &CutAncestors);
  ClauseList listLeaf(const Summary &Owner, const Step &Leaf,
                      const llvm::SmallBitVector &CutAncestors);
  ClauseList listLink(Expr Call, const Summary &Callee);
  ClauseList multiply(const Step &Inference, const ClauseList &First,
                      const ClauseList &Second);
  void insert(ClauseList &List, Projected New);
  void insertSequent(ClauseList &List, ArrayRef<SignedFormula> Formulas,
                     StepId Root);
  StepId copy(const Step &Inference, StepId First = 0, StepId Second = 0);
  void keep(const Projected &New);

  StepId sketchInstance(Derivation &Sketch, size_t Index, Substitution Values);
  std::optional<StepId> sketchClause(Derivation &Sketch, const Clause &Goal,
                                     uint64_t Effort);

  SummaryTable &Table;
  Context &Ctx;
  /// Takes the eigenvariables to clause variables.
  Substitution Locals;
  EvaluationCache Cache;
  /// The highest level of a clause variable so far.
  unsigned Level = 0;
  bool HasTheory = false;

  /// A sketch that holds all projections, and the root of each clause's.
  Derivation Projections;
  std::vector<Clause> Clauses;
  std::vector<StepId> Roots;
};

/// The derivation that \p Sketch stands for, up to its step \p Root.
Derivation realize(Context &Ctx, const Derivation &Sketch, StepId Root);

} // namespace cutless::uniform

#endif // CUTLESS_LIB_UNIFORM_CASE_CASECLAUSES_H
