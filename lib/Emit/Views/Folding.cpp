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

Folder::Folder(Context &Ctx, const Theorem &Claim, const Derivation &ACNF,
               bool Invents, ArrayRef<Expr> More)
    : Ctx(Ctx) {
  AsciiNames Taken(/*KeepsCase=*/true);
  for (const Symbol *S : llvm::concat<const Symbol *const>(
           Claim.M.symbols(), Claim.FreeParameters))
    Taken.claim(S->Name);
  Prefix = Invents ? Taken.numberingPrefix("t") : "";
  for (SignedFormula F :
       statementOf(Ctx, Ctx.apply(*Claim.Statement, Claim.Arguments)))
    nameFormulas(F.formula());
  std::vector<Expr> Roots = More;
  for (const Derivation::Inference &S : llvm::reverse(ACNF.steps())) {
    Roots.push_back(S.Formula);
    if (!S.Term)
      continue;
    Roots.push_back(S.Term);
    for (Expr Written : Spellings.lookup(S.Formula))
      nameFormulas(instantiate(Ctx, Written, S.Term));
  }
  nameTerms(Claim.M, Roots);
}

/// Follows the unfolding of \p Written, down to its quantifiers.
void Folder::nameFormulas(Expr Written) {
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
void Folder::nameTerms(const Module &M, ArrayRef<Expr> Roots) {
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
    if (E.sort() == Sort::Individual && !E.looseDepth() && !E.args().empty())
      Terms.push_back(E);
    return true;
  });
  llvm::sort(Terms, [](Expr A, Expr B) { return A.id() < B.id(); });

  llvm::MapVector<Expr, Guess> Found;
  // The next value of a recursion may be enormous, so it is computed aside, and
  // within a budget.
  try {
    Context Probe(&Ctx, 100 * Terms.size() + 10'000);
    std::vector<std::pair<Guess, Expr>> Seeds;
    for (const Symbol *S : M.symbols()) {
      if (S->NumCases < 2 || S->Range != Sort::Individual ||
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

Folder::Folded Folder::measure(Expr Normal) {
  constexpr uint32_t Huge = 1 << 20;
  return cutless::fold<Folded>(
      Normal,
      [&](Expr E, unsigned) {
        auto Found = Known.find(E);
        return Found == Known.end() ? std::nullopt
                                    : std::optional(Found->second);
      },
      [&](Expr E, ArrayRef<Folded> Parts) {
        SmallVector<Expr, 4> Args;
        Folded Own{{}, 1, 1};
        for (const Folded &Part : Parts) {
          Args.push_back(Part.Form);
          Own.Size = std::min(Own.Size + Part.Size, Huge);
          Own.FullSize = std::min(Own.FullSize + Part.FullSize, Huge);
        }
        Own.Form = Ctx.rebuild(E, Args);
        if (Expr Written = Quantified.lookup(E);
            Written && Written.isSmall() && Written.node()->Size < Own.Size)
          Own = {Written, Written.node()->Size, Own.FullSize};
        Expr Call = Own.FullSize > Short ? Calls.lookup(E) : Expr();
        if (!Call && !Prefix.empty() && E.sort() == Sort::Individual &&
            Own.Size > Short && Own.FullSize > 2 * Short && !E.level() &&
            !E.looseDepth()) {
          Expr Name = Ctx.apply(
              Ctx.createSymbol(SymbolKind::Constant,
                               Prefix + std::to_string(Invented.size() + 1), {},
                               E.sort()),
              {});
          Invented.emplace_back(Name, Own.Form);
          Own = {Name, 1, Own.FullSize};
        }
        if (!Call)
          return Known[E] = Own;
        // The arguments of a call are subterms of its value, and have been
        // folded, or else are left as they are.
        Args.clear();
        uint32_t Size = 1;
        for (Expr Arg : Call.args()) {
          auto Found = Known.find(Arg);
          Args.push_back(Found == Known.end() ? Arg : Found->second.Form);
          Size += Found == Known.end() ? Arg.node()->Size : Found->second.Size;
        }
        return Known[E] = Size <= Own.Size ? Folded{Ctx.rebuild(Call, Args),
                                                    Size, Own.FullSize}
                                           : Own;
      });
}

Expr Folder::fold(Expr Normal) { return measure(Normal).Form; }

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
