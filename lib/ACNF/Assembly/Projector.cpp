//===- Projector.cpp - Projections on demand ------------------------------===//

#include "Projector.h"
#include "Support/Tuning.h"
#include "WideLeaf.h"
#include "cutless/Logic/Matching.h"
#include "cutless/Refute/TheoryClauses.h"
#include <cassert>

using namespace cutless;

/// The characteristic terms all of whose clauses have a literal that \p Fits
/// rejects, for every value of the parameters.
static llvm::DenseSet<Expr>
findHopelessTerms(const ProjectionSchema &Schema,
                  function_ref<bool(SignedFormula)> Fits) {
  // The equations are recursive, so this is a fixed point: a term is hopeless
  // until its parts show that it is not.
  llvm::DenseSet<Expr> Hopeless;
  for (const ProjectionTerm &Term : Schema.terms())
    Hopeless.insert(Term.Clauses);
  auto HasHope = [&](Expr E) { return !Hopeless.contains(E); };
  auto GainsHope = [&](Expr E) {
    if (E.is(ExprKind::Singleton))
      return llvm::all_of(literalsOf(E.arg(0)), Fits);
    if (E.is(ExprKind::Product))
      return llvm::all_of(E.args(), HasHope);
    if (E.is(ExprKind::Apply))
      return llvm::any_of(E.symbol().Equations, [&](const Equation &Case) {
        return HasHope(Case.Body);
      });
    assert((E.is(ExprKind::Sum) || E.is(ExprKind::EmptySet)) &&
           "not a clause-set term");
    return llvm::any_of(E.args(), HasHope);
  };
  bool Changed = true;
  while (Changed) {
    Changed = false;
    for (const ProjectionTerm &Term : Schema.terms())
      if (!HasHope(Term.Clauses) && GainsHope(Term.Clauses))
        Changed |= Hopeless.erase(Term.Clauses);
  }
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
      .emplace(Key,
               Walk{FactorWalk(Ctx, Schema, Root, std::move(Skipped)), {}, {}})
      .first->second;
}

std::optional<Factor> Projector::nextFactor(FactorWalk &Factors) {
  return Factors.next([&](const ProjectionTerm &Term, unsigned Operand,
                          const ClauseSetFrame &Frame) {
    Shared.record(Term, Operand, Frame);
  });
}

/// Adds a clause of \p Origin to the index, and returns its position.
size_t Projector::remember(Factor Origin, SelectedClause Selected) {
  assert(Sources.size() == Index.size() && "a clause has no source");
  Sources.push_back({Origin, Selected.Choice, {}, {}});
  return Index.add(std::move(Selected.Literals));
}

void Projector::adopt(const FoundRefutation &Found) {
  assert(Sources.empty() && "the background clauses must come first");
  // The clauses may come from any factor, so the whole trunk is recorded.
  FactorWalk All(Ctx, Schema, Root);
  while (nextFactor(All))
    continue;
  for (const auto &[Origin, Selected] : Found.Clauses)
    remember(Origin, Selected);
  NumBackgroundClauses = Found.numBackgroundClauses();
}

/// The clauses of \p At: all of them, or those that may subsume \p Target.
ClauseAlgebra::Value Projector::clausesOf(Factor At, const Walk &W,
                                          const Clause *Target) {
  return ClauseSetFold(Ctx, ClauseAlgebra(Ctx, {.Selections = &Selections,
                                                .Skipped = &W.Factors.skipped(),
                                                .Target = Target}))
      .run(At.Term->Clauses, ClauseSetFrame(Ctx, At.Call));
}

/// Remembers all new \p Clauses of \p At, since later leaves are likely to need
/// them. Returns the first that subsumes \p Leaf.
std::optional<Projector::Match>
Projector::listFactor(Factor At, ClauseAlgebra::Value Clauses,
                      const Clause &Leaf) {
  std::optional<Match> Found;
  for (SelectedClause &C : Clauses) {
    if (Index.find(C.Literals))
      continue;
    size_t Position = remember(At, std::move(C));
    if (!Found)
      Found = Index.tryClause(Position, Leaf);
  }
  return Found;
}

/// Remembers only one clause of \p At, which subsumes \p Leaf.
std::optional<Projector::Match>
Projector::searchFactor(Factor At, const Walk &W, const Clause &Leaf) {
  if (Leaf.size() > tuning::WideLeaf)
    if (std::optional<GuessedClause> Guess =
            guessClause(Ctx, At,
                        {.Selections = &Selections,
                         .Skipped = &W.Factors.skipped(),
                         .Target = &Leaf})) {
      Sources.push_back({At, Guess->Choice, {}, {}});
      return Match{Index.add(project(Sources.back(), {{}, Guess->Choice})),
                   std::move(Guess->Values)};
    }
  for (const SelectedClause &C : clausesOf(At, W, &Leaf)) {
    if (!subsume(Ctx, C.Literals, Leaf, StuckCalls::Unfold))
      continue;
    // The search has left out some literals, which the projection shows again.
    Sources.push_back({At, C.Choice, {}, {}});
    size_t Position = Index.add(project(Sources.back(), C));
    return Index.tryClause(Position, Leaf);
  }
  return std::nullopt;
}

/// The clauses of \p At, unless it is large.
std::optional<ClauseAlgebra::Value> Projector::tryToList(Factor At,
                                                         const Walk &W) {
  if (At.Term->HasLink)
    return listIfSmall(Ctx, At, Selections, &W.Factors.skipped());
  if (At.Term->NumClauses > tuning::ProjectedFactor)
    return std::nullopt;
  return clausesOf(At, W, nullptr);
}

/// Remembers the clauses that \p At encloses, and says whether there are any.
bool Projector::listEnclosed(Factor At) {
  auto [Entry, IsNew] = Enclosures.try_emplace({At.Term, At.Call});
  std::unique_ptr<Enclosure> &Within = Entry->second;
  if (!IsNew)
    return Within != nullptr;
  Within = std::make_unique<Enclosure>(Ctx, Builder, Schema, At);
  ArrayRef<Enclosure::Member> Members = Within->list();
  for (const Enclosure::Member &Member : Members) {
    Clause Joined = Member.Inner.Literals;
    Joined.append(Member.Beside.Literals);
    makeSet(Joined);
    if (isTautology(Joined) || Index.find(Joined))
      continue;
    remember(At, {std::move(Joined)});
    Sources.back().Within = Within.get();
    Sources.back().Member = &Member;
  }
  if (Members.empty())
    Within.reset();
  return Within != nullptr;
}

/// Searches the large factors that \p W has passed, newest first. One that many
/// leaves come to is listed in part, which costs about as much as a search.
std::optional<Projector::Match>
Projector::searchLargeFactors(Walk &W, const Clause &Leaf) {
  for (size_t Position = W.Large.size(); Position-- > 0;) {
    Factor At = W.Large[Position].At;
    std::optional<Match> Found;
    if (++W.Large[Position].NumSearches == tuning::FactorSearches &&
        listEnclosed(At)) {
      W.Enclosing.push_back(At);
      W.Large.erase(W.Large.begin() + std::ptrdiff_t(Position));
      Found = Index.find(Leaf);
    } else {
      Found = searchFactor(At, W, Leaf);
    }
    if (Found)
      return Found;
  }
  return std::nullopt;
}

/// Looks among the known clauses, then in the large factors that the walk has
/// passed, and only then walks on.
std::optional<Projector::Match> Projector::findClause(const Clause &Leaf) {
  if (std::optional<Match> Found = Index.find(Leaf))
    return Found;
  Walk &W = walkFor(Leaf);
  if (std::optional<Match> Found = searchLargeFactors(W, Leaf))
    return Found;
  while (std::optional<Factor> At = nextFactor(W.Factors)) {
    std::optional<ClauseAlgebra::Value> Clauses = tryToList(*At, W);
    if (!Clauses)
      W.Large.push_back({*At});
    if (std::optional<Match> Found =
            Clauses ? listFactor(*At, std::move(*Clauses), Leaf)
                    : searchFactor(*At, W, Leaf))
      return Found;
  }
  for (Factor At : llvm::reverse(W.Enclosing))
    if (std::optional<Match> Found = searchFactor(At, W, Leaf))
      return Found;
  return std::nullopt;
}

/// An axiom joins the index, so the term is searched in vain only once for it.
std::optional<Projector::Match> Projector::findAxiom(const Clause &Leaf) {
  std::optional<TheoryClause> Axiom = findTheoryClause(Ctx, M, Leaf);
  if (!Axiom)
    return std::nullopt;
  size_t Position = remember({}, {std::move(Axiom->Literals)});
  Sources.back().Open = std::make_unique<Derivation>();
  Sources.back().Open->add({Axiom->Call, {}, {}, Rule::Theory});
  return Index.tryClause(Position, Leaf);
}

/// Builds the projection of \p From, and returns the literals that it needs.
Clause Projector::project(Source &From, const SelectedClause &Selected) {
  assert(!From.Ground && !From.Open && "a projection is built once");
  Replayed Result =
      From.Within ? From.Within->project(*From.Member)
                  : replay(Ctx, Builder, Schema, *From.Origin.Term,
                           ClauseSetFrame(Ctx, From.Origin.Call), Selected,
                           [&](Expr Node) { return proveBackground(Node); });
  bool IsOpen = llvm::any_of(
      Result.Literals, [](SignedFormula F) { return F.formula().level() > 0; });
  Shared.advance(Result.Proof, Result.Literals, /*IsReused=*/IsOpen);
  if (IsOpen)
    From.Open = std::make_unique<Derivation>(
        Builder.derivation().extract(Result.Proof.Root));
  else
    From.Ground = std::make_unique<Derived>(std::move(Result.Proof));
  return std::move(Result.Literals);
}

std::optional<Derived> Projector::prove(const Clause &Leaf) {
  assert(llvm::is_sorted(Leaf) && "the leaf is searched by bisection");
  // A tautology needs no projection.
  for (SignedFormula F : Leaf)
    if (F.isLeft() && std::binary_search(Leaf.begin(), Leaf.end(), F.flipped()))
      return Builder.infer(Rule::Axiom, F.formula(), {}, {});

  std::optional<Match> Found = findClause(Leaf);
  if (!Found)
    Found = findAxiom(Leaf);
  return Found ? std::optional(instantiate(*Found)) : std::nullopt;
}

Derived Projector::instantiate(const Match &Found) {
  Source &From = Sources[Found.Position];
  if (!From.Ground && !From.Open)
    project(From, {Index[Found.Position], From.Choice});
  return From.Ground ? *From.Ground
                     : Builder.instantiate(*From.Open, Found.Values);
}

/// Proves the node \p Wanted of a refutation in place. These refutations share
/// nodes with each other, so every proof is kept.
Derived Projector::proveBackground(Expr Wanted) {
  SmallVector<Expr> Stack{Wanted};
  while (!Stack.empty()) {
    Expr Node = Stack.back();
    Derived Proof;
    if (BackgroundProofs.count(Node)) {
      Stack.pop_back();
      continue;
    }
    if (Node.is(ExprKind::Clause)) {
      std::optional<Match> Found =
          Index.find(clauseOfLeaf(Node), [&](size_t Position) {
            return Position < NumBackgroundClauses;
          });
      if (!Found)
        throw internalError("a refutation in place uses an unknown clause");
      Proof = instantiate(*Found);
    } else if (BackgroundProofs.count(Node.arg(0)) &&
               BackgroundProofs.count(Node.arg(1))) {
      Proof = Builder.cut(Node.arg(2), BackgroundProofs[Node.arg(0)],
                          BackgroundProofs[Node.arg(1)]);
    } else {
      Stack.append({Node.arg(1), Node.arg(0)});
      continue;
    }
    Ctx.budget().spend(Proof.Conclusion.size() / 4);
    BackgroundProofs[Node] = std::move(Proof);
  }
  return BackgroundProofs[Wanted];
}
