//===- Projector.h - Projections on demand ----------------------*- C++ -*-===//
//
// In: the leaves of a refutation, one at a time. Out: for each, a proof of some
// of its literals and of formulas that the trunk takes to the end-sequent.
//
// The characteristic term is unfolded only until a clause turns up that
// subsumes the leaf at hand, and the walk goes on from there for the next leaf.
// A clause's projection is built once, with its variables free, and
// instantiated for each leaf. A projection has no strong quantifier rule, so an
// instance of it is a proof too.
//
// No clause is missed: the clause set is the union of those of the factors, and
// the walk leaves a term out only if each of its clauses has a predicate on a
// side where the leaf has none.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_ACNF_ASSEMBLY_PROJECTOR_H
#define CUTLESS_LIB_ACNF_ASSEMBLY_PROJECTOR_H

#include "Enclosure.h"
#include "cutless/Ceres/ClauseIndex.h"
#include "cutless/Refute/Search.h"
#include <deque>
#include <map>
#include <memory>

namespace cutless {

class Projector {
public:
  /// \p Root applies the main proof's clause-set symbol to normal arguments.
  Projector(Context &Ctx, const Module &M, DerivationBuilder &Builder,
            Trunk &Shared, const ProjectionSchema &Schema, Expr Root)
      : Ctx(Ctx), M(M), Builder(Builder), Shared(Shared), Schema(Schema),
        Root(Root), Index(Ctx, StuckCalls::Unfold) {}

  /// Makes the clauses that a search has found known.
  void adopt(const FoundRefutation &Found);

  /// A proof of part of \p Leaf, which is sorted, and of formulas that the
  /// trunk takes to the end-sequent. Nothing if neither a clause nor a theory
  /// axiom subsumes \p Leaf.
  std::optional<Derived> prove(const Clause &Leaf);

private:
  /// The predicates of a clause, with their sides.
  using Shape = std::vector<std::pair<const Symbol *, Side>>;

  struct LargeFactor {
    Factor At;
    unsigned NumSearches = 0;
  };

  /// The search for the leaves of one shape.
  struct Walk {
    /// Skips the terms that hold no clause within the shape.
    FactorWalk Factors;
    /// The factors that are too large to be listed, and are searched anew for
    /// each leaf.
    std::vector<LargeFactor> Large;
    /// Those of them that have been listed in part. They are searched last.
    std::vector<Factor> Enclosing;
  };

  /// What is known about the clause at one position of the index.
  struct Source {
    Factor Origin;
    const Selection *Choice;
    /// The projection, once built, if the clause has no variables.
    std::unique_ptr<Derived> Ground;
    /// The projection, once built, if the clause has variables. It is kept
    /// apart from the ACNF, which gets only its instances.
    std::unique_ptr<Derivation> Open;
    /// If set, these take the place of Origin and Choice.
    Enclosure *Within = nullptr;
    const Enclosure::Member *Member = nullptr;
  };

  using Match = ClauseIndex::Match;

  Walk &walkFor(const Clause &Leaf);
  std::optional<Factor> nextFactor(FactorWalk &Factors);
  Derived instantiate(const Match &Found);
  Derived proveBackground(Expr Wanted);
  ClauseAlgebra::Value clausesOf(Factor At, const Walk &W,
                                 const Clause *Target);
  std::optional<Match> listFactor(Factor At, ClauseAlgebra::Value Clauses,
                                  const Clause &Leaf);
  std::optional<ClauseAlgebra::Value> tryToList(Factor At, const Walk &W);
  bool listEnclosed(Factor At);
  std::optional<Match> searchLargeFactors(Walk &W, const Clause &Leaf);
  std::optional<Match> searchFactor(Factor At, const Walk &W,
                                    const Clause &Leaf);
  std::optional<Match> findClause(const Clause &Leaf);
  std::optional<Match> findAxiom(const Clause &Leaf);
  size_t remember(Factor Origin, SelectedClause Selected);
  Clause project(Source &From, const SelectedClause &Selected);

  Context &Ctx;
  const Module &M;
  DerivationBuilder &Builder;
  Trunk &Shared;
  const ProjectionSchema &Schema;
  Expr Root;
  llvm::BumpPtrAllocator Selections;
  std::map<Shape, Walk> Walks;
  /// By the term and the call of their factor. Null where nothing was listed.
  llvm::DenseMap<std::pair<const ProjectionTerm *, Expr>,
                 std::unique_ptr<Enclosure>>
      Enclosures;
  /// The clauses found so far. Sources has an entry for each, in that order.
  ClauseIndex Index;
  std::deque<Source> Sources;
  /// The first NumBackgroundClauses entries of Index are those that refutations
  /// in place may use.
  size_t NumBackgroundClauses = 0;
  /// The proofs of the nodes of those refutations that rest on nothing else.
  llvm::DenseMap<Expr, Derived> BackgroundProofs;
};

} // namespace cutless

#endif // CUTLESS_LIB_ACNF_ASSEMBLY_PROJECTOR_H
