//===- Lemmas.cpp - From summaries to a schema ----------------------------===//

#include "Lemmas.h"
#include "Case/CaseClauses.h"
#include "NeedlessCuts.h"
#include "Support/Tuning.h"
#include "cutless/ACNF/Builder.h"
#include "cutless/ACNF/Optimize.h"
#include "cutless/Logic/Names.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"
#include "cutless/Support/Components.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringSet.h"

using namespace cutless;
using namespace cutless::uniform;

static void forEachLink(const SummaryTable &Table, const SummaryClause &C,
                        function_ref<void(SummaryClause &)> Visit) {
  for (const Derivation &Case : C.Proofs)
    for (const Derivation::Inference &S : Case.steps())
      if (S.Kind == Rule::Link)
        Visit(Table.clauseOf(S.Formula));
}

std::vector<SummaryClause *> uniform::findUsed(const SummaryTable &Table,
                                               SummaryClause &Root) {
  llvm::SetVector<SummaryClause *> Used;
  Used.insert(&Root);
  for (size_t Next = 0; Next < Used.size(); ++Next) {
    assert(Used[Next]->IsProved && "a proof rests on a guess");
    forEachLink(Table, *Used[Next],
                [&](SummaryClause &Callee) { Used.insert(&Callee); });
  }
  return {Used.begin(), Used.end()};
}

static SmallVector<Expr, 4> patternsOf(const SummaryClause &C, size_t Case) {
  SmallVector<Expr, 4> Patterns = C.Owner->proof().Cases[Case].Patterns;
  llvm::append_range(Patterns, C.names());
  return Patterns;
}

/// \p Proof, with the proof of each lemma in \p Inlined in the place of its
/// links.
static Derivation
inlineLinks(const SummaryTable &Table, const Derivation &Proof,
            const llvm::DenseSet<const SummaryClause *> &Inlined) {
  Context &Ctx = Table.Ctx;
  Derivation Sketch;
  DerivationBuilder Copier(Ctx, Sketch, /*IsLiteral=*/true);
  auto Root = Proof.fold<StepId>(
      [&](StepId, Derivation::Inference S, ArrayRef<StepId> Premises) {
        const SummaryClause *Callee =
            S.Kind == Rule::Link ? &Table.clauseOf(S.Formula) : nullptr;
        if (Callee && Inlined.contains(Callee))
          return Copier
              .instantiate(
                  Callee->Proofs.front(),
                  bindPatterns(Ctx, patternsOf(*Callee, 0), S.Formula.args()))
              .Root;
        llvm::copy(Premises, S.Premises);
        return Sketch.add(S);
      });
  return realize(Ctx, Sketch, Root);
}

/// A formula that is cut in one configuration of a proof, and kept in another,
/// gives two lemmas with one statement. Where one of them does not rest on the
/// other, it does for both.
static void mergeEqualLemmas(const SummaryTable &Table, SummaryClause &Root) {
  Context &Ctx = Table.Ctx;
  llvm::MapVector<std::pair<const Proof *, Expr>,
                  SmallVector<SummaryClause *, 1>>
      ByStatement;
  std::vector<SummaryClause *> Used = findUsed(Table, Root);
  for (SummaryClause *C : llvm::drop_begin(Used)) {
    Sequent Stated =
        evaluate(Ctx, literalsOf(C->Lemma->Equations.front().Body));
    makeSet(Stated);
    ByStatement[{&C->Owner->proof(), clauseExpr(Ctx, Stated)}].push_back(C);
  }
  for (ArrayRef<SummaryClause *> Equal : llvm::make_second_range(ByStatement))
    for (SummaryClause *Dropped : Equal.drop_back()) {
      if (llvm::is_contained(findUsed(Table, *Equal.back()), Dropped))
        continue;
      for (SummaryClause *Caller : findUsed(Table, Root))
        for (Derivation &Case : Caller->Proofs)
          for (Derivation::Inference &S : Case.steps())
            if (S.Kind == Rule::Link && &S.Formula.symbol() == Dropped->Lemma)
              S.Formula = Ctx.apply(*Equal.back()->Lemma, S.Formula.args());
    }
}

/// A lemma without cases is worth its statement only if it saves steps.
static void inlineSmallLemmas(const SummaryTable &Table,
                              ArrayRef<SummaryClause *> Used) {
  llvm::DenseMap<const SummaryClause *, size_t> Numbers, NumLinks;
  for (const SummaryClause *C : Used)
    Numbers.try_emplace(C, Numbers.size());
  std::vector<std::vector<size_t>> Callees(Used.size());
  for (const SummaryClause *C : Used)
    forEachLink(Table, *C, [&](const SummaryClause &Callee) {
      ++NumLinks[&Callee];
      if (Callee.Proofs.size() == 1)
        Callees[Numbers[C]].push_back(Numbers[&Callee]);
    });

  llvm::DenseSet<const SummaryClause *> Inlined;
  for (const std::vector<size_t> &Alone : findComponents(Callees)) {
    SummaryClause &C = *Used[Alone.front()];
    for (Derivation &Case : C.Proofs) {
      Case = dropNeedlessCuts(Table.Ctx, inlineLinks(Table, Case, Inlined));
      share(Table.Ctx, Case, {});
    }
    if (C.Proofs.size() == 1 &&
        (NumLinks[&C] == 1 ||
         C.Proofs.front().steps().size() <= tuning::InlinedLemma))
      Inlined.insert(&C);
  }
}

static Proof buildLemma(Context &Ctx, const SummaryClause &C) {
  const Proof &Source = C.Owner->proof();
  Proof Lemma;
  Lemma.Head = C.Lemma;
  Sequent Original = Source.endSequent();
  llvm::SmallBitVector IsTaken = C.Owner->Configuration;
  for (SignedFormula F : Lemma.endSequent()) {
    std::string &Label = Lemma.Labels.emplace_back();
    if (int Next = IsTaken.find_first_unset();
        Next >= 0 && Original[Next] == F) {
      IsTaken.set(Next);
      Label = size_t(Next) < Source.Labels.size() ? Source.Labels[Next] : "";
    }
  }

  for (size_t Case = 0; Case < C.Proofs.size(); ++Case) {
    SmallVector<Expr, 4> Patterns = patternsOf(C, Case);
    Sequent Named = namedStatementOf(Ctx, Ctx.apply(*C.Lemma, Patterns));
    Sequent Normal = evaluate(Ctx, Named);
    Derivation Whole;
    DerivationBuilder Builder(Ctx, Whole);
    Builder.finish(Builder.instantiate(C.Proofs[Case], {}), Normal);
    share(Ctx, Whole, Normal);
    ProofCase &Built = Lemma.Cases.emplace_back(Whole.toProofCase(Ctx, Named));
    Built.Patterns = Patterns;
    Built.Loc = Source.Cases[Case].Loc;
  }
  return Lemma;
}

bool uniform::simplifyLemmas(SummaryTable &Table, SummaryClause &Root) {
  mergeEqualLemmas(Table, Root);
  inlineSmallLemmas(Table, findUsed(Table, Root));
  for (const SummaryClause *C : findUsed(Table, Root))
    for (const Derivation &Case : C->Proofs)
      for (const Derivation::Inference &S : Case.steps())
        if ((S.Kind == Rule::Cut || S.Kind == Rule::Axiom) &&
            !isQuantifierFree(S.Formula))
          return false;
  return true;
}

void uniform::replaceProofs(SummaryTable &Table, SummaryClause &Root) {
  Module &M = Table.M;
  std::vector<SummaryClause *> Used = findUsed(Table, Root);

  // A lemma is called as its proof was, with a number if that has several.
  llvm::StringMap<unsigned> NumOfName, NumNamed;
  for (const SummaryClause *C : Used) {
    if (const Proof &Source = C->Owner->proof();
        C != &Root && !Source.Origin.empty() && !Source.IsIdentity)
      C->Lemma->Name = Source.Origin;
    ++NumOfName[C->Lemma->Name];
  }
  llvm::StringSet<> Taken;
  std::vector<Proof> Lemmas;
  for (const SummaryClause *C : Used) {
    std::string &Name = C->Lemma->Name;
    if (C != &Root && NumOfName[Name] > 1)
      Name += "_" + std::to_string(++NumNamed[Name]);
    Name = unusedName(Name,
                      [&](StringRef Other) { return Taken.contains(Other); });
    Taken.insert(Name);
    Lemmas.push_back(buildLemma(Table.Ctx, *C));
  }

  M.keepOnlyTheory();
  for (Proof &Lemma : llvm::reverse(Lemmas))
    M.addProof(*Lemma.Head) = std::move(Lemma);
  M.chooseMain(Root.Lemma->Name);
}
