//===- Abbreviator.cpp - Names for large terms and formulas ---------------===//

#include "Abbreviator.h"
#include "cutless/Logic/Substitution.h"
#include "cutless/Logic/Traversal.h"
#include <algorithm>
#include <cassert>
#include <utility>

using namespace cutless;

/// Sizes are only compared with small numbers, and this keeps them from
/// overflowing.
static constexpr uint32_t MaxSize = 1 << 20;

/// Returns \p Form with parameters in the place of its free variables and of
/// those bound outside it. \p Args gets what they replace.
static Expr parameterize(Context &Ctx, Expr Form,
                         SmallVector<Expr, 4> &Parameters,
                         SmallVector<Expr, 4> &Args) {
  return rewrite(Ctx, Form, [&](Expr E, unsigned Depth) {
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
}

/// The application of an abbreviation that stands for \p Form.
Expr Abbreviator::nameOf(Expr Form) {
  assert((Rules.Kind == Definitions || !Form.looseDepth()) &&
         "a macro cannot take a variable from the binders around it");
  SmallVector<Expr, 4> Parameters, Args;
  Expr Body =
      Rules.Kind == Macros ? Form : parameterize(Ctx, Form, Parameters, Args);
  const Symbol *&Head = ByBody[Body];
  if (!Head) {
    Symbol &Fresh = Ctx.createSymbol(
        SymbolKind::Constant, Rules.Prefix + std::to_string(Symbols.size() + 1),
        {}, Form.sort());
    for (Expr Parameter : Parameters)
      Fresh.Domain.push_back(Parameter.sort());
    Fresh.Equations.push_back({Parameters, {}, Body, {}});
    Head = Symbols.emplace_back(&Fresh);
  }
  return Ctx.apply(*Head, Args);
}

Abbreviator::Shortened Abbreviator::giveName(Shortened Own) {
  Expr Name = nameOf(Own.Form);
  return {Name, static_cast<uint32_t>(1 + Name.args().size()), Own.FullSize};
}

/// A numeral as a short tower on the name of a multiple of the threshold.
Expr Abbreviator::shortenTower(uint64_t Height) {
  uint64_t Storey = Rules.Threshold;
  while (Multiples.size() <= Height / Storey)
    Multiples.push_back(Multiples.empty()
                            ? Ctx.numeral(0)
                            : nameOf(Ctx.offset(Multiples.back(), Storey)));
  return Ctx.offset(Multiples[Height / Storey], Height % Storey);
}

Abbreviator::Shortened Abbreviator::shorten(Expr Part, Shortened Own) {
  // It counts as one symbol, or every atom with a numeral would be abbreviated.
  if (Rules.HasTowers && Part.is(ExprKind::Numeral))
    return {shortenTower(Part.number().word()), 1, 1};
  // A link, or an instance of an axiom, is no term.
  bool MayBeNamed = isFirstOrderSort(Part.sort()) &&
                    (Rules.Kind == Definitions || !Part.looseDepth());
  return MayBeNamed && Own.Size > Rules.Threshold ? giveName(Own) : Own;
}

std::optional<Abbreviator::Shortened> Abbreviator::lookup(Expr Part) const {
  auto Found = Known.find(Part);
  return Found == Known.end() ? std::nullopt : std::optional(Found->second);
}

Expr Abbreviator::abbreviate(Expr Root) {
  if (Rules.Kind == None)
    return Root;
  auto Enter = [&](Expr Part, unsigned) { return lookup(Part); };
  auto Leave = [&](Expr Part, ArrayRef<Shortened> Parts) {
    SmallVector<Expr, 4> Args;
    uint32_t Size = 1, FullSize = 1;
    for (const Shortened &Arg : Parts) {
      Args.push_back(Arg.Form);
      Size = std::min(Size + Arg.Size, MaxSize);
      FullSize = std::min(FullSize + Arg.FullSize, MaxSize);
    }
    Shortened Result = shorten(Part, {Ctx.rebuild(Part, Args), Size, FullSize});
    assert(Result.Form.sort() == Part.sort() && "shortening changed a sort");
    return Known[Part] = Result;
  };
  return fold<Shortened>(Root, Enter, Leave).Form;
}

Sequent Abbreviator::abbreviate(ArrayRef<SignedFormula> S) {
  Sequent Result;
  for (SignedFormula F : S)
    Result.emplace_back(F.side(), abbreviate(F.formula()));
  return Result;
}

ArrayRef<const Symbol *> Abbreviator::takeNew() {
  return abbreviations().drop_front(std::exchange(NumTaken, Symbols.size()));
}

Expr Abbreviator::expand(Expr E) {
  assert(isAbbreviation(E) && "nothing to expand");
  const Equation &Own = E.symbol().Equations.front();
  return substitute(Ctx, Own.Body, bindPatterns(Ctx, Own.Patterns, E.args()));
}

void Abbreviator::explain(Expr First, Expr Second,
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
      // The later one may hold the earlier, so it is expanded first.
      if (!isAbbreviation(A) || (isAbbreviation(B) && A.id() < B.id()))
        std::swap(A, B);
      Needed.insert(&A.symbol());
      Stack.emplace_back(expand(A), B);
    } else {
      // They differ by the user's definitions too.
      for (const Symbol *S : reachableSymbols({A, B}))
        if (S->Kind == SymbolKind::Constant && !S->Equations.empty())
          Needed.insert(S);
    }
  }
}
