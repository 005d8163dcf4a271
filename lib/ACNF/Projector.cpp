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
  if (auto Known = Walks.find(Key); Known != Walks.end())
    return Known->second;
  llvm::DenseSet<Expr> Skipped =
      findHopelessTerms(Schema, [&](SignedFormula F) {
        return std::binary_search(Key.begin(), Key.end(), ShapeOf(F));
      });
  return Walks
      .emplace(Key, Walk{FactorWalk(Ctx, Schema, Root, std::move(Skipped)), {}})
      .first->second;
}

std::optional<Factor> Projector::nextFactor(FactorWalk &Factors) {
  return Factors.next([&](const ProjectionTerm &Term, unsigned Operand,
                          const ClauseSetFrame &Frame) {
    Shared.record(Term, Operand, Frame);
  });
}

void Projector::adopt(const FoundRefutation &Found) {
  for (FactorWalk All(Ctx, Schema, Root); nextFactor(All);) {
  }
  for (const auto &[Origin, Selected] : Found.Clauses) {
    Index.add(Selected.Literals);
    Sources.push_back({Origin, Selected.Choice, {}, {}});
  }
  NumLemmas = Found.NumLemmas;
}

ClauseAlgebra::Value Projector::clausesOf(Factor At, const Walk &W,
                                          const Clause *Target) {
  return ClauseSetFold(Ctx, ClauseAlgebra(Ctx, {true, &Selections,
                                                &W.Factors.skipped(), Target}))
      .run(At.Term->Clauses, ClauseSetFrame(Ctx, At.Call));
}

std::optional<Projector::Match> Projector::listFactor(Factor At, const Walk &W,
                                                      const Clause &Leaf) {
  std::optional<Match> Found;
  for (SelectedClause &C : clausesOf(At, W, nullptr)) {
    if (Index.find(C.Literals))
      continue;
    size_t Position = Index.add(std::move(C.Literals));
    Sources.push_back({At, C.Choice, {}, {}});
    if (!Found)
      Found = Index.tryClause(Position, Leaf);
  }
  return Found;
}

std::optional<Projector::Match>
Projector::searchFactor(Factor At, const Walk &W, const Clause &Leaf) {
  for (const SelectedClause &C : clausesOf(At, W, &Leaf)) {
    if (!subsume(Ctx, C.Literals, Leaf, StuckCalls::Unfold))
      continue;
    // The search has left out some literals, which the projection shows again.
    Sources.push_back({At, C.Choice, {}, {}});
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
  for (Factor At : llvm::reverse(W.Large))
    if ((Found = searchFactor(At, W, Leaf)))
      return Found;
  while (std::optional<Factor> At = nextFactor(W.Factors)) {
    bool IsSmall = !At->Term->HasLink && At->Term->NumClauses <= MostListed;
    if (!IsSmall)
      W.Large.push_back(*At);
    if ((Found =
             IsSmall ? listFactor(*At, W, Leaf) : searchFactor(*At, W, Leaf)))
      break;
  }
  return Found;
}

/// Builds the projection of \p From, and returns the literals that it needs.
Clause Projector::project(Source &From, const SelectedClause &Selected) {
  Replayed Result = replay(Ctx, Builder, Schema, *From.Origin.Term,
                           ClauseSetFrame(Ctx, From.Origin.Call), Selected,
                           [&](Expr Node) { return proveLemma(Node); });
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
  return Found ? std::optional(instantiate(*Found)) : std::nullopt;
}

Derived Projector::instantiate(const Match &Found) {
  Source &From = Sources[Found.Position];
  if (!From.Ground && !From.Open)
    project(From, {Index[Found.Position], From.Choice});
  return From.Ground ? *From.Ground
                     : Builder.instantiate(*From.Open, Found.Values);
}

Derived Projector::proveLemma(Expr Lemma) {
  for (SmallVector<Expr> Stack{Lemma}; !Stack.empty();) {
    Expr Node = Stack.back();
    Derived Proof;
    if (Lemmas.count(Node)) {
      Stack.pop_back();
      continue;
    }
    if (Node.is(ExprKind::Clause)) {
      std::optional<Match> Found =
          Index.find(clauseOfLeaf(Node),
                     [&](size_t Position) { return Position < NumLemmas; });
      if (!Found)
        throw internalError("a refutation in place uses an unknown lemma");
      Proof = instantiate(*Found);
    } else if (Lemmas.count(Node.arg(0)) && Lemmas.count(Node.arg(1))) {
      Proof =
          Builder.cut(Node.arg(2), Lemmas[Node.arg(0)], Lemmas[Node.arg(1)]);
    } else {
      Stack.append({Node.arg(1), Node.arg(0)});
      continue;
    }
    Ctx.budget().spend(Proof.Conclusion.size() / 4);
    Lemmas[Node] = std::move(Proof);
  }
  return Lemmas[Lemma];
}
