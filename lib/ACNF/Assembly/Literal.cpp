//===- Literal.cpp - Phase 2 as the paper has it --------------------------===//
//
// This is at least quadratic, and is there to be compared with.
//
//===----------------------------------------------------------------------===//

#include "Replay.h"
#include "cutless/ACNF/Assemble.h"
#include "cutless/ACNF/Conclude.h"
#include "cutless/Ceres/ClauseSet.h"
#include "cutless/Logic/Matching.h"
#include "cutless/Refute/TheoryClauses.h"
#include "llvm/ADT/MapVector.h"

using namespace cutless;

namespace {

/// The projection term of the main proof at given arguments.
class WholeTerm {
public:
  WholeTerm(Context &Ctx, const ProjectionSchema &Schema, const Theorem &Claim)
      : Ctx(Ctx), Schema(Schema),
        Frame(Ctx, Ctx.apply(*Schema.main().Characteristic, Claim.Arguments)) {}

  Expr call() const { return Frame.Call; }

  /// All clauses, or those that may subsume \p Target. Earlier results become
  /// invalid.
  ClauseAlgebra::Value clauses(const Clause *Target) {
    Selections.Reset();
    return ClauseSetFold(Ctx,
                         ClauseAlgebra(Ctx, {Target != nullptr, &Selections,
                                             nullptr, Target}))
        .run(Frame.equation().Body, Frame);
  }

  std::pair<Clause, Derivation> project(const SelectedClause &Selected) {
    Derivation Projection;
    DerivationBuilder Builder(Ctx, Projection, /*IsLiteral=*/true);
    Clause Literals =
        replay(Ctx, Builder, Schema, *Schema.main().Projections[Frame.Case],
               Frame, Selected)
            .Literals;
    return {std::move(Literals), std::move(Projection)};
  }

private:
  Context &Ctx;
  const ProjectionSchema &Schema;
  ClauseSetFrame Frame;
  llvm::BumpPtrAllocator Selections;
};

/// A proof of a clause, as a multiset, and of some copies of the end-sequent.
struct Counted {
  StepId Root;
  llvm::MapVector<SignedFormula, size_t> Literals;
  size_t Copies;
};

class LiteralAssembler {
public:
  LiteralAssembler(Context &Ctx, const ProjectionSchema &Schema,
                   const Theorem &Claim, Derivation &Result)
      : Ctx(Ctx), M(Claim.M), Term(Ctx, Schema, Claim),
        Builder(Ctx, Result, /*IsLiteral=*/true),
        EndSequent(Claim.skolemized(Ctx)) {}

  std::optional<Counted> leaf(const Clause &Leaf);
  Counted cut(Expr Atom, Counted First, Counted Second);
  /// Leaves one copy of each literal and of the end-sequent.
  void contractAll(Counted &Proof);
  Derived asSet(Counted Proof);

private:
  std::optional<Counted> theoryLeaf(const Clause &Leaf);
  void contract(Counted &Proof, SignedFormula F, size_t Count) {
    for (; Count > 1; --Count)
      Proof.Root =
          Builder.add(contractionOn(F.side()), F.formula(), {}, Proof.Root);
  }

  Context &Ctx;
  const Module &M;
  WholeTerm Term;
  DerivationBuilder Builder;
  Sequent EndSequent;
};

} // namespace

std::optional<Counted> LiteralAssembler::leaf(const Clause &Leaf) {
  for (SignedFormula F : Leaf) {
    if (!llvm::is_contained(Leaf, F.flipped()))
      continue;
    Counted Axiom{Builder.add(Rule::Axiom, F.formula()), {}, 0};
    Axiom.Literals[F] = 1;
    Axiom.Literals[F.flipped()] = 1;
    return Axiom;
  }
  for (const SelectedClause &C : Term.clauses(&Leaf)) {
    std::optional<Substitution> Values =
        subsume(Ctx, C.Literals, Leaf, StuckCalls::Unfold);
    if (!Values)
      continue;
    auto [Literals, Projection] = Term.project(C);
    Counted Proof{Builder.instantiate(Projection, *Values).Root, {}, 1};
    for (SignedFormula F : evaluate(Ctx, Literals, *Values))
      ++Proof.Literals[F];
    return Proof;
  }
  return theoryLeaf(Leaf);
}

std::optional<Counted> LiteralAssembler::theoryLeaf(const Clause &Leaf) {
  std::optional<TheoryClause> Axiom = findTheoryClause(Ctx, M, Leaf);
  if (!Axiom)
    return std::nullopt;
  Expr Call =
      evaluate(Ctx, Axiom->Call,
               *subsume(Ctx, Axiom->Literals, Leaf, StuckCalls::Unfold));
  Counted Proof{Builder.add(Rule::Theory, Call), {}, 0};
  for (SignedFormula F : evaluate(Ctx, statementOf(Ctx, Call), {}))
    ++Proof.Literals[F];
  return Proof;
}

Counted LiteralAssembler::cut(Expr Atom, Counted First, Counted Second) {
  SignedFormula Positive(Side::Right, Atom);
  if (!First.Literals.count(Positive))
    return First;
  if (!Second.Literals.count(Positive.flipped()))
    return Second;
  contract(First, Positive, First.Literals[Positive]);
  contract(Second, Positive.flipped(), Second.Literals[Positive.flipped()]);
  First.Literals.erase(Positive);
  Second.Literals.erase(Positive.flipped());
  First.Root = Builder.add(Rule::Cut, Atom, {}, First.Root, Second.Root);
  First.Copies += Second.Copies;
  for (auto [F, Count] : Second.Literals)
    First.Literals[F] += Count;
  return First;
}

void LiteralAssembler::contractAll(Counted &Proof) {
  for (auto &[F, Count] : Proof.Literals)
    contract(Proof, F, std::exchange(Count, 1));
  for (SignedFormula F : EndSequent)
    contract(Proof, F, Proof.Copies);
  Proof.Copies = std::min<size_t>(Proof.Copies, 1);
}

Derived LiteralAssembler::asSet(Counted Proof) {
  contractAll(Proof);
  FormulaSet Formulas;
  // Theory axioms alone may refute each other.
  if (!Proof.Copies)
    return {Proof.Root, std::move(Formulas)};
  for (SignedFormula F : EndSequent)
    if (!Formulas.insert(F).second)
      contract(Proof, F, 2);
  return {Proof.Root, std::move(Formulas)};
}

Derivation
cutless::assembleLiteralACNF(Context &Ctx, const ProjectionSchema &Schema,
                             const Theorem &Claim, Expr Refutation,
                             function_ref<Failure(Expr Leaf)> Unsupported) {
  Derivation Result;
  LiteralAssembler Assembler(Ctx, Schema, Claim, Result);
  LargeVector<uint32_t> Uses = countUses(Refutation);
  auto Proof = foldRefutation<Counted>(
      Refutation,
      [&](Expr Leaf) {
        if (std::optional<Counted> Projection =
                Assembler.leaf(clauseOfLeaf(Leaf)))
          return std::move(*Projection);
        throw Unsupported(Leaf);
      },
      [&](Expr Step, Counted First, Counted Second) {
        Counted Joined =
            Assembler.cut(Step.arg(2), std::move(First), std::move(Second));
        // The paper's refutations are trees. In others, the copies would be as
        // many as the paths.
        if (Uses[Step.id()] > 1)
          Assembler.contractAll(Joined);
        return Joined;
      });
  conclude(Ctx, Result, Assembler.asSet(std::move(Proof)), Claim);
  return Result;
}

void cutless::forEachProjection(
    Context &Ctx, const ProjectionSchema &Schema, const Theorem &Claim,
    function_ref<void(const Clause &, const Derivation &)> Visit) {
  WholeTerm Term(Ctx, Schema, Claim);
  requireListable(Ctx, Term.call());
  for (const SelectedClause &C : Term.clauses(nullptr)) {
    auto [Literals, Projection] = Term.project(C);
    Visit(Literals, Projection);
  }
}
