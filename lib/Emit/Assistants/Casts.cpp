//===- Casts.cpp - Unfoldings that need a proof ---------------------------===//

#include "Casts.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Traversal.h"

using namespace cutless;
using namespace cutless::assistant;

Casts::Round Casts::analyze(Expr E) {
  Round Own;
  SmallVector<Expr, 4> Normal;
  for (Expr Arg : E.args()) {
    Own.Parts.push_back(Arg);
    Normal.push_back(normalize(Ctx, Arg));
  }
  if (isBinder(E.kind())) {
    // A variable that depends only on E keeps equal bodies shared.
    Own.Variable = Ctx.clauseVariable(E.level() + 1, E.symbol().Range);
    Own.Parts.back() = instantiate(Ctx, E, Own.Variable);
  }
  Own.Redex = Ctx.rebuildNameless(E, Normal);
  Own.Unfolded = unfoldOnce(Ctx, Own.Redex);
  return Own;
}

/// Whether the assistant takes the step at the root by itself.
bool Casts::computes(const Round &Own) const {
  if (!Own.Unfolded)
    return true;
  if (!isRange(Own.Redex))
    return Defined.computes(Own.Redex);
  return !Linear(Own.Redex.arg(0)).Base || !Linear(Own.Redex.arg(1)).Base;
}

/// Enters \p Root in Numbers, after all that its normalization goes through.
void Casts::explore(Expr Root) {
  auto IsOpen = [&](Expr E) {
    return E && !E.isNormal() && E.hasDefinitions() && !Numbers.count(E);
  };
  for (std::vector<Expr> Stack{Root}; !Stack.empty();) {
    Expr E = Stack.back();
    if (!IsOpen(E)) {
      Stack.pop_back();
      continue;
    }
    Round Own = analyze(E);
    if (Own.Unfolded)
      Own.Parts.push_back(Own.Unfolded);
    if (llvm::any_of(Own.Parts, IsOpen)) {
      llvm::append_range(Stack, Own.Parts);
      continue;
    }
    bool NeedsLemma = !computes(Own) || llvm::any_of(Own.Parts, [&](Expr Part) {
      return Numbers.lookup(Part) != 0;
    });
    Numbers[E] = NeedsLemma ? ++NumLemmas : 0;
    if (NeedsLemma)
      Unwritten.push_back(E);
  }
}

std::string Casts::cast(StringRef Direction, Expr Formula,
                        const std::string &Proof) {
  if (MayBeNeeded)
    explore(Formula);
  return Numbers.lookup(Formula) ? applied(Direction, {lemmaOf(Formula), Proof})
                                 : Proof;
}

std::string Casts::lemmaOf(Expr E) {
  return "(" +
         Out.call(Prefix + std::to_string(Numbers.lookup(E)),
                  freeVariables(E).getArrayRef()) +
         ")";
}

/// A proof that \p E, whose arguments before \p Index have been normalized,
/// stays equal if that one is too.
std::string Casts::replaceArgument(Expr E, const Round &Own, size_t Index) {
  Expr Part = Own.Parts[Index];
  bool IsBody = Own.Variable && Index + 1 == Own.Parts.size();
  SmallVector<Sort, 1> Domain;
  SmallVector<Expr, 1> BoundHere;
  if (IsBody) {
    Domain.push_back(Own.Variable.sort());
    BoundHere.push_back(Ctx.bound(0, Own.Variable.sort()));
  }
  const Symbol &Hole =
      Ctx.createSymbol(SymbolKind::Constant, "hole", Domain, Part.sort());
  SmallVector<Expr, 4> Args;
  for (size_t Other = 0; Other < E.args().size(); ++Other)
    Args.push_back(
        Other == Index
            ? Ctx.apply(Hole, BoundHere)
            : Out.abbreviate((Other < Index ? Own.Redex : E).arg(Other)));
  std::string Around =
      lambda(" (hole : " + Out.typeOf(Domain, Part.sort()) + ")",
             Out.verbatim(Ctx.rebuild(E, Args)));
  std::string Binder = IsBody ? Out.bind(Own.Variable) : "";
  return applied(IsBody ? "pointwise" : "inside",
                 {Around, lambda(Binder, Out.text(Part, Word)),
                  lambda(Binder, Out.text(normalize(Ctx, Part), Word)),
                  lambda(Binder, lemmaOf(Part))});
}

/// Both ends of the range are the same term plus a numeral.
std::string Casts::unfoldRange(const Round &Own) {
  Expr Range = Own.Redex;
  std::string Law = Range.is(ExprKind::BigAnd) ? "and_range" : "or_range";
  std::string Binder = Out.bind(Own.Variable);
  std::string Body =
      lambda(Binder, Out.text(instantiate(Ctx, Range, Own.Variable)));
  Linear Low(Range.arg(0)), High(Range.arg(1));
  if (Low.Offset == High.Offset)
    return applied(Law + "_one", {Body, Out.text(Range.arg(0), Word)});
  bool IsEmpty = Low.Offset > High.Offset;
  return applied(Law + (IsEmpty ? "_none" : "_more"),
                 {Body, Out.text(Low.Base, Word), Low.Offset.str(),
                  (IsEmpty ? High.Offset : High.Offset - 1).str(),
                  Out.Words.Terms.Reflexivity.str()});
}

void Casts::writeLemma(Expr E) {
  std::string Binders = Out.open(freeVariables(E).getArrayRef());
  std::string Type = Out.text(E, Sum) + " = ";
  Type += Out.text(normalize(Ctx, E), Sum);

  // Whatever lies between two of these equations, the assistant computes.
  Round Own = analyze(E);
  SmallVector<std::string> Chain;
  for (size_t Index = 0; Index < Own.Parts.size(); ++Index)
    if (Numbers.lookup(Own.Parts[Index]))
      Chain.push_back(replaceArgument(E, Own, Index));
  if (!computes(Own))
    Chain.push_back(isRange(E) ? unfoldRange(Own)
                               : Defined.unfolding(Out, Own.Redex));
  if (Own.Unfolded && Numbers.lookup(Own.Unfolded))
    Chain.push_back(lemmaOf(Own.Unfolded));
  std::string Proof = Chain.pop_back_val();
  for (const std::string &Before : llvm::reverse(Chain))
    Proof = applied(Out.Words.Terms.Transitivity, {Before, Proof});
  Out.write(Out.Words.Declarations.Lemma(
      {Prefix + std::to_string(Numbers.lookup(E)), Binders, Type, Proof}));
}

void Casts::write(StringRef Declaration) {
  for (Expr E : std::exchange(Unwritten, {}))
    writeLemma(E);
  Out.write(Declaration);
}
