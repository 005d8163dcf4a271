//===- Folding.cpp - Normal forms, shown through the user's definitions ---===//

#include "Folding.h"
#include "AsciiNames.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Matching.h"
#include "cutless/Logic/Traversal.h"
#include "llvm/ADT/MapVector.h"

using namespace cutless;

/// What has at most this many symbols is easier to read as it is.
static constexpr uint32_t Short = 5;
/// The same, where the reader would have to look up a function that is not in
/// the source.
static constexpr uint32_t ShortBesideNew = 10;

/// A prefix for abbreviations that clashes with no name of the user's.
static std::string unusedPrefix(const Theorem &Claim) {
  AsciiNames Taken(/*KeepsCase=*/true);
  for (const Symbol *S : llvm::concat<const Symbol *const>(
           Claim.M.symbols(), Claim.FreeParameters))
    Taken.claim(S->Name);
  return Taken.numberingPrefix("t");
}

Folder::Folder(Context &Ctx, const Theorem &Claim, const Derivation &ACNF,
               bool Abbreviates, ArrayRef<Expr> More)
    : Abbreviator(Ctx, {Macros, unusedPrefix(Claim)}),
      Abbreviates(Abbreviates) {
  for (SignedFormula F :
       statementOf(Ctx, Ctx.apply(*Claim.Statement, Claim.Arguments)))
    findFormulaCalls(F.formula());
  std::vector<Expr> Roots = More;
  // From the root up, so that a quantified formula is known before its
  // instances.
  for (const Derivation::Inference &S : llvm::reverse(ACNF.steps())) {
    Roots.push_back(S.Formula);
    if (!S.Term)
      continue;
    Roots.push_back(S.Term);
    for (Expr Written : Spellings.lookup(S.Formula))
      findFormulaCalls(instantiate(Ctx, Written, S.Term));
  }
  findTermCalls(Claim.M, Roots);
}

/// Follows the unfolding of \p Written, down to its quantifiers.
void Folder::findFormulaCalls(Expr Written) {
  for (SmallVector<Expr> Stack{Written}; !Stack.empty();) {
    Expr E = Stack.pop_back_val();
    if (E.sort() != Sort::Formula || isAtom(E) || !Visited.insert(E).second)
      continue;
    if (E.is(ExprKind::Apply)) {
      SmallVector<Expr, 4> Args;
      for (Expr Arg : E.args())
        Args.push_back(normalize(Ctx, Arg));
      E = Ctx.rebuild(E, Args);
    }
    if (Expr Unfolded = unfoldOnce(Ctx, E)) {
      Calls.try_emplace(Named.of(E), E);
      Stack.push_back(Unfolded);
    } else if (isBinder(E.kind())) {
      if (Quantified.try_emplace(Named.of(E), E).second)
        Spellings[normalize(Ctx, E)].push_back(E);
    } else {
      Stack.append(E.args().begin(), E.args().end());
    }
  }
}

/// A term that is the value of a recursion at 1 or 2 suggests to try the same
/// call at the next index, and so on.
void Folder::findTermCalls(const Module &M, ArrayRef<Expr> Roots) {
  struct Guess {
    const Symbol *Defined;
    uint64_t Index;
    SmallVector<Expr, 2> Others;
  };
  auto CallOf = [](Context &In, const Guess &G) {
    SmallVector<Expr, 4> Args{In.numeral(G.Index)};
    Args.append(G.Others);
    return In.apply(*G.Defined, Args);
  };
  std::vector<Expr> Terms;
  llvm::DenseSet<Expr> Seen;
  walk(Roots, [&](Expr E) {
    if (!Seen.insert(E).second)
      return false;
    if (isIndividualSort(E.sort()) && !E.looseDepth() && !E.args().empty())
      Terms.push_back(E);
    return true;
  });
  // Subterms come first, so each recursion is met at its lowest value.
  llvm::sort(Terms, [](Expr A, Expr B) { return A.id() < B.id(); });

  llvm::MapVector<Expr, Guess> Found;
  // The next value of a recursion may be enormous, so it is computed aside, and
  // within a budget.
  try {
    Context Probe(&Ctx, 100 * Terms.size() + 10'000);
    std::vector<std::pair<Guess, Expr>> Seeds;
    for (const Symbol *S : M.symbols()) {
      if (S->NumCases < 2 || !isIndividualSort(S->Range) ||
          !llvm::all_of(S->Domain, isTermSort))
        continue;
      for (uint64_t Index : {2, 1}) {
        Guess Seed{S, Index, {}};
        for (Sort Other : llvm::drop_begin(S->Domain))
          Seed.Others.push_back(
              Probe.clauseVariable(Seed.Others.size() + 1, Other));
        if (Expr Pattern = normalize(Probe, CallOf(Probe, Seed));
            !Pattern.args().empty())
          Seeds.emplace_back(Seed, Pattern);
      }
    }
    for (Expr Term : Terms) {
      for (const auto &[Seed, Pattern] : Seeds) {
        std::optional<Substitution> Values =
            Found.count(Term)
                ? std::nullopt
                : subsume(Probe, SignedFormula(Side::Left, Pattern),
                          SignedFormula(Side::Left, Term));
        if (!Values)
          continue;
        Guess Own = Seed;
        for (Expr &Arg : Own.Others)
          Arg = Values->lookup(Arg);
        if (!llvm::all_of(Own.Others, [&](Expr Arg) {
              return Arg && Arg.id() < Term.id();
            }))
          continue;
        for (Expr Value = Term;
             Seen.contains(Value) && Found.insert({Value, Own}).second;
             Value = normalize(Probe, CallOf(Probe, Own)))
          ++Own.Index;
      }
    }
  } catch (const Failure &) {
    // What has been found so far is right all the same.
  }
  for (const auto &[Term, Own] : Found)
    Calls.try_emplace(Term, CallOf(Ctx, Own));
}

/// \p Call, to stand for a part with \p FullSize symbols.
Folder::Shortened Folder::shortenCall(Expr Call, uint32_t FullSize) {
  // The arguments of a call are subterms of its value, and have been folded, or
  // else are left as they are.
  SmallVector<Expr, 4> Args;
  uint32_t Size = 1;
  for (Expr Arg : Call.args()) {
    std::optional<Shortened> Folded = lookup(Arg);
    Args.push_back(Folded ? Folded->Form : Arg);
    Size += Folded ? Folded->Size : Arg.node()->Size;
  }
  return {Ctx.rebuild(Call, Args), Size, FullSize};
}

/// What the user wrote is better than a new name, so it is tried first.
Folder::Shortened Folder::shorten(Expr Part, Shortened Own) {
  if (Expr Written = Quantified.lookup(Part);
      Written && Written.isSmall() && Written.node()->Size < Own.Size)
    Own = {Written, Written.node()->Size, Own.FullSize};
  if (Expr Call = Own.FullSize > Short ? Calls.lookup(Part) : Expr()) {
    if (isNewFunction(Call.symbol()) && Own.FullSize <= ShortBesideNew)
      return Own;
    Shortened Folded = shortenCall(Call, Own.FullSize);
    return Folded.Size <= Own.Size ? Folded : Own;
  }
  bool IsGroundTerm =
      isIndividualSort(Part.sort()) && !Part.level() && !Part.looseDepth();
  bool IsLarge = Own.Size > Short && Own.FullSize > 2 * Short;
  return Abbreviates && IsGroundTerm && IsLarge ? giveName(Own) : Own;
}

Expr Folder::foldParts(Expr Normal) {
  SmallVector<Expr, 4> Args;
  Expr Written = Quantified.lookup(Normal);
  for (Expr Arg : Normal.args())
    Args.push_back(fold(Arg));
  Expr Own = Ctx.rebuild(Normal, Args);
  return Written && Written.isSmall() && Written.node()->Size < Own.node()->Size
             ? Written
             : Own;
}
