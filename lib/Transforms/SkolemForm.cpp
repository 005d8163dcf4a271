//===- SkolemForm.cpp - Skolemized formulas -------------------------------===//

#include "SkolemForm.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Names.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"

using namespace cutless;

static unsigned bitOf(Side S) { return S == Side::Left ? 1 : 2; }

static bool flipsSide(Expr Formula, size_t Operand) {
  return Operand == 0 &&
         (Formula.is(ExprKind::Not) || Formula.is(ExprKind::Implies));
}

SkolemForm::SkolemForm(Module &M) : M(M), Ctx(M.context()) {
  findStrongDefinitions();
  std::vector<Expr> Roots;
  for (const Proof &P : M.proofs())
    for (const ProofCase &Case : P.Cases) {
      llvm::append_range(Roots, Case.expressions());
      Roots.push_back(P.Head->Equations.front().Body);
    }
  for (const Symbol *S : M.symbols())
    if (S->Kind == SymbolKind::Axiom)
      Roots.push_back(S->Equations.front().Body);
  InUse = reachableSymbols(Roots);
}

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
          Sides |= flipsSide(E, I) ? (Parts[I] >> 1) | (Parts[I] & 1) << 1
                                   : Parts[I];
        return FormulaSides[E] = Sides;
      });
}

void SkolemForm::findStrongDefinitions() {
  for (bool Changed = true; std::exchange(Changed, false);
       FormulaSides.clear()) {
    for (const Symbol *S : M.symbols()) {
      unsigned Sides = 0;
      for (const Equation &Case : S->Equations)
        Sides |= strongSides(Case.Body);
      Changed |= std::exchange(DefinitionSides[S], Sides) != Sides;
    }
  }
}

Symbol &SkolemForm::createSymbol(SymbolKind Kind, const Twine &Name,
                                 ArrayRef<Expr> Args, Sort Range, SMLoc Loc) {
  Symbol &Fresh = Ctx.createSymbol(Kind, Name.str(), {}, Range, Loc);
  for (Expr Arg : Args)
    Fresh.Domain.push_back(Arg.sort());
  return Fresh;
}

/// A constant that the source declares under the new name, and uses in no
/// proof, is taken for the Skolem symbol. That lets a refutation mention it.
Expr SkolemForm::skolemTerm(Expr Quantified, ArrayRef<Expr> Args) {
  const Symbol &Hint = Quantified.symbol();
  Symbol &Fresh =
      createSymbol(SymbolKind::Constant, "", Args, Hint.Range, Hint.Loc);
  Fresh.Name = unusedName("sk_" + Hint.Name, [&](StringRef Name) {
    const Symbol *Other = M.findSymbol(Name);
    return Names.contains(Name) ||
           (Other &&
            (Other->Kind != Fresh.Kind || Other->Domain != Fresh.Domain ||
             Other->Range != Fresh.Range || InUse.count(Other)));
  });
  Names.insert(Fresh.Name);
  const Symbol *Declared = M.findSymbol(Fresh.Name);
  if (!Declared)
    Created.push_back(&Fresh);
  SkolemSymbols.insert(Declared ? Declared : &Fresh);
  return Ctx.apply(Declared ? *Declared : Fresh, Args);
}

Expr SkolemForm::markQuantifier(SignedFormula F, ArrayRef<Expr> Fixed) {
  auto Free = freeVariables(F.formula());
  SmallVector<Expr, 4> Args;
  llvm::copy_if(Free, std::back_inserter(Args), [&](Expr Variable) {
    return !llvm::is_contained(Fixed, Variable);
  });
  Expr Term = skolemTerm(F.formula(), Args);
  Expr Body =
      markFormula({F.side(), instantiate(Ctx, F.formula(), Term)}, Fixed);
  Symbol &Fresh = createSymbol(SymbolKind::Definition, "mark",
                               Free.getArrayRef(), Sort::Formula, {});
  Fresh.Equations.push_back({{Free.begin(), Free.end()}, {}, Body, {}});
  Mark New{F.formula(), Term, skolemized(Body)};
  Marks[&Fresh] = New;
  return Ctx.apply(Fresh, Free.getArrayRef());
}

Expr SkolemForm::markCall(SignedFormula F) {
  const Symbol &Defined = F.formula().symbol();
  Symbol *&Copy = CopyOf[{&Defined, bitOf(F.side())}];
  if (!Copy) {
    std::string Name = unusedName(Defined.Name + "_sk", [&](StringRef Other) {
      return Names.contains(Other) || M.findSymbol(Other);
    });
    Names.insert(Name);
    Copy = &createSymbol(SymbolKind::Definition, Name, F.formula().args(),
                         Sort::Formula, Defined.Loc);
    Copy->NumCases = Defined.NumCases;
    Copy->Equations = Defined.Equations;
    OriginalOf[Copy] = &Defined;
    Created.push_back(Copy);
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
    Result = markFormula({F.side(), Formula}, Fixed);
    for (Expr Link : llvm::reverse(Chain))
      Result = Ctx.rebuild(
          Link, {Result, markFormula({F.side(), Link.arg(1)}, Fixed)});
  }
  return Done[F] = Result;
}

Expr SkolemForm::mark(SignedFormula F, ArrayRef<Expr> Fixed) {
  Expr Marked = markFormula(F, Fixed);
  while (!Pending.empty()) {
    auto [Copy, Where] = Pending.pop_back_val();
    for (Equation &Case : Copy->Equations)
      Case.Body = markFormula({Where, Case.Body}, {});
  }
  return Marked;
}

std::optional<std::pair<Expr, Expr>> SkolemForm::open(Expr Marked) {
  for (; Marked; Marked = unfoldOnce(Ctx, Marked))
    if (Marked.is(ExprKind::Apply) && Marks.count(&Marked.symbol()))
      return std::pair(
          substitute(Ctx, Marks[&Marked.symbol()].Term,
                     bindPatterns(Ctx,
                                  Marked.symbol().Equations.front().Patterns,
                                  Marked.args())),
          unfoldOnce(Ctx, Marked));
  return std::nullopt;
}

Expr SkolemForm::expandMarks(Expr Marked, Expr Mark::*Part) {
  return rewrite(Ctx, Marked, [&](Expr E, unsigned) {
    if (!isCall(E, SymbolKind::Definition))
      return E.hasDefinitions() ? Expr() : E;
    if (auto Found = Marks.find(&E.symbol()); Found != Marks.end())
      return substitute(
          Ctx, Found->second.*Part,
          bindPatterns(Ctx, E.symbol().Equations.front().Patterns, E.args()));
    const Symbol *Original =
        Part == &Mark::Original ? OriginalOf.lookup(&E.symbol()) : nullptr;
    return Original ? Ctx.apply(*Original, E.args()) : E;
  });
}

Expr SkolemForm::original(Expr Marked) {
  return expandMarks(Marked, &Mark::Original);
}

Expr SkolemForm::skolemized(Expr Marked) {
  return expandMarks(Marked, &Mark::Skolemized);
}

llvm::SmallPtrSet<const Symbol *, 4> SkolemForm::declare(ArrayRef<Expr> Roots) {
  for (Symbol *S : Created)
    for (Equation &Case : S->Equations)
      Case.Body = skolemized(Case.Body);
  llvm::SetVector<const Symbol *> Needed = reachableSymbols(Roots);
  for (const Symbol *S : Created)
    if (Needed.count(S))
      M.addSymbol(*S);
  return SkolemSymbols;
}
