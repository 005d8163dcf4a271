//===- Clausifier.cpp - A goal as clauses, and the way back ---------------===//

#include "Clausifier.h"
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
    Drafts Own;
    Roots.push_back(open(Item.Normal, 0, Own));
    keep(Own);
  }
}

void Clausifier::keep(Drafts &Done) {
  for (Draft &D : Done) {
    makeSet(D.Literals);
    if (isTautology(D.Literals))
      continue;
    Clauses.push_back(std::move(D.Literals));
    Origins.push_back(std::move(D.Origins));
  }
  Done.clear();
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
void Clausifier::abbreviate(Drafts &Many) {
  const Symbol *Predicate = nullptr;
  Expr Name = overPath(Predicate, "part", Sort::Formula);
  for (Draft &D : Many)
    D.Literals.emplace_back(Side::Left, Name);
  keep(Many);
  Many.push_back({{{Side::Right, Name}}, {}});
}

void Clausifier::openConnective(Part &P, Expr Formula, unsigned Depth,
                                Drafts &Result) {
  Drafts Premises[2];
  for (Auxiliary Aux : infoOf(*P.Kind).Auxiliaries)
    P.Children.push_back(open(auxiliaryFormula(Ctx, Aux, Formula, {}), Depth,
                              Premises[Aux.Premise]));
  if (infoOf(*P.Kind).NumPremises == 1) {
    llvm::append_range(Result, Premises[0]);
    return;
  }
  for (int Round = 0; Round < 2; ++Round)
    if (Premises[0].size() * Premises[1].size() > tuning::AutoProduct)
      abbreviate(Premises[Premises[1].size() > Premises[0].size()]);
  for (const Draft &First : Premises[0]) {
    for (const Draft &Second : Premises[1]) {
      Draft &Both = Result.emplace_back(First);
      Both.Literals.append(Second.Literals);
      Both.Origins.append(Second.Origins);
      Ctx.budget().spend(Both.Literals.size());
    }
  }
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

void Clausifier::openWeak(Part &P, SignedFormula F, unsigned Depth,
                          Drafts &Result) {
  Expr Occurrence = overPath(P.Function, "occurrence", Sort::Formula);
  auto BodyAt = [&](Expr Term) {
    return normalize(Ctx, instantiate(Ctx, F.formula(), Term));
  };
  SmallVector<Expr> Terms{
      Ctx.clauseVariable(++NumVariables, F.formula().symbol().Range)};
  // Unification cannot see that an instance unfolds.
  if (isStuckOn(BodyAt(Terms.front()), Terms.front()))
    Terms.append(Indices);
  for (Expr Term : Terms) {
    size_t First = Result.size();
    Path.push_back(Term);
    P.Children.push_back(open({F.side(), BodyAt(Term)}, Depth, Result));
    Path.pop_back();
    for (Draft &D : llvm::drop_begin(Result, First))
      D.Origins.push_back({Occurrence, {P.Children.back(), Term}});
  }
}

/// Adds to \p Result the clauses which say that \p F does not help the goal.
const Part *Clausifier::open(SignedFormula F, unsigned Depth, Drafts &Result) {
  if (Parts.size() == MaxAutoParts || ++Depth > MaxNesting)
    throw limitError(Loc, "this goal is too large for a search, once it is "
                          "unfolded")
        .note("prove a lemma for all values instead, or drop formulas with "
              "'weakL' and 'weakR'");
  Part &P = Parts.emplace_back();
  Expr Formula = F.formula();
  if (Formula.is(ExprKind::True) || Formula.is(ExprKind::False)) {
    if (Formula.is(ExprKind::False) == F.isLeft())
      Result.emplace_back();
    return &P;
  }
  if (OpensQuantifiers || !isQuantified(Formula))
    P.Kind = ruleFor(Formula.kind(), F.side());
  if (!P.Kind) {
    HidesInstances |= isQuantified(Formula) ||
                      (isStuckFormula(Formula) && mayUnfold(Formula));
    Result.push_back({{{opposite(F.side()), Opaque.encode(Formula)}}, {}});
  } else if (isStrongQuantifierRule(*P.Kind)) {
    Expr Term = overPath(P.Function, "skolem", Formula.symbol().Range);
    SkolemSymbols.insert(P.Function);
    P.Children.push_back(
        open({F.side(), normalize(Ctx, instantiate(Ctx, Formula, Term))}, Depth,
             Result));
  } else if (isQuantifierRule(*P.Kind)) {
    openWeak(P, F, Depth, Result);
  } else {
    openConnective(P, Formula, Depth, Result);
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
