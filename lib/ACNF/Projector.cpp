//===- Projector.cpp - Projections on demand ------------------------------===//

#include "Projector.h"
#include "cutless/Logic/Matching.h"

using namespace cutless;

/// The characteristic terms all of whose clauses have a literal that \p Fits
/// rejects, for every value of the parameters.
static llvm::DenseSet<Expr>
findHopelessTerms(const ProjectionSchema &Schema,
                  function_ref<bool(SignedFormula)> Fits) {
  llvm::DenseSet<Expr> Hopeless;
  for (const ProjectionTerm &Term : Schema.terms())
    Hopeless.insert(Term.Clauses);
  auto HasHope = [&](Expr E) { return !Hopeless.contains(E); };
  auto GainsHope = [&](Expr E) {
    switch (E.kind()) {
    case ExprKind::Singleton:
      return llvm::all_of(literalsOf(E.arg(0)), Fits);
    case ExprKind::Product:
      return llvm::all_of(E.args(), HasHope);
    case ExprKind::Apply:
      return llvm::any_of(E.symbol().Equations, [&](const Equation &Case) {
        return HasHope(Case.Body);
      });
    default:
      return llvm::any_of(E.args(), HasHope);
    }
  };
  for (bool Changed = true; std::exchange(Changed, false);)
    for (const ProjectionTerm &Term : Schema.terms())
      if (!HasHope(Term.Clauses) && GainsHope(Term.Clauses))
        Changed |= Hopeless.erase(Term.Clauses);
  return Hopeless;
}

Projector::Walk &Projector::walkFor(const Clause &Leaf) {
  auto ShapeOf = [](SignedFormula F) {
    return std::pair(&F.formula().symbol(), F.side());
  };
  Shape Key;
  llvm::transform(Leaf, std::back_inserter(Key), ShapeOf);
  llvm::sort(Key);
  Key.erase(std::unique(Key.begin(), Key.end()), Key.end());
  auto [Found, IsNew] = Walks.try_emplace(Key);
  Walk &W = Found->second;
  if (IsNew) {
    W.Skipped = findHopelessTerms(Schema, [&](SignedFormula F) {
      return std::binary_search(Key.begin(), Key.end(), ShapeOf(F));
    });
    W.Frontier.push_back(
        {Schema.main().Projections[ClauseSetFrame(Ctx, Root).Case], Root});
  }
  return W;
}

std::optional<Projector::Place> Projector::nextFactor(Walk &W) {
  while (!W.Frontier.empty()) {
    const ProjectionTerm *Term = W.Frontier.back().Term;
    ClauseSetFrame Frame(Ctx, W.Frontier.back().Call);
    W.Frontier.pop_back();
    while (!W.Skipped.contains(Term->Clauses)) {
      const auto [First, Second] = Term->Operands;
      if (Term->Kind == ProjectionTerm::Link) {
        Expr Call = evaluate(Ctx, Term->Clauses, Frame.Bindings);
        if (!W.Visited.insert(Call).second)
          break;
        Frame = ClauseSetFrame(Ctx, Call);
        Term = Schema.proofOf(Call.symbol()).Projections[Frame.Case];
      } else if (Term->Kind == ProjectionTerm::Sum) {
        // Links first: the clauses of small instances are general and cheap.
        bool Swaps = Second->HasLink && !First->HasLink;
        W.Frontier.push_back({Term->Operands[!Swaps], Frame.Call});
        Term = Term->Operands[Swaps];
      } else if (Term->Kind == ProjectionTerm::Unary ||
                 (Term->HasLink && (First->IsPlain || Second->IsPlain))) {
        unsigned Operand = Second && First->IsPlain;
        Shared.record(*Term, Operand, Frame);
        Term = Term->Operands[Operand];
      } else {
        return Place{Term, Frame.Call};
      }
    }
  }
  return std::nullopt;
}

ClauseAlgebra::Value Projector::clausesOf(Place Factor, const Walk &W,
                                          const Clause *Target) {
  return ClauseSetFold(
             Ctx, ClauseAlgebra(Ctx, {true, &Selections, &W.Skipped, Target}))
      .run(Factor.Term->Clauses, ClauseSetFrame(Ctx, Factor.Call));
}

std::optional<Projector::Match>
Projector::listFactor(Place Factor, const Walk &W, const Clause &Leaf) {
  std::optional<Match> Found;
  for (SelectedClause &C : clausesOf(Factor, W, nullptr)) {
    if (Index.find(C.Literals))
      continue;
    size_t Position = Index.add(std::move(C.Literals));
    Sources.push_back({Factor, C.Choice, {}, {}});
    if (!Found)
      Found = Index.tryClause(Position, Leaf);
  }
  return Found;
}

std::optional<Projector::Match>
Projector::searchFactor(Place Factor, const Walk &W, const Clause &Leaf) {
  for (const SelectedClause &C : clausesOf(Factor, W, &Leaf)) {
    if (!subsume(Ctx, C.Literals, Leaf))
      continue;
    // The search has left out some literals, which the projection shows again.
    Sources.push_back({Factor, C.Choice, {}, {}});
    return Index.tryClause(Index.add(project(Sources.back(), C)), Leaf);
  }
  return std::nullopt;
}

std::optional<Projector::Match> Projector::findClause(const Clause &Leaf) {
  constexpr double MostListed = 64;
  std::optional<Match> Found = Index.find(Leaf);
  if (Found)
    return Found;
  Walk &W = walkFor(Leaf);
  for (Place Factor : llvm::reverse(W.Large))
    if ((Found = searchFactor(Factor, W, Leaf)))
      return Found;
  while (std::optional<Place> Factor = nextFactor(W)) {
    bool IsSmall =
        !Factor->Term->HasLink && Factor->Term->NumClauses <= MostListed;
    if (!IsSmall)
      W.Large.push_back(*Factor);
    if ((Found = IsSmall ? listFactor(*Factor, W, Leaf)
                         : searchFactor(*Factor, W, Leaf)))
      break;
  }
  return Found;
}

/// Builds the projection of \p From, and returns the literals that it needs.
Clause Projector::project(Source &From, const SelectedClause &Selected) {
  Replayed Result = replay(Ctx, Builder, Schema, *From.Factor.Term,
                           ClauseSetFrame(Ctx, From.Factor.Call), Selected);
  bool IsOpen = llvm::any_of(
      Result.Literals, [](SignedFormula F) { return F.formula().level(); });
  Shared.advance(Result.Proof, Result.Literals, IsOpen);
  if (IsOpen)
    From.Open = std::make_unique<Derivation>(
        Builder.derivation().extract(Result.Proof.Root));
  else
    From.Ground = std::make_unique<Derived>(std::move(Result.Proof));
  return std::move(Result.Literals);
}

std::optional<Derived> Projector::prove(const Clause &Leaf) {
  for (SignedFormula F : Leaf)
    if (F.isLeft() && std::binary_search(Leaf.begin(), Leaf.end(), F.flipped()))
      return Builder.infer(Rule::Axiom, F.formula(), {}, {});

  std::optional<Match> Found = findClause(Leaf);
  if (!Found)
    return std::nullopt;
  Source &From = Sources[Found->Position];
  if (!From.Ground && !From.Open)
    project(From, {Index[Found->Position], From.Choice});
  return From.Ground ? *From.Ground
                     : Builder.instantiate(*From.Open, Found->Values);
}
