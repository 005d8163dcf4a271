//===- GroundSolver.h - Refuting ground clauses with CaDiCaL ----*- C++ -*-===//
//
// In: ground clauses. Out: a model, or a resolution refutation of them.
//
// CaDiCaL decides, and writes the clauses that it learns as a DRUP proof.
// UnitReplay finds the resolution steps behind each, and those that the end
// rests on become an Expr. So CaDiCaL's word is not taken for anything.
//
// Clauses that hold for one call only get a guard: a new variable g, whose
// negation joins each of them. The solver assumes g, and a refutation then ends
// in the unit clause ¬g. No input has g positive, so no step resolves on it,
// and dropping ¬g everywhere leaves a refutation. After the call, ¬g is added
// for good, which switches those clauses off.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_REFUTE_GROUND_GROUNDSOLVER_H
#define CUTLESS_LIB_REFUTE_GROUND_GROUNDSOLVER_H

#include "Deadline.h"
#include "UnitReplay.h"
#include <cstdio>

namespace CaDiCaL {
class Solver;
} // namespace CaDiCaL

namespace cutless {

/// A growing set of clauses without clause variables.
class GroundSolver {
public:
  enum class Decisions {
    /// On the atoms of recent conflicts, with restarts.
    Adaptive,
    /// On the oldest open atom, which is made false. No clause is forgotten.
    InOrder
  };

  GroundSolver(Context &Ctx, Deadline &Clock,
               Decisions Kind = Decisions::Adaptive);
  GroundSolver(const GroundSolver &) = delete;
  ~GroundSolver();

  void add(const Clause &C) { add(C, 0); }

  /// Adds \p Clauses, but resolves those literals away at once that unit
  /// propagation makes false. Each use of a clause then shares those steps.
  void addSimplified(ArrayRef<Clause> Clauses);

  /// Refutes the clauses so far together with \p Extra, which are not kept.
  /// Returns null if they have a model, or after \p MostConflicts, if that is
  /// positive. Refutations share what does not rest on their \p Extra.
  Expr refute(ArrayRef<Clause> Extra = {}, int MostConflicts = -1);

  /// Whether the last call of refute() has found a model.
  bool hasModel() const { return HasModel; }

  /// The value of \p Atom in the model that refute() has just found, if it has
  /// one.
  std::optional<bool> valueOf(Expr Atom) const;

  /// How many bytes of proof the solver has written.
  uint64_t work() const { return std::ftell(ProofStream); }

  /// All atoms so far, oldest first; some entries are null.
  ArrayRef<Expr> atoms() const { return Atoms; }

private:
  UnitReplay::Id add(const Clause &C, int Guard);
  void replayProof();
  Expr resolveChain(ArrayRef<UnitReplay::Premise> Chain);
  Expr refutationOf(UnitReplay::Id Root);

  Context &Ctx;
  Deadline &Clock;
  /// The solver writes its proof to memory. The first ProofRead bytes have been
  /// replayed.
  char *Proof = nullptr;
  size_t ProofSize = 0;
  size_t ProofRead = 0;
  std::FILE *ProofStream;
  std::unique_ptr<CaDiCaL::Solver> Solver;
  UnitReplay Replay;
  llvm::DenseMap<Expr, int> Variables;
  /// The atom of each variable. It is null for a guard, and for 0, which is no
  /// variable.
  std::vector<Expr> Atoms{Expr()};
  /// The resolution term of each input, and of each clause that a refutation
  /// has needed.
  llvm::DenseMap<UnitReplay::Id, Expr> Built;
  uint64_t NumClauses = 0;
  bool HasModel = false;
};

} // namespace cutless

#endif // CUTLESS_LIB_REFUTE_GROUND_GROUNDSOLVER_H
