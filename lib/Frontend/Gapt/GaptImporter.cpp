//===- GaptImporter.cpp - From .lks and .rs to a module -------------------===//
//
// GAPT's files declare nothing. Sorts are inferred, and the variables are found
// by their use: the parameter is the free name of sort nat, and an
// eigenvariable is what some line of its block takes for one. All else is a
// constant.
//
//===----------------------------------------------------------------------===//

#include "GaptProof.h"
#include "GaptRefutation.h"
#include "Importers.h"
#include "cutless/IR/Verifier.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"

using namespace cutless;
using namespace cutless::syntax;

using ExprSet = llvm::SetVector<Expr>;

/// The subterms of \p Roots that GAPT might mean as variables: x and x(k).
static ExprSet variableLikeTerms(ArrayRef<Expr> Roots) {
  ExprSet Found;
  walk(Roots, [&](Expr E) {
    if (isCall(E, SymbolKind::Constant) && isTermSort(E.sort()) &&
        (E.args().empty() ||
         (E.args().size() == 1 && E.arg(0).sort() == Sort::Nat)))
      Found.insert(E);
    return true;
  });
  return Found;
}

static ExprSet freeIndices(ArrayRef<Expr> Roots) {
  ExprSet Found = variableLikeTerms(Roots);
  Found.remove_if(
      [](Expr E) { return E.sort() != Sort::Nat || !E.args().empty(); });
  return Found;
}

namespace {

class GaptImporter {
public:
  GaptImporter(Module &M, Program &Tree, Diagnostics &Diags)
      : M(M), Ctx(M.context()), Tree(Tree), Diags(Diags),
        Names(SymbolKind::Constant), Lower(M, Names) {}

  bool run(const FrontendOptions &Options);

private:
  void resolve();
  ExprSet eigenvariables(const Case &Block);
  ExprSet indicesIn(const Case &Block);
  void inheritEigenvariables();
  Expr findParameter(const GaptProof &P);
  Expr findStepVariable(const GaptProof &P);
  void declareProof(GaptProof &P);
  void importCase(GaptProof &P, unsigned Index);
  void addConstants(ArrayRef<Expr> Roots);

  Module &M;
  Context &Ctx;
  Program &Tree;
  Diagnostics &Diags;
  Resolver Names;
  Lowering Lower;
  GaptFile File;
};

} // namespace

void GaptImporter::resolve() {
  passBindingsOn(Tree);
  for (Declaration &D : Tree.Declarations)
    Diags.recover([&] { Names.declare(D); });
  if (Diags.hasErrors())
    return;
  for (Declaration &D : Tree.Declarations) {
    Diags.recover([&] {
      Resolver::Scope Parameters(Names);
      Names.resolveHeading(D);
      for (Case &Block : D.Cases)
        resolveGaptLines(Names, Block);
    });
  }
  Diags.recover([&] { resolveBindings(Names, Tree); });
}

ExprSet GaptImporter::eigenvariables(const Case &Block) {
  ExprSet Found;
  for (const Statement &Line : Block.Body)
    if (Node *Written = eigenvariableOf(Line))
      if (Expr E = Lower.lower(*Written); variableLikeTerms(E).count(E))
        Found.insert(E);
  return Found;
}

ExprSet GaptImporter::indicesIn(const Case &Block) {
  std::vector<Expr> Operands;
  for (const Statement &Line : Block.Body)
    for (Node *Operand : Line.Operands)
      Operands.push_back(Lower.lower(*Operand));
  ExprSet Found = freeIndices(Operands);
  Found.set_subtract(eigenvariables(Block));
  return Found;
}

void GaptImporter::inheritEigenvariables() {
  for (bool Changed = true; std::exchange(Changed, false);) {
    for (auto &[Key, P] : File.Proofs) {
      for (const Case &Block : P.Written->Cases) {
        ExprSet Variables = eigenvariables(Block);
        Variables.set_union(P.Inherited);
        for (const Statement &Line : Block.Body) {
          if (!Line.Verb.is("pLink") || Line.Operands.front()->Meaning == Key)
            continue;
          GaptProof &Target =
              File.Proofs.find(Line.Operands.front()->Meaning)->second;
          for (Expr E : variableLikeTerms(Target.Statement))
            Changed |= Variables.count(E) && Target.Inherited.insert(E);
        }
      }
    }
  }
}

static Expr theOnly(const ExprSet &Candidates, const Token &Name) {
  if (Candidates.size() > 1)
    throw inputError(Name.Loc, "both " + describe(Candidates[0]) + " and " +
                                   describe(Candidates[1]) +
                                   " could be the parameter of " +
                                   quote(Name.Text));
  return Candidates.empty() ? Expr() : Candidates.front();
}

/// Null if the end-sequent does not depend on the parameter.
Expr GaptImporter::findParameter(const GaptProof &P) {
  ExprSet Candidates = freeIndices(P.Statement);
  Candidates.set_subtract(P.Inherited);
  if (Candidates.size() > 1)
    Candidates.set_subtract(indicesIn(P.Written->Cases.front()));
  return theOnly(Candidates, P.Written->Name);
}

/// The k of the step, which need not have the name of the parameter.
Expr GaptImporter::findStepVariable(const GaptProof &P) {
  ExprSet Candidates = indicesIn(P.Written->Cases.back());
  if (Expr Parameter = findParameter(P);
      Parameter && Candidates.count(Parameter))
    return Parameter;
  Candidates.set_subtract(freeIndices(P.Statement));
  Candidates.set_subtract(indicesIn(P.Written->Cases.front()));
  return theOnly(Candidates, P.Written->Name);
}

void GaptImporter::declareProof(GaptProof &P) {
  GaptVariables Variables;
  SmallVector<Expr> Parameters{Ctx.createVariable("n", Sort::Nat)};
  if (Expr Parameter = findParameter(P))
    Variables[Parameter] = Parameters.front();
  for (Expr E : P.Inherited)
    Variables[E] =
        Parameters.emplace_back(Ctx.createVariable(E.symbol().Name, E.sort()));
  // The refutation will share the proof's name, so no symbol may have it.
  std::string Name =
      unusedName(Lower.declaredSymbol(*P.Written).Name,
                 [&](StringRef Other) { return Names.lookup(Other); });
  P.Imported =
      &M.createProof(Name, Parameters,
                     literalsOf(replaceConstants(Ctx, P.Statement, Variables)),
                     2, P.Written->Name.Loc);
  P.Imported->Cases.resize(2);
}

void GaptImporter::importCase(GaptProof &P, unsigned Index) {
  ProofCase Result;
  GaptVariables Variables;
  ArrayRef<Expr> Parameters = P.Imported->parameters();
  Result.Patterns.assign(Parameters.begin(), Parameters.end());
  Result.Patterns.front() = Ctx.numeral(0);
  if (Index == 1) {
    Expr Written = findStepVariable(P);
    Expr Variable =
        Ctx.createVariable(Written ? Written.symbol().Name : "k", Sort::Nat);
    Result.Patterns.front() = Ctx.offset(Variable, 1);
    if (Written)
      Variables[Written] = Variable;
  }
  for (auto [Constant, Parameter] :
       llvm::zip(P.Inherited, Parameters.drop_front()))
    Variables[Constant] = Parameter;

  Case &Block = P.Written->Cases[Index];
  for (Expr E : eigenvariables(Block)) {
    Expr Shown =
        E.args().empty() ? Expr() : replaceConstants(Ctx, E.arg(0), Variables);
    Variables.try_emplace(E,
                          Ctx.createVariable(E.symbol().Name, E.sort(), Shown));
  }
  importGaptLines(Lower, File, P, Block, Variables, Result);
  P.Imported->Cases[Index] = std::move(Result);
}

/// Adds the constants that \p Roots use, which leaves out those that stood for
/// variables.
void GaptImporter::addConstants(ArrayRef<Expr> Roots) {
  for (const Symbol *S : reachableSymbols(Roots))
    if (S->Kind == SymbolKind::Constant && !M.findSymbol(S->Name))
      M.addSymbol(*S);
}

bool GaptImporter::run(const FrontendOptions &Options) {
  File.AllowAxioms = Options.AllowAxioms;
  resolve();
  if (!Diags.hasErrors())
    Lower.lowerDeclarations(Tree, /*AllowRepeats=*/true, Diags);
  if (Diags.hasErrors())
    return false;
  for (Declaration &D : Tree.Declarations) {
    const Symbol &S = Lower.declaredSymbol(D);
    if (D.Kind == SymbolKind::Proof)
      File.Proofs.insert({D.Meaning, {&D, S.Equations.front().Body, {}}});
    else if (D.Meaning->Declarations.front() == &D)
      M.addSymbol(S);
  }
  if (!verifySymbols(M, Diags))
    return false;

  inheritEigenvariables();
  for (auto &Entry : File.Proofs)
    declareProof(Entry.second);
  for (auto &Entry : File.Proofs) {
    const Proof &Imported = *Entry.second.Imported;
    addConstants(Imported.Head->Equations.front().Body);
    for (unsigned Index : {0, 1}) {
      Diags.recover([&] { importCase(Entry.second, Index); });
      addConstants(Imported.Cases[Index].expressions());
    }
  }
  if (!Diags.hasErrors() && !M.proofs().empty())
    addMainRefutation(Lower, Tree, Options);
  std::vector<Expr> Bodies;
  for (const Symbol *S : M.symbols())
    for (const Equation &Case : S->Equations)
      Bodies.push_back(Case.Body);
  addConstants(Bodies);
  return true;
}

bool syntax::importGapt(Module &M, Program &Tree,
                        const FrontendOptions &Options, Diagnostics &Diags) {
  return GaptImporter(M, Tree, Diags).run(Options);
}
