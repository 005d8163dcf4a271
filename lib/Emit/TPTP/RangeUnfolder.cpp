//===- RangeUnfolder.cpp - Unfolding a range in SC-TPTP -------------------===//
//
// The comments speak of conjunctions. A disjunction has the same proofs, with
// its own formulas on the other side.
//
//===----------------------------------------------------------------------===//

#include "RangeUnfolder.h"
#include "cutless/Logic/Substitution.h"

using namespace cutless;

/// The side on which \p Range takes a witness.
static Side weakSide(Expr Range) {
  return Range.is(ExprKind::BigAnd) ? Side::Left : Side::Right;
}

RangeUnfolder::RangeUnfolder(SequentFile &File)
    : File(File), Ctx(File.context()),
      Index(Ctx.createVariable("index", Sort::Nat)) {
  Expr X = Ctx.createVariable("x", Sort::Nat);
  Expr Y = Ctx.createVariable("y", Sort::Nat);
  Expr Z = Ctx.createVariable("z", Sort::Nat);
  Expr NextX = Ctx.offset(X, 1), NextY = Ctx.offset(Y, 1);
  auto If = [&](Expr A, Expr B) {
    return SignedFormula(Side::Left, atMost(A, B));
  };
  auto Then = [&](Expr A, Expr B) { return If(A, B).flipped(); };
  auto Equal = [&](Expr A, Expr B) {
    return SignedFormula(Side::Right, File.printer().equation(A, B));
  };
  Zero = File.axiom("order_zero", X, Then(Ctx.numeral(0), X));
  Reflexive = File.axiom("order_reflexive", X, Then(X, X));
  Step = File.axiom("order_step", {X, Y}, {If(X, Y), Then(X, NextY)});
  Monotone =
      File.axiom("order_monotone", {X, Y}, {If(X, Y), Then(NextX, NextY)});
  Split = File.axiom("order_split", {X, Y},
                     {If(X, NextY), Then(X, Y), Equal(X, NextY)});
  Irreflexive = File.axiom("order_successor", X, If(NextX, X));
  Antisymmetric = File.axiom("order_antisymmetric", {X, Y},
                             {If(X, Y), If(Y, X), Equal(X, Y)});
  Transitive = File.axiom("order_transitive", {X, Y, Z},
                          {If(X, Y), If(Y, Z), Then(X, Z)});
}

Expr RangeUnfolder::atMost(Expr Low, Expr High) {
  return Ctx.apply(*File.printer().order(), {Low, High});
}

Expr RangeUnfolder::predecessor(Expr Number) {
  Linear Parts(Number);
  return Ctx.offset(Parts.Base, Parts.Offset - 1);
}

/// Proves `|- Low <= High`. \p Low has the base of \p High or none, and no
/// larger offset.
SequentLine RangeUnfolder::proveAtMost(Expr Low, Expr High) {
  // The comparisons that are still to be proved, each from the next.
  SmallVector<Expr> Pending;
  Expr Known = atMost(Low, High);
  while (!Comparisons.count(Known)) {
    if (Low == High || Low == Ctx.numeral(0)) {
      Comparisons[Known] = File.instance(Low == High ? Reflexive : Zero, High);
      break;
    }
    if (Linear(Low).Offset == Linear(High).Offset)
      Low = predecessor(Low);
    High = predecessor(High);
    Pending.push_back(std::exchange(Known, atMost(Low, High)));
  }
  for (Expr Next : llvm::reverse(Pending)) {
    SequentLine Link = File.instance(
        Next.arg(0) == Known.arg(0) ? Step : Monotone, Known.args());
    SequentLine Proved = File.cut(Comparisons[Known], Known, std::move(Link));
    Comparisons[Known = Next] = std::move(Proved);
  }
  return Comparisons[Known];
}

/// Proves `Range |- A(Term)` from lines that put \p Term within the bounds.
SequentLine RangeUnfolder::use(Expr Range, Expr Term, SequentLine Above,
                               SequentLine Below) {
  Expr Guarded = instantiate(Ctx, File.asPrinted(Range), Term);
  SequentLine Within = File.deduce(Guarded.arg(0), Side::Right, {},
                                   {std::move(Above), std::move(Below)});
  SequentLine Same = File.hypothesis(Guarded.arg(1));
  return File.deduce(Range, weakSide(Range), Term,
                     {File.deduce(Guarded, weakSide(Range), {},
                                  {std::move(Within), std::move(Same)})});
}

/// Proves `|- Range` from `low <= Index, Index <= high |- A(Index)`.
SequentLine RangeUnfolder::establish(Expr Range, SequentLine AtIndex) {
  Expr Guarded = instantiate(Ctx, File.asPrinted(Range), Index);
  Side Strong = opposite(weakSide(Range));
  AtIndex = File.deduce(Guarded.arg(0), Side::Left, {}, {std::move(AtIndex)});
  AtIndex = File.deduce(Guarded, Strong, {}, {std::move(AtIndex)});
  return File.deduce(Range, Strong, Index, {std::move(AtIndex)});
}

/// Proves `A(high) |- A(Index)` from `|- Index = high`.
SequentLine RangeUnfolder::moveToLast(Expr Range, SequentLine IndexIsLast) {
  Expr Equation = File.printer().equation(Index, Range.arg(1));
  SequentLine Moved = File.hypothesis(instantiate(Ctx, Range, Index));
  File.rewrite(Moved, Equation,
               {weakSide(Range),
                instantiate(Ctx, Range, File.printer().hole(Sort::Nat))});
  return File.cut(std::move(IndexIsLast), Equation, std::move(Moved));
}

/// Proves `Range |- Unfolded`.
SequentLine RangeUnfolder::fromRange(Expr Range, Expr Unfolded) {
  Expr Low = Range.arg(0), High = Range.arg(1);
  RangeSize Size = classifyRange(Low, High);
  if (Size == RangeSize::Empty)
    return File.constant(Unfolded);

  SequentLine Above = proveAtMost(Low, High);
  SequentLine Last = use(Range, High, Above, proveAtMost(High, High));
  if (Size == RangeSize::One)
    return Last;

  Above = File.hypothesis(atMost(Low, Index));
  SequentLine Below = File.instance(Step, {Index, predecessor(High)});
  SequentLine Front =
      establish(Unfolded.arg(0), use(Range, Index, Above, Below));
  return File.deduce(Unfolded, opposite(weakSide(Range)), {},
                     {std::move(Front), std::move(Last)});
}

/// Proves `Unfolded |- Range`.
SequentLine RangeUnfolder::toRange(Expr Range, Expr Unfolded) {
  Expr Low = Range.arg(0), High = Range.arg(1);
  RangeSize Size = classifyRange(Low, High);
  if (Size == RangeSize::One)
    return establish(
        Range, moveToLast(Range, File.instance(Antisymmetric, {Index, High})));

  if (Size == RangeSize::Empty) {
    // An index would give high + 1 <= low <= high.
    Expr Beyond = Ctx.offset(High, 1);
    SequentLine Line = proveAtMost(Beyond, Low);
    Line = File.cut(Line, atMost(Beyond, Low),
                    File.instance(Transitive, {Beyond, Low, High}));
    Line =
        File.cut(Line, atMost(Beyond, High), File.instance(Irreflexive, High));
    return establish(Range,
                     File.cut(File.instance(Transitive, {Low, Index, High}),
                              atMost(Low, High), Line));
  }

  // An index is within the front of the range, or it is the last.
  Expr InFront = atMost(Index, predecessor(High));
  SequentLine Above = File.hypothesis(atMost(Low, Index));
  SequentLine Line =
      use(Unfolded.arg(0), Index, Above, File.hypothesis(InFront));
  Line = File.cut(File.instance(Split, InFront.args()), InFront, Line);
  return establish(Range, File.deduce(Unfolded, weakSide(Range), {},
                                      {moveToLast(Range, Line)}));
}

SequentLine RangeUnfolder::unfold(Expr Range, Expr Unfolded, Side Where) {
  SequentLine Result = Where == weakSide(Range) ? toRange(Range, Unfolded)
                                                : fromRange(Range, Unfolded);
  File.require(Result, {Where, Unfolded});
  File.require(Result, {opposite(Where), Range});
  return Result;
}
