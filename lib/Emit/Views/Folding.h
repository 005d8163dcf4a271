//===- Folding.h - Normal forms, shown through the user's definitions -----===//
//
// An ACNF holds only normal forms, such as f(f(f(f(f(c))))). Folding writes one
// back through the user's definitions, as iter(5, c), for a reader.
//
// It is a search among guesses: the calls that unfolding the statement passes
// through, and those that the terms suggest. A call is recorded only under the
// value that evaluating it gives, so a poor guess costs brevity and never
// truth.
//
// The walk is the Abbreviator's. A large term that no call stands for may get
// an abbreviation on the way.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_EMIT_VIEWS_FOLDING_H
#define CUTLESS_LIB_EMIT_VIEWS_FOLDING_H

#include "Abbreviator.h"
#include "cutless/ACNF/Derivation.h"
#include "cutless/IR/Theorem.h"
#include "cutless/Logic/Names.h"

namespace cutless {

/// Whether \p S is a function that the search for summaries has defined.
inline bool isNewFunction(const Symbol &S) {
  return S.Kind == SymbolKind::Definition && isTermSort(S.Range) &&
         !S.Loc.isValid();
}

class Folder : Abbreviator {
public:
  /// Prepares for the formulas and terms of \p ACNF, and for \p More. With \p
  /// Abbreviates, a large ground term that no call stands for gets a name.
  Folder(Context &Ctx, const Theorem &Claim, const Derivation &ACNF,
         bool Abbreviates, ArrayRef<Expr> More = {});

  /// They have no parameters.
  using Abbreviator::abbreviations;

  /// An expression whose named form is \p Normal, with calls in the place of
  /// long parts where that is shorter.
  Expr fold(Expr Normal) { return abbreviate(Normal); }

  /// The same, but the outermost connective or quantifier stays in sight.
  Expr foldParts(Expr Normal);

private:
  void findFormulaCalls(Expr Written);
  void findTermCalls(const Module &M, ArrayRef<Expr> Roots);
  Shortened shorten(Expr Part, Shortened Own) override;
  Shortened shortenCall(Expr Call, uint32_t FullSize);

  bool Abbreviates;
  NamedForms Named{Ctx};
  /// A call, with normal arguments, for some named forms.
  llvm::DenseMap<Expr, Expr> Calls;
  /// The quantified formulas as they were written, by named form.
  llvm::DenseMap<Expr, Expr> Quantified;
  /// The same by normal form, which several may share.
  llvm::DenseMap<Expr, SmallVector<Expr, 1>> Spellings;
  llvm::DenseSet<Expr> Visited;
};

} // namespace cutless

#endif // CUTLESS_LIB_EMIT_VIEWS_FOLDING_H
