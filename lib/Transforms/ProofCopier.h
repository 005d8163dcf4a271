//===- ProofCopier.h - Copying a proof with changes -------------*- C++ -*-===//
//
// The copy goes from the root upwards. Each occurrence takes its formula from
// its descendant, so a change to the end-sequent reaches all ancestors, and
// each eigenvariable is new. The source must be a tree.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_TRANSFORMS_PROOFCOPIER_H
#define CUTLESS_LIB_TRANSFORMS_PROOFCOPIER_H

#include "cutless/IR/Module.h"
#include "cutless/IR/ProofBuilder.h"
#include "cutless/Logic/Substitution.h"
#include "llvm/ADT/Sequence.h"
#include <memory>
#include <variant>

namespace cutless {

/// A part of the source that is still to be copied.
struct Subproof {
  const ProofCase *Case;
  StepId Root;
  /// What each occurrence of its conclusion is in the copy.
  ItemList Items;
  std::shared_ptr<const Substitution> Values;

  /// All of \p Whole, with \p EndSequent for the formulas that it declares.
  Subproof(const ProofCase &Whole, ArrayRef<ItemId> EndSequent,
           Substitution Values = {});

  const Step &step() const { return Case->Steps[Root]; }
  ItemId mainItem() const { return Items[step().mainPosition()]; }

  /// The premise \p Index, with \p Auxiliaries for all auxiliary formulas of
  /// the step.
  Subproof premise(unsigned Index, ArrayRef<ItemId> Auxiliaries) const;

  /// The premise of a strong quantifier rule, with \p Term for the
  /// eigenvariable.
  Subproof invert(Expr Term, ItemId Instance) const;

  void bind(Expr Variable, Expr Value);
};

class ProofCopier : public ProofBuilder {
public:
  ProofCopier(Context &Ctx, const Module &M, ProofCase &Result)
      : ProofBuilder(Ctx, Result), M(M) {}
  virtual ~ProofCopier() = default;

  Solution copy(Subproof Source);

  /// Makes the copy of \p Source the whole result, as a proof of \p EndSequent.
  void copyCase(const ProofCase &Source, ArrayRef<SignedFormula> EndSequent,
                Substitution Values = {});

protected:
  /// An inference of the copy, and what is to stand above it.
  struct Expansion {
    Reduction Inference;
    SmallVector<Subproof, 2> Premises;
  };
  /// What to put for a subproof; it may be another one.
  using Replacement = std::variant<Solution, Expansion, Subproof>;

  /// Copies the last step of \p At as it is, unless it is overridden.
  virtual Replacement replace(const Subproof &At);

  Expr valueAt(const Subproof &At, Expr E) {
    return substitute(Ctx, E, *At.Values);
  }

  /// The case that the link \p At leads to, unless that depends on a variable.
  std::optional<Subproof> enter(const Subproof &At);

  const Module &M;
};

/// Replaces each link to a proof for which \p Inlines holds by that proof.
class Inliner : public ProofCopier {
public:
  Inliner(Context &Ctx, const Module &M, ProofCase &Result,
          function_ref<bool(const Symbol &)> Inlines)
      : ProofCopier(Ctx, M, Result), Inlines(Inlines) {}

private:
  Replacement replace(const Subproof &At) override;

  function_ref<bool(const Symbol &)> Inlines;
};

/// The end-sequent of \p P in its case \p Case.
inline Sequent endSequentOf(Context &Ctx, const Proof &P,
                            const ProofCase &Case) {
  return statementOf(Ctx, Ctx.apply(*P.Head, Case.Patterns));
}

/// Replaces \p Case of \p P by the copy that a `Copier(Ctx, M, Result,
/// Extra...)` makes.
template <typename Copier, typename... Ts>
void rewriteCase(Module &M, const Proof &P, ProofCase &Case, Ts &&...Extra) {
  ProofCase Result;
  Result.Patterns = Case.Patterns;
  Copier(M.context(), M, Result, std::forward<Ts>(Extra)...)
      .copyCase(Case, endSequentOf(M.context(), P, Case));
  Case = std::move(Result);
}

} // namespace cutless

#endif // CUTLESS_LIB_TRANSFORMS_PROOFCOPIER_H
