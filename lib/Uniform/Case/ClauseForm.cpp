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
    : Ctx(Ctx), Formulas(Formulas.begin(), Formulas.end()), Nodes(1) {
  struct Branch {
    size_t Node;
    Sequent Compound;
    Clause Literals;
  };
  Branch Root{0, {}, {}};
  for (SignedFormula F : Formulas)
    (IsInstance && !isLiteral(F.formula()) && !isQuantifierFree(F.formula())
         ? Root.Literals
         : Root.Compound)
        .push_back(F);
  for (std::vector<Branch> Open{Root}; !Open.empty();) {
    Branch At = std::move(Open.back());
    Open.pop_back();
    // What needs no rule goes to the clause, or vanishes like `false` on the
    // right.
    llvm::erase_if(At.Compound, [&](SignedFormula F) {
      if (isLiteral(F.formula()))
        At.Literals.push_back(F);
      return isLiteral(F.formula()) || !ruleFor(F.formula().kind(), F.side());
    });
    makeSet(At.Literals);

    auto *Clash = llvm::find_if(At.Literals, [&](SignedFormula F) {
      return llvm::is_contained(At.Literals, F.flipped());
    });
    if (Clash != At.Literals.end()) {
      Nodes[At.Node] = {Rule::Axiom, Clash->formula()};
      continue;
    }
    if (At.Compound.empty()) {
      Nodes[At.Node].Next = Clauses.size();
      Clauses.push_back(std::move(At.Literals));
      continue;
    }
    if (Nodes.size() > tuning::ClauseFormNodes) {
      IsWhole = false;
      return;
    }

    auto InfoFor = [](SignedFormula F) -> const RuleInfo & {
      return infoOf(*ruleFor(F.formula().kind(), F.side()));
    };
    auto *Least = std::min_element(At.Compound.begin(), At.Compound.end(),
                                   [&](SignedFormula A, SignedFormula B) {
                                     return InfoFor(A).NumPremises <
                                            InfoFor(B).NumPremises;
                                   });
    SignedFormula Main = *Least;
    At.Compound.erase(Least);
    const RuleInfo &Info = InfoFor(Main);
    size_t First = Nodes.size();
    Nodes[At.Node] = {Info.Kind, Main.formula(), First};
    Nodes.resize(First + Info.NumPremises);
    for (unsigned Premise = Info.NumPremises; Premise-- > 0;) {
      Branch &Above =
          Open.emplace_back(Branch{First + Premise, At.Compound, At.Literals});
      for (Auxiliary Aux : Info.Auxiliaries)
        if (Aux.Premise == Premise)
          Above.Compound.push_back(
              auxiliaryFormula(Ctx, Aux, Main.formula(), {}));
    }
  }
}

StepId ClauseForm::weaken(Derivation &Sketch, StepId Proof,
                          size_t Index) const {
  Evaluator Branch(Ctx, Sketch, Clauses[Index]);
  for (SignedFormula F : Formulas) {
    if (llvm::is_contained(Clauses[Index], F))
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
  assert(IsWhole && Proofs.size() == Clauses.size() && "a branch has no proof");
  std::vector<StepId> ProofOf(Nodes.size());
  for (size_t Id = Nodes.size(); Id-- > 0;) {
    const Node &At = Nodes[Id];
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
