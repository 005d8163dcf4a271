//===- EquationalProblem.h - Clauses with TPTP's equality -------*- C++ -*-===//
//
// Writes clauses for an outside prover, with a declared equality as `=`, and
// reads the clauses of its proof back. Sorts are dropped, so that proof may be
// ill-sorted. It is only ever a list of hints.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_REFUTE_OUTSIDE_EQUATIONALPROBLEM_H
#define CUTLESS_LIB_REFUTE_OUTSIDE_EQUATIONALPROBLEM_H

#include "cutless/IR/Equality.h"
#include "cutless/Logic/Sequent.h"
#include "cutless/TPTP/Formula.h"

namespace cutless {

class EquationalProblem {
public:
  EquationalProblem(Context &Ctx, const Module &M) : Ctx(Ctx), Laws(M) {}

  /// The clause number 7 is called c7. The equations of the recursive functions
  /// follow the clauses. Nothing if a numeral is too large to be written.
  std::optional<std::string> write(ArrayRef<Clause> Clauses);

  /// The normal form of \p Written, over clause variables. Nothing unless it is
  /// a well-sorted clause over the symbols of the problem.
  std::optional<Clause> read(const tptp::Formula &Written);

private:
  class Printer;

  Expr modelOf(const tptp::Node &N) const;
  std::vector<std::optional<Sort>> sortsOfVariables(const tptp::Formula &F);
  Expr build(const tptp::Node &N, ArrayRef<Expr> Args);

  Context &Ctx;
  EqualityLaws Laws;
  /// For the symbol f7, entry 7 is an expression with that head. The first two
  /// are zero and the successor.
  std::vector<Expr> Models;
};

} // namespace cutless

#endif // CUTLESS_LIB_REFUTE_OUTSIDE_EQUATIONALPROBLEM_H
