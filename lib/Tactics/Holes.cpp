//===- Holes.cpp - Arguments that the goal decides ------------------------===//

#include "Holes.h"
#include "Support/Tuning.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Matching.h"
#include "cutless/Logic/Traversal.h"
#include "cutless/Refute/OpaqueFormulas.h"

using namespace cutless;

/// The numbers that a hole is tried with: those of \p G, and their
/// predecessors.
static SmallVector<Expr> indicesOf(Context &Ctx, const Goal &G) {
  llvm::SetVector<Expr, SmallVector<Expr>> Indices;
  for (Expr Term : termsOf(Ctx, G, Sort::Nat)) {
    Indices.insert(Term);
    if (Linear Own(Term); Own.Offset > 0)
      Indices.insert(Ctx.offset(Own.Base, Own.Offset - 1));
  }
  return {Indices.begin(), Indices.end()};
}

/// The holes that a recursion or a range in \p Formulas waits for.
static SmallVector<Expr, 2> awaitedHoles(ArrayRef<SignedFormula> Formulas) {
  llvm::SmallSetVector<Expr, 2> Holes;
  walk(formulasOf(Formulas), [&](Expr E) {
    for (Expr Index : awaitedIndices(E))
      if (Index.is(ExprKind::Variable) && Index.level())
        Holes.insert(Index);
    return E.level() > 0;
  });
  return {Holes.begin(), Holes.end()};
}

Expr cutless::fillHoles(Context &Ctx, Expr Call, const Goal &G) {
  OpaqueFormulas Opaque(Ctx);
  auto Encode = [&](SignedFormula F) {
    return SignedFormula(F.side(), Opaque.encode(F.formula()));
  };
  auto EncodedStatement = [&](Expr Instance) {
    return llvm::to_vector<4>(
        llvm::map_range(evaluate(Ctx, statementOf(Ctx, Instance)), Encode));
  };
  Sequent Present;
  for (const GoalItem &Item : G)
    Present.push_back(Encode(Item.Normal));
  Sequent Sorted = Present;
  makeSet(Sorted);

  // A recursion on a hole is stuck, while the goal has it unfolded. So numbers
  // are tried for such holes, one after another.
  SmallVector<Expr> Indices = indicesOf(Ctx, G);
  llvm::SetVector<Expr> Tries;
  Tries.insert(Call);
  for (size_t Next = 0; Next < Tries.size(); ++Next) {
    for (Expr Hole :
         awaitedHoles(evaluate(Ctx, statementOf(Ctx, Tries[Next])))) {
      for (size_t I = 0; I < Indices.size() && Tries.size() < tuning::HoleTries;
           ++I) {
        Substitution Guess;
        Guess.bind(Hole, Indices[I]);
        Tries.insert(substitute(Ctx, Tries[Next], Guess));
      }
    }
  }

  auto Match = [&](Expr Try, ArrayRef<SignedFormula> Pattern,
                   ArrayRef<SignedFormula> Target) {
    auto Values = subsume(Ctx, Pattern, Target, StuckCalls::Unfold);
    return Values ? substitute(Ctx, Try, *Values) : Expr();
  };
  // The instance that uses the newest formula is meant: in `cut F { link p }`
  // it is to prove F, though the goal around the cut may fit too.
  for (SignedFormula Newest : llvm::reverse(Present))
    for (Expr Try : Tries)
      for (SignedFormula Own : EncodedStatement(Try))
        if (Expr Anchored = Match(Try, Own, Newest))
          if (Expr Whole = Match(Anchored, EncodedStatement(Anchored), Sorted))
            return Whole;
  return {};
}
