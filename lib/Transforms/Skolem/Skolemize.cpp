//===- Skolemize.cpp - Skolemization of proofs ----------------------------===//
//
// In: a regular, k-simple schema with atomic axioms. Out: a schema that proves
// the skolemized end-sequent, and has no strong quantifier rule on its
// ancestors.
//
// The main proof is copied with marked formulas (SkolemForm.h) for those
// ancestors. A strong quantifier inference on a mark is left out, and the
// Skolem term takes the place of its eigenvariable. That is sound because the
// eigenvariable occurs nowhere below, and because nothing is left that could
// forbid the term. A link that marks reach leads to a *variant* of its target:
// a copy with a marked end-sequent (LinkFitter.h).
//
// This always ends. A recursive proof gets at most MostVariants variants, and
// any other at most one for each link in the variants of its callers, among
// which there is no cycle. Where a link finds no variant, nothing is changed,
// and the work is left to the instance at n. That has no recursion, so it
// cannot happen there.
//
//===----------------------------------------------------------------------===//

#include "Indices/DependentIndex.h"
#include "LinkFitter.h"
#include "ProofCopier.h"
#include "Support/Tuning.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Transforms/Passes.h"
#include "llvm/ADT/Sequence.h"
#include <cassert>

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

/// Ends the attempt.
struct NoFiniteSchema {};

/// The variants so far, and what their copiers share.
struct Variants {
  Variants(Module &M, bool MayAddCuts)
      : M(M), Form(M), MayAddCuts(MayAddCuts) {}

  /// The variant of \p Source that proves \p Marked; a new one has no cases
  /// yet. Null if \p Source has all the variants that it may have.
  Proof *get(const Proof &Source, ArrayRef<Expr> Parameters,
             ArrayRef<SignedFormula> Marked);

  Module &M;
  SkolemForm Form;
  bool MayAddCuts;
  llvm::DenseMap<std::pair<size_t, unsigned>, Expr> SpareParameters;
  /// The variants of each proof, by their marked end-sequents.
  llvm::DenseMap<const Proof *, llvm::SmallDenseMap<Expr, Proof *, 2>> BySource;
  /// Each source with a variant of it, oldest first.
  std::vector<std::pair<const Proof *, Proof *>> All;
  /// The cases of the identity lemmas that bridge a link.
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
  Replacement bridge(const Subproof &At, size_t Position);

  Variants &Shared;
  SkolemForm &Form;
};

} // namespace

Proof *Variants::get(const Proof &Source, ArrayRef<Expr> Parameters,
                     ArrayRef<SignedFormula> Marked) {
  assert(Parameters.size() >= Source.parameters().size() &&
         Marked.size() == Source.endSequent().size() &&
         "a variant may only add parameters and marks");
  auto &Known = BySource[&Source];
  Expr Key = clauseExpr(M.context(), Marked);
  if (Proof *Variant = Known.lookup(Key))
    return Variant;
  if (Known.size() == tuning::SkolemVariants && M.isRecursive(Source))
    return nullptr;
  Proof &Variant = M.createProof((Source.name() + "_sk").str(), Parameters,
                                 Marked, Source.Cases.size(), Source.Head->Loc);
  Variant.Labels = Source.Labels;
  Variant.IsIdentity = Source.IsIdentity;
  Variant.Origin = Source.originName();
  All.emplace_back(&Source, &Variant);
  return Known[Key] = &Variant;
}

/// Where no variant fits the formula F at \p Position, the link keeps F, and F
/// is cut against a skolemized proof of F ⊢ F. A bridge gets no bridge of its
/// own.
ProofCopier::Replacement Skolemizer::bridge(const Subproof &At,
                                            size_t Position) {
  if (!Shared.MayAddCuts || Shared.Bridges.contains(At.Case))
    throw NoFiniteSchema();
  SMLoc Loc = At.step().Loc;
  ItemId Item = At.Items[Position];
  Expr Original = Form.original(formulaOf(Item).formula());
  size_t First = M.proofs().size();
  const ProofCase &Identity =
      proveIdentity(Shared.M, Original, Loc).Cases.front();
  if (!isUnfoldable(Shared.M, M.proofs()[First]))
    throw NoFiniteSchema();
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
  LinkFitter Fitter(Ctx, Form, Target, Call, Shared.SpareParameters);
  Sequent Marked = Target.endSequent();
  assert(At.Items.size() == Marked.size() &&
         "the link does not fit its target");
  std::optional<size_t> LastMarked;
  for (size_t Position = 0; Position < Marked.size(); ++Position) {
    Expr Declared = Marked[Position].formula();
    Expr Fitted = Fitter.fit(formulaOf(At.Items[Position]).formula(), Declared);
    if (!Fitted)
      return bridge(At, Position);
    if (Fitted != Declared)
      LastMarked = Position;
    Marked[Position] = {Marked[Position].side(), Fitted};
  }
  if (LastMarked) {
    Proof *Variant = Shared.get(Target, Fitter.Parameters, Marked);
    if (!Variant)
      return bridge(At, *LastMarked);
    Call = Ctx.apply(*Variant->Head, Fitter.Arguments);
  }
  return leaf(Step(Rule::Link, Call, {}, At.step().Loc), At.Items);
}

ProofCopier::Replacement Skolemizer::replace(const Subproof &At) {
  if (At.step().Kind == Rule::Link)
    return replaceLink(At);
  if (isStrongQuantifierRule(At.step().Kind)) {
    Expr Main = unfoldHead(Ctx, formulaOf(At.mainItem()).formula());
    if (Form.isMark(Main)) {
      restate(At.mainItem(), Main.arg(SkolemForm::Instance));
      return At.invert(Main.arg(SkolemForm::SkolemTerm), At.mainItem());
    }
  }
  return ProofCopier::replace(At);
}

/// Skolemizes the marked formulas of all variants, and returns the results.
static std::vector<Expr> removeMarks(Variants &Shared) {
  std::vector<Expr> Roots;
  // The statements come first, since the conclusions of links are made of them.
  for (Proof *Variant : llvm::make_second_range(Shared.All)) {
    Expr &Statement = Variant->Head->Equations.front().Body;
    Statement = Shared.Form.skolemized(Statement);
    Roots.push_back(Statement);
  }
  for (Proof *Variant : llvm::make_second_range(Shared.All)) {
    for (ProofCase &Case : Variant->Cases) {
      for (Step &S : std::exchange(Case.Steps, {})) {
        S.Formula = Shared.Form.skolemized(S.Formula);
        Case.append(Shared.M.context(), std::move(S));
      }
      llvm::append_range(Roots, Case.expressions());
    }
  }
  return Roots;
}

/// Gives cases to each variant. Their links add to the list as it is worked
/// off.
static void copyVariants(Variants &Shared) {
  Context &Ctx = Shared.M.context();
  for (size_t Index = 0; Index < Shared.All.size(); ++Index) {
    auto [Source, Variant] = Shared.All[Index];
    assert(Variant->Cases.empty() && "a variant is copied once");
    for (const ProofCase &Case : Source->Cases) {
      ProofCase &Copy = Variant->Cases.emplace_back();
      Copy.Patterns = Case.Patterns;
      llvm::append_range(Copy.Patterns, Variant->parameters().drop_front(
                                            Case.Patterns.size()));
      Skolemizer(Shared, Copy)
          .copyCase(Case, endSequentOf(Ctx, *Variant, Copy));
    }
  }
}

bool cutless::trySkolemize(Module &M, bool MayAddCuts) {
  Context &Ctx = M.context();
  const Proof &Main = M.mainProof();
  Sequent Marked = Main.endSequent();
  llvm::SmallBitVector IsStrong(Marked.size());
  regularize(M);
  for (unsigned Position = 0; Position < Marked.size(); ++Position)
    IsStrong[Position] = hasStrongInference(M, Main, Position);
  if (IsStrong.none())
    return true;

  Variants Shared(M, MayAddCuts);
  Skolemization Record;
  Record.Written = Main.Head;
  Record.Prefixes.resize(Marked.size());
  for (unsigned Position : IsStrong.set_bits()) {
    Expr Rest = Shared.Form.mark(Marked[Position], Main.parameters());
    Marked[Position] = {Marked[Position].side(), Rest};
    // The marks at the top are the prefix, which the ACNF can put back. It can
    // do so only if no mark lies deeper.
    Rest = unfoldHead(Ctx, Rest);
    while (Shared.Form.isMark(Rest)) {
      Record.Prefixes[Position].push_back(Rest.arg(SkolemForm::SkolemTerm));
      Rest = unfoldHead(Ctx, Rest.arg(SkolemForm::Instance));
    }
    Record.IsReversible &=
        areConvertible(Ctx, Rest, Shared.Form.original(Rest));
  }

  Proof &Result = *Shared.get(Main, Main.parameters(), Marked);
  try {
    copyVariants(Shared);
  } catch (const NoFiniteSchema &) {
    M.removeUnusedProofs();
    return false;
  }
  Record.Symbols = Shared.Form.declare(removeMarks(Shared));
  M.setSkolemization(std::move(Record));
  M.replaceMain(Result);
  M.removeUnusedProofs();
  return true;
}

void cutless::skolemize(Module &M) {
  M.chooseMain(M.mainProof().name());
  if (M.hasInduction())
    throw usageError("--skolemize needs --induction-to-links first");
  expandAxioms(M);
  if (!findDependentIndices(M).empty())
    throw usageError("--skolemize needs --k-simple first");
  if (isUnfoldable(M, M.mainProof()))
    trySkolemize(M, /*MayAddCuts=*/true);
}

bool cutless::isSkolemized(Module &M) {
  const Proof &Main = M.mainProof();
  return isUnfoldable(M, Main) &&
         llvm::none_of(llvm::seq<unsigned>(0, Main.endSequent().size()),
                       [&](unsigned Position) {
                         return hasStrongInference(M, Main, Position);
                       });
}
