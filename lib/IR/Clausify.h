//===- Clausify.h - A sequent multiplied out --------------------*- C++ -*-===//
//
// A sequent without quantifiers holds exactly if each of its clauses does. They
// are the open branches of its tableau:
//
//     A | B |- C & D      gives      A |- C    A |- D    B |- C    B |- D
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_IR_CLAUSIFY_H
#define CUTLESS_LIB_IR_CLAUSIFY_H

#include "cutless/IR/Rule.h"

namespace cutless {

struct ClausifyOptions {
  /// The tableau is cut short once it has more of either.
  size_t MostNodes = SIZE_MAX, MostClauses = SIZE_MAX;
  /// Whether a branch with one literal on both sides is a clause all the same.
  bool KeepsTautologies = false;
  /// Formulas that are literals, whatever their connective.
  ArrayRef<SignedFormula> Opaque = {};
};

struct ClauseTree {
  /// An inference, or else an open branch.
  struct Node {
    std::optional<Rule> Kind;
    Expr Formula;
    /// The number of the branch's clause, or of the node of the first premise;
    /// that of the second follows it.
    size_t Next = 0;
  };

  /// The root comes first, and each node before its premises.
  std::vector<Node> Nodes;
  /// From left to right, as are the literals of each. Those may repeat.
  std::vector<Clause> Clauses;
  /// False if it was cut short. The clauses then follow from the sequent, and
  /// need not imply it.
  bool IsWhole = true;
};

/// \p Formulas must be normal. One without a connective at its root is a
/// literal.
ClauseTree clausify(Context &Ctx, ArrayRef<SignedFormula> Formulas,
                    const ClausifyOptions &Options = {});

} // namespace cutless

#endif // CUTLESS_LIB_IR_CLAUSIFY_H
