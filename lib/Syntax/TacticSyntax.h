//===- TacticSyntax.h - What each tactic looks like -------------*- C++ -*-===//
//
// The rows of Tactics/Tactics.def, less their handlers.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_SYNTAX_TACTICSYNTAX_H
#define CUTLESS_LIB_SYNTAX_TACTICSYNTAX_H

#include "cutless/Support/Diagnostics.h"

namespace cutless::syntax {

/// What may follow the name of a tactic.
enum class OperandKind {
  None,
  /// An optional `?`, which asks what the tactic has found.
  Question,
  /// The label of the formula to work on, or `_`. It may be left out if no
  /// terms or equations follow.
  Target,
  /// Up to two labels.
  Labels,
  /// One or more terms for quantifiers.
  Witnesses,
  /// One or more new variables, which stay in scope.
  Eigenvariables,
  Formula,
  /// `k = 0..t: A(k)`, which gives the three operands ∀k A(k), k and t.
  Induction,
  /// The call of a theory axiom, or of a proof. Its arguments may be left out.
  Axiom,
  Proof,
  /// Any number of calls of theory axioms.
  Axioms,
  /// One or more of those or of labels, each with an optional `<-`.
  Equations,
  /// `l:`, which names a formula.
  NewLabel,
  OptionalNewLabel,
  /// An optional `as a b`, which names several.
  NewLabels,
  /// A proof in braces. It ends the tactic.
  Block
};

enum class TacticEffect {
  /// It closes the goal or fails. So a trial does not run it.
  Closes,
  Changes
};

struct TacticSyntax {
  StringRef Name;
  TacticEffect Effect;
  StringRef Help;
  SmallVector<OperandKind, 3> Operands;

  bool takes(OperandKind Kind) const {
    return llvm::is_contained(Operands, Kind);
  }
};

ArrayRef<TacticSyntax> allTactics();

/// Null if \p Name is none.
const TacticSyntax *findTactic(StringRef Name);

} // namespace cutless::syntax

#endif // CUTLESS_LIB_SYNTAX_TACTICSYNTAX_H
