//===- GroundSolver.h - Refuting ground clauses with CaDiCaL ----*- C++ -*-===//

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
  GroundSolver(Context &Ctx, Deadline &Clock);
  GroundSolver(const GroundSolver &) = delete;
  ~GroundSolver();

  void add(const Clause &C) { add(C, 0); }

  /// Refutes the clauses so far together with \p Extra, which are not kept.
  /// Returns null if they have a model, or after \p MostConflicts, if that is
  /// positive. Refutations share what does not rest on their \p Extra.
  Expr refute(ArrayRef<Clause> Extra = {}, int MostConflicts = -1);

  /// The value of \p Atom in the model that refute() has just found, if it has
  /// one.
  std::optional<bool> valueOf(Expr Atom) const;

  /// All atoms so far, oldest first; some entries are null.
  ArrayRef<Expr> atoms() const { return Atoms; }

private:
  void add(const Clause &C, int Guard);
  void replayProof();
  Expr refutationOf(UnitReplay::Id Root);

  Context &Ctx;
  Deadline &Clock;
  /// The solver writes its proof to memory.
  char *Proof = nullptr;
  size_t ProofSize = 0;
  size_t ProofRead = 0;
  std::FILE *ProofStream;
  std::unique_ptr<CaDiCaL::Solver> Solver;
  UnitReplay Replay;
  llvm::DenseMap<Expr, int> Variables;
  /// By variable; null for one that guards extra clauses.
  std::vector<Expr> Atoms{Expr()};
  llvm::DenseMap<UnitReplay::Id, Expr> Built;
  uint64_t NumClauses = 0;
};

} // namespace cutless

#endif // CUTLESS_LIB_REFUTE_GROUND_GROUNDSOLVER_H
