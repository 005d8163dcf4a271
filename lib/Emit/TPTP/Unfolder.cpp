//===- Unfolder.cpp - Proving a normal form in SC-TPTP --------------------===//
//
// An expression that is not normal is in one of three states: a term among its
// arguments is not normal; or it unfolds at its root; or else its operands are
// to be done. In the first two it has a successor, which is nearer to the
// normal form.
//
//===----------------------------------------------------------------------===//

#include "Unfolder.h"
#include "cutless/Logic/Evaluation.h"

using namespace cutless;

static bool isOpenTerm(Expr E) { return isTermSort(E.sort()) && !E.isNormal(); }

Unfolder::Unfolder(SequentFile &File)
    : File(File), Ctx(File.context()), Printer(File.printer()) {
  for (const Symbol *Defined : Printer.definedSymbols()) {
    for (const Equation &Case : Defined->Equations) {
      Expr Call = Ctx.apply(*Defined, Case.Patterns);
      Expr Body = normalize(Ctx, Case.Body);
      auto State = [&](Side Where, ArrayRef<SignedFormula> Formulas) {
        Axioms[{&Case, Where}] = File.axiom(
            (Where == Side::Right ? "unfold_" : "fold_") + Defined->Name,
            Case.Patterns, Formulas);
      };
      if (Defined->Range != Sort::Formula) {
        State(Side::Right, {{Side::Right, Printer.equation(Call, Body)}});
        continue;
      }
      for (Side Where : {Side::Right, Side::Left})
        State(Where, {{opposite(Where), Call}, {Where, Body}});
    }
  }
  if (Printer.order())
    Ranges.emplace(File);
}

/// Null if only the operands of \p E are left to do.
Expr Unfolder::successorOf(Expr E) {
  if (llvm::any_of(E.args(), isOpenTerm)) {
    SmallVector<Expr, 4> Args;
    for (Expr Arg : E.args())
      Args.push_back(isOpenTerm(Arg) ? normalize(Ctx, Arg) : Arg);
    return Ctx.rebuild(E, Args);
  }
  if (!isCall(E, SymbolKind::Definition))
    return unfoldOnce(Ctx, E);
  // The axiom has the normal form of the body.
  const Equation &Case = E.symbol().Equations[*selectCase(E)];
  return substitute(Ctx, normalize(Ctx, Case.Body),
                    bindPatterns(Ctx, Case.Patterns, E.args()));
}

/// The binders around \p Binder are higher, so this variable is not free in it.
/// A new one each time would keep equal parts from sharing their lemmas.
Expr Unfolder::eigenvariableFor(Expr Binder) {
  Expr &Variable = Eigenvariables[{Printer.heightOf(normalize(Ctx, Binder)),
                                   Binder.symbol().Range}];
  if (!Variable)
    Variable = freshVariable(Ctx, Binder);
  return Variable;
}

SmallVector<Unfolder::Lemma, 2> Unfolder::operandsOf(Lemma Goal) {
  Expr E = Goal.formula();
  if (isBinder(E.kind()))
    return {{Goal.side(),
             instantiate(Ctx, File.asPrinted(E), eigenvariableFor(E))}};
  SmallVector<Lemma, 2> Operands;
  for (Expr Operand : E.args())
    Operands.emplace_back(Goal.side(), Operand);
  if (E.is(ExprKind::Not) || E.is(ExprKind::Implies))
    Operands.front() = Operands.front().flipped();
  return Operands;
}

SmallVector<Unfolder::Lemma, 4> Unfolder::partsOf(Lemma Goal) {
  SmallVector<Lemma, 4> Parts;
  for (Expr Arg : Goal.formula().args())
    if (isOpenTerm(Arg))
      Parts.emplace_back(Side::Right, Arg);
  if (Expr Next = successorOf(Goal.formula()))
    Parts.emplace_back(Goal.side(), Next);
  else
    Parts.append(operandsOf(Goal));
  return Parts;
}

SequentLine Unfolder::lookup(Lemma Known) {
  if (!Proved.count(Known)) {
    assert(Known.formula().isNormal() && "a lemma is used before its proof");
    Proved[Known] = File.hypothesis(Known.formula());
  }
  return Proved[Known];
}

/// Normalizes \p Term where it stands for the hole of \p Shape.
void Unfolder::rewriteBy(SequentLine &L, Expr Term, SignedFormula Shape) {
  Expr Equation = Printer.equation(Term, normalize(Ctx, Term));
  File.rewrite(L, Equation, Shape);
  L = File.cut(lookup({Side::Right, Term}), Equation, L);
}

SequentLine Unfolder::rewriteArguments(Lemma Goal) {
  Expr E = Goal.formula();
  bool IsTerm = isTermSort(E.sort());
  SequentLine Result = IsTerm ? File.reflexivity(E) : File.hypothesis(E);
  SmallVector<Expr, 4> Args(E.args().begin(), E.args().end());
  for (Expr &Arg : Args) {
    if (!isOpenTerm(Arg))
      continue;
    Expr Term = std::exchange(Arg, Printer.hole(Arg.sort()));
    Expr Shape = Ctx.rebuild(E, Args);
    rewriteBy(Result, Term,
              {Goal.side(), IsTerm ? Printer.equation(E, Shape) : Shape});
    Arg = normalize(Ctx, Term);
  }
  return Result;
}

SequentLine Unfolder::unfoldRoot(Lemma Goal, Expr Unfolded) {
  Expr E = Goal.formula();
  if (isRange(E))
    return Ranges->unfold(E, Unfolded, Goal.side());
  auto Axiom =
      Axioms.find({&E.symbol().Equations[*selectCase(E)], Goal.side()});
  if (Axiom == Axioms.end())
    throw internalError("no axiom unfolds " + quote(E.symbol().Name));
  return File.instance(Axiom->second, E.args());
}

/// Introduces the connective on both sides: first by the rule that branches or
/// takes a witness, and then by the one that does neither.
SequentLine Unfolder::joinOperands(Lemma Goal) {
  Expr E = Goal.formula();
  SmallVector<SequentLine, 2> Lines;
  for (Lemma Operand : operandsOf(Goal))
    Lines.push_back(lookup(Operand));
  Rule OnLeft = *ruleFor(File.asPrinted(E).kind(), Side::Left);
  Side First = infoOf(OnLeft).NumPremises == 2 ||
                       familyOf(OnLeft) == RuleFamily::WeakQuantifier
                   ? Side::Left
                   : Side::Right;
  Expr Term = isBinder(E.kind()) ? eigenvariableFor(E) : Expr();
  for (Side Where : {First, opposite(First)})
    Lines = {File.deduce(Where == Goal.side() ? normalize(Ctx, E) : E, Where,
                         Term, Lines)};
  return Lines.front();
}

SequentLine Unfolder::proveFromParts(Lemma Goal) {
  Expr E = Goal.formula();
  Expr Next = successorOf(E);
  if (!Next)
    return joinOperands(Goal);
  SequentLine Step = llvm::any_of(E.args(), isOpenTerm)
                         ? rewriteArguments(Goal)
                         : unfoldRoot(Goal, Next);
  if (Next.isNormal())
    return Step;
  if (isTermSort(E.sort())) {
    rewriteBy(Step, Next,
              {Side::Right, Printer.equation(E, Printer.hole(E.sort()))});
    return Step;
  }
  SequentLine Rest = lookup({Goal.side(), Next});
  return Goal.isLeft() ? File.cut(Rest, Next, Step)
                       : File.cut(Step, Next, Rest);
}

SequentLine Unfolder::prove(Lemma Root) {
  auto IsOpen = [&](Lemma Goal) {
    return !Goal.formula().isNormal() && !Proved.count(Goal);
  };
  for (std::vector<Lemma> Stack{Root}; !Stack.empty();) {
    Lemma Goal = Stack.back();
    size_t Height = Stack.size();
    if (IsOpen(Goal))
      llvm::copy_if(partsOf(Goal), std::back_inserter(Stack), IsOpen);
    if (Stack.size() > Height)
      continue;
    Stack.pop_back();
    if (!IsOpen(Goal))
      continue;
    SequentLine Line = proveFromParts(Goal);
    // A cut on an equation takes it away where it is the formula itself too.
    if (Goal.formula().sort() == Sort::Formula) {
      File.require(Line, Goal.flipped());
      File.require(Line, normalize(Ctx, Goal));
    }
    Proved[Goal] = std::move(Line);
  }
  return lookup(Root);
}

/// Cuts one copy of \p Old in \p L against \p Bridge.
void Unfolder::exchange(SequentLine &L, SignedFormula Old, SequentLine Bridge) {
  SequentLine Premises[] = {std::move(L), std::move(Bridge)};
  if (Old.isLeft())
    std::swap(Premises[0], Premises[1]);
  L = File.infer(Rule::Cut, Old.formula(), {}, Premises);
}

void Unfolder::normalizeIn(SequentLine &L, SignedFormula F) {
  exchange(L, F, prove(F));
}

void Unfolder::restoreIn(SequentLine &L, SignedFormula F) {
  exchange(L, normalize(Ctx, F), prove(F.flipped()));
}
