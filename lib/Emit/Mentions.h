//===- Mentions.h - What an output must declare -----------------*- C++ -*-===//

#ifndef CUTLESS_LIB_EMIT_MENTIONS_H
#define CUTLESS_LIB_EMIT_MENTIONS_H

#include "cutless/ACNF/Derivation.h"
#include "cutless/IR/Theorem.h"

namespace cutless {

/// The expressions whose definitions a reader of \p Proofs needs: the
/// statement, the values, the theory, and the calls that do not unfold in the
/// steps. Of the laws of equality, only those are among them that a step uses.
inline std::vector<Expr> mentionedBy(const Theorem &Claim,
                                     ArrayRef<const Derivation *> Proofs) {
  std::vector<Expr> Roots{Claim.Statement->Equations.front().Body};
  llvm::copy_if(Claim.Values, std::back_inserter(Roots),
                [](Expr Value) { return bool(Value); });
  for (const Symbol *S : Claim.M.symbols())
    if (S->Kind == SymbolKind::Axiom && !S->isEqualityLaw())
      Roots.push_back(S->Equations.front().Body);
  for (const Derivation *Proof : Proofs)
    for (const Derivation::Inference &S : Proof->steps())
      for (Expr E : {S.Formula, S.Term})
        if (E &&
            (E.hasDefinitions() || S.Kind == Rule::Link || isEqualityLaw(E)))
          Roots.push_back(E);
  return Roots;
}

} // namespace cutless

#endif // CUTLESS_LIB_EMIT_MENTIONS_H
