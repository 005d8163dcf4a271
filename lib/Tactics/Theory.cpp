//===- Theory.cpp - The theory axioms, as tactics see them ----------------===//

#include "Theory.h"
#include "IR/Clausify.h"
#include "Limits.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"
#include "cutless/Support/Diagnostics.h"
#include "llvm/ADT/SetVector.h"

using namespace cutless;

/// The atomic sequents that say what \p Axiom says.
static std::vector<Clause> multiplyOut(Context &Ctx, const Symbol &Axiom) {
  ClauseTree Tree =
      clausify(Ctx, evaluate(Ctx, literalsOf(Axiom.Equations.front().Body)),
               {.MostClauses = MaxAxiomPieces, .KeepsTautologies = true});
  std::string Subject = "the theory axiom " + quote(Axiom.Name);
  for (Clause &C : Tree.Clauses) {
    for (Expr Formula : formulasOf(C)) {
      if (isQuantified(Formula))
        throw inputError(Axiom.Loc, Subject + " has a quantifier")
            .note("make a universal variable a parameter, or make the formula "
                  "a hypothesis of the proof");
      if (!isAtom(Formula))
        throw inputError(Axiom.Loc,
                         Subject + " is not made of atoms and connectives")
            .note(describe(Formula) +
                  " unfolds only once its parameters have values");
    }
    llvm::SmallSetVector<SignedFormula, 8> Set(C.begin(), C.end());
    C.assign(Set.begin(), Set.end());
  }
  if (!Tree.IsWhole)
    throw limitError(Axiom.Loc, Subject + " has more than " +
                                    Twine(MaxAxiomPieces) + " clauses");
  return std::move(Tree.Clauses);
}

void Theory::split(const Symbol &Axiom, llvm::StringSet<> &Names) {
  Context &Ctx = M.context();
  auto &Own = Pieces[&Axiom];
  std::vector<Clause> Clauses = multiplyOut(Ctx, Axiom);
  for (Clause &C : Clauses) {
    std::string Name =
        Clauses.size() == 1
            ? Axiom.Name
            : unusedName(
                  Axiom.Name + "_" + std::to_string(Own.size() + 1),
                  [&](StringRef Other) { return Names.contains(Other); });
    Names.insert(Name);
    Symbol &Piece = Ctx.createSymbol(SymbolKind::Axiom, Name, Axiom.Domain,
                                     Axiom.Range, Axiom.Loc);
    llvm::stable_sort(C, [](SignedFormula A, SignedFormula B) {
      return A.side() < B.side();
    });
    Piece.Equations = Axiom.Equations;
    Piece.Equations.front().Body = clauseExpr(Ctx, C);
    M.addSymbol(Piece);
    Own.push_back(&Piece);
    Wholes[&Piece] = &Axiom;
  }
}

Theory::Theory(Module &M, ArrayRef<Symbol *> Written,
               ArrayRef<const Symbol *> Compound, Diagnostics &Diags)
    : M(M) {
  llvm::StringSet<> Names;
  for (const Symbol *Axiom : Written)
    Names.insert(Axiom->Name);
  for (const Symbol *Axiom : Compound)
    Diags.recover([&] { split(*Axiom, Names); });
  SmallVector<Symbol *> Atomic;
  llvm::copy_if(Written, std::back_inserter(Atomic),
                [&](const Symbol *Axiom) { return !Pieces.count(Axiom); });
  addEqualityLaws(M, Atomic);
  Laws.emplace(M);
}

SmallVector<Expr> Theory::expand(ArrayRef<Expr> Instances) const {
  SmallVector<Expr> Atomic;
  for (Expr Instance : Instances) {
    if (!isCompound(Instance))
      Atomic.push_back(Instance);
    for (const Symbol *Piece : Pieces.lookup(&Instance.symbol()))
      Atomic.push_back(M.context().apply(*Piece, Instance.args()));
  }
  return Atomic;
}

SmallVector<Expr> Theory::allAxioms() const {
  SmallVector<Expr> All;
  for (const Symbol *S : M.symbols()) {
    if (S->Kind != SymbolKind::Axiom || S->isEqualityLaw())
      continue;
    SmallVector<Expr, 4> Holes;
    for (Sort Argument : S->Domain)
      Holes.push_back(M.context().clauseVariable(Holes.size() + 1, Argument));
    All.push_back(M.context().apply(*S, Holes));
  }
  return All;
}

Expr Theory::asWritten(Expr Instance) const {
  const Symbol *Whole = Wholes.lookup(&Instance.symbol());
  return Whole ? M.context().apply(*Whole, Instance.args()) : Instance;
}

const Symbol *Theory::declaredSum() const {
  for (const Symbol *S : M.symbols())
    if (S->Sign == "+" && S->Range == Sort::Nat && S->Domain[0] == Sort::Nat &&
        S->Domain[1] == Sort::Nat)
      return S;
  return nullptr;
}

SmallVector<Expr> cutless::successorsIn(ArrayRef<Expr> Roots) {
  SmallVector<Expr> Found;
  walk(Roots, [&](Expr E) {
    if (E.is(ExprKind::Offset) && !E.looseDepth())
      Found.push_back(E);
    return true;
  });
  return Found;
}

std::string cutless::describeSuccessor(Expr Offset) {
  std::string Base = describe(Offset.arg(0)), Amount = Offset.number().str();
  if (!Offset.arg(0).args().empty())
    Base = "t";
  return Base + " + " + Amount + " is " + (Amount == "1" ? "the" : "a") +
         " successor of " + Base + "; the declared sum is written " + Base +
         " + (" + Amount + ")";
}
