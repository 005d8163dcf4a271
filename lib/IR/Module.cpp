//===- Module.cpp - A whole program ---------------------------------------===//

#include "cutless/IR/Module.h"
#include "cutless/Logic/Printer.h"
#include "llvm/ADT/StringExtras.h"

using namespace cutless;

void Module::addSymbol(const Symbol &S) {
  Symbols.push_back(&S);
  if (S.Kind != SymbolKind::Axiom)
    SymbolsByName[S.Name] = &S;
}

Proof &Module::addProof(Symbol &Head) {
  Proof &Fresh = Proofs.emplace_back();
  Fresh.Head = &Head;
  ProofsByName[Head.Name] = &Fresh;
  return Fresh;
}

Proof &Module::createProof(StringRef Name, ArrayRef<Expr> Parameters,
                           ArrayRef<SignedFormula> EndSequent,
                           unsigned NumCases, SMLoc Loc) {
  Symbol &Head = Ctx.createSymbol(SymbolKind::Proof,
                                  unusedName(Name,
                                             [&](StringRef Other) {
                                               return findProof(Other) ||
                                                      findSymbol(Other);
                                             }),
                                  {}, Sort::Clause, Loc);
  for (Expr Parameter : Parameters)
    Head.Domain.push_back(Parameter.sort());
  Head.NumCases = NumCases;
  Head.Equations.push_back({{Parameters.begin(), Parameters.end()},
                            {},
                            clauseExpr(Ctx, EndSequent),
                            Loc});
  return addProof(Head);
}

const Symbol *Module::refutationOf(const Proof &P) const {
  const Symbol *Named = findSymbol(P.name());
  return Named && Named->Range == Sort::Clause ? Named : nullptr;
}

SmallVector<StringRef> Module::unlinkedProofs() const {
  llvm::DenseSet<const Symbol *> Linked;
  for (const Proof &P : Proofs)
    for (const ProofCase &Case : P.Cases)
      for (const Step &S : Case.Steps)
        if (S.Kind == Rule::Link && &S.Formula.symbol() != P.Head)
          Linked.insert(&S.Formula.symbol());
  SmallVector<StringRef> Names;
  for (const Proof &P : Proofs)
    if (!Linked.contains(P.Head))
      Names.push_back(P.name());
  return Names;
}

const Proof &Module::mainProof(StringRef Name) const {
  if (const Proof *Named = findProof(Name.empty() ? "main" : Name))
    return *Named;
  if (Proofs.empty())
    throw inputError({}, "the input holds no proof");

  SmallVector<StringRef> All;
  for (const Proof &P : Proofs)
    All.push_back(P.name());
  SmallVector<StringRef> Roots = unlinkedProofs();

  if (!Name.empty())
    throw usageError("there is no proof called " + quote(Name))
        .note("the proofs are " + llvm::join(All, ", "));
  if (Roots.size() != 1)
    throw usageError("it is not clear which proof is the main one")
        .note("choose among " + llvm::join(Roots.empty() ? All : Roots, ", ") +
              " with --main");
  return *findProof(Roots.front());
}
