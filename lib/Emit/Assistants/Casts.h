//===- Casts.h - Unfoldings that need a proof -------------------*- C++ -*-===//
//
// The steps of a proof speak of normal forms, and statements of formulas as
// they were written. An assistant mostly sees for itself that the two are
// equal. It does not where a range from k+1 to k+3 is unfolded, since it cannot
// compare k with k, nor where a refined definition is.
//
// An expression whose normalization takes such a step gets a lemma that it
// equals its normal form. The lemma replaces the arguments by their normal
// forms, unfolds the root, and goes on with the lemma of the result.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_EMIT_ASSISTANTS_CASTS_H
#define CUTLESS_LIB_EMIT_ASSISTANTS_CASTS_H

#include "Definitions.h"

namespace cutless::assistant {

class Casts {
public:
  /// Unless \p MayBeNeeded, no expression is looked at.
  Casts(Script &Out, const Definitions &Defined, bool MayBeNeeded)
      : Out(Out), Ctx(Out.Ctx), Defined(Defined), MayBeNeeded(MayBeNeeded),
        Prefix(Out.numberingPrefix("e")) {}

  /// Makes \p Proof, a proof of \p Formula, one of its normal form.
  std::string forth(Expr Formula, const std::string &Proof) {
    return cast("forth", Formula, Proof);
  }
  /// Makes \p Proof, a proof of the normal form, one of \p Formula.
  std::string back(Expr Formula, const std::string &Proof) {
    return cast("back", Formula, Proof);
  }

  /// Writes the lemmas that casts have used so far, and then \p Declaration.
  void write(StringRef Declaration);

private:
  /// One round of normalization.
  struct Round {
    /// The arguments, with Variable in the body of a binder.
    SmallVector<Expr, 4> Parts;
    Expr Variable;
    /// The expression with normal arguments.
    Expr Redex;
    /// That unfolded once; null if it is normal.
    Expr Unfolded;
  };

  Round analyze(Expr E);
  bool computes(const Round &Own) const;
  void explore(Expr Root);
  std::string cast(StringRef Direction, Expr Formula, const std::string &Proof);
  std::string lemmaOf(Expr E);
  std::string replaceArgument(Expr E, const Round &Own, size_t Index);
  std::string unfoldRange(const Round &Own);
  void writeLemma(Expr E);

  Script &Out;
  Context &Ctx;
  const Definitions &Defined;
  bool MayBeNeeded;
  std::string Prefix;
  /// For each expression explored, the number of its lemma; 0 if it needs none.
  llvm::DenseMap<Expr, size_t> Numbers;
  size_t NumLemmas = 0;
  /// Each comes after those that its lemma uses.
  std::vector<Expr> Unwritten;
};

} // namespace cutless::assistant

#endif // CUTLESS_LIB_EMIT_ASSISTANTS_CASTS_H
