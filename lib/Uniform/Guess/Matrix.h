//===- Matrix.h - The cut ancestors without their quantifiers ---*- C++ -*-===//
//
// The clause set of a proof says, in instances, what its cut ancestors say. So
// they are the model for its summary. A strong quantifier stands for any term,
// and its variable can stay a variable. A weak one stands for terms that the
// proof chooses, and those are what has to be guessed.
//
// A quantifier within a range or a recursion gets one variable for all its
// copies: `and(j = 0..n) forall x. A(j, x)` becomes the literal `and(j = 0..n)
// A(j, x)`.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_UNIFORM_GUESS_MATRIX_H
#define CUTLESS_LIB_UNIFORM_GUESS_MATRIX_H

#include "Case/CutMarks.h"
#include "cutless/IR/Module.h"
#include <map>

namespace cutless::uniform {

struct Matrix {
  struct Quantifier {
    /// New, and named as the binder is.
    Expr Variable;
    bool IsStrong;
    /// The variables of the quantifiers of the other kind that it lies under.
    SmallVector<Expr, 2> Outer;
  };

  /// Whether the formulas surely say just what the cut ancestors say.
  bool isExact() const {
    return IsWhole && !MergesQuantifiers &&
           llvm::all_of(Quantifiers,
                        [](const Quantifier &Q) { return Q.IsStrong; });
  }

  /// Normal, and without quantifiers outside opaque parts.
  Sequent Formulas;
  std::vector<Quantifier> Quantifiers;
  /// False if a part is left out, because it is huge or lies in a mutual
  /// recursion.
  bool IsWhole = true;
  /// Whether a variable stands for several copies of a quantifier.
  bool MergesQuantifiers = false;
};

class MatrixMaker {
public:
  MatrixMaker(Module &M, Recursions Mode)
      : M(M), Ctx(M.context()), Mode(Mode) {}

  /// May add definitions to the module.
  Matrix of(ArrayRef<SignedFormula> CutAncestors);

private:
  class Remover;

  /// A recursive definition with a further parameter for each quantifier, as
  /// that is on the right.
  struct Copy {
    const Symbol *Defined = nullptr;
    Matrix Body;
  };
  /// Null while it is being made.
  const Copy *copyOf(const Symbol &Original);

  Module &M;
  Context &Ctx;
  Recursions Mode;
  std::map<const Symbol *, Copy> Copies;
  /// This bounds the depth of the recursion, too.
  size_t NodesLeft = 0;
};

} // namespace cutless::uniform

#endif // CUTLESS_LIB_UNIFORM_GUESS_MATRIX_H
