//===- CoqDefinitions.cpp - The user's definitions in Coq -----------------===//
//
// Coq accepts a recursive call only at a variable that matching has taken out
// of the first argument. Other calls within a cycle are unfolded until they are
// so.
//
//===----------------------------------------------------------------------===//

#include "CoqPrinter.h"
#include "cutless/ACNF/Derivation.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"

using namespace cutless;

using SymbolSet = llvm::SetVector<const Symbol *>;

static SymbolSet calledBy(const Symbol &S) {
  SmallVector<Expr> Bodies;
  for (const Equation &Case : S.Equations)
    Bodies.push_back(Case.Body);
  return reachableSymbols(Bodies);
}

/// Rewrites \p Body so that each call into \p Cycle is at one of \p Smaller,
/// which stand for k, k+1, ....
static Expr makeStructural(Context &Ctx, const Equation &Case, Expr Body,
                           const SymbolSet &Cycle, ArrayRef<Expr> Smaller) {
  llvm::DenseSet<Expr> Guarded(Smaller.begin(), Smaller.end());
  for (Expr Previous; Previous != Body;) {
    Previous = Body;
    Body = fold<Expr>(
        Body, [](Expr, unsigned) { return std::optional<Expr>(); },
        [&](Expr Old, ArrayRef<Expr> Args) {
          Expr E = Ctx.rebuild(Old, Args);
          if (!E.is(ExprKind::Apply) || !Cycle.count(&E.symbol()))
            return E;
          Linear Index(E.arg(0));
          if (E.symbol().NumCases > 1 && Guarded.contains(E.arg(0)))
            return E;
          if (E.symbol().NumCases > 1 && Index.Base &&
              Index.Offset < Smaller.size()) {
            SmallVector<Expr, 4> Passed(Args.begin(), Args.end());
            Passed.front() = Smaller[Index.Offset.word()];
            return Ctx.rebuild(E, Passed);
          }
          if (Expr Unfolded = unfoldOnce(Ctx, E))
            return Unfolded;
          throw inputError(Case.Loc,
                           "Coq would not accept the recursion through " +
                               describe(E))
              .note("give the definitions of this cycle the same cases");
        });
  }
  return Body;
}

/// Writes what follows the name of \p S: its parameters, and a match on the
/// first.
static void writeRecursion(raw_ostream &OS, Context &Ctx, CoqPrinter &Printer,
                           const Symbol &S, const SymbolSet &Cycle) {
  SmallVector<Expr, 4> Parameters = S.Equations.back().Patterns;
  Expr Least = Parameters.front().arg(0);
  Parameters.front() = Ctx.createVariable("n", Sort::Nat);
  Printer.printBinders(Parameters);
  if (!Cycle.empty())
    OS << " {struct " << Printer.nameOf(Parameters.front()) << '}';
  OS << " : " << CoqPrinter::typeOf(S.Range) << " :=\n  match "
     << Printer.nameOf(Parameters.front()) << " with\n";
  for (const Equation &Case : S.Equations) {
    SmallVector<Expr, 2> Smaller;
    std::string Pattern = Case.Patterns.front().number().str();
    if (&Case == &S.Equations.back()) {
      Pattern = "S " + Printer.nameOf(Smaller.emplace_back(Least)).str();
      while (Smaller.size() + 1 < S.NumCases)
        Pattern =
            "S (" + Pattern + " as " +
            Printer.nameOf(Smaller.emplace_back(freshVariable(Ctx, Least)))
                .str() +
            ")";
    }
    OS << "  | " << Pattern << " => ";
    Expr Body =
        substitute(Ctx, Case.Body,
                   bindPatterns(Ctx, ArrayRef<Expr>(Case.Patterns).drop_front(),
                                ArrayRef<Expr>(Parameters).drop_front()));
    Printer.print(makeStructural(Ctx, Case, Body, Cycle, Smaller));
    OS << '\n';
  }
  OS << "  end";
}

/// Writes one definition, or those of \p Cycle as one mutual Fixpoint.
static void writeGroup(raw_ostream &OS, Context &Ctx, CoqPrinter &Printer,
                       ArrayRef<const Symbol *> Group, const SymbolSet &Cycle) {
  bool IsFirst = true;
  for (const Symbol *S : Group) {
    if (S->NumCases == 1)
      continue;
    Printer.beginScope();
    OS << (!std::exchange(IsFirst, false) ? "\nwith "
           : Cycle.empty()                ? "Definition "
                                          : "Fixpoint ")
       << Printer.nameOf(*S);
    writeRecursion(OS, Ctx, Printer, *S, Cycle);
  }
  OS << (IsFirst ? "" : ".\n");

  // The definitions without cases have been unfolded within the cycle, and
  // among themselves they form none.
  std::vector<const Symbol *> Plain;
  llvm::copy_if(Group, std::back_inserter(Plain),
                [](const Symbol *S) { return S->NumCases == 1; });
  for (const Symbol *S : Plain) {
    Expr Body = S->Equations.front().Body;
    for (Expr Previous; Previous != Body;)
      Body = rewrite(Ctx, Previous = Body, [&](Expr E, unsigned) {
        return E.is(ExprKind::Apply) && llvm::is_contained(Plain, &E.symbol())
                   ? unfoldOnce(Ctx, E)
                   : Expr();
      });
    Printer.beginScope();
    OS << "Definition " << Printer.nameOf(*S);
    Printer.printBinders(S->Equations.front().Patterns);
    OS << " : " << CoqPrinter::typeOf(S->Range) << " := ";
    Printer.print(Body);
    OS << ".\n";
  }
}

void cutless::requireComputableRanges(Context &Ctx, const Module &M, Expr Call,
                                      const Derivation &Proof) {
  std::vector<Expr> Pending;
  llvm::append_range(Pending, formulasOf(statementOf(Ctx, Call)));
  for (const Derivation::Inference &S : Proof.steps())
    if (S.Kind == Rule::Link)
      llvm::append_range(Pending, formulasOf(statementOf(Ctx, S.Formula)));
  std::vector<Expr> Written = Pending;
  for (const Symbol *S : M.symbols())
    if (S->Kind == SymbolKind::Definition)
      for (const Equation &Case : S->Equations)
        Written.push_back(Case.Body);
  bool MayStick = false;
  walk(Written, [&](Expr E) {
    return !(MayStick |= isRange(E) && !E.arg(0).is(ExprKind::Numeral));
  });
  if (!MayStick)
    return;

  for (const Derivation::Inference &S : Proof.steps())
    if (S.Term)
      Pending.push_back(instantiate(Ctx, S.Formula, S.Term));
  llvm::DenseSet<Expr> Seen;
  while (!Pending.empty()) {
    Expr E = Pending.back();
    Pending.pop_back();
    if (E.isNormal() || E.sort() != Sort::Formula || !Seen.insert(E).second)
      continue;
    Expr Unfolded = unfoldOnce(Ctx, E);
    if (Unfolded && isRange(E) && Linear(normalize(Ctx, E.arg(0))).Base)
      throw inputError({},
                       "Coq cannot unfold a range that begins at a variable, "
                       "as one in the statement or in its instances does")
          .note("shift the index to begin at a numeral; --emit=tstp has no "
                "such limit");
    llvm::append_range(Pending, Unfolded ? ArrayRef<Expr>(Unfolded) : E.args());
  }
}

void cutless::writeCoqDefinitions(raw_ostream &OS, Context &Ctx,
                                  CoqPrinter &Printer, const Theorem &Claim,
                                  ArrayRef<Expr> Roots) {
  SymbolSet Needed = reachableSymbols(Roots);
  std::vector<const Symbol *> Order;
  llvm::DenseMap<const Symbol *, SymbolSet> Reach;
  for (const Symbol *S : Claim.M.symbols())
    if (S->Kind == SymbolKind::Definition && Needed.count(S))
      Ctx.budget().spend((Reach[Order.emplace_back(S)] = calledBy(*S)).size());
  // Counting itself, a definition reaches more than any that it uses outside
  // its cycle.
  auto Rank = [&](const Symbol *S) {
    return Reach[S].size() + !Reach[S].count(S);
  };
  llvm::stable_sort(Order, [&](const Symbol *A, const Symbol *B) {
    return Rank(A) < Rank(B);
  });
  llvm::DenseSet<const Symbol *> Written;
  for (const Symbol *S : Order) {
    if (Written.contains(S))
      continue;
    SymbolSet Cycle;
    for (const Symbol *Other : Order)
      if (Reach[S].count(Other) && Reach[Other].count(S))
        Cycle.insert(Other);
    Written.insert(Cycle.begin(), Cycle.end());
    writeGroup(OS, Ctx, Printer,
               Cycle.empty() ? ArrayRef<const Symbol *>(S)
                             : Cycle.getArrayRef(),
               Cycle);
  }
}
