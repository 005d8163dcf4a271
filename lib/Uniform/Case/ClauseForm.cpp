//===- ClauseForm.cpp - Between sequents and clauses ----------------------===//

#include "ClauseForm.h"
#include "Support/Tuning.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Traversal.h"

using namespace cutless;
using namespace cutless::uniform;

StepId uniform::sketchCut(Derivation &Sketch, Expr F, StepId First,
                          StepId Second) {
  for (auto [Own, Other] : {std::pair(First, Second), std::pair(Second, First)})
    if (Sketch.steps()[Own].Kind == Rule::Axiom &&
        Sketch.steps()[Own].Formula == F)
      return Other;
  return Sketch.add({F, {}, {First, Second}, Rule::Cut});
}

namespace {

/// Proves sequents that are true for the plain reason that some literals make
/// one formula true.
class Evaluator {
public:
  Evaluator(Context &Ctx, Derivation &Sketch, ArrayRef<SignedFormula> Literals)
      : Ctx(Ctx), Sketch(Sketch), Literals(Literals) {}

  /// A proof of \p F together with the literals, if they decide it.
  std::optional<StepId> prove(SignedFormula F, size_t Depth = 0) {
    if (auto Known = Proofs.find(F); Known != Proofs.end())
      return Known->second;
    std::optional<StepId> Proof =
        Depth > tuning::ClauseFormNodes ? std::nullopt : proveAnew(F, Depth);
    return Proofs[F] = Proof;
  }

private:
  std::optional<StepId> proveAnew(SignedFormula F, size_t Depth);

  Context &Ctx;
  Derivation &Sketch;
  ArrayRef<SignedFormula> Literals;
  llvm::DenseMap<SignedFormula, std::optional<StepId>> Proofs;
};

} // namespace

std::optional<StepId> Evaluator::proveAnew(SignedFormula F, size_t Depth) {
  if (llvm::is_contained(Literals, F.flipped()))
    return Sketch.add({F.formula(), {}, {}, Rule::Axiom});
  std::optional<Rule> Kind = ruleFor(F.formula().kind(), F.side());
  if (!Kind || isLiteral(F.formula()))
    return std::nullopt;
  // A rule with one premise needs one of its parts; any other needs them all.
  const RuleInfo &Info = infoOf(*Kind);
  Derivation::Inference Last{F.formula(), {}, {}, *Kind};
  unsigned NumProved = 0;
  for (Auxiliary Aux : Info.Auxiliaries)
    if (NumProved < Info.NumPremises)
      if (auto Part =
              prove(auxiliaryFormula(Ctx, Aux, F.formula(), {}), Depth + 1))
        Last.Premises[NumProved++] = *Part;
  return NumProved == Info.NumPremises ? std::optional(Sketch.add(Last))
                                       : std::nullopt;
}

static StepId sketchIdentityWithin(Context &Ctx, Derivation &Sketch, Expr F,
                                   size_t &NodesLeft) {
  if (isLiteral(F) || NodesLeft == 0 || !isQuantifierFree(F))
    return Sketch.add({F, {}, {}, Rule::Axiom});
  --NodesLeft;
  // The rule that branches, or is an axiom, comes first.
  Side First =
      F.is(ExprKind::And) || F.is(ExprKind::True) ? Side::Right : Side::Left;
  Derivation::Inference Inner{F, {}, {}, *ruleFor(F.kind(), First)};
  for (size_t Part = 0; Part < F.args().size(); ++Part)
    Inner.Premises[Part] =
        sketchIdentityWithin(Ctx, Sketch, F.arg(Part), NodesLeft);
  StepId Half = Sketch.add(Inner);
  std::optional<Rule> Second = ruleFor(F.kind(), opposite(First));
  return Second ? Sketch.add({F, {}, {Half}, *Second}) : Half;
}

StepId uniform::sketchIdentity(Context &Ctx, Derivation &Sketch, Expr F) {
  size_t NodesLeft = tuning::ClauseFormNodes;
  return sketchIdentityWithin(Ctx, Sketch, F, NodesLeft);
}

ClauseForm::ClauseForm(Context &Ctx, ArrayRef<SignedFormula> Formulas,
                       bool IsInstance)
    : Ctx(Ctx), Formulas(Formulas.begin(), Formulas.end()) {
  Sequent Opaque;
  if (IsInstance)
    llvm::copy_if(Formulas, std::back_inserter(Opaque), [](SignedFormula F) {
      return !isLiteral(F.formula()) && !isQuantifierFree(F.formula());
    });
  Tree = clausify(Ctx, Formulas,
                  {.MostNodes = tuning::ClauseFormNodes, .Opaque = Opaque});
  llvm::for_each(Tree.Clauses, makeSet);
}

StepId ClauseForm::weaken(Derivation &Sketch, StepId Proof,
                          size_t Index) const {
  Evaluator Branch(Ctx, Sketch, Tree.Clauses[Index]);
  for (SignedFormula F : Formulas) {
    if (llvm::is_contained(Tree.Clauses[Index], F))
      continue;
    std::optional<StepId> Other = Branch.prove(F.flipped());
    if (!Other)
      throw limitError({},
                       "a formula without quantifiers is nested too deeply");
    Proof = F.isLeft() ? sketchCut(Sketch, F.formula(), *Other, Proof)
                       : sketchCut(Sketch, F.formula(), Proof, *Other);
  }
  return Proof;
}

StepId ClauseForm::join(Derivation &Sketch, ArrayRef<StepId> Proofs) const {
  assert(Tree.IsWhole && Proofs.size() == Tree.Clauses.size() &&
         "a branch has no proof");
  std::vector<StepId> ProofOf(Tree.Nodes.size());
  for (size_t Id = Tree.Nodes.size(); Id-- > 0;) {
    const ClauseTree::Node &At = Tree.Nodes[Id];
    if (!At.Kind) {
      ProofOf[Id] = Proofs[At.Next];
      continue;
    }
    Derivation::Inference Own{At.Formula, {}, {}, *At.Kind};
    for (unsigned Premise = 0; Premise < Own.NumPremises; ++Premise)
      Own.Premises[Premise] = ProofOf[At.Next + Premise];
    ProofOf[Id] = Sketch.add(Own);
  }
  return ProofOf.front();
}
