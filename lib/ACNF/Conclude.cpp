//===- Conclude.cpp - The last steps of an ACNF ---------------------------===//

#include "cutless/ACNF/Conclude.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"

using namespace cutless;

/// Introduces the strong quantifiers, with the Skolem terms still in place of
/// eigenvariables.
static void restoreQuantifiers(Context &Ctx, DerivationBuilder &Builder,
                               Derived &Proof, const Theorem &Claim) {
  Substitution Values =
      bindPatterns(Ctx, Claim.Main.parameters(), Claim.Arguments);
  // Formulas may share the end of a prefix, so go by height: innermost first.
  std::vector<SmallVector<std::pair<SignedFormula, Expr>, 2>> ByHeight;
  Sequent EndSequent = Claim.unfolded(Ctx);
  for (auto [Whole, Prefix] :
       llvm::zip(EndSequent, Claim.M.skolemization()->Prefixes)) {
    ByHeight.resize(std::max(ByHeight.size(), Prefix.size()));
    Expr Formula = Whole.formula();
    for (size_t I = 0; I < Prefix.size(); ++I) {
      Expr Term = evaluate(Ctx, Prefix[I], Values);
      ByHeight[Prefix.size() - 1 - I].push_back(
          {{Whole.side(), Formula}, Term});
      Formula = normalize(Ctx, instantiate(Ctx, Formula, Term));
    }
  }
  for (const auto &Level : ByHeight)
    for (auto [F, Term] : Level)
      Proof = Builder.infer(*ruleFor(F.formula().kind(), F.side()), F.formula(),
                            Term, Proof);
}

void cutless::conclude(Context &Ctx, Derivation &Result, Derived Proof,
                       const Theorem &Claim) {
  DerivationBuilder Builder(Ctx, Result);
  if (Claim.undoesSkolemization())
    restoreQuantifiers(Ctx, Builder, Proof, Claim);
  Builder.finish(std::move(Proof), Claim.unfolded(Ctx));
  if (!Claim.undoesSkolemization())
    return;

  llvm::DenseMap<Expr, Expr> Eigenvariables;
  auto Replace = [&](Expr E) {
    if (!E.is(ExprKind::Apply) ||
        !Claim.M.skolemization()->Symbols.contains(&E.symbol()))
      return Expr();
    Expr &Variable = Eigenvariables[E];
    if (Variable)
      return Variable;
    // The source may have names with a prime too.
    std::string Name = unusedName(
        E.symbol().Name.substr(std::strlen("sk_")) + "'",
        [&](StringRef Other) { return Claim.M.findSymbol(Other) != nullptr; });
    Variable = Ctx.createVariable(Name, E.sort());
    return Variable;
  };
  Rewriter Terms(Ctx);
  for (Derivation::Inference &S : Result.steps()) {
    S.Formula = Terms.run(S.Formula, Replace);
    if (S.Term)
      S.Term = Terms.run(S.Term, Replace);
  }
}
