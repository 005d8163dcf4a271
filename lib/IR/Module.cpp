//===- Module.cpp - A whole program ---------------------------------------===//

#include "cutless/IR/Module.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"
#include "llvm/ADT/StringExtras.h"

using namespace cutless;

Module::Module(const Module *Parent)
    : Parent(Parent), Ctx(&Parent->Ctx), Summaries(Parent->Summaries),
      MainName(Parent->MainName), Skolemized(Parent->Skolemized) {
  for (const Symbol *S : Parent->Symbols)
    addSymbol(*S);
  for (const Proof &P : Parent->Proofs)
    addProof(*P.Head) = P;
}

void Module::addSymbol(const Symbol &S) {
  Symbols.push_back(&S);
  if (S.Kind != SymbolKind::Axiom)
    (S.Range == Sort::ClauseSet ? ClauseSetsByName : SymbolsByName)[S.Name] =
        &S;
}

void Module::removeSymbols(function_ref<bool(const Symbol &)> IsUnwanted) {
  SymbolsByName.clear();
  ClauseSetsByName.clear();
  for (const Symbol *S : std::exchange(Symbols, {}))
    if (!IsUnwanted(*S))
      addSymbol(*S);
}

void Module::keepOnlyTheory() {
  removeSymbols([](const Symbol &S) {
    return S.Kind == SymbolKind::Definition && isClausalSort(S.Range);
  });
  Summaries.clear();
  ProofsByName.clear();
  ProofsByHead.clear();
  Proofs.clear();
}

Proof &Module::addProof(Symbol &Head) {
  Proof &Fresh = Proofs.emplace_back();
  Fresh.Head = &Head;
  ProofsByName[Head.Name] = ProofsByHead[&Head] = &Fresh;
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

llvm::SetVector<const Proof *> Module::linkedFrom(const Proof &P) const {
  llvm::SetVector<const Proof *> Found;
  for (size_t Next = 0; Next <= Found.size(); ++Next)
    for (const ProofCase &Case : (Next ? *Found[Next - 1] : P).Cases)
      for (const Step &S : Case.Steps)
        if (S.Kind == Rule::Link)
          Found.insert(&targetOf(S.Formula));
  return Found;
}

size_t Module::countSteps() const {
  size_t Count = 0;
  for (const Proof &P : Proofs)
    for (const ProofCase &Case : P.Cases)
      Count += Case.Steps.size();
  return Count;
}

bool Module::hasInduction() const {
  return llvm::any_of(Proofs, [](const Proof &P) {
    return llvm::any_of(P.Cases, [](const ProofCase &Case) {
      return llvm::any_of(Case.Steps,
                          [](const Step &S) { return isInduction(S.Kind); });
    });
  });
}

void Module::replaceMain(Proof &Successor) {
  const Proof &Old = mainProof();
  MainName = Old.name();
  ProofsByName.erase(Successor.name());
  Old.Head->Name = unusedName(MainName + "_written", [&](StringRef Other) {
    return findProof(Other) || findSymbol(Other);
  });
  Successor.Head->Name = MainName;
  Successor.Labels = Old.Labels;
  ProofsByName[Old.name()] = &Old;
  ProofsByName[MainName] = &Successor;
}

void Module::removeUnusedProofs() {
  const Proof &Main = mainProof();
  MainName = Main.name();
  llvm::SetVector<const Proof *> Used = linkedFrom(Main);
  Used.insert(&Main);
  ProofsByName.clear();
  ProofsByHead.clear();
  for (Proof &P : std::exchange(Proofs, {}))
    if (Used.count(&P))
      addProof(*P.Head) = std::move(P);
}

const Symbol *Module::mainClauseSet() const {
  if (MainName.empty() ? !Proofs.empty() : findProof(MainName) != nullptr)
    return nullptr;
  if (const Symbol *Named = findClauseSet(MainName.empty() ? "main" : MainName);
      Named || !MainName.empty())
    return Named;
  llvm::SetVector<const Symbol *> Roots;
  for (const Symbol *S : Symbols)
    if (S->Range == Sort::ClauseSet)
      Roots.insert(S);
  if (Roots.empty())
    return nullptr;
  for (const Symbol *S : Symbols)
    for (const Equation &Case : S->Equations)
      walk(Case.Body, [&](Expr E) {
        if (E.is(ExprKind::Apply) && &E.symbol() != S)
          Roots.remove(&E.symbol());
        return true;
      });
  if (Roots.size() != 1)
    throw usageError("it is not clear which clause set is the main one")
        .note("choose one with --main");
  return Roots.front();
}

const Proof &Module::mainProof() const {
  StringRef Name = MainName;
  if (const Proof *Named = findProof(Name.empty() ? "main" : Name))
    return *Named;
  if (Proofs.empty() && !Name.empty() && !ClauseSetsByName.empty())
    throw usageError("there is no clause set called " + quote(Name));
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
