//===- Theory.cpp - The theory axioms, as tactics see them ----------------===//

#include "Theory.h"
#include "Limits.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"
#include "cutless/Support/Diagnostics.h"
#include "llvm/ADT/SetVector.h"

using namespace cutless;

/// The atomic sequents that say what \p Axiom says.
static std::vector<Clause> multiplyOut(Context &Ctx, const Symbol &Axiom) {
  std::vector<Clause> Done;
  std::vector<Sequent> Open{
      evaluate(Ctx, literalsOf(Axiom.Equations.front().Body))};
  while (!Open.empty()) {
    Sequent Next = std::move(Open.back());
    Open.pop_back();
    Ctx.budget().spend(Next.size());
    auto *Compound = llvm::find_if(
        Next, [](SignedFormula F) { return !isAtom(F.formula()); });
    if (Compound == Next.end()) {
      if (Done.size() == MaxAxiomPieces)
        throw limitError(Axiom.Loc, "the theory axiom " + quote(Axiom.Name) +
                                        " has more than " +
                                        Twine(MaxAxiomPieces) + " clauses");
      llvm::SmallSetVector<SignedFormula, 8> Set(Next.begin(), Next.end());
      Done.emplace_back(Set.begin(), Set.end());
      continue;
    }
    SignedFormula F = *Compound;
    ptrdiff_t Place = Compound - Next.begin();
    Next.erase(Compound);
    Expr Formula = F.formula();
    if (Formula.is(F.isLeft() ? ExprKind::True : ExprKind::False)) {
      Open.push_back(std::move(Next));
      continue;
    }
    std::optional<Rule> Kind = ruleFor(Formula.kind(), F.side());
    if (!Kind || isQuantifierRule(*Kind))
      throw inputError(Axiom.Loc,
                       "the theory axiom " + quote(Axiom.Name) +
                           (Kind ? " has a quantifier"
                                 : " is not made of atoms and connectives"))
          .note(Kind ? "make a universal variable a parameter, or make the "
                       "formula a hypothesis of the proof"
                     : describe(Formula) +
                           " unfolds only once its parameters have values");
    const RuleInfo &Info = infoOf(*Kind);
    for (unsigned Premise = Info.NumPremises; Premise-- > 0;) {
      Sequent &Part = Open.emplace_back(Next);
      for (Auxiliary Aux : llvm::reverse(Info.Auxiliaries))
        if (Aux.Premise == Premise)
          Part.insert(Part.begin() + Place,
                      auxiliaryFormula(Ctx, Aux, Formula, {}));
    }
  }
  return Done;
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
