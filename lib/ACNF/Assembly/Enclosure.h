//===- Enclosure.h - A product around a long sum ----------------*- C++ -*-===//
//
// A product of a small operand and a recursive one is a single factor, though
// it may have n clauses, the k-th of them k links deep. To search it for each
// leaf, or to replay each selection from the top, takes quadratic time.
//
// But a product distributes over a sum. So the recursive operand is walked like
// the whole term, with a trunk of its own. Each clause of a factor in there,
// joined with one of the small operand, is a clause of the product. Its
// projection is that of the inner factor, taken down the inner trunk, followed
// by the product's own inference.
//
// Variables are not renamed apart here, so a joined clause may be a mere
// instance of the true one. Its projection is right all the same, since it has
// no strong quantifier rule. A leaf that these clauses miss is still searched
// for.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_ACNF_ASSEMBLY_ENCLOSURE_H
#define CUTLESS_LIB_ACNF_ASSEMBLY_ENCLOSURE_H

#include "Trunk.h"
#include "cutless/Ceres/FactorWalk.h"

namespace cutless {

/// The clauses of \p At, less the terms in \p Skipped, if a few steps list
/// them.
std::optional<ClauseAlgebra::Value>
listIfSmall(Context &Ctx, Factor At, llvm::BumpPtrAllocator &Selections,
            const llvm::DenseSet<Expr> *Skipped = nullptr);

class Enclosure {
public:
  /// A clause of the product, as its two parts.
  struct Member {
    Factor Origin;
    SelectedClause Inner;
    SelectedClause Beside;
  };

  Enclosure(Context &Ctx, DerivationBuilder &Builder,
            const ProjectionSchema &Schema, Factor Product)
      : Ctx(Ctx), Builder(Builder), Schema(Schema), Product(Product),
        InnerTrunk(Ctx, Builder, Schema, {}) {}

  /// Lists the clauses that come from small factors of the recursive operand.
  /// There are none unless the other operand has very few. Called once.
  ArrayRef<Member> list();

  /// The projection of \p Chosen, down to the product's inference.
  Replayed project(const Member &Chosen);

private:
  Factor operand(unsigned Index) const {
    return {Product.Term->Operands[Index], Product.Call};
  }

  Context &Ctx;
  DerivationBuilder &Builder;
  const ProjectionSchema &Schema;
  Factor Product;
  /// The index of the small operand.
  unsigned Small = 0;
  Trunk InnerTrunk;
  llvm::BumpPtrAllocator Selections;
  std::vector<Member> Members;
};

} // namespace cutless

#endif // CUTLESS_LIB_ACNF_ASSEMBLY_ENCLOSURE_H
