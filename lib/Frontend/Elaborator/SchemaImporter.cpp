//===- SchemaImporter.cpp - From .schema to a module ----------------------===//

#include "Elaborator.h"
#include "Importers.h"
#include "StepReader.h"
#include "SummaryReader.h"
#include "cutless/IR/Equality.h"
#include "cutless/IR/Verifier.h"

using namespace cutless;
using namespace cutless::syntax;

static void resolveCase(Resolver &Names, Declaration &D, Case &Written) {
  Resolver::Scope Local(Names);
  if (Written.Pattern) {
    if (D.Patterns.empty())
      throw inputError(Written.Pattern->start(),
                       quote(D.Name.Text) + " has no parameter to recurse on");
    Names.resolvePattern(*Written.Pattern, D.Meaning->Domain.front());
  }
  if (D.HasSteps)
    resolveSteps(Names, Written.Body);
  else
    resolveTactics(Names, Written.Body);
}

/// A refutation that is named after a proof or a clause set shares its
/// parameters.
static void shareParameters(Resolver &Names, Declaration &D) {
  if (D.Kind != SymbolKind::Definition || D.Range != Sort::Clause)
    return;
  for (SymbolKind Kind : {SymbolKind::Proof, SymbolKind::Characteristic})
    if (const Entity *Refuted = Names.lookup(D.Name.Text, Kind))
      for (auto [Pattern, Expected] : llvm::zip(D.Patterns, Refuted->Domain))
        Names.resolve(*Pattern, Expected);
}

static void resolveDeclaration(Resolver &Names, Declaration &D,
                               Diagnostics &Diags) {
  Resolver::Scope Parameters(Names);
  Names.resolveHeading(D);
  shareParameters(Names, D);
  for (Case &Written : D.Cases)
    Diags.recover([&] { resolveCase(Names, D, Written); });
}

static ProofCase importCase(Lowering &Lower, const Declaration &D,
                            const Proof &P, Case &Written, Diagnostics &Diags) {
  ProofCase Result;
  Result.Patterns.assign(P.parameters().begin(), P.parameters().end());
  if (Written.Pattern) {
    Result.Patterns.front() = Lower.lowerPattern(*Written.Pattern);
    // Within a case, the parameter's own name stands for the pattern.
    D.Patterns.front()->Meaning->Value = Result.Patterns.front();
  }
  if (D.HasSteps)
    readSteps(Lower, Written, Result);
  else
    elaborate(Lower, P, Written, Result, Diags);
  return Result;
}

static void importProof(Lowering &Lower, Declaration &D, Proof &P,
                        Diagnostics &Diags) {
  for (const Node *Formula : D.Body->Args)
    P.Labels.push_back(Formula->Label.Text.str());
  P.Cases.resize(D.Cases.size());

  SmallVector<const Node *, 2> Patterns;
  for (const Case &Written : D.Cases)
    Patterns.push_back(Written.Pattern);
  SmallVector<unsigned, 2> Numbers = numberCases(Patterns, D.Name, false);
  for (size_t I = 0; I < Numbers.size(); ++I)
    Diags.recover([&] {
      P.Cases[Numbers[I]] = importCase(Lower, D, P, D.Cases[I], Diags);
    });
}

static bool lowerProgram(Lowering &Lower, Program &Tree, Diagnostics &Diags) {
  Module &M = Lower.module();
  Lower.lowerDeclarations(Tree, /*AllowRepeats=*/false, Diags);
  if (Diags.hasErrors())
    return false;
  std::vector<Symbol *> Axioms;
  for (Declaration &D : Tree.Declarations) {
    if (D.Meaning->Declarations.front() != &D)
      continue;
    Symbol &Declared = Lower.declaredSymbol(D);
    if (D.Kind == SymbolKind::Proof)
      M.addProof(Declared);
    else
      M.addSymbol(Declared);
    if (D.Kind == SymbolKind::Axiom)
      Axioms.push_back(&Declared);
  }
  if (!verifySymbols(M, Diags))
    return false;
  addEqualityLaws(M, Axioms);

  size_t NumProofs = 0;
  for (Declaration &D : Tree.Declarations) {
    if (D.Kind != SymbolKind::Proof)
      continue;
    Proof &P = M.proofs()[NumProofs++];
    if (!(D.HasSteps && Lower.isTrial()))
      Diags.recover([&] { importProof(Lower, D, P, Diags); });
  }
  return true;
}

/// Lets the witnesses of quantifier rules decide the sorts that are still open.
/// A trial may fail for want of a sort that it then finds, and is repeated.
static void inferFromWitnesses(const Module &M, Program &Tree,
                               Resolver &Names) {
  for (bool MayLearn = true; MayLearn; Names.forgetLowering()) {
    Module Scratch(&M);
    Diagnostics Ignored("");
    Lowering Trial(Scratch, Names, /*IsTrial=*/true);
    lowerProgram(Trial, Tree, Ignored);
    MayLearn = Trial.hasInferred() && Ignored.hasErrors();
  }
}

bool syntax::importSchema(Module &M, Program &Tree, Diagnostics &Diags) {
  Resolver Names;
  for (Declaration &D : Tree.Declarations)
    Diags.recover([&] { Names.declare(D); });
  for (Declaration &D : Tree.Declarations)
    if (D.Meaning)
      Diags.recover([&] { resolveDeclaration(Names, D, Diags); });
  for (Declaration &D : Tree.Summaries)
    Diags.recover([&] { resolveSummary(Names, D); });
  if (Diags.hasErrors())
    return false;

  inferFromWitnesses(M, Tree, Names);
  Lowering Lower(M, Names);
  if (!lowerProgram(Lower, Tree, Diags))
    return false;
  for (Declaration &D : Tree.Summaries)
    Diags.recover([&] { importSummary(Lower, D); });
  return true;
}
