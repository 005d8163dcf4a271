//===- RangeUnfolder.h - Unfolding a range in SC-TPTP -----------*- C++ -*-===//
//
// A range is written as a quantifier that an order bounds. One step of its
// unfolding is thus a lemma, which is proved here from eight axioms on that
// order. They are the same for every range.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_EMIT_TPTP_RANGEUNFOLDER_H
#define CUTLESS_LIB_EMIT_TPTP_RANGEUNFOLDER_H

#include "SequentFile.h"

namespace cutless {

class RangeUnfolder {
public:
  /// Writes the axioms.
  explicit RangeUnfolder(SequentFile &File);

  /// A line with \p Unfolded on the side \p Where and \p Range on the other.
  /// The bounds are normal, and \p Unfolded is what unfoldOnce gives.
  SequentLine unfold(Expr Range, Expr Unfolded, Side Where);

private:
  Expr atMost(Expr Low, Expr High);
  Expr predecessor(Expr Number);
  SequentLine proveAtMost(Expr Low, Expr High);
  SequentLine use(Expr Range, Expr Term, SequentLine Above, SequentLine Below);
  SequentLine establish(Expr Range, SequentLine AtIndex);
  SequentLine moveToLast(Expr Range, SequentLine IndexIsLast);
  SequentLine fromRange(Expr Range, Expr Unfolded);
  SequentLine toRange(Expr Range, Expr Unfolded);

  SequentFile &File;
  Context &Ctx;
  /// The eigenvariable. It is free in no finished lemma, so one will do.
  Expr Index;
  SequentFile::Schema Zero, Reflexive, Step, Monotone, Split, Irreflexive,
      Antisymmetric, Transitive;
  llvm::DenseMap<Expr, SequentLine> Comparisons;
};

} // namespace cutless

#endif // CUTLESS_LIB_EMIT_TPTP_RANGEUNFOLDER_H
