//===- Reasoner.cpp - Many small questions to the provers -----------------===//

#include "cutless/Refute/Reasoner.h"
#include "Ground/GroundSolver.h"
#include "Prover/Saturation.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Traversal.h"
#include "llvm/ADT/Sequence.h"

using namespace cutless;

using namespace cutless::prover;

/// What it costs to hand a clause to a prover.
static constexpr uint64_t SetUpWork = 300;

Expr Reasoner::encodeRange(Expr Range) {
  SmallVector<Expr, 4> Terms;
  SmallVector<Sort, 4> Domain;
  Expr Shape = rewrite(Ctx, Range, [&](Expr E, unsigned) {
    if (E.looseDepth() || E.sort() == Sort::Formula)
      return Expr();
    Terms.push_back(E);
    return Ctx.clauseVariable(Terms.size(), Domain.emplace_back(E.sort()));
  });
  const Symbol *&Predicate = PredicateOf[Shape];
  if (!Predicate) {
    Predicate =
        &Ctx.createSymbol(SymbolKind::Constant, "range", Domain, Sort::Formula);
    ShapeOf[Predicate] = Shape;
  }
  return Ctx.apply(*Predicate, Terms);
}

std::vector<Clause> Reasoner::encode(ArrayRef<Clause> Clauses) {
  std::vector<Clause> Encoded(Clauses.begin(), Clauses.end());
  for (Clause &C : Encoded)
    for (SignedFormula &Literal : C)
      if (!Literal.formula().is(ExprKind::Apply))
        Literal = {Literal.side(), encodeRange(Literal.formula())};
  Work += SetUpWork * (10 + Clauses.size());
  return Encoded;
}

/// The range that the atom \p E stands for; null if it stands for itself.
Expr Reasoner::decode(Expr E) {
  Expr Shape = E.is(ExprKind::Apply) ? ShapeOf.lookup(&E.symbol()) : Expr();
  if (!Shape)
    return {};
  Substitution Terms;
  for (unsigned Hole = 0; Hole < E.args().size(); ++Hole)
    Terms.bind(Ctx.clauseVariable(Hole + 1, E.arg(Hole).sort()), E.arg(Hole));
  return substitute(Ctx, Shape, Terms);
}

static bool areGround(ArrayRef<Clause> Clauses) {
  return llvm::all_of(Clauses, [](const Clause &C) {
    return llvm::none_of(C,
                         [](SignedFormula F) { return F.formula().level(); });
  });
}

static SmallVector<ClauseId, 16> allOf(const ClauseStore &Store) {
  return llvm::to_vector<16>(llvm::seq<ClauseId>(0, Store.numInputs()));
}

std::optional<TracedRefutation> Reasoner::refute(ArrayRef<Clause> Clauses,
                                                 uint64_t Effort) {
  // Resolution answers an easy question before the SAT solver is set up.
  constexpr uint64_t SolverSetUp = 100'000, WorkPerConflict = 2'000;
  std::vector<Clause> Encoded = encode(Clauses);
  bool MayUseSolver = Effort > 2 * SolverSetUp && areGround(Encoded);
  Deadline Clock(Ctx.budget());
  ClauseStore Store(Ctx, M, Encoded);
  Saturation Loop(Store, allOf(Store), {}, Clock);
  Loop.preferKnownTerms();
  std::optional<ClauseId> Empty =
      Loop.run(within(MayUseSolver ? SolverSetUp : Effort));
  Work += Loop.work();

  TracedRefutation Found;
  if (Empty) {
    Found.Root = Store.ground(
        *Empty, [&] { Work += SetUpWork; },
        [&](Expr Leaf, ClauseId Source, const Substitution &Values) {
          Found.Leaves.try_emplace(Leaf,
                                   TracedRefutation::Instance{Source, Values});
        });
  } else if (MayUseSolver && !Loop.isSaturated()) {
    GroundSolver Solver(Ctx, Clock);
    for (size_t Source = 0; Source < Encoded.size(); ++Source) {
      Solver.add(Encoded[Source]);
      Found.Leaves.try_emplace(
          clauseExpr(Ctx, Encoded[Source]),
          TracedRefutation::Instance{Source, Substitution()});
    }
    Found.Root = Solver.refute({}, Effort / WorkPerConflict);
    Work += Found.Root ? SolverSetUp : Effort;
  }
  if (!Found.Root)
    return std::nullopt;

  Rewriter Decoder(Ctx);
  auto Decode = [&](Expr E) {
    return Decoder.run(E, [&](Expr Part) { return decode(Part); });
  };
  TracedRefutation Decoded;
  Decoded.Root = Decode(Found.Root);
  for (auto &[Leaf, Origin] : Found.Leaves)
    Decoded.Leaves.try_emplace(Decode(Leaf), std::move(Origin));
  return Decoded;
}

std::vector<Clause> Reasoner::consequences(ArrayRef<Clause> Clauses,
                                           uint64_t Effort) {
  std::vector<Clause> Encoded = encode(Clauses);
  Deadline Clock(Ctx.budget());
  ClauseStore Store(Ctx, M, Encoded);
  Saturation Loop(Store, allOf(Store), {}, Clock);
  Loop.resolveOnAllLiterals();
  bool IsRefuted = Loop.run(within(Effort)).has_value();
  Work += Loop.work();
  if (IsRefuted)
    return {Clause()};

  std::vector<Clause> Found;
  for (ClauseId Id = 0; Id < Store.size(); ++Id) {
    if (!Loop.isActive(Id))
      continue;
    Clause &C = Found.emplace_back();
    for (Literal L : Store[Id].Literals) {
      Expr Atom = Store.bank().toExpr(L.Atom);
      Expr Range = decode(Atom);
      C.emplace_back(L.IsNegative ? Side::Left : Side::Right,
                     Range ? normalize(Ctx, Range) : Atom);
    }
    makeSet(C);
  }
  return Found;
}
