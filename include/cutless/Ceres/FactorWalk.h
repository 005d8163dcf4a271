//===- FactorWalk.h - The factors of a characteristic term ------*- C++ -*-===//
//
// From the root of the projection term, sums, links and unary inferences lead
// up to the factors: axioms and products. The clause set is the union of their
// clause sets. So a factor is a summand of the whole term; the two parts of a
// product are called its operands.
//
// A product of a term with links and a plain one is no factor. The plain
// operand adds no literal, so the walk goes on in the other.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_CERES_FACTORWALK_H
#define CUTLESS_CERES_FACTORWALK_H

#include "cutless/Ceres/ClauseSetFold.h"
#include "cutless/Ceres/ProjectionSchema.h"
#include "llvm/ADT/BitVector.h"
#include "llvm/ADT/DenseSet.h"

namespace cutless {

/// A projection term in the frame of a call.
struct Factor {
  const ProjectionTerm *Term;
  Expr Call;
};

/// Goes through the factors on demand, those of the innermost links first.
class FactorWalk {
public:
  /// \p Root applies the main proof's clause-set symbol to normal arguments.
  /// Terms in \p Skipped are left out.
  FactorWalk(Context &Ctx, const ProjectionSchema &Schema, Expr Root,
             llvm::DenseSet<Expr> Skipped = {});

  /// Goes through the factors of the term \p Start, as if that were the root.
  FactorWalk(Context &Ctx, const ProjectionSchema &Schema, Factor Start)
      : Ctx(Ctx), Schema(Schema), Frontier(1, Start) {}

  /// Called for each inference on the way, with the operand that the walk goes
  /// on in. It is unary, or a product whose other operand is plain.
  using Passing = function_ref<void(const ProjectionTerm &, unsigned Operand,
                                    const ClauseSetFrame &)>;

  /// The next factor, or nothing after the last. Each call of a link is
  /// followed only once.
  std::optional<Factor> next(Passing Pass = nullptr);

  const llvm::DenseSet<Expr> &skipped() const { return Skipped; }

private:
  Context &Ctx;
  const ProjectionSchema &Schema;
  llvm::DenseSet<Expr> Skipped;
  /// The operands of sums that the walk has put off.
  LargeVector<Factor> Frontier;
  /// The links that have been followed, by Expr::id.
  llvm::BitVector Visited;
};

} // namespace cutless

#endif // CUTLESS_CERES_FACTORWALK_H
