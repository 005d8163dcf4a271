//===- Forecast.cpp - Evaluations that cannot fit the limit ---------------===//

#include "Forecast.h"
#include "cutless/Logic/Traversal.h"
#include "llvm/Support/MathExtras.h"

using namespace cutless;

void Forecast::Chains::extend(const Chains &Part, uint64_t Length) {
  Longest = std::max(Longest, llvm::SaturatingAdd(Part.Longest, Length));
  From.resize(std::max(From.size(), Part.From.size()));
  for (auto [Own, Theirs] : llvm::zip(From, Part.From))
    if (Theirs)
      Own = std::max(Own.value_or(0), llvm::SaturatingAdd(*Theirs, Length));
}

/// The result is of no use if this adds to the calls that are \p Missing.
Forecast::Chains Forecast::chainsOfBody(Call Own,
                                        SmallVectorImpl<Call> &Missing) {
  const Symbol &Defined = *Own.first;
  uint64_t Index = Own.second;
  if (Index == Unknown && Defined.NumCases > 1)
    return {};
  uint64_t Number = std::min<uint64_t>(Index, Defined.NumCases - 1);
  const Equation &Case = Defined.Equations[Number];
  auto ValueOf = [&](Expr Term) {
    Linear Sum(Term);
    if (!Sum.Base)
      return std::min(Sum.Offset.word(), Unknown);
    if (Index == Unknown || Sum.Base != Linear(Case.Patterns.front()).Base)
      return Unknown;
    return std::min((Sum.Offset + (Index - Number)).word(), Unknown);
  };
  return fold<Chains>(
      Case.Body, [](Expr, unsigned) { return std::optional<Chains>(); },
      [&](Expr E, ArrayRef<Chains> Args) {
        ++Work;
        Chains Result;
        if (isCall(E, SymbolKind::Definition)) {
          Call Inner(&E.symbol(), Args.empty() ? Unknown : ValueOf(E.arg(0)));
          auto Found = Known.find(Inner);
          if (Found == Known.end()) {
            Missing.push_back(Inner);
            return Result;
          }
          Result.Longest = Found->second.Longest;
          for (auto [Arg, Length] : llvm::zip(Args, Found->second.From))
            if (Length)
              Result.extend(Arg, *Length);
        } else if (const auto *Place = llvm::find(Case.Patterns, E);
                   E.is(ExprKind::Variable) && Place != Case.Patterns.end()) {
          Result.From.resize(Place - Case.Patterns.begin());
          Result.From.emplace_back(0);
        } else if (!isRange(E) && !E.is(ExprKind::Element)) {
          // This node stays, and is larger than each of its arguments.
          for (const Chains &Arg : Args)
            Result.extend(Arg, 1);
        }
        return Result;
      });
}

/// Whether \p Defined at k+1 calls itself at k.
static bool countsDown(const Symbol &Defined) {
  if (Defined.NumCases != 2)
    return false;
  const Equation &Case = Defined.Equations.back();
  bool Found = false;
  walk(Case.Body, [&](Expr E) {
    Found |= E.is(ExprKind::Apply) && &E.symbol() == &Defined &&
             E.arg(0) == Case.Patterns.front().arg(0);
    return E.hasDefinitions();
  });
  return Found;
}

uint64_t Forecast::leastNodes(Expr Redex) {
  Work += 10;
  // Each index has its number, a shorter range and a connective.
  if (isRange(Redex))
    return classifyRange(Redex.arg(0), Redex.arg(1)) == RangeSize::Several
               ? ((Linear(Redex.arg(1)).Offset - Linear(Redex.arg(0)).Offset -
                   1) *
                  3)
                     .word()
               : 0;
  if (!isCall(Redex, SymbolKind::Definition) || Redex.args().empty())
    return 0;
  // Each level has its number and its call.
  Linear Index(Redex.arg(0));
  uint64_t Levels = countsDown(Redex.symbol()) ? (Index.Offset * 2).word() : 0;
  if (Index.Base || !isFirstOrderSort(Redex.sort()))
    return Levels;
  return std::max(Levels, longestChain(Redex.symbol(), Index.Offset.word()));
}

uint64_t Forecast::longestChain(const Symbol &Defined, uint64_t Index) {
  Work += 10;
  if (Index > MostWork)
    return 0;
  Call Root(&Defined, Index);
  for (SmallVector<Call> Stack{Root}; !Stack.empty() && !isExhausted();) {
    Call Top = Stack.back();
    size_t Height = Stack.size();
    Chains Own = Known.count(Top) ? Chains() : chainsOfBody(Top, Stack);
    if (Stack.size() == Height)
      Known.try_emplace(Stack.pop_back_val(), std::move(Own));
  }
  return Known.lookup(Root).Longest;
}
