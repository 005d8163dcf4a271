//===- Projector.h - Projections on demand ----------------------*- C++ -*-===//
//
// The characteristic term is unfolded only until a clause turns up that
// subsumes the leaf at hand, and the walk goes on from there for the next leaf.
// A clause's projection is built once, with its variables free.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_ACNF_PROJECTOR_H
#define CUTLESS_LIB_ACNF_PROJECTOR_H

#include "Trunk.h"
#include "cutless/Ceres/ClauseIndex.h"
#include "cutless/Refute/Search.h"
#include <map>

namespace cutless {

class Projector {
public:
  /// \p Root applies the main proof's clause-set symbol to normal arguments.
  Projector(Context &Ctx, DerivationBuilder &Builder, Trunk &Shared,
            const ProjectionSchema &Schema, Expr Root)
      : Ctx(Ctx), Builder(Builder), Shared(Shared), Schema(Schema), Root(Root),
        Index(Ctx, StuckCalls::Unfold) {}

  /// Makes the clauses that a search has found known.
  void adopt(const FoundRefutation &Found);

  /// A proof of part of \p Leaf, which is sorted, and of formulas that the
  /// trunk takes to the end-sequent. Nothing if no clause subsumes \p Leaf.
  std::optional<Derived> prove(const Clause &Leaf);

private:
  /// The predicates of a clause, with their sides.
  using Shape = std::vector<std::pair<const Symbol *, Side>>;

  /// The search for the leaves of one shape.
  struct Walk {
    /// Skips the terms that hold no clause within the shape.
    FactorWalk Factors;
    /// The factors that are too large to be listed, and are searched anew for
    /// each leaf.
    std::vector<Factor> Large;
  };

  /// What is known about the clause at one position of the index.
  struct Source {
    Factor Origin;
    const Selection *Choice;
    /// The projection, once built, if the clause has no variables.
    std::unique_ptr<Derived> Ground;
    /// The same, if it has.
    std::unique_ptr<Derivation> Open;
  };

  using Match = ClauseIndex::Match;

  Walk &walkFor(const Clause &Leaf);
  std::optional<Factor> nextFactor(FactorWalk &Factors);
  Derived instantiate(const Match &Found);
  Derived proveLemma(Expr Root);
  ClauseAlgebra::Value clausesOf(Factor At, const Walk &W,
                                 const Clause *Target);
  std::optional<Match> listFactor(Factor At, const Walk &W, const Clause &Leaf);
  std::optional<Match> searchFactor(Factor At, const Walk &W,
                                    const Clause &Leaf);
  std::optional<Match> findClause(const Clause &Leaf);
  Clause project(Source &From, const SelectedClause &Selected);

  Context &Ctx;
  DerivationBuilder &Builder;
  Trunk &Shared;
  const ProjectionSchema &Schema;
  Expr Root;
  llvm::BumpPtrAllocator Selections;
  std::map<Shape, Walk> Walks;
  ClauseIndex Index;
  std::deque<Source> Sources;
  /// How many clauses, and which steps on them, refutations in place may use.
  size_t NumLemmas = 0;
  llvm::DenseMap<Expr, Derived> Lemmas;
};

} // namespace cutless

#endif // CUTLESS_LIB_ACNF_PROJECTOR_H
