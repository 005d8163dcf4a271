//===- Clausifier.cpp - A goal as clauses, and the way back ---------------===//

#include "Clausifier.h"
#include "IR/Clausify.h"
#include "Limits.h"
#include "Support/Tuning.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Traversal.h"

using namespace cutless;

Clausifier::Clausifier(Context &Ctx, const Goal &G, bool OpensQuantifiers,
                       SMLoc Loc)
    : Ctx(Ctx), OpensQuantifiers(OpensQuantifiers), Loc(Loc), Opaque(Ctx) {
  for (Expr Term : termsOf(Ctx, G, Sort::Nat))
    if (Linear(Term).Base != Term && Indices.size() < tuning::AutoIndices)
      Indices.push_back(Term);
  for (const GoalItem &Item : G) {
    Matrix Own{};
    Roots.push_back(open(Item.Normal, 0, Own));
    keep(Own.Formula);
  }
}

void Clausifier::keep(Expr Formula) {
  for (Clause &C : clausify(Ctx, SignedFormula(Side::Right, Formula)).Clauses) {
    SmallVector<Origin, 2> &Own = Origins.emplace_back();
    Clause &Literals = Clauses.emplace_back();
    for (SignedFormula F : C) {
      if (auto Mark = Marks.find(F.formula()); Mark != Marks.end())
        Own.push_back(Mark->second);
      else
        Literals.push_back(F);
    }
    makeSet(Literals);
  }
}

Clausifier::Matrix Clausifier::both(Matrix A, Matrix B) {
  if (!A.Formula)
    return B;
  return {Ctx.make(ExprKind::And, {A.Formula, B.Formula}),
          A.NumClauses + B.NumClauses};
}

Clausifier::Matrix Clausifier::either(Matrix A, Matrix B) {
  return {Ctx.make(ExprKind::Or, {A.Formula, B.Formula}),
          A.NumClauses * B.NumClauses};
}

/// Makes \p Function a new symbol, and applies it to the witnesses above.
Expr Clausifier::overPath(const Symbol *&Function, StringRef Name, Sort Range) {
  SmallVector<Sort, 4> Domain;
  for (Expr Term : Path)
    Domain.push_back(Term.sort());
  Function = &Ctx.createSymbol(SymbolKind::Constant, Name, Domain, Range);
  return Ctx.apply(*Function, Path);
}

/// Replaces \p Many by one new atom that implies them, so that a product of
/// clause sets stays small.
Clausifier::Matrix Clausifier::abbreviate(Matrix Many) {
  const Symbol *Predicate = nullptr;
  Expr Name = overPath(Predicate, "part", Sort::Formula);
  keep(Ctx.make(ExprKind::Implies, {Name, Many.Formula}));
  return {Name, 1};
}

Clausifier::Matrix Clausifier::openConnective(Part &P, Expr Formula,
                                              unsigned Depth) {
  Matrix Premises[2] = {};
  for (Auxiliary Aux : infoOf(*P.Kind).Auxiliaries) {
    Matrix Own{};
    P.Children.push_back(
        open(auxiliaryFormula(Ctx, Aux, Formula, {}), Depth, Own));
    Premises[Aux.Premise] = both(Premises[Aux.Premise], Own);
  }
  if (infoOf(*P.Kind).NumPremises == 1)
    return Premises[0];
  for (int Round = 0; Round < 2; ++Round)
    if (Premises[0].NumClauses * Premises[1].NumClauses > tuning::AutoProduct) {
      Matrix &Larger =
          Premises[Premises[1].NumClauses > Premises[0].NumClauses];
      Larger = abbreviate(Larger);
    }
  return either(Premises[0], Premises[1]);
}

/// Whether a formula in \p Body waits for the value of \p Variable to unfold.
static bool isStuckOn(Expr Body, Expr Variable) {
  bool IsStuck = false;
  walk(Body, [&](Expr E) {
    if (E.sort() != Sort::Formula || !E.hasDefinitions())
      return false;
    IsStuck |= llvm::is_contained(awaitedIndices(E), Variable);
    return true;
  });
  return IsStuck;
}

/// Whether something in \p Formula waits for a term that has a clause variable.
static bool mayUnfold(Expr Formula) {
  bool Found = false;
  walk(Formula, [&](Expr E) {
    for (Expr Index : awaitedIndices(E))
      Found |= Index.level() > 0;
    return E.level() && E.hasDefinitions();
  });
  return Found;
}

Clausifier::Matrix Clausifier::openWeak(Part &P, SignedFormula F,
                                        unsigned Depth) {
  Expr Occurrence = overPath(P.Function, "occurrence", Sort::Formula);
  auto BodyAt = [&](Expr Term) {
    return normalize(Ctx, instantiate(Ctx, F.formula(), Term));
  };
  SmallVector<Expr> Terms{
      Ctx.clauseVariable(++NumVariables, F.formula().symbol().Range)};
  // Unification cannot see that an instance unfolds.
  if (isStuckOn(BodyAt(Terms.front()), Terms.front()))
    Terms.append(Indices);
  Matrix Result{};
  for (Expr Term : Terms) {
    Matrix Body{};
    Path.push_back(Term);
    P.Children.push_back(open({F.side(), BodyAt(Term)}, Depth, Body));
    Path.pop_back();
    Expr Mark = Ctx.apply(
        Ctx.createSymbol(SymbolKind::Constant, "mark", {}, Sort::Formula), {});
    Marks[Mark] = {Occurrence, {P.Children.back(), Term}};
    Result = both(Result, either(Body, {Mark, 1}));
  }
  return Result;
}

/// Sets \p Result to the matrix which says that \p F does not help the goal.
const Part *Clausifier::open(SignedFormula F, unsigned Depth, Matrix &Result) {
  if (Parts.size() == MaxAutoParts || ++Depth > MaxNesting)
    throw limitError(Loc, "this goal is too large for a search, once it is "
                          "unfolded")
        .note("prove a lemma for all values instead, or drop formulas with "
              "'weakL' and 'weakR'");
  Part &P = Parts.emplace_back();
  Expr Formula = F.formula();
  if (Formula.is(ExprKind::True) || Formula.is(ExprKind::False)) {
    bool Closes = Formula.is(ExprKind::False) == F.isLeft();
    Result = {Ctx.make(Closes ? ExprKind::False : ExprKind::True), Closes};
    return &P;
  }
  if (OpensQuantifiers || !isQuantified(Formula))
    P.Kind = ruleFor(Formula.kind(), F.side());
  if (!P.Kind) {
    HidesInstances |= isQuantified(Formula) ||
                      (isStuckFormula(Formula) && mayUnfold(Formula));
    Expr Atom = Opaque.encode(Formula);
    Result = {F.isLeft() ? Atom : Ctx.make(ExprKind::Not, Atom), 1};
  } else if (isStrongQuantifierRule(*P.Kind)) {
    Expr Term = overPath(P.Function, "skolem", Formula.symbol().Range);
    SkolemSymbols.insert(P.Function);
    P.Children.push_back(
        open({F.side(), normalize(Ctx, instantiate(Ctx, Formula, Term))}, Depth,
             Result));
  } else if (isQuantifierRule(*P.Kind)) {
    Result = openWeak(P, F, Depth);
  } else {
    Result = openConnective(P, Formula, Depth);
  }
  P.HasQuantifier =
      P.Function || llvm::any_of(P.Children, [](const Part *Child) {
        return Child->HasQuantifier;
      });
  return &P;
}

void Clausifier::addInstance(size_t Source, function_ref<Expr(Expr)> Ground) {
  for (const auto &[Occurrence, Own] : Origins[Source]) {
    auto &Known = Witnesses[Ground(Occurrence)];
    Witness New{Own.Body, Ground(Own.Term)};
    if (llvm::none_of(Known, [&](const Witness &Old) {
          return Old.Body == New.Body && Old.Term == New.Term;
        }))
      Known.push_back(New);
  }
}

ArrayRef<Witness> Clausifier::witnessesOf(const Part &P,
                                          ArrayRef<Expr> Path) const {
  auto Found = Witnesses.find(Ctx.apply(*P.Function, Path));
  if (Found == Witnesses.end())
    return {};
  return Found->second;
}
