//===- GaptProof.h - The lines of a .lks proof ------------------*- C++ -*-===//

#ifndef CUTLESS_LIB_FRONTEND_GAPT_GAPTPROOF_H
#define CUTLESS_LIB_FRONTEND_GAPT_GAPTPROOF_H

#include "Elaborator/Lowering.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SetVector.h"

namespace cutless::syntax {

/// GAPT does not mark variables, so they are lowered as constants and then
/// replaced. This maps each such constant to its variable.
using GaptVariables = llvm::DenseMap<Expr, Expr>;

Expr replaceConstants(Context &Ctx, Expr E, const GaptVariables &Variables);

/// A proof of a .lks file.
struct GaptProof {
  Declaration *Written;
  /// The sequent after `proves`, with constants for its variables.
  Expr Statement;
  /// The constants of Statement that are eigenvariables where it is linked to.
  /// They become the parameters after the first.
  llvm::SetVector<Expr> Inherited;
  Proof *Imported = nullptr;
};

/// What the lines of all proofs share.
struct GaptFile {
  llvm::MapVector<const Entity *, GaptProof> Proofs;
  bool AllowAxioms = false;
  unsigned NumAxioms = 0;
};

/// Resolves the names and sorts in the lines of \p Block.
void resolveGaptLines(Resolver &Names, Case &Block);

/// The eigenvariable of \p Line, if its rule has one.
Node *eigenvariableOf(const Statement &Line);

/// Checks the lines of \p Block, one by one, and adds them to \p Result, a case
/// of \p P whose patterns are set.
void importGaptLines(Lowering &Lower, GaptFile &File, const GaptProof &P,
                     Case &Block, const GaptVariables &Variables,
                     ProofCase &Result);

} // namespace cutless::syntax

#endif // CUTLESS_LIB_FRONTEND_GAPT_GAPTPROOF_H
