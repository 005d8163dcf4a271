//===- Skolemize.cpp - Skolemization of proofs ----------------------------===//
//
// The main proof is copied with marked formulas for the ancestors of its
// end-sequent. A strong quantifier inference on one of them is left out, and
// the Skolem term takes the place of its eigenvariable. A link that is reached
// by such formulas leads to a variant of its target.
//
//===----------------------------------------------------------------------===//

#include "DependentIndex.h"
#include "ProofCopier.h"
#include "SkolemForm.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"
#include "cutless/Transforms/Passes.h"

using namespace cutless;

/// Whether a strong quantifier rule acts on an ancestor of the formula \p
/// Position of \p Main.
static bool hasStrongInference(const Module &M, const Proof &Main,
                               unsigned Position) {
  llvm::SetVector<std::pair<const Proof *, unsigned>> Reached;
  Reached.insert({&Main, Position});
  for (size_t Next = 0; Next < Reached.size(); ++Next) {
    auto [P, Formula] = Reached[Next];
    for (const ProofCase &Case : P->Cases) {
      llvm::SmallBitVector AtEnd(Case.EndSequent.size());
      std::vector<llvm::SmallBitVector> Marks =
          Case.markAncestors(AtEnd.set(Formula), /*WithCuts=*/false);
      for (auto [S, Own] : llvm::zip(Case.Steps, Marks)) {
        if (isStrongQuantifierRule(S.Kind) && Own.test(S.mainPosition()))
          return true;
        if (S.Kind == Rule::Link)
          for (unsigned Linked : Own.set_bits())
            Reached.insert({&M.targetOf(S.Formula), Linked});
      }
    }
  }
  return false;
}

namespace {

/// The variants of proofs, each of which has a marked end-sequent.
struct Variants {
  explicit Variants(Module &M) : M(M), Form(M) {}

  Proof &get(const Proof &Source, ArrayRef<SignedFormula> Marked);

  Module &M;
  SkolemForm Form;
  llvm::DenseMap<std::pair<const Proof *, Expr>, Proof *> Known;
  std::vector<std::pair<const Proof *, Proof *>> All;
  /// The cases that were made to bridge a link.
  llvm::DenseSet<const ProofCase *> Bridges;
};

class Skolemizer : public ProofCopier {
public:
  Skolemizer(Variants &Shared, ProofCase &Result)
      : ProofCopier(Shared.M.context(), Shared.M, Result), Shared(Shared),
        Form(Shared.Form) {}

private:
  Replacement replace(const Subproof &At) override;
  Replacement replaceLink(const Subproof &At);
  Expr generalize(Expr Marked, SignedFormula Declared, Expr Call);
  Replacement bridge(const Subproof &At, size_t Position);

  Variants &Shared;
  SkolemForm &Form;
};

} // namespace

Proof &Variants::get(const Proof &Source, ArrayRef<SignedFormula> Marked) {
  Proof *&Variant = Known[{&Source, clauseExpr(M.context(), Marked)}];
  if (!Variant) {
    Variant = &M.createProof((Source.name() + "_sk").str(), Source.parameters(),
                             Marked, Source.Cases.size(), Source.Head->Loc);
    Variant->Labels = Source.Labels;
    All.emplace_back(&Source, Variant);
  }
  return *Variant;
}

/// A marked form of \p Declared, a formula of the target of \p Call, whose
/// instance at \p Call is \p Marked; null if none is found.
Expr Skolemizer::generalize(Expr Marked, SignedFormula Declared, Expr Call) {
  ArrayRef<Expr> Parameters = M.targetOf(Call).parameters();
  auto Fits = [&](Expr General) {
    return llvm::all_of(freeVariables(General),
                        [&](Expr Variable) {
                          return llvm::is_contained(Parameters, Variable);
                        }) &&
           areConvertible(Ctx, Form.original(General), Declared.formula()) &&
           areConvertible(
               Ctx,
               substitute(Ctx, General,
                          bindPatterns(Ctx, Parameters, Call.args())),
               Marked);
  };
  if (Fits(Declared.formula()))
    return Declared.formula();
  Expr Abstracted = rewrite(Ctx, Marked, [&](Expr E, unsigned) {
    size_t Index = llvm::find(Call.args(), E) - Call.args().begin();
    return Index < Parameters.size() ? Parameters[Index] : Expr();
  });
  if (Fits(Abstracted))
    return Abstracted;
  Expr Own = Form.mark(Declared);
  return Fits(Own) ? Own : Expr();
}

/// Where the target of a link writes a formula F so differently that no variant
/// fits, the link keeps F, and F is cut against a skolemized proof of F ⊢ F.
ProofCopier::Replacement Skolemizer::bridge(const Subproof &At,
                                            size_t Position) {
  SMLoc Loc = At.step().Loc;
  ItemId Item = At.Items[Position];
  Expr Original = Form.original(formulaOf(Item).formula());
  if (Shared.Bridges.contains(At.Case))
    throw inputError(Loc, "cannot skolemize " + describe(Original) + " here")
        .note("give the iterated formula a definition of its own");
  size_t First = M.proofs().size();
  const ProofCase &Identity =
      proveIdentity(Shared.M, Original, Loc).Cases.front();
  for (const Proof &Generated : llvm::drop_begin(M.proofs(), First))
    for (const ProofCase &Case : Generated.Cases)
      Shared.Bridges.insert(&Case);

  Reduction Cut = analyze(Step(Rule::Cut, Original, {}, Loc));
  Subproof Link = At;
  if (formulaOf(Item).isLeft()) {
    Link.Items[Position] = Cut.Auxiliaries[1];
    return Expansion{Cut,
                     {Subproof(Identity, {Item, Cut.Auxiliaries[0]}), Link}};
  }
  Link.Items[Position] = Cut.Auxiliaries[0];
  return Expansion{Cut, {Link, Subproof(Identity, {Cut.Auxiliaries[1], Item})}};
}

ProofCopier::Replacement Skolemizer::replaceLink(const Subproof &At) {
  Expr Call = valueAt(At, At.step().Formula);
  const Proof &Target = M.targetOf(Call);
  Sequent Marked = Target.endSequent();
  for (size_t Position = 0; Position < Marked.size(); ++Position) {
    Expr General = generalize(formulaOf(At.Items[Position]).formula(),
                              Marked[Position], Call);
    if (!General)
      return bridge(At, Position);
    Marked[Position] = {Marked[Position].side(), General};
  }
  if (Marked != Target.endSequent())
    Call = Ctx.apply(*Shared.get(Target, Marked).Head, Call.args());
  return leaf(Step(Rule::Link, Call, {}, At.step().Loc), At.Items);
}

ProofCopier::Replacement Skolemizer::replace(const Subproof &At) {
  if (At.step().Kind == Rule::Link)
    return replaceLink(At);
  if (isStrongQuantifierRule(At.step().Kind)) {
    if (auto Opened = Form.open(formulaOf(At.mainItem()).formula())) {
      restate(At.mainItem(), Opened->second);
      return At.invert(Opened->first, At.mainItem());
    }
  }
  return ProofCopier::replace(At);
}

/// Replaces the marks in \p P, and adds its formulas to \p Roots.
static void removeMarks(Context &Ctx, SkolemForm &Form, Proof &P,
                        std::vector<Expr> &Roots) {
  Expr &Statement = P.Head->Equations.front().Body;
  Statement = Roots.emplace_back(Form.skolemized(Statement));
  for (ProofCase &Case : P.Cases) {
    for (Step &S : Case.Steps)
      S.Formula = Form.skolemized(S.Formula);
    for (Step &S : std::exchange(Case.Steps, {}))
      Case.append(Ctx, std::move(S));
    llvm::append_range(Roots, Case.expressions());
  }
}

void cutless::skolemize(Module &M) {
  Context &Ctx = M.context();
  const Proof &Main = M.mainProof();
  if (M.hasInduction())
    throw usageError("--skolemize needs --induction-to-links first");
  expandAxioms(M);
  if (!findDependentIndices(M).empty())
    throw usageError("--skolemize needs --k-simple first");
  Sequent Marked = Main.endSequent();
  llvm::SmallBitVector IsStrong(Marked.size());
  regularize(M);
  for (unsigned Position = 0; Position < Marked.size(); ++Position)
    IsStrong[Position] = hasStrongInference(M, Main, Position);
  if (IsStrong.none())
    return;

  Variants Shared(M);
  Skolemization Record;
  Record.Written = Main.Head;
  Record.Prefixes.resize(Marked.size());
  for (unsigned Position : IsStrong.set_bits()) {
    Expr Rest = Shared.Form.mark(Marked[Position], Main.parameters());
    Marked[Position] = {Marked[Position].side(), Rest};
    while (auto Opened = Shared.Form.open(Rest)) {
      Record.Prefixes[Position].push_back(Opened->first);
      Rest = Opened->second;
    }
    Record.IsReversible &=
        areConvertible(Ctx, Rest, Shared.Form.original(Rest));
  }

  Proof &Result = Shared.get(Main, Marked);
  // Links add to the list as it is worked off.
  for (size_t Index = 0; Index < Shared.All.size(); ++Index) {
    auto [Source, Variant] = Shared.All[Index];
    for (const ProofCase &Case : Source->Cases) {
      ProofCase &Copy = Variant->Cases.emplace_back();
      Copy.Patterns = Case.Patterns;
      Skolemizer(Shared, Copy)
          .copyCase(Case, endSequentOf(Ctx, *Variant, Case));
    }
  }

  std::vector<Expr> Roots;
  for (auto [Source, Variant] : Shared.All)
    removeMarks(Ctx, Shared.Form, *Variant, Roots);
  Record.Symbols = Shared.Form.declare(Roots);
  M.setSkolemization(std::move(Record));
  M.replaceMain(Result);
  M.removeUnusedProofs();
}
