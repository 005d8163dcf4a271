//===- Restore.cpp - Strong quantifiers put back --------------------------===//
//
// An eigenvariable belongs to one case of one proof. So each Skolem term of the
// prefixes first becomes a parameter of all proofs that mention it, and then
// the main proof, which passes the terms themselves, is concluded as an ACNF
// is.
//
//===----------------------------------------------------------------------===//

#include "cutless/ACNF/Builder.h"
#include "cutless/ACNF/Conclude.h"
#include "cutless/IR/Verifier.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Names.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"
#include "cutless/Support/Stage.h"
#include "cutless/Uniform/Uniform.h"

using namespace cutless;

namespace {

class Restorer {
public:
  explicit Restorer(Module &M);
  void run();

private:
  bool mentionsSkolemSymbol(ArrayRef<Expr> Roots) const;
  Expr replaceTerms(Expr Root, ArrayRef<Expr> Values);
  void declareVariant(const Proof &P);
  Proof variantOf(const Proof &P);
  ProofCase concludeMain(const Theorem &Claim);

  Module &M;
  Context &Ctx;
  const Skolemization &Record;
  /// The Skolem terms of the prefixes, and the parameter for each.
  SmallVector<Expr, 2> Terms, Parameters;
  /// For each proof that gets these parameters, its new head.
  llvm::DenseMap<const Symbol *, Symbol *> Variants;
};

} // namespace

Restorer::Restorer(Module &M)
    : M(M), Ctx(M.context()), Record(*M.skolemization()) {
  for (ArrayRef<Expr> Prefix : Record.Prefixes)
    for (Expr Written : Prefix)
      if (Expr Term = normalize(Ctx, Written);
          !llvm::is_contained(Terms, Term)) {
        StringRef Name = Term.symbol().Name;
        Name.consume_front("sk_");
        Terms.push_back(Term);
        Parameters.push_back(Ctx.createVariable(Name, Term.sort()));
      }
}

bool Restorer::mentionsSkolemSymbol(ArrayRef<Expr> Roots) const {
  return llvm::any_of(reachableSymbols(Roots), [&](const Symbol *S) {
    return Record.Symbols.contains(S);
  });
}

/// Puts \p Values for the Skolem terms, and passes them to the links. A symbol
/// that has only one term may as well be constant, whatever its arguments are.
Expr Restorer::replaceTerms(Expr Root, ArrayRef<Expr> Values) {
  if (!isCall(Root, SymbolKind::Proof) && !mentionsSkolemSymbol(Root))
    return Root;
  // A definition may hide a Skolem term.
  return fold<Expr>(
      namedForm(Ctx, Root),
      [&](Expr E, unsigned) -> std::optional<Expr> {
        auto IsAlike = [&](Expr Term) {
          return E.is(ExprKind::Apply) && &E.symbol() == &Term.symbol();
        };
        auto *Same = llvm::count_if(Terms, IsAlike) == 1
                         ? llvm::find_if(Terms, IsAlike)
                         : llvm::find(Terms, E);
        return Same == Terms.end()
                   ? std::nullopt
                   : std::optional(Values[Same - Terms.begin()]);
      },
      [&](Expr E, ArrayRef<Expr> Args) {
        const Symbol *Variant =
            E.is(ExprKind::Apply) ? Variants.lookup(&E.symbol()) : nullptr;
        if (!Variant)
          return Ctx.rebuild(E, Args);
        SmallVector<Expr, 4> All(Args.begin(), Args.end());
        llvm::append_range(All, Values);
        return Ctx.apply(*Variant, All);
      });
}

void Restorer::declareVariant(const Proof &P) {
  Symbol &Head = Ctx.createSymbol(SymbolKind::Proof, P.name(), P.Head->Domain,
                                  Sort::Clause, P.Head->Loc);
  Head.NumCases = P.Head->NumCases;
  Equation &Statement = Head.Equations.emplace_back(P.Head->Equations.front());
  for (Expr Parameter : Parameters) {
    Head.Domain.push_back(Parameter.sort());
    Statement.Patterns.push_back(Parameter);
  }
  Sequent Formulas;
  for (SignedFormula F : P.endSequent())
    Formulas.emplace_back(F.side(), replaceTerms(F.formula(), Parameters));
  Statement.Body = clauseExpr(Ctx, Formulas);
  Variants[P.Head] = &Head;
}

Proof Restorer::variantOf(const Proof &P) {
  Proof Copy = P;
  if (!(Copy.Head = Variants.lookup(P.Head)))
    return P;
  for (ProofCase &Case : Copy.Cases) {
    Case.Patterns.append(Parameters);
    for (Step &S : std::exchange(Case.Steps, {})) {
      S.Formula = replaceTerms(S.Formula, Parameters);
      if (S.Term)
        S.Term = replaceTerms(S.Term, Parameters);
      Case.append(Ctx, std::move(S));
    }
  }
  return Copy;
}

ProofCase Restorer::concludeMain(const Theorem &Claim) {
  const Proof &Main = Claim.Main;
  ProofCase JustLink;
  llvm::append_range(JustLink.Patterns, Main.parameters());
  JustLink.append(
      Ctx, Step(Rule::Link, Ctx.apply(*Main.Head, Main.parameters()), {}, {}));
  const ProofCase &Source = M.isRecursive(Main) ? JustLink : Main.Cases.front();

  Substitution ToParameters =
      bindPatterns(Ctx, Source.Patterns, Main.parameters());
  auto ValueOf = [&](Expr E) {
    return E ? normalize(Ctx,
                         replaceTerms(substitute(Ctx, E, ToParameters), Terms))
             : E;
  };
  Derivation Sketch, Result;
  for (const Step &S : Source.Steps) {
    Derivation::Inference Copy{ValueOf(S.Formula), ValueOf(S.Term), {}, S.Kind};
    llvm::copy(S.Premises, Copy.Premises);
    Sketch.add(Copy);
  }
  conclude(Ctx, Result, DerivationBuilder(Ctx, Result).instantiate(Sketch, {}),
           Claim);
  ProofCase Case = Result.toProofCase(Ctx, Claim.named(Ctx));
  Case.Patterns = JustLink.Patterns;
  return Case;
}

void Restorer::run() {
  llvm::DenseSet<const Proof *> Mentioning;
  for (const Proof &P : M.proofs())
    for (const ProofCase &Case : P.Cases)
      if (mentionsSkolemSymbol(Case.expressions()))
        Mentioning.insert(&P);
  for (const Proof &P : M.proofs())
    if (&P == &M.mainProof() || Mentioning.contains(&P) ||
        llvm::any_of(M.linkedFrom(P), [&](const Proof *Callee) {
          return Mentioning.contains(Callee);
        }))
      declareVariant(P);

  const Proof &Old = M.mainProof();
  Theorem Claim(Ctx, M, Old, Old.parameters());
  Proof Main;
  Main.Head = &Ctx.createSymbol(SymbolKind::Proof, Old.name(), Old.Head->Domain,
                                Sort::Clause, Old.Head->Loc);
  Main.Head->Equations.push_back(
      {{Old.parameters().begin(), Old.parameters().end()},
       {},
       clauseExpr(
           Ctx, statementOf(Ctx, Ctx.apply(*Record.Written, Old.parameters()))),
       {}});
  Main.Labels = Old.Labels;
  Main.Cases.push_back(concludeMain(Claim));

  std::vector<Proof> Proofs;
  for (const Proof &P : M.proofs()) {
    Proofs.push_back(variantOf(P));
    if (&P == &Old)
      Proofs.back().Head->Name =
          unusedName(Main.Head->Name + "_instance",
                     [&](StringRef Other) { return M.findProof(Other); });
  }
  Proofs.push_back(std::move(Main));
  M.keepOnlyTheory();
  for (Proof &P : Proofs)
    M.addProof(*P.Head) = std::move(P);
  M.removeUnusedProofs();

  for (const Proof &P : M.proofs())
    for (const ProofCase &Case : P.Cases)
      if (mentionsSkolemSymbol(Case.expressions()))
        throw limitError(P.Head->Loc,
                         "the strong quantifiers of the end-sequent cannot be "
                         "put back for all n")
            .note("in " + quote(P.name()) +
                  ", a recursion holds a Skolem term; --refute=uniform works "
                  "at each n");
  M.removeSymbols([&](const Symbol &S) {
    return Record.Symbols.contains(&S) ||
           llvm::any_of(S.Equations, [&](const Equation &Case) {
             return mentionsSkolemSymbol(Case.Body);
           });
  });
  M.forgetSkolemization();
}

void cutless::restoreQuantifiers(Module &M) {
  if (M.skolemization() && M.skolemization()->IsReversible)
    runStage("restore-quantifiers", [&] {
      Restorer(M).run();
      requireValid(M);
    });
}
