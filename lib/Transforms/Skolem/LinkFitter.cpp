//===- LinkFitter.cpp - Marks carried across a link -----------------------===//

#include "LinkFitter.h"
#include "cutless/Logic/Evaluation.h"
#include <cassert>

using namespace cutless;

LinkFitter::LinkFitter(Context &Ctx, SkolemForm &Form, const Proof &Target,
                       Expr Call,
                       llvm::DenseMap<std::pair<size_t, unsigned>, Expr> &Spare)
    : Parameters(Target.parameters().begin(), Target.parameters().end()),
      Arguments(Call.args().begin(), Call.args().end()), Ctx(Ctx), Form(Form),
      Spare(Spare), Values(bindPatterns(Ctx, Parameters, Arguments)) {}

/// Whether each of \p Declared, at the link's arguments, has the normal form of
/// its fellow in \p Actual.
bool LinkFitter::agree(ArrayRef<Expr> Actual, ArrayRef<Expr> Declared) {
  assert(Actual.size() == Declared.size() && "the heads differ");
  return std::equal(Actual.begin(), Actual.end(), Declared.begin(),
                    [&](Expr A, Expr D) {
                      return areConvertible(Ctx, A, substitute(Ctx, D, Values));
                    });
}

bool LinkFitter::haveSameHead(Expr Marked, Expr Declared) {
  if (Form.isMark(Marked))
    return isQuantified(Declared);
  if (Marked.kind() != Declared.kind())
    return false;
  if (Marked.is(ExprKind::Apply))
    return &Form.original(Marked.symbol()) == &Declared.symbol() &&
           agree(Marked.args(), Declared.args());
  // Two ranges may be equal and yet have other bodies, as when one is within a
  // range of one index.
  return !isRange(Marked) ||
         agree(Form.original(Marked).args(), Declared.args());
}

/// Unfolds the two formulas until they begin alike, or no mark is left.
std::optional<LinkFitter::Pair> LinkFitter::align(Pair Formulas) {
  auto &[Marked, Declared] = Formulas;
  while (Form.original(Marked) != Marked && !haveSameHead(Marked, Declared)) {
    if (Expr Next = unfoldOnce(Ctx, Declared))
      Declared = Next;
    else if (Expr Unfolded = unfoldOnce(Ctx, Marked))
      Marked = Unfolded;
    else
      return std::nullopt;
  }
  return Formulas;
}

/// The Skolem term \p Term, with parameters for the largest parts of its
/// arguments that hold no bound variable.
Expr LinkFitter::abstract(Expr Term) {
  assert(Parameters.size() == Arguments.size() && "a parameter has no value");
  return rewrite(Ctx, Term, [&](Expr E, unsigned) {
    if (E == Term || E.looseDepth())
      return Expr();
    size_t Index = llvm::find(Arguments, E) - Arguments.begin();
    if (Index == Arguments.size()) {
      Expr &Further = Spare[{Index, static_cast<unsigned>(E.sort())}];
      if (!Further)
        Further = Ctx.createVariable("z", E.sort());
      Parameters.push_back(Further);
      Arguments.push_back(E);
      Values.bind(Further, E);
    }
    return Parameters[Index];
  });
}

Expr LinkFitter::fit(Expr WholeMarked, Expr WholeDeclared) {
  if (agree(WholeMarked, WholeDeclared))
    return WholeDeclared;
  // A pair stays on the stack until its parts are fitted, and is then gone
  // through once more.
  SmallVector<Pair> Stack{{WholeMarked, WholeDeclared}};
  while (!Stack.empty()) {
    Ctx.budget().spend();
    Pair Top = Stack.back();
    std::optional<Pair> Aligned = align(Top);
    if (!Aligned)
      return {};
    auto [Marked, Declared] = *Aligned;
    // Returns the fitted part. If there is none yet, it pushes the pair and
    // returns null.
    auto Part = [&](Expr MarkedPart, Expr DeclaredPart) {
      Expr Known = Fitted.lookup({MarkedPart, DeclaredPart});
      if (!Known)
        Stack.emplace_back(MarkedPart, DeclaredPart);
      return Known;
    };
    bool HasMarks = Form.original(Marked) != Marked;
    SmallVector<Expr, 4> Args(Declared.args().begin(), Declared.args().end());
    if (Form.isMark(Marked)) {
      Expr Term = abstract(Marked.arg(SkolemForm::SkolemTerm));
      Args = {Term, Declared,
              Part(Marked.arg(SkolemForm::Instance),
                   instantiate(Ctx, Declared, Term))};
    } else if (HasMarks) {
      for (size_t I = 0; I < Args.size(); ++I)
        if (Args[I].sort() == Sort::Formula)
          Args[I] = Part(Marked.arg(I), Args[I]);
    }
    bool WaitsForParts = Stack.back() != Top;
    if (WaitsForParts)
      continue;
    assert(!llvm::is_contained(Args, Expr()) && "a part is not fitted");
    Fitted[Stack.pop_back_val()] =
        HasMarks ? Ctx.rebuild(Marked, Args) : Top.second;
  }
  return Fitted[{WholeMarked, WholeDeclared}];
}
