//===- Unfolder.h - Proving a normal form in SC-TPTP ------------*- C++ -*-===//
//
// An instance may unfold where the general formula does not, and SC-TPTP has no
// rule for that. So the equations of the definitions become axioms, and a lemma
// leads from the instance to its normal form, or back. A substitution rule
// cannot reach under a quantifier; the lemma takes the formula apart instead.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_EMIT_TPTP_UNFOLDER_H
#define CUTLESS_LIB_EMIT_TPTP_UNFOLDER_H

#include "RangeUnfolder.h"

namespace cutless {

class Unfolder {
public:
  /// Writes the axioms.
  explicit Unfolder(SequentFile &File);

  /// Replaces one copy of \p F in \p L by its normal form.
  void normalizeIn(SequentLine &L, SignedFormula F);
  /// Replaces one copy of the normal form of \p F in \p L by \p F.
  void restoreIn(SequentLine &L, SignedFormula F);

private:
  /// For a formula: a line with its normal form on this side, and itself on the
  /// other. For a term t, whose side is the right: `|- t = normal form`.
  using Lemma = SignedFormula;

  void exchange(SequentLine &L, SignedFormula Old, SequentLine Bridge);
  SequentLine prove(Lemma Root);
  SequentLine lookup(Lemma Known);
  SmallVector<Lemma, 4> partsOf(Lemma Goal);
  SequentLine proveFromParts(Lemma Goal);

  Expr successorOf(Expr E);
  Expr eigenvariableFor(Expr Binder);
  SmallVector<Lemma, 2> operandsOf(Lemma Goal);
  SequentLine rewriteArguments(Lemma Goal);
  SequentLine unfoldRoot(Lemma Goal, Expr Unfolded);
  SequentLine joinOperands(Lemma Goal);
  void rewriteBy(SequentLine &L, Expr Term, SignedFormula Shape);

  SequentFile &File;
  Context &Ctx;
  TPTPPrinter &Printer;
  /// For each case of a definition, by the side on which the body stands.
  std::map<std::pair<const Equation *, Side>, SequentFile::Schema> Axioms;
  std::optional<RangeUnfolder> Ranges;
  std::map<std::pair<unsigned, Sort>, Expr> Eigenvariables;
  llvm::DenseMap<Lemma, SequentLine> Proved;
};

} // namespace cutless

#endif // CUTLESS_LIB_EMIT_TPTP_UNFOLDER_H
