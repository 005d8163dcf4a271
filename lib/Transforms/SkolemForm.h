//===- SkolemForm.h - Skolemized formulas -----------------------*- C++ -*-===//
//
// A Skolem term has as its arguments the free variables of the quantified
// formula, so it chooses a witness for that formula, and all occurrences of the
// formula may share it. A definition that holds a strong quantifier gets a copy
// for the side that it stands on.
//
// While a proof is being skolemized, each strong quantifier is replaced by a
// mark: an abbreviation of its instance, which remembers the Skolem term.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_TRANSFORMS_SKOLEMFORM_H
#define CUTLESS_LIB_TRANSFORMS_SKOLEMFORM_H

#include "cutless/IR/Module.h"
#include "llvm/ADT/StringSet.h"

namespace cutless {

class SkolemForm {
public:
  explicit SkolemForm(Module &M);

  /// \p F with marks for its strong quantifiers. The variables \p Fixed count
  /// as constants.
  Expr mark(SignedFormula F, ArrayRef<Expr> Fixed = {});

  /// If \p Marked unfolds to a mark: the Skolem term, and the marked instance.
  std::optional<std::pair<Expr, Expr>> open(Expr Marked);

  /// The formula that \p Marked was made from.
  Expr original(Expr Marked);

  /// The skolemized formula that \p Marked stands for.
  Expr skolemized(Expr Marked);

  /// Adds to the module those new symbols that \p Roots, which are skolemized,
  /// need. Returns the Skolem symbols.
  llvm::SmallPtrSet<const Symbol *, 4> declare(ArrayRef<Expr> Roots);

private:
  /// All over the patterns of the mark's equation.
  struct Mark {
    Expr Original, Term, Skolemized;
  };

  void findStrongDefinitions();
  unsigned strongSides(Expr Formula);
  Expr markFormula(SignedFormula F, ArrayRef<Expr> Fixed);
  Expr markQuantifier(SignedFormula F, ArrayRef<Expr> Fixed);
  Expr markCall(SignedFormula F);
  Expr skolemTerm(Expr Quantified, ArrayRef<Expr> Args);
  Symbol &createSymbol(SymbolKind Kind, const Twine &Name, ArrayRef<Expr> Args,
                       Sort Range, SMLoc Loc);
  Expr expandMarks(Expr Marked, Expr Mark::*Part);

  Module &M;
  Context &Ctx;
  /// A bit for each side on which a formula or a definition has a strong
  /// quantifier.
  llvm::DenseMap<Expr, unsigned> FormulaSides;
  llvm::DenseMap<const Symbol *, unsigned> DefinitionSides;
  llvm::DenseMap<SignedFormula, Expr> Done;
  llvm::DenseMap<const Symbol *, Mark> Marks;
  llvm::DenseMap<std::pair<const Symbol *, unsigned>, Symbol *> CopyOf;
  llvm::DenseMap<const Symbol *, const Symbol *> OriginalOf;
  /// The copies whose equations are still to be made.
  SmallVector<std::pair<Symbol *, Side>> Pending;
  std::vector<Symbol *> Created;
  llvm::StringSet<> Names;
  llvm::SmallPtrSet<const Symbol *, 4> SkolemSymbols;
  /// What the proofs and the theory mention.
  llvm::SetVector<const Symbol *> InUse;
};

} // namespace cutless

#endif // CUTLESS_LIB_TRANSFORMS_SKOLEMFORM_H
