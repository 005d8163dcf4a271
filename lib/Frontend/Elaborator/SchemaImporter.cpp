//===- SchemaImporter.cpp - From .schema to a module ----------------------===//

#include "Cases.h"
#include "Importers.h"
#include "Index/NameIndex.h"
#include "SummaryReader.h"
#include "Support/ScopeExit.h"
#include "cutless/IR/Verifier.h"
#include "cutless/Logic/Evaluation.h"
#include "llvm/ADT/SetVector.h"

using namespace cutless;
using namespace cutless::syntax;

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

/// Whether \p Axiom has only atoms, once they are unfolded.
static bool isAtomic(Context &Ctx, const Symbol &Axiom) {
  return llvm::all_of(Axiom.Equations.front().Body.args(), [&](Expr Formula) {
    return isAtom(normalize(Ctx, Formula));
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
  // Nothing may be unfolded until the definitions are known to end.
  if (!verifyDefinitions(M, Diags))
    return false;
  llvm::SmallSetVector<const Symbol *, 4> Compound;
  for (const Symbol *Axiom : Axioms)
    if (!isAtomic(M.context(), *Axiom))
      Compound.insert(Axiom);
  M.removeSymbols([&](const Symbol &S) { return Compound.count(&S); });
  Theory Known(M, Axioms, Compound.getArrayRef(), Diags);
  if (Diags.hasErrors() || !verifyAxioms(M, Diags))
    return false;

  if (Tree.Index && !Lower.isTrial())
    Tree.Index->HasRunTactics = true;
  size_t NumProofs = 0;
  for (Declaration &D : Tree.Declarations) {
    if (D.Kind != SymbolKind::Proof)
      continue;
    Proof &P = M.proofs()[NumProofs++];
    if (!(D.HasSteps && Lower.isTrial()))
      Diags.recover([&] { importCases(Lower, Known, D, P, Diags); });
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
  Names.Index = Tree.Index;
  // The sorts are known best at the end, however early that comes.
  ScopeExit IndexNames([&] {
    if (Tree.Index)
      indexNames(*Tree.Index, Tree, Names);
  });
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
