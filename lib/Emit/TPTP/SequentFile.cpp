//===- SequentFile.cpp - The lines and rules of SC-TPTP -------------------===//

#include "SequentFile.h"
#include "cutless/Logic/Substitution.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ErrorHandling.h"
#include <cassert>

using namespace cutless;

static StringRef ruleName(Rule Kind) {
  switch (Kind) {
  case Rule::NotLeft:
    return "leftNot";
  case Rule::NotRight:
    return "rightNot";
  case Rule::AndLeft:
    return "leftAnd";
  case Rule::AndRight:
    return "rightAnd";
  case Rule::OrLeft:
    return "leftOr";
  case Rule::OrRight:
    return "rightOr";
  case Rule::ImpliesLeft:
    return "leftImplies";
  case Rule::ImpliesRight:
    return "rightImplies";
  case Rule::ForallLeft:
    return "leftForall";
  case Rule::ForallRight:
    return "rightForall";
  case Rule::ExistsLeft:
    return "leftExists";
  case Rule::ExistsRight:
    return "rightExists";
  case Rule::Cut:
    return "cut";
  case Rule::Axiom:
  case Rule::Theory:
  case Rule::TrueRight:
  case Rule::FalseLeft:
  case Rule::AndLeft1:
  case Rule::AndLeft2:
  case Rule::OrRight1:
  case Rule::OrRight2:
  case Rule::WeakenLeft:
  case Rule::WeakenRight:
  case Rule::ContractLeft:
  case Rule::ContractRight:
  case Rule::Link:
  case Rule::Induction:
  case Rule::BinaryInduction:
    break;
  }
  llvm_unreachable("the rule is written as another, or not at all");
}

SequentLine::SequentLine(ArrayRef<SignedFormula> Formulas) {
  for (SignedFormula F : Formulas)
    ++Copies[F];
}

void SequentLine::remove(SignedFormula F) {
  assert(Copies.count(F) && "a rule uses a formula that its premise lacks");
  if (--Copies[F] == 0)
    Copies.erase(F);
}

size_t SequentLine::indexOf(SignedFormula F) const {
  assert(Copies.count(F) && "the line lacks the formula");
  return std::count_if(Copies.begin(), Copies.find(F), [&](const auto &Entry) {
    return Entry.first.side() == F.side();
  });
}

/// Writes the abbreviations that \p L and \p Parameter need, and the line up to
/// the end of its sequent.
void SequentFile::begin(const SequentLine &L, StringRef Role, Expr Parameter) {
  Abbreviator &Macros = Printer.abbreviator();
  Sequent Abbreviated =
      Macros.abbreviate(llvm::to_vector<4>(llvm::make_first_range(L.Copies)));
  if (Parameter)
    Macros.abbreviate(Parameter);
  for (const Symbol *Macro : Macros.takeNew()) {
    OS << (Macro->Range == Sort::Formula ? "fof(" : "fot(") << Macro->Name
       << ", let, ";
    Printer.printAbbreviation(*Macro);
    OS << ").\n";
  }
  OS << "fof(" << L.Name << ", " << Role << ", [";
  for (Side Where : {Side::Left, Side::Right}) {
    llvm::ListSeparator Comma;
    for (SignedFormula F : Abbreviated) {
      if (F.side() != Where)
        continue;
      OS << Comma;
      Printer.print(F.formula());
    }
    OS << (Where == Side::Left ? "] --> [" : "]");
  }
}

void SequentFile::beginStep(SequentLine &L, StringRef Rule, Expr Parameter) {
  if (Prefix.empty())
    Prefix = Names.numberingPrefix("s");
  L.Name = Prefix + std::to_string(++NumSteps);
  begin(L, "plain", Parameter);
  OS << ", inference(" << Rule << ", [status(thm)";
}

void SequentFile::endStep(StringRef Parents) {
  OS << "], [" << Parents << "])).\n";
}

void SequentFile::printParameter(Expr E) {
  OS << (E.sort() == Sort::Formula ? ", $fof(" : ", $fot(");
  Printer.print(Printer.abbreviator().abbreviate(E));
  OS << ')';
}

void SequentFile::printVariable(Expr Variable) {
  OS << ", '";
  Printer.print(Variable);
  OS << '\'';
}

SequentLine SequentFile::input(StringRef Name, StringRef Role,
                               ArrayRef<SignedFormula> Formulas) {
  assert(!NumSteps && "the names of the steps would not avoid this one");
  SequentLine Input(Formulas);
  Input.Name = Names.claim(Name, Printer.abbreviationPrefix());
  begin(Input, Role);
  OS << ").\n";
  return Input;
}

SequentLine SequentFile::hypothesis(Expr Formula) {
  SequentLine Result({{Side::Left, Formula}, {Side::Right, Formula}});
  beginStep(Result, "hyp");
  OS << ", 0";
  endStep("");
  return Result;
}

SequentLine SequentFile::constant(Expr Value) {
  SequentLine Absurd({{Side::Left, Ctx.make(ExprKind::False)}});
  beginStep(Absurd, "leftFalse");
  endStep("");
  if (Value.is(ExprKind::False))
    return Absurd;
  // The checker of SC-TPTP does not read rightTrue, so true is written as
  // ~ $false.
  SequentLine Result({{Side::Right, Value}});
  beginStep(Result, "rightNot");
  OS << ", 0";
  endStep(Absurd.Name);
  return Result;
}

SequentLine SequentFile::reflexivity(Expr Term) {
  SequentLine Result({{Side::Right, Printer.equation(Term, Term)}});
  beginStep(Result, "rightRefl");
  OS << ", 0";
  endStep("");
  return Result;
}

void SequentFile::weaken(SequentLine &L, SignedFormula F) {
  if (L.Copies[F]++)
    return;
  std::string Premise = L.Name;
  beginStep(L, F.isLeft() ? "leftWeaken" : "rightWeaken");
  OS << ", " << L.indexOf(F);
  endStep(Premise);
}

SignedFormula SequentFile::partOf(Auxiliary Aux, Expr Main, Expr Term) {
  return auxiliaryFormula(
      Ctx, Aux, Aux.Part == Auxiliary::Instance ? asPrinted(Main) : Main, Term);
}

SequentLine SequentFile::infer(Rule Kind, Expr Main, Expr Term,
                               llvm::MutableArrayRef<SequentLine> Premises) {
  SequentLine &Result = Premises.front();
  std::optional<Side> Where = infoOf(Kind).MainSide;
  size_t CutIndex = Where ? 0 : Result.indexOf({Side::Right, Main});
  for (Auxiliary Aux : infoOf(Kind).Auxiliaries)
    Premises[Aux.Premise].remove(partOf(Aux, Main, Term));
  std::string Parents = Result.Name;
  for (const SequentLine &Other : Premises.drop_front()) {
    Parents += ", " + Other.Name;
    for (auto [F, Count] : Other.Copies)
      Result.Copies[F] += Count;
  }
  if (Where)
    ++Result.Copies[{*Where, Main}];

  beginStep(Result, ruleName(Kind), Term);
  OS << ", " << (Where ? Result.indexOf({*Where, Main}) : CutIndex);
  if (hasEigenvariable(Kind))
    printVariable(Term);
  else if (Term)
    printParameter(Term);
  endStep(Parents);
  return std::move(Result);
}

SequentLine SequentFile::deduce(Expr Main, Side Where, Expr Term,
                                SmallVector<SequentLine, 2> Premises) {
  return deduceBy(*ruleFor(asPrinted(Main).kind(), Where), Main, Term,
                  Premises);
}

SequentLine SequentFile::cut(SequentLine Proves, Expr Formula,
                             SequentLine Uses) {
  SequentLine Premises[] = {std::move(Proves), std::move(Uses)};
  return deduceBy(Rule::Cut, Formula, {}, Premises);
}

/// Gives each premise just the copies that the rule takes, so that none stays.
SequentLine SequentFile::deduceBy(Rule Kind, Expr Main, Expr Term,
                                  llvm::MutableArrayRef<SequentLine> Premises) {
  for (bool Counts : {false, true}) {
    for (Auxiliary Aux : infoOf(Kind).Auxiliaries) {
      SignedFormula Part = partOf(Aux, Main, Term);
      SequentLine &Premise = Premises[Aux.Premise];
      if (!Premise.Copies.count(Part))
        weaken(Premise, Part);
      Premise.Copies[Part] = Counts ? Premise.Copies[Part] + 1 : 0;
    }
  }
  SequentLine Result = infer(Kind, Main, Term, Premises);
  for (auto &Entry : Result.Copies)
    Entry.second = 1;
  return Result;
}

void SequentFile::require(SequentLine &L, SignedFormula F) {
  if (!L.Copies.count(F))
    weaken(L, F);
}

void SequentFile::rewrite(SequentLine &L, Expr Equation, SignedFormula Shape) {
  Expr Hole = Printer.hole(Equation.arg(0).sort());
  auto FilledWith = [&](Expr Term) {
    return substitute(Ctx, Shape, bindPatterns(Ctx, Hole, Term)).front();
  };
  require(L, FilledWith(Equation.arg(0)));
  std::string Premise = L.Name;
  L.Copies.erase(FilledWith(Equation.arg(0)));
  L.Copies[FilledWith(Equation.arg(1))] = 1;
  L.Copies[{Side::Left, Equation}] = 1;
  beginStep(L, Shape.isLeft() ? "leftSubst" : "rightSubst", Shape.formula());
  // The 0 says that the equation is used from left to right.
  OS << ", " << L.indexOf({Side::Left, Equation}) << ", 0";
  printParameter(Shape.formula());
  printVariable(Hole);
  endStep(Premise);
}

/// A step of instFun replaces one variable, so an instance takes several.
SequentLine SequentFile::instance(const Schema &General, ArrayRef<Expr> Args) {
  Sequent Current = General.Formulas;
  SequentLine Result(Current);
  Result.Name = General.Name;
  for (auto [Pattern, Arg] : llvm::zip(General.Patterns, Args)) {
    Sequent Next = substitute(Ctx, Current, bindPatterns(Ctx, Pattern, Arg));
    if (Next == Current)
      continue;
    Current = Next;
    Expr Value = matchPattern(Ctx, Pattern, Arg);
    std::string Premise = std::exchange(Result, SequentLine(Current)).Name;
    beginStep(Result, "instFun", Value);
    printVariable(Linear(Pattern).Base);
    printParameter(Value);
    OS << ", []";
    endStep(Premise);
  }
  return Result;
}

SequentFile::Schema SequentFile::axiom(StringRef Name, ArrayRef<Expr> Patterns,
                                       ArrayRef<SignedFormula> Formulas) {
  return {input(Name, "axiom", Formulas).Name,
          {Patterns.begin(), Patterns.end()},
          {Formulas.begin(), Formulas.end()}};
}

void SequentFile::finish(SequentLine Last) {
  if (NumSteps && Last.Name == Prefix + std::to_string(NumSteps))
    return;
  // A reader takes the last step for the proof, so an axiom is repeated.
  std::string Premise = Last.Name;
  bool IsEmpty = Last.Copies.empty();
  beginStep(Last, IsEmpty                               ? "instFun"
                  : Last.Copies.begin()->first.isLeft() ? "leftWeaken"
                                                        : "rightWeaken");
  OS << (IsEmpty ? ", 'X', $fot(X), []" : ", 0");
  endStep(Premise);
}

Expr SequentFile::asPrinted(Expr Formula) {
  if (!isRange(Formula))
    return Formula;
  assert(Printer.order() && "a range that is not in the inputs");
  bool IsAnd = Formula.is(ExprKind::BigAnd);
  Expr Index = Ctx.bound(0, Sort::Nat);
  Expr Guard = Ctx.make(
      ExprKind::And,
      {Ctx.apply(*Printer.order(), {lift(Ctx, Formula.arg(0), 1), Index}),
       Ctx.apply(*Printer.order(), {Index, lift(Ctx, Formula.arg(1), 1)})});
  return Ctx.binder(IsAnd ? ExprKind::Forall : ExprKind::Exists,
                    Formula.symbol(),
                    Ctx.make(IsAnd ? ExprKind::Implies : ExprKind::And,
                             {Guard, Formula.body()}));
}
