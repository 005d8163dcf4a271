//===- Folding.h - Normal forms, shown through the user's definitions -----===//

#ifndef CUTLESS_LIB_EMIT_VIEWS_FOLDING_H
#define CUTLESS_LIB_EMIT_VIEWS_FOLDING_H

#include "cutless/ACNF/Derivation.h"
#include "cutless/IR/Theorem.h"
#include "cutless/Logic/Names.h"

namespace cutless {

class Folder {
public:
  /// Prepares for the formulas and terms of \p ACNF, and for \p More. With \p
  /// Invents, a large ground term that no call stands for gets a new name.
  Folder(Context &Ctx, const Theorem &Claim, const Derivation &ACNF,
         bool Invents, ArrayRef<Expr> More = {});

  /// The new names so far, each with what it stands for.
  ArrayRef<std::pair<Expr, Expr>> inventedNames() const { return Invented; }

  /// An expression whose named form is \p Normal, with calls in the place of
  /// long parts where that is shorter.
  Expr fold(Expr Normal);

  /// The same, but the outermost connective or quantifier stays in sight.
  Expr foldParts(Expr Normal);

private:
  struct Folded {
    Expr Form;
    /// In symbols, up to a bound: as it is here, and in normal form.
    uint32_t Size, FullSize;
  };

  void nameFormulas(Expr Written);
  void nameTerms(const Module &M, ArrayRef<Expr> Roots);
  Folded measure(Expr Normal);

  Context &Ctx;
  NamedForms Named{Ctx};
  /// What the new names begin with; empty if there are to be none.
  std::string Prefix;
  std::vector<std::pair<Expr, Expr>> Invented;
  /// A call, with normal arguments, for some named forms.
  llvm::DenseMap<Expr, Expr> Calls;
  /// The quantified formulas as they were written, by named form.
  llvm::DenseMap<Expr, Expr> Quantified;
  /// The same by normal form, which several may share.
  llvm::DenseMap<Expr, SmallVector<Expr, 1>> Spellings;
  llvm::DenseSet<Expr> Visited;
  llvm::DenseMap<Expr, Folded> Known;
};

} // namespace cutless

#endif // CUTLESS_LIB_EMIT_VIEWS_FOLDING_H
