//===- Equality.cpp - The laws of equality --------------------------------===//

#include "cutless/IR/Equality.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"
#include "llvm/ADT/StringSet.h"

using namespace cutless;

namespace {

class LawMaker {
public:
  LawMaker(Module &M, ArrayRef<Symbol *> Written);
  void run();

private:
  Expr equation(Expr Left, Expr Right) {
    return Ctx.apply(*Declared.equalityOn(Left.sort()), {Left, Right});
  }
  Expr variable(StringRef Name, Sort S) { return Ctx.createVariable(Name, S); }
  Expr shapeOf(const Equation &Statement);
  void add(EqualityRole Role, const Twine &Name, ArrayRef<Expr> Parameters,
           ArrayRef<Expr> Atoms);
  void addEquivalence(Sort S);
  void addCongruence(const Symbol &Head, unsigned Argument);

  Module &M;
  Context &Ctx;
  EqualityLaws Declared;
  llvm::DenseMap<Expr, Symbol *> ByShape;
  llvm::StringSet<> Names;
};

} // namespace

LawMaker::LawMaker(Module &M, ArrayRef<Symbol *> Written)
    : M(M), Ctx(M.context()), Declared(M) {
  for (Symbol *Axiom : Written) {
    Names.insert(Axiom->Name);
    const Equation &Statement = Axiom->Equations.front();
    if (freeVariables(Statement.Body).size() == Statement.Patterns.size())
      ByShape.try_emplace(shapeOf(Statement), Axiom);
  }
}

/// The same for two statements that differ only in names and places.
Expr LawMaker::shapeOf(const Equation &Statement) {
  Substitution Numbering;
  unsigned Level = 0;
  for (Expr Parameter : Statement.Patterns)
    Numbering.bind(Parameter, Ctx.clauseVariable(++Level, Parameter.sort()));
  return clauseExpr(Ctx,
                    substitute(Ctx, literalsOf(Statement.Body), Numbering));
}

/// The last of \p Atoms follows from the others.
void LawMaker::add(EqualityRole Role, const Twine &Name,
                   ArrayRef<Expr> Parameters, ArrayRef<Expr> Atoms) {
  Equation Statement{{Parameters.begin(), Parameters.end()},
                     {},
                     Ctx.clause(Atoms, Atoms.size() - 1),
                     Declared.equalityOn(Parameters.front().sort())->Loc};
  if (Symbol *Known = ByShape.lookup(shapeOf(Statement))) {
    Known->Role = Role;
    return;
  }
  Symbol &Law = Ctx.createSymbol(
      SymbolKind::Axiom,
      unusedName(Name.str(),
                 [&](StringRef Other) { return Names.contains(Other); }),
      {}, Sort::Clause, Statement.Loc);
  Names.insert(Law.Name);
  for (Expr Parameter : Parameters)
    Law.Domain.push_back(Parameter.sort());
  Law.Equations.push_back(std::move(Statement));
  Law.Role = Role;
  M.addSymbol(Law);
}

void LawMaker::addEquivalence(Sort S) {
  Expr X = variable("x", S), Y = variable("y", S), Z = variable("z", S);
  std::string Prefix =
      S == Sort::Individual ? "eq_" : Ctx.sortName(S).str() + "_";
  add(EqualityRole::Reflexivity, Prefix + "refl", X, equation(X, X));
  add(EqualityRole::Symmetry, Prefix + "sym", {X, Y},
      {equation(X, Y), equation(Y, X)});
  add(EqualityRole::Transitivity, Prefix + "trans", {X, Y, Z},
      {equation(X, Y), equation(Y, Z), equation(X, Z)});
  if (S == Sort::Nat)
    add(EqualityRole::Congruence, "cong_succ", {X, Y},
        {equation(X, Y), equation(Ctx.offset(X, 1), Ctx.offset(Y, 1))});
}

void LawMaker::addCongruence(const Symbol &Head, unsigned Argument) {
  Sort Own = Head.Domain[Argument];
  SmallVector<Expr, 4> Parameters{variable("x", Own), variable("y", Own)}, Args;
  for (Sort S : Head.Domain)
    Args.push_back(Args.size() == Argument
                       ? Parameters[0]
                       : Parameters.emplace_back(variable(
                             "z" + std::to_string(Args.size() + 1), S)));
  Expr Before = Ctx.apply(Head, Args);
  Args[Argument] = Parameters[1];
  Expr After = Ctx.apply(Head, Args);

  SmallVector<Expr, 3> Atoms{equation(Parameters[0], Parameters[1])};
  if (Head.Range == Sort::Formula)
    Atoms.append({Before, After});
  else
    Atoms.push_back(equation(Before, After));
  add(EqualityRole::Congruence,
      "cong_" + Head.Name +
          (Args.size() > 1 ? "_" + std::to_string(Argument + 1) : ""),
      Parameters, Atoms);
}

/// Whether the applications of \p S stand in normal forms, as terms or atoms.
static bool isRigid(const Symbol &S) {
  return S.Kind == SymbolKind::Constant ||
         (S.Kind == SymbolKind::Definition && S.NumCases > 1 &&
          isTermSort(S.Range) && llvm::all_of(S.Domain, isTermSort));
}

void LawMaker::run() {
  std::vector<const Symbol *> Symbols = M.symbols();
  std::vector<Expr> Statements;
  for (const Symbol *S : Symbols)
    if (S->Kind == SymbolKind::Axiom)
      Statements.push_back(S->Equations.front().Body);
  for (const Proof &P : M.proofs())
    Statements.push_back(P.Head->Equations.front().Body);
  llvm::SetVector<const Symbol *> Stated = reachableSymbols(Statements);

  for (Sort S : Ctx.termSorts())
    if (Declared.equalityOn(S))
      addEquivalence(S);
  for (const Symbol *S : Symbols) {
    bool MayBeSkolem =
        StringRef(S->Name).take_front(3) == "sk_" && !Stated.count(S);
    if (!isRigid(*S) || S->isEquality() || MayBeSkolem ||
        (S->Range != Sort::Formula && !Declared.equalityOn(S->Range)))
      continue;
    for (unsigned Argument = 0; Argument < S->Domain.size(); ++Argument)
      if (Declared.equalityOn(S->Domain[Argument]))
        addCongruence(*S, Argument);
  }
}

void cutless::addEqualityLaws(Module &M, ArrayRef<Symbol *> Written) {
  if (!EqualityLaws(M).empty())
    LawMaker(M, Written).run();
}

EqualityLaws::EqualityLaws(const Module &M) {
  for (const Symbol *S : M.symbols()) {
    if (S->Role == EqualityRole::None)
      continue;
    const Symbol *Head = nullptr;
    auto Index = static_cast<unsigned>(S->Domain.front());
    if (S->Role == EqualityRole::Congruence) {
      const Equation &Statement = S->Equations.front();
      Expr After = Statement.Body.args().back();
      if (isEquation(After))
        After = After.arg(1);
      Head = After.is(ExprKind::Apply) ? &After.symbol() : nullptr;
      Index = llvm::find(After.args(), Statement.Patterns[1]) -
              After.args().begin();
    }
    Laws[{static_cast<unsigned>(S->Role), Head, Index}] = S;
  }
}
