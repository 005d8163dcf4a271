//===- ClauseAlgebra.cpp - Multiplying out --------------------------------===//
//
// Within a frame its variables may still be shared with the other operand of a
// product, so subsumption instantiates only those that came from a link.
//
//===----------------------------------------------------------------------===//

#include "cutless/Ceres/ClauseAlgebra.h"
#include "cutless/Logic/Matching.h"
#include "cutless/Logic/Traversal.h"

using namespace cutless;

const Selection *ClauseAlgebra::select(Selection Choice) {
  if (!Settings.Selections)
    return nullptr;
  Ctx.budget().spend();
  if (!Choice.Renaming.empty())
    Choice.Renaming = Choice.Renaming.copy(*Settings.Selections);
  return new (*Settings.Selections) Selection(Choice);
}

void ClauseAlgebra::selectOperand(Value &Clauses, unsigned Operand) {
  for (SelectedClause &C : Clauses) {
    Selection Choice;
    Choice.Parts[Operand] = C.Choice;
    Choice.Number = Operand;
    C.Choice = select(Choice);
  }
}

/// Gives the variables above the level \p Above the levels that follow \p
/// After.
Clause ClauseAlgebra::renumber(const Clause &Literals, unsigned Above,
                               unsigned After, Renaming &Pairs) {
  Substitution Values;
  for (Expr Old : freeVariables(formulasOf(Literals), Above + 1)) {
    Expr New = Ctx.clauseVariable(++After, Old.sort());
    Pairs.emplace_back(Old, New);
    if (Old != New)
      Values.bind(Old, New);
  }
  return substitute(Ctx, Literals, Values);
}

bool ClauseAlgebra::subsumes(const SelectedClause &A, const SelectedClause &B,
                             unsigned Fixed) {
  return !(A.Signature & ~B.Signature) &&
         subsume(Ctx, A.Literals, B.Literals, StuckCalls::Stay, Fixed);
}

/// One of 64 bits, picked by a multiplicative hash of the atom and by the side.
static uint64_t signatureBit(SignedFormula Literal) {
  unsigned TopSixBits = (Literal.formula().id() * 0x9E3779B9U) >> 26;
  return uint64_t(1) << (TopSixBits ^ (Literal.isLeft() ? 1 : 0));
}

/// Brings \p New into the form that its set keeps. False if it is to be
/// dropped.
bool ClauseAlgebra::prepare(SelectedClause &New) {
  Ctx.budget().spend(1 + New.Literals.size() / 8);
  if (!Settings.Reduce)
    return true;
  makeSet(New.Literals);
  New.Signature = 0;
  for (SignedFormula Literal : New.Literals)
    if (!Literal.formula().level())
      New.Signature |= signatureBit(Literal);
  return !isTautology(New.Literals);
}

void ClauseAlgebra::insert(Value &Clauses, SelectedClause New, unsigned Fixed) {
  if (Settings.Reduce) {
    Ctx.budget().spend(Clauses.size() / 64);
    if (llvm::any_of(Clauses, [&](const SelectedClause &Old) {
          return subsumes(Old, New, Fixed);
        }))
      return;
    llvm::erase_if(Clauses, [&](const SelectedClause &Old) {
      return subsumes(New, Old, Fixed);
    });
  }
  Clauses.push_back(std::move(New));
}

ClauseAlgebra::Value ClauseAlgebra::singleton(Expr Written,
                                              const ClauseSetFrame &Frame) {
  SelectedClause Only;
  for (SignedFormula Literal :
       evaluate(Ctx, literalsOf(Written), Frame.Bindings)) {
    const Clause *Target = Settings.Target;
    if (Target && !Literal.formula().level()) {
      if (!std::binary_search(Target->begin(), Target->end(), Literal))
        return {};
      continue;
    }
    if (Target && llvm::none_of(*Target, [&](SignedFormula Other) {
          return Other.side() == Literal.side() &&
                 !firstMismatch(Literal.formula(), Other.formula());
        }))
      return {};
    Only.Literals.push_back(Literal);
  }
  return prepare(Only) ? Value{std::move(Only)} : Value();
}

bool ClauseAlgebra::decides(ExprKind Kind, Value &First) {
  if (Kind == ExprKind::Product)
    return First.empty();
  if (!Settings.Reduce || First.empty() || !First.front().Literals.empty())
    return false;
  selectOperand(First, 0);
  return true;
}

ClauseAlgebra::Value ClauseAlgebra::sum(Value First, Value Second,
                                        const ClauseSetFrame &Frame) {
  selectOperand(First, 0);
  selectOperand(Second, 1);
  for (SelectedClause &C : Second)
    insert(First, std::move(C), Frame.Top);
  return First;
}

ClauseAlgebra::Value ClauseAlgebra::product(const Value &First,
                                            const Value &Second,
                                            const ClauseSetFrame &Frame) {
  Value Result;
  for (const SelectedClause &A : First) {
    unsigned Highest = Frame.Top;
    for (SignedFormula Literal : A.Literals)
      Highest = std::max(Highest, Literal.formula().level());
    for (const SelectedClause &B : Second) {
      Renaming Pairs;
      SelectedClause Joined{A.Literals};
      Joined.Literals.append(renumber(B.Literals, Frame.Top, Highest, Pairs));
      if (!prepare(Joined))
        continue;
      Joined.Choice = select({{A.Choice, B.Choice}, 0, Pairs});
      insert(Result, std::move(Joined), Frame.Top);
    }
  }
  return Result;
}

ClauseAlgebra::Value ClauseAlgebra::leave(Value Clauses,
                                          const ClauseSetFrame &Callee) {
  if (Callee.Base == Callee.Top)
    return Clauses;
  Value Result;
  for (SelectedClause &C : Clauses)
    insert(Result, std::move(C), Callee.Base);
  return Result;
}

ClauseAlgebra::Value ClauseAlgebra::link(const Value &Clauses, Expr Call,
                                         const ClauseSetFrame &Caller) {
  Value Result;
  for (const SelectedClause &C : Clauses) {
    Renaming Pairs;
    SelectedClause &Renamed = Result.emplace_back();
    Renamed.Literals = renumber(C.Literals, Call.level(), Caller.Top, Pairs);
    Renamed.Choice = select({{C.Choice}, Call.level(), Pairs});
    prepare(Renamed);
  }
  return Result;
}
