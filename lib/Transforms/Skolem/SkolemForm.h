//===- SkolemForm.h - Skolemized formulas -----------------------*- C++ -*-===//
//
// A Skolem term has as its arguments the free variables of the quantified
// formula, so it chooses a witness for that formula, and all occurrences of the
// formula may share it. A definition that holds a strong quantifier gets a copy
// for the side that it stands on. So this ends: each written formula is gone
// through once, and each equation at most twice.
//
// While a proof is being skolemized, a *mark* stands for each strong
// quantifier: `mark(t, ∃x A(x), A(t))` holds the Skolem term, the formula as it
// was, and the marked instance. No evaluation takes a mark apart.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_TRANSFORMS_SKOLEM_SKOLEMFORM_H
#define CUTLESS_LIB_TRANSFORMS_SKOLEM_SKOLEMFORM_H

#include "cutless/IR/Module.h"
#include "cutless/Logic/Traversal.h"
#include "llvm/ADT/StringSet.h"

namespace cutless {

class SkolemForm {
public:
  enum MarkOperand : unsigned { SkolemTerm, Quantified, Instance };

  explicit SkolemForm(Module &M);

  /// \p F with marks for its strong quantifiers. The variables \p Fixed count
  /// as constants.
  Expr mark(SignedFormula F, ArrayRef<Expr> Fixed = {});

  bool isMark(Expr E) const {
    return E.is(ExprKind::Apply) && &E.symbol() == &Mark;
  }

  /// The formula that \p Marked was made from.
  Expr original(Expr Marked) { return removeMarks(Marked, Quantified); }
  /// The skolemized formula that \p Marked stands for.
  Expr skolemized(Expr Marked) { return removeMarks(Marked, Instance); }

  /// The definition that \p S is a marked copy of, or else \p S.
  const Symbol &original(const Symbol &S) const;

  /// Adds to the module those new symbols that \p Roots, which are skolemized,
  /// need. Returns the Skolem symbols.
  llvm::SmallPtrSet<const Symbol *, 4> declare(ArrayRef<Expr> Roots);

private:
  /// What a marked copy of a definition becomes, with and without Skolem terms.
  struct Versions {
    const Symbol *Original = nullptr;
    Symbol *Skolemized = nullptr;
  };

  void findStrongDefinitions();
  unsigned strongSides(Expr Formula);
  Expr markFormula(SignedFormula F, ArrayRef<Expr> Fixed);
  Expr markQuantifier(SignedFormula F, ArrayRef<Expr> Fixed);
  Expr markCall(SignedFormula F);
  Expr skolemTerm(Expr Binder, ArrayRef<Expr> Args);
  Symbol &copyOf(const Symbol &Defined, StringRef Name);
  Expr removeMarks(Expr Marked, MarkOperand Kept);

  Module &M;
  Context &Ctx;
  const Symbol &Mark;
  /// A bit for each side on which a formula or a definition has a strong
  /// quantifier.
  llvm::DenseMap<Expr, unsigned> FormulaSides;
  llvm::DenseMap<const Symbol *, unsigned> DefinitionSides;
  llvm::DenseMap<SignedFormula, Expr> Done;
  llvm::DenseMap<Expr, Expr> Originals, Skolemized;
  llvm::DenseMap<std::pair<const Symbol *, unsigned>, Symbol *> MarkedCopies;
  llvm::DenseMap<const Symbol *, Versions> VersionsOf;
  /// The marked copies whose equations are still to be made.
  SmallVector<std::pair<Symbol *, Side>> Pending;
  std::vector<Symbol *> Created;
  llvm::StringSet<> Names;
  llvm::SmallPtrSet<const Symbol *, 4> SkolemSymbols;
  /// What the proofs and the theory mention.
  llvm::SetVector<const Symbol *> InUse;
};

} // namespace cutless

#endif // CUTLESS_LIB_TRANSFORMS_SKOLEM_SKOLEMFORM_H
