//===- SkolemForm.cpp - Skolemized formulas -------------------------------===//

#include "SkolemForm.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Names.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"
#include <cassert>

using namespace cutless;

/// A set of sides is a mask of these bits.
static unsigned bitOf(Side S) { return S == Side::Left ? 1 : 2; }

static unsigned oppositeSides(unsigned Sides) {
  unsigned Result = 0;
  for (Side S : {Side::Left, Side::Right})
    if (Sides & bitOf(S))
      Result |= bitOf(opposite(S));
  return Result;
}

static bool flipsSide(Expr Formula, size_t Operand) {
  return Operand == 0 &&
         (Formula.is(ExprKind::Not) || Formula.is(ExprKind::Implies));
}

SkolemForm::SkolemForm(Module &M)
    : M(M), Ctx(M.context()),
      Mark(Ctx.createSymbol(SymbolKind::Constant, "mark",
                            {Sort::Individual, Sort::Formula, Sort::Formula},
                            Sort::Formula)) {
  findStrongDefinitions();
  std::vector<Expr> Roots;
  for (const Proof &P : M.proofs())
    for (const ProofCase &Case : P.Cases) {
      llvm::append_range(Roots, Case.expressions());
      Roots.push_back(P.Head->Equations.front().Body);
    }
  for (const Symbol *S : M.symbols())
    if (S->Kind == SymbolKind::Axiom && !S->isEqualityLaw())
      Roots.push_back(S->Equations.front().Body);
  InUse = reachableSymbols(Roots);
}

/// The sides on which \p Formula has a strong quantifier.
unsigned SkolemForm::strongSides(Expr Formula) {
  return fold<unsigned>(
      Formula,
      [&](Expr E, unsigned) -> std::optional<unsigned> {
        if (E.sort() != Sort::Formula)
          return 0;
        if (E.is(ExprKind::Apply))
          return DefinitionSides.lookup(&E.symbol());
        auto Known = FormulaSides.find(E);
        return Known == FormulaSides.end() ? std::nullopt
                                           : std::optional(Known->second);
      },
      [&](Expr E, ArrayRef<unsigned> Parts) {
        unsigned Sides = (E.is(ExprKind::Exists) ? bitOf(Side::Left) : 0) |
                         (E.is(ExprKind::Forall) ? bitOf(Side::Right) : 0);
        for (size_t I = 0; I < Parts.size(); ++I)
          Sides |= flipsSide(E, I) ? oppositeSides(Parts[I]) : Parts[I];
        return FormulaSides[E] = Sides;
      });
}

/// Definitions are recursive, so this is a fixed point. The sides of each only
/// grow, and so it ends.
void SkolemForm::findStrongDefinitions() {
  bool Changed = true;
  while (Changed) {
    Changed = false;
    for (const Symbol *S : M.symbols()) {
      unsigned Sides = 0;
      for (const Equation &Case : S->Equations)
        Sides |= strongSides(Case.Body);
      unsigned &Known = DefinitionSides[S];
      assert((Known & ~Sides) == 0 && "a definition has lost a side");
      Changed |= Known != Sides;
      Known = Sides;
    }
    // These rest on what was known of the definitions before.
    FormulaSides.clear();
  }
}

/// A constant that the source declares under the new name, and uses in no
/// proof, is taken for the Skolem symbol. That lets a refutation mention it.
Expr SkolemForm::skolemTerm(Expr Binder, ArrayRef<Expr> Args) {
  const Symbol &Hint = Binder.symbol();
  Symbol &Fresh =
      Ctx.createSymbol(SymbolKind::Constant, "", {}, Hint.Range, Hint.Loc);
  for (Expr Arg : Args)
    Fresh.Domain.push_back(Arg.sort());
  Fresh.Name = unusedName("sk_" + Hint.Name, [&](StringRef Name) {
    const Symbol *Other = M.findSymbol(Name);
    return Names.contains(Name) ||
           (Other
                ? Other->Kind != Fresh.Kind || Other->Domain != Fresh.Domain ||
                      Other->Range != Fresh.Range || InUse.count(Other)
                : M.isReserved(Name));
  });
  Names.insert(Fresh.Name);
  const Symbol *Declared = M.findSymbol(Fresh.Name);
  if (!Declared)
    Created.push_back(&Fresh);
  SkolemSymbols.insert(Declared ? Declared : &Fresh);
  return Ctx.apply(Declared ? *Declared : Fresh, Args);
}

Expr SkolemForm::markQuantifier(SignedFormula F, ArrayRef<Expr> Fixed) {
  assert(F.formula().is(F.isLeft() ? ExprKind::Exists : ExprKind::Forall) &&
         "not a strong quantifier");
  assert(F.formula().looseDepth() == 0 &&
         "a Skolem term would miss the variable of an outer binder");
  auto Free = freeVariables(F.formula());
  SmallVector<Expr, 4> Args;
  llvm::copy_if(Free, std::back_inserter(Args), [&](Expr Variable) {
    return !llvm::is_contained(Fixed, Variable);
  });
  Expr Term = skolemTerm(F.formula(), Args);
  Expr Body =
      markFormula({F.side(), instantiate(Ctx, F.formula(), Term)}, Fixed);
  return Ctx.apply(Mark, {Term, F.formula(), Body});
}

Symbol &SkolemForm::copyOf(const Symbol &Defined, StringRef Name) {
  Symbol &Copy = Ctx.createSymbol(Defined.Kind, "", {}, Defined.Range);
  Copy = Defined;
  Copy.Name = Name;
  // It means something else, so it must not look the same.
  Copy.Sign.clear();
  return Copy;
}

Expr SkolemForm::markCall(SignedFormula F) {
  const Symbol &Defined = F.formula().symbol();
  assert(Defined.Kind == SymbolKind::Definition &&
         "only a definition can hide a quantifier");
  Symbol *&Copy = MarkedCopies[{&Defined, bitOf(F.side())}];
  if (!Copy) {
    std::string Name = unusedName(Defined.Name + "_sk", [&](StringRef Other) {
      return Names.contains(Other) || M.isTaken(Other);
    });
    Names.insert(Name);
    // The marked copy and the skolemized one are two symbols, since the context
    // remembers what the calls of each unfold to.
    Copy = &copyOf(Defined, Name);
    Created.push_back(&copyOf(Defined, Name));
    VersionsOf[Copy] = {&Defined, Created.back()};
    Pending.emplace_back(Copy, F.side());
  }
  return Ctx.apply(*Copy, F.formula().args());
}

/// This recurses as deep as the source nests. A chain of & or | is no nesting,
/// and is walked in a loop.
Expr SkolemForm::markFormula(SignedFormula F, ArrayRef<Expr> Fixed) {
  Expr Formula = F.formula();
  if (!(strongSides(Formula) & bitOf(F.side())))
    return Formula;
  if (Expr Known = Done.lookup(F))
    return Known;

  Expr Result;
  if (Formula.is(ExprKind::Apply)) {
    Result = markCall(F);
  } else if (Formula.is(F.isLeft() ? ExprKind::Exists : ExprKind::Forall)) {
    Result = markQuantifier(F, Fixed);
  } else if (isBinder(Formula.kind())) {
    Expr Variable = freshVariable(Ctx, Formula);
    Result = bindNamed(
        Ctx, Formula.kind(), Variable,
        markFormula({F.side(), instantiate(Ctx, Formula, Variable)}, Fixed),
        Formula.args().drop_back());
  } else if (flipsSide(Formula, 0)) {
    SmallVector<Expr, 2> Parts{
        markFormula({opposite(F.side()), Formula.arg(0)}, Fixed)};
    if (Formula.is(ExprKind::Implies))
      Parts.push_back(markFormula({F.side(), Formula.arg(1)}, Fixed));
    Result = Ctx.rebuild(Formula, Parts);
  } else {
    SmallVector<Expr> Chain;
    for (; Formula.is(ExprKind::And) || Formula.is(ExprKind::Or);
         Formula = Formula.arg(0))
      Chain.push_back(Formula);
    assert(!Chain.empty() && "no other kind of formula holds a quantifier");
    Result = markFormula({F.side(), Formula}, Fixed);
    for (Expr Junction : llvm::reverse(Chain))
      Result = Ctx.rebuild(
          Junction, {Result, markFormula({F.side(), Junction.arg(1)}, Fixed)});
  }
  return Done[F] = Result;
}

Expr SkolemForm::mark(SignedFormula F, ArrayRef<Expr> Fixed) {
  Expr Marked = markFormula(F, Fixed);
  while (!Pending.empty()) {
    auto [Copy, Where] = Pending.pop_back_val();
    for (size_t Index = 0; Index < Copy->Equations.size(); ++Index) {
      Expr &Body = Copy->Equations[Index].Body;
      Body = markFormula({Where, Body}, {});
      VersionsOf.lookup(Copy).Skolemized->Equations[Index].Body =
          skolemized(Body);
    }
  }
  return Marked;
}

const Symbol &SkolemForm::original(const Symbol &S) const {
  const Symbol *Defined = VersionsOf.lookup(&S).Original;
  return Defined ? *Defined : S;
}

Expr SkolemForm::removeMarks(Expr Marked, MarkOperand Kept) {
  assert(Kept != SkolemTerm && "a mark must give way to a formula");
  llvm::DenseMap<Expr, Expr> &Known =
      Kept == Quantified ? Originals : Skolemized;
  return fold<Expr>(
      Marked,
      [&](Expr E, unsigned) {
        Expr Result = isTermSort(E.sort()) ? E : Known.lookup(E);
        return Result ? std::optional(Result) : std::nullopt;
      },
      [&](Expr E, ArrayRef<Expr> Args) {
        if (isMark(E))
          return Known[E] = Args[Kept];
        if (!E.is(ExprKind::Apply) || !VersionsOf.count(&E.symbol()))
          return Known[E] = Ctx.rebuild(E, Args);
        Versions Own = VersionsOf.lookup(&E.symbol());
        return Known[E] = Ctx.apply(
                   Kept == Quantified ? *Own.Original : *Own.Skolemized, Args);
      });
}

llvm::SmallPtrSet<const Symbol *, 4> SkolemForm::declare(ArrayRef<Expr> Roots) {
  llvm::SetVector<const Symbol *> Needed = reachableSymbols(Roots);
  for (const Symbol *S : Created)
    if (Needed.count(S))
      M.addSymbol(*S);
  return SkolemSymbols;
}
