//===- AxiomExpander.h - Atomic axioms only ---------------------*- C++ -*-===//
//
// An axiom A ⊢ A is replaced by a proof that takes A apart on both sides. Where
// A is a call of a definition, or a range that begins at a numeral, that proof
// is an *identity lemma*, which recurses as the formula does.
//
// This always ends. There is at most one lemma for each definition. There is at
// most one for each range in an axiom or in the body of a lemma, and the body
// of a range's lemma has fewer ranges nested in it than that range. Within one
// case, each step goes to a smaller formula or unfolds one, and unfolding ends
// because definitions descend. The links between lemmas descend as those calls
// do.
//
// It never refuses. A range that begins at a variable has no lemma, since no
// case distinction on its end unfolds it. Its axiom stays, and is expanded in
// the instance at n; see Specialize.cpp.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_TRANSFORMS_INDICES_AXIOMEXPANDER_H
#define CUTLESS_LIB_TRANSFORMS_INDICES_AXIOMEXPANDER_H

#include "cutless/IR/Module.h"

namespace cutless {

class AxiomExpander {
public:
  /// With \p UnfoldsRanges, a range between two numerals gets no lemma.
  explicit AxiomExpander(Module &M, bool UnfoldsRanges = false)
      : M(M), Ctx(M.context()), UnfoldsRanges(UnfoldsRanges) {}

  /// Expands the axioms of \p Case, and adds the lemmas that this takes.
  void expand(ProofCase &Case);

private:
  /// A lemma, with the values of its parameters that give a certain formula.
  struct Identity {
    Proof *Lemma;
    SmallVector<Expr, 4> Arguments;
  };

  StepId prove(ProofCase &Case, Expr Formula, SMLoc Loc, bool MayLink);
  StepId introduce(ProofCase &Case, Expr Formula, Expr Term,
                   ArrayRef<StepId> Parts, SMLoc Loc);
  Expr linkFor(Expr Formula, SMLoc Loc);
  Expr linkForDefinition(Expr Call, SMLoc Loc);
  Expr linkForRange(Expr Formula, unsigned Low, SMLoc Loc);
  Proof &declareIdentity(StringRef Name, ArrayRef<Expr> Parameters,
                         Expr Formula, unsigned NumCases, SMLoc Loc);
  void defineIdentity(Proof &P);

  Module &M;
  Context &Ctx;
  bool UnfoldsRanges;
  llvm::DenseMap<const Symbol *, Proof *> ForDefinition;
  /// By the range with its upper bound set to its lower one.
  llvm::DenseMap<Expr, Identity> ForRange;
  /// The lemmas that have no cases yet.
  std::deque<Proof *> Undefined;
};

/// Whether \p S is an axiom that could not be expanded.
bool isCompoundAxiom(Context &Ctx, const Step &S);

/// Whether \p S is an axiom, or a link to an identity lemma.
inline bool standsForAxiom(const Module &M, const Step &S) {
  return S.Kind == Rule::Axiom ||
         (S.Kind == Rule::Link && M.targetOf(S.Formula).IsIdentity);
}

} // namespace cutless

#endif // CUTLESS_LIB_TRANSFORMS_INDICES_AXIOMEXPANDER_H
