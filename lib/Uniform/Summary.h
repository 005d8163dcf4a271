//===- Summary.h - What is known of each clause-set symbol ------*- C++ -*-===//
//
// Each clause C of a summary stands for a lemma. Its parameters are those of
// the proof and the variables of C, and it states C together with the formulas
// of the proof's end-sequent that are no cut ancestors.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_UNIFORM_SUMMARY_H
#define CUTLESS_LIB_UNIFORM_SUMMARY_H

#include "Case/CutMarks.h"
#include "Guess/Matrix.h"
#include "cutless/ACNF/Derivation.h"
#include "cutless/Refute/Reasoner.h"
#include "llvm/ADT/MapVector.h"

namespace cutless::uniform {

struct Summary;

struct SummaryClause {
  Summary *Owner;
  /// Normal and sorted; over the proof's parameters and clause variables.
  Clause Literals;
  /// Those variables, whose levels are 1, 2, ...
  SmallVector<Expr, 2> Variables;
  /// Its one equation states the lemma.
  Symbol *Lemma;
  /// For each case, a derivation of part of that statement; empty for none.
  std::vector<Derivation> Proofs;

  /// Each case has a proof, and so has each lemma that those link to.
  bool IsProved = false;
  /// It is assumed while it is being tested.
  bool IsGuessed = false;
  /// It is assumed because it follows from guesses by unfolding its proof.
  bool IsUnfolded = false;
  /// It is proved, and other clauses say as much.
  bool IsRedundant = false;
  /// It was written, or it must hold, and so is worth more work than a guess.
  bool IsExpected = false;

  /// The case in which it last did not follow, and the clauses known there.
  unsigned FailedCase = 0;
  std::shared_ptr<const std::vector<Clause>> KnownThere;
  /// Whether the prover gave up there, so that it may follow after all.
  bool IsUndecided = false;

  bool isAvailable() const { return IsProved || IsGuessed || IsUnfolded; }
  /// The lemma's parameters for Variables.
  ArrayRef<Expr> names() const {
    return ArrayRef<Expr>(Lemma->Equations.front().Patterns)
        .take_back(Variables.size());
  }
};

/// A proof in one configuration, and its summary so far.
struct Summary {
  const Proof &Source;
  llvm::SmallBitVector Configuration;
  /// The two parts of the end-sequent, as written.
  Sequent CutAncestors, Others;
  Matrix Model;
  /// For each case.
  std::vector<CutMarks> Marks;
  /// Where each link leads. One that states F ⊢ F, for an F that need not be
  /// looked into, is taken for an axiom and is not here.
  llvm::MapVector<const Step *, Summary *> Links;
  /// All that was ever guessed or derived.
  std::vector<SummaryClause *> Clauses;
  /// If set, clauses that say all that the cut ancestors say. Once they are
  /// proved, no caller can need another.
  std::optional<std::vector<SummaryClause *>> Sufficient;

  const Proof &proof() const { return Source; }
  auto callees() const { return llvm::make_second_range(Links); }
  size_t numCases() const { return proof().Cases.size(); }
  bool isComplete() const {
    return Sufficient && llvm::all_of(*Sufficient, [](const SummaryClause *C) {
             return C->isAvailable();
           });
  }
  /// Takes the proof's parameters to the patterns of a case.
  Substitution atCase(Context &Ctx, unsigned Case) const {
    return bindPatterns(Ctx, proof().parameters(),
                        proof().Cases[Case].Patterns);
  }
};

/// What a `summary` declaration best calls \p P.
inline StringRef sourceNameOf(const Proof &P) {
  return P.Origin.empty() || !P.OriginArguments.empty() ? P.name() : P.Origin;
}

/// Thrown to end the search.
struct OutOfEffort {};

/// Owns the summaries of one module, and counts the work that is done on them.
class SummaryTable {
public:
  SummaryTable(Module &M, Recursions Mode, uint64_t Effort);

  Module &M;
  Context &Ctx;
  const Recursions Mode;

  /// That of the main proof comes first.
  std::deque<Summary> &summaries() { return Summaries; }
  SummaryClause &clauseOf(Expr Link) const {
    return *ByLemma.lookup(&Link.symbol());
  }

  /// The clause of \p Owner that has \p Literals, which are normal. Each of
  /// their variables that is no parameter is one of the clause; \p Naming, if
  /// given, is told the lemma's name for it.
  SummaryClause &intern(Summary &Owner, ArrayRef<SignedFormula> Literals,
                        Substitution *Naming = nullptr);

  /// Whether an instance of \p General is part of \p Special, and has no fewer
  /// literals than it.
  bool subsumes(const Clause &General, const Clause &Special);

  /// As in Reasoner, but these throw OutOfEffort too.
  std::optional<TracedRefutation> refute(ArrayRef<Clause> Problem,
                                         size_t NumGoals, uint64_t Allowed);
  std::vector<Clause> consequences(ArrayRef<Clause> Premises, uint64_t Allowed);

  bool hasGivenUp() const { return Prover.hasGivenUp(); }

  /// Throws OutOfEffort once the work is past the effort.
  void spend(uint64_t Amount);
  uint64_t work() const { return OwnWork + Prover.work(); }

private:
  void findCallees(Summary &Caller);
  Summary &reach(const Proof &Source,
                 const llvm::SmallBitVector &Configuration);

  Reasoner Prover;
  MatrixMaker Matrices{M, Mode};
  uint64_t Effort, OwnWork = 0;
  std::deque<Summary> Summaries;
  std::deque<SummaryClause> Clauses;
  llvm::DenseMap<std::pair<const Proof *, llvm::SmallBitVector>, Summary *>
      Reached;
  llvm::DenseMap<std::pair<const Summary *, Expr>, SummaryClause *> ByLiterals;
  llvm::DenseMap<const Symbol *, SummaryClause *> ByLemma;
};

} // namespace cutless::uniform

#endif // CUTLESS_LIB_UNIFORM_SUMMARY_H
