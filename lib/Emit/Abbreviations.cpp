//===- Abbreviations.cpp - Names for large terms and formulas -------------===//

#include "Abbreviations.h"
#include "cutless/Logic/Substitution.h"
#include "cutless/Logic/Traversal.h"

using namespace cutless;

Abbreviations::Folded Abbreviations::abbreviate(Expr Form) {
  SmallVector<Expr, 4> Args, Parameters;
  Expr Body =
      Kind == Macros ? Form : rewrite(Ctx, Form, [&](Expr E, unsigned Depth) {
        if (!E.hasVariables() && E.looseDepth() <= Depth)
          return E;
        if (!E.is(ExprKind::Variable) && !E.is(ExprKind::Bound))
          return Expr();
        Expr Outside =
            E.is(ExprKind::Bound) ? Ctx.bound(E.index() - Depth, E.sort()) : E;
        size_t Index = llvm::find(Args, Outside) - Args.begin();
        if (Index == Args.size()) {
          Args.push_back(Outside);
          Parameters.push_back(Ctx.clauseVariable(Args.size(), E.sort()));
        }
        return Parameters[Index];
      });
  const Symbol *&Head = ByBody[Body];
  if (!Head) {
    Symbol &Fresh = Ctx.createSymbol(
        SymbolKind::Constant, Prefix + std::to_string(Symbols.size() + 1), {},
        Form.sort());
    for (Expr Parameter : Parameters)
      Fresh.Domain.push_back(Parameter.sort());
    Fresh.Equations.push_back({Parameters, {}, Body, {}});
    Head = Symbols.emplace_back(&Fresh);
  }
  return {Ctx.apply(*Head, Args), 1 + Args.size()};
}

Abbreviations::Folded Abbreviations::foldNumeral(uint64_t Value) {
  while (Multiples.size() <= Value / Threshold)
    Multiples.push_back(
        Multiples.empty()
            ? Ctx.numeral(0)
            : abbreviate(Ctx.offset(Multiples.back(), Threshold)).Form);
  // It counts as one symbol, or every atom with a numeral would be abbreviated.
  return {Ctx.offset(Multiples[Value / Threshold], Value % Threshold), 1};
}

Expr Abbreviations::fold(Expr Root) {
  if (Kind == None)
    return Root;
  return cutless::fold<Folded>(
             Root,
             [&](Expr E, unsigned) {
               auto Found = Known.find(E);
               return Found == Known.end() ? std::nullopt
                                           : std::optional(Found->second);
             },
             [&](Expr E, ArrayRef<Folded> Parts) {
               if (HasTowers && E.is(ExprKind::Numeral))
                 return foldNumeral(E.number().word());
               SmallVector<Expr, 4> Args;
               uint64_t Size = 1;
               for (const Folded &Part : Parts) {
                 Args.push_back(Part.Form);
                 Size = std::min(Size + Part.Size, 2 * Threshold);
               }
               Folded Own{Ctx.rebuild(E, Args), Size};
               // A link, or an instance of an axiom, is no term.
               if (Size > Threshold && E.sort() <= Sort::Formula &&
                   (Kind == Definitions || !E.looseDepth()))
                 Own = abbreviate(Own.Form);
               return Known[E] = Own;
             })
      .Form;
}

Sequent Abbreviations::fold(ArrayRef<SignedFormula> S) {
  Sequent Result;
  for (SignedFormula F : S)
    Result.emplace_back(F.side(), fold(F.formula()));
  return Result;
}

Expr Abbreviations::unfold(Expr E) {
  const Equation &Own = E.symbol().Equations.front();
  return substitute(Ctx, Own.Body, bindPatterns(Ctx, Own.Patterns, E.args()));
}

void Abbreviations::explain(Expr First, Expr Second,
                            llvm::SetVector<const Symbol *> &Needed) {
  llvm::DenseSet<std::pair<Expr, Expr>> Seen;
  for (SmallVector<std::pair<Expr, Expr>> Stack{{First, Second}};
       !Stack.empty() && !Symbols.empty();) {
    auto [A, B] = Stack.pop_back_val();
    if (A == B || !Seen.insert({A, B}).second)
      continue;
    Linear Left(A), Right(B);
    if (Natural Common = std::min(Left.Offset, Right.Offset); Common > 0) {
      Stack.emplace_back(Ctx.offset(Left.Base, Left.Offset - Common),
                         Ctx.offset(Right.Base, Right.Offset - Common));
    } else if (A.kind() == B.kind() && !A.args().empty() &&
               (!A.is(ExprKind::Apply) || &A.symbol() == &B.symbol())) {
      for (auto [FromA, FromB] : llvm::zip(A.args(), B.args()))
        Stack.emplace_back(FromA, FromB);
    } else if (isAbbreviation(A) || isAbbreviation(B)) {
      if (!isAbbreviation(A) || (isAbbreviation(B) && A.id() < B.id()))
        std::swap(A, B);
      Needed.insert(&A.symbol());
      Stack.emplace_back(unfold(A), B);
    } else {
      // They differ by the user's definitions too.
      for (const Symbol *S : reachableSymbols({A, B}))
        if (S->Kind == SymbolKind::Constant && !S->Equations.empty())
          Needed.insert(S);
    }
  }
}
