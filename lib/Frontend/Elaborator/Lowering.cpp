//===- Lowering.cpp - From syntax to expressions --------------------------===//

#include "Lowering.h"
#include "Patterns.h"
#include "cutless/Logic/Names.h"
#include "cutless/Logic/Operators.h"
#include "cutless/Logic/Printer.h"
#include "llvm/Support/SaveAndRestore.h"
#include <numeric>

using namespace cutless;
using namespace cutless::syntax;

/// Whether \p E is written as an operator or a numeral. A `=` that is declared
/// with `const` is a name like any other.
static bool hasSign(const Entity &E) {
  return E.IsEquality || E.Name.is(TokenKind::Number) ||
         (findOperator(E.Name.Text) && E.Name.Text != "=");
}

/// The name of the symbol for a sign.
std::string Lowering::wordFor(const Entity &E) {
  std::string Word;
  if (E.IsEquality) {
    if (!E.Twin || sortOf(E.Domain.front()) == Sort::Individual)
      return "=";
    Word = "eq_nat";
  } else if (const Operator *Sign = findOperator(E.Name.Text)) {
    Word = Sign->Name.str();
  } else {
    static constexpr const char *Words[] = {"zero", "one", "two", "three"};
    Natural Value = valueOf(E.Name);
    Word = Value < std::size(Words) ? Words[Value.word()] : "num" + Value.str();
  }
  Word = unusedName(Word, [&](StringRef Other) {
    return Names.isUsed(Other) || Invented.contains(Other);
  });
  Invented.insert(Word);
  return Word;
}

/// GAPT's names may begin with a backslash or be reserved here.
std::string Lowering::plainName(const Entity &E) {
  StringRef Name = E.Name.Text;
  if (!Name.consume_front("\\") && !isReserved(Name))
    return Name.str();
  std::string Plain = unusedName(Name, [&](StringRef Other) {
    return isReserved(Other) || Names.lookup(Other) ||
           Names.lookup(Other, SymbolKind::Proof) || Invented.contains(Other);
  });
  Invented.insert(Plain);
  return Plain;
}

void Lowering::requireSorts(const Entity &E, const Symbol &S) const {
  bool IsDefined = S.Kind == SymbolKind::Definition;
  bool IsSchema =
      E.Kind != SymbolKind::Constant && E.Declarations.front()->Range;
  if (!IsSchema && !isFirstOrderSort(S.Range))
    throw inputError(S.Loc, quote(S.Name) + " must be a term or a formula");
  for (size_t I = 0; I < S.Domain.size(); ++I) {
    Sort Argument = S.Domain[I];
    if (isTermSort(Argument) || (IsDefined && Argument == Sort::Sequence) ||
        (IsDefined && IsSchema && Argument != Sort::Formula))
      continue;
    throw inputError(S.Loc, "argument " + Twine(I + 1) + " of " +
                                quote(S.Name) + " has the sort " +
                                Ctx.sortName(Argument) +
                                ", and must be a term of sort nat or i");
  }
}

const Symbol &Lowering::symbolOf(Entity &E) {
  if (E.Lowered)
    return *E.Lowered;
  Symbol &Fresh =
      Ctx.createSymbol(E.Kind, hasSign(E) ? wordFor(E) : plainName(E), {},
                       sortOf(E.Range), E.Name.Loc);
  if (hasSign(E))
    Fresh.Sign = E.Name.Text.str();
  if (E.IsEquality)
    Fresh.Role = EqualityRole::Equality;
  for (SortVariable Argument : E.Domain)
    Fresh.Domain.push_back(sortOf(Argument));
  Declared[&E] = &Fresh;
  E.Lowered = &Fresh;
  requireSorts(E, Fresh);
  return Fresh;
}

Expr Lowering::createVariable(Entity &Variable, Expr Index) {
  Variable.Value =
      Ctx.createVariable(plainName(Variable), sortOf(Variable.Range), Index);
  M.reserveName(Variable.Value.symbol().Name);
  return Variable.Value;
}

Expr Lowering::lowerPattern(Node &Pattern) {
  if (Pattern.Kind != ExprKind::Numeral)
    createVariable(
        *(Pattern.isBareName() ? Pattern : *Pattern.Args.front()).Meaning);
  return lower(Pattern);
}

Expr Lowering::lowerNumeral(const Node &N, Sort Wanted) {
  if (Wanted == Sort::Nat)
    return Ctx.numeral(valueOf(N.Word));
  if (N.Meaning)
    return Ctx.apply(symbolOf(*N.Meaning), {});
  throw inputError(N.Word.Loc, "this numeral is no individual")
      .note("const " + N.Word.Text + " : i  makes it the name of one");
}

/// Lowers a declared `+` with a numeral for an operand.
Expr Lowering::lowerAddition(Node &N) {
  const Symbol &Plus = symbolOf(*N.Meaning);
  auto IsNumeral = [&](size_t I) {
    return N.Args[I]->Kind == ExprKind::Numeral;
  };
  // A sum of numerals, or one whose sort nothing else decides, has the declared
  // sort if it can.
  bool CanBeDeclared = true;
  for (size_t I : {0, 1})
    CanBeDeclared &=
        !IsNumeral(I) || N.Args[I]->Meaning || Plus.Domain[I] == Sort::Nat;
  if (!CanBeDeclared || Plus.Range == Sort::Nat)
    HasInferred |= Names.suggest(*N.OpenSort, Resolver::known(Sort::Nat));

  Sort Own = sortOf(*N.OpenSort);
  bool AddsToNumbers = Plus.Domain[0] == Sort::Nat &&
                       Plus.Domain[1] == Sort::Nat && Plus.Range == Sort::Nat;
  bool IsSuccessor =
      IsNumeral(1) && !N.Args[1]->HasBrackets && valueOf(N.Args[1]->Word) > 0;
  if (Own == Sort::Nat && (IsSuccessor || !AddsToNumbers)) {
    Node &Base = *N.Args[!IsNumeral(1)];
    return Ctx.offset(Base.Kind == ExprKind::Numeral ? lowerNumeral(Base, Own)
                                                     : lower(Base),
                      valueOf(N.Args[IsNumeral(1)]->Word));
  }
  SmallVector<Expr, 2> Args;
  for (size_t I : {0, 1})
    Args.push_back(IsNumeral(I) ? lowerNumeral(*N.Args[I], Plus.Domain[I])
                                : lower(*N.Args[I]));
  if (!IsTrial && (Plus.Range != Own || Args[0].sort() != Plus.Domain[0] ||
                   Args[1].sort() != Plus.Domain[1]))
    throw inputError(N.Word.Loc, "'+' is not declared for terms of sort " +
                                     Ctx.sortName(Own))
        .note("its declaration is here", Plus.Loc);
  return Ctx.apply(Plus, Args);
}

Expr Lowering::lowerName(Node &N) {
  if (N.OpenSort && !N.Meaning->IsEquality)
    return lowerAddition(N);
  if (N.OpenSort && sortOf(*N.OpenSort) != sortOf(N.Meaning->Domain.front()))
    N.Meaning = N.Meaning->Twin;
  if (N.OpenSort && !isTermSort(sortOf(*N.OpenSort)))
    throw inputError(N.Word.Loc, "'=' takes terms of sort nat or i")
        .note("an equivalence is written '<->'");
  SmallVector<Expr, 4> Args;
  for (Node *Argument : N.Args)
    Args.push_back(lower(*Argument));
  Entity &Meaning = *N.Meaning;
  if (Meaning.Kind != SymbolKind::Variable)
    return Ctx.apply(symbolOf(Meaning), Args);

  if (Meaning.IsHole)
    return Ctx.clauseVariable(++NumHoles, sortOf(Meaning.Range));
  if (!Meaning.Value)
    createVariable(Meaning);
  Expr Variable = Meaning.BinderDepth
                      ? Ctx.bound(BinderDepth - 1 - *Meaning.BinderDepth,
                                  sortOf(Meaning.Range))
                      : Meaning.Value;
  if (Args.empty())
    return Variable;
  if (!Meaning.Index)
    return Ctx.make(ExprKind::Element, {Variable, Args.front()});
  if (Args.front() != Variable.symbol().Index)
    throw inputError(N.Word.Loc,
                     "this variable is declared as " + describe(Variable));
  return Variable;
}

Expr Lowering::lowerBinder(Node &N) {
  Entity &Variable = *N.Meaning;
  Expr Hint = createVariable(Variable);
  if (IsTrial) {
    // With a name of its own, each binder stays apart from all equal ones.
    Hint =
        Ctx.createVariable(std::to_string(SortsOfBinders.size()), Hint.sort());
    SortsOfBinders[&Hint.symbol()] = Variable.Range;
  }
  if (!isTermSort(Hint.sort()))
    throw inputError(N.Word.Loc, "the bound variable " + quote(N.Word.Text) +
                                     " has the sort " +
                                     Ctx.sortName(Hint.sort()) +
                                     ", and must have the sort nat or i");
  SmallVector<Expr, 3> Args;
  for (Node *Bound : ArrayRef<Node *>(N.Args).drop_back())
    Args.push_back(lower(*Bound));
  Variable.BinderDepth = BinderDepth;
  llvm::SaveAndRestore<unsigned> Inside(BinderDepth, BinderDepth + 1);
  Args.push_back(lower(*N.Args.back()));
  return Ctx.namedBinder(N.Kind, Hint.symbol(), Args);
}

void Lowering::inferFromWitness(const Node &Witness, Expr Quantified) {
  assert(IsTrial && Quantified.isNamed() && "the binder must be as written");
  SortVariable Own = Witness.OpenSort.value_or(
      Witness.Kind == ExprKind::Apply ? Witness.Meaning->Range
                                      : Resolver::known(Sort::Nat));
  if (isTermSort(sortOf(Own)))
    HasInferred |=
        Names.suggest(Own, SortsOfBinders.lookup(&Quantified.symbol()));
}

Expr Lowering::lowerWitness(Node &N, Sort Wanted) {
  if (N.OpenSort && !IsTrial && !(N.Meaning && N.Meaning->IsEquality))
    Names.suggest(*N.OpenSort, Resolver::known(Wanted));
  return lowerOperand(N);
}

/// A pivot that is left out becomes `true`; see WrittenRefutation.
Expr Lowering::lowerChain(const Node &N, ArrayRef<Expr> Operands) {
  Expr Result = Operands.front();
  for (size_t I = 1; I < Operands.size(); ++I) {
    Expr Premise = Operands[I];
    SMLoc Place = I == 1 ? N.Word.Loc : N.Args[I]->start();
    bool HasPivot =
        I + 1 < Operands.size() && Operands[I + 1].sort() == Sort::Formula;
    Expr Pivot = HasPivot ? Operands[++I] : Ctx.make(ExprKind::True);
    Result = Ctx.resolve({Result, Premise, Pivot}, Place);
  }
  return Result;
}

Expr Lowering::lower(Node &N) {
  if (N.Kind == ExprKind::Apply)
    return lowerName(N);
  if (N.Kind == ExprKind::Numeral)
    return lowerNumeral(N, N.OpenSort ? sortOf(*N.OpenSort) : Sort::Nat);
  if (isBinder(N.Kind))
    return lowerBinder(N);

  SmallVector<Expr, 4> Args;
  for (Node *Argument : N.Args)
    Args.push_back(lower(*Argument));
  switch (N.Kind) {
  case ExprKind::Offset:
    return std::accumulate(
        Args.begin() + 1, Args.end(), Args.front(), [&](Expr A, Expr B) {
          return B.is(ExprKind::Numeral) ? Ctx.offset(A, B.number())
                                         : Ctx.offset(B, A.number());
        });
  case ExprKind::Merge:
    return std::accumulate(
        Args.begin() + 1, Args.end(), Args.front(),
        [&](Expr A, Expr B) { return Ctx.merge(A, B, N.Word.Loc); });
  case ExprKind::And:
  case ExprKind::Or:
  case ExprKind::Sum:
  case ExprKind::Product:
    return std::accumulate(Args.begin() + 1, Args.end(), Args.front(),
                           [&](Expr A, Expr B) {
                             return Ctx.make(N.Kind, {A, B});
                           });
  case ExprKind::Clause:
    return Ctx.clause(Args, N.Split, N.start());
  case ExprKind::Resolve:
    return lowerChain(N, Args);
  default:
    if (N.Word.is(TokenKind::Iff))
      return Ctx.make(ExprKind::And,
                      {Ctx.make(ExprKind::Implies, Args),
                       Ctx.make(ExprKind::Implies, {Args[1], Args[0]})});
    return Ctx.make(N.Kind, Args);
  }
}

static SmallVector<unsigned, 2> numberEquations(const Entity &E,
                                                bool AllowRepeats) {
  SmallVector<const Node *, 2> Patterns;
  for (const Declaration *D : E.Declarations) {
    const Node *First = D->Patterns.empty() ? nullptr : D->Patterns.front();
    bool HasOneCase = !First || First->isBareName();
    if (HasOneCase && !Patterns.empty() && !AllowRepeats)
      throw inputError(D->Name.Loc, quote(D->Name.Text) + " is declared twice")
          .note("the first declaration is here", E.Name.Loc);
    Patterns.push_back(First);
  }
  return numberCases(Patterns, E.Name, AllowRepeats);
}

void Lowering::lowerEquations(Entity &E, bool AllowRepeats) {
  Symbol &S = *Declared.lookup(&E);
  S.Equations.resize(E.Kind == SymbolKind::Proof ? 1 : S.NumCases);
  for (auto [D, Number] :
       llvm::zip(E.Declarations, numberEquations(E, AllowRepeats))) {
    Equation Fresh;
    for (Node *Pattern : D->Patterns)
      Fresh.Patterns.push_back(lowerPattern(*Pattern));
    Fresh.Body = lower(*D->Body);
    Fresh.Loc = D->Name.Loc;

    Equation &Known = S.Equations[Number];
    if (!Known.Body)
      Known = std::move(Fresh);
    else if (forgetNames(Ctx, Known.Body) !=
             forgetNames(Ctx, substitute(Ctx, Fresh.Body,
                                         bindPatterns(Ctx, Fresh.Patterns,
                                                      Known.Patterns))))
      throw inputError(Fresh.Loc, "this rule for " + quote(S.Name) +
                                      " disagrees with an earlier one")
          .note("the earlier rule is here", Known.Loc);
  }
}

void Lowering::lowerDeclarations(Program &Tree, bool AllowRepeats,
                                 Diagnostics &Diags) {
  // A symbol must know how many cases it has before it is first applied.
  std::vector<Entity *> WithEquations;
  for (Declaration &D : Tree.Declarations) {
    Entity &E = *D.Meaning;
    if (E.Declarations.front() != &D)
      continue;
    Diags.recover([&] {
      symbolOf(E);
      if (D.Kind == SymbolKind::Constant)
        return;
      SmallVector<unsigned, 2> Numbers = numberEquations(E, AllowRepeats);
      declaredSymbol(D).NumCases =
          D.Kind == SymbolKind::Proof
              ? countCases(D)
              : *std::max_element(Numbers.begin(), Numbers.end()) + 1;
      WithEquations.push_back(&E);
    });
  }
  if (Diags.hasErrors())
    return;
  for (Entity *E : WithEquations)
    Diags.recover([&] { lowerEquations(*E, AllowRepeats); });
}
