//===- Unroll.cpp - The instance of a uniform ACNF at n -------------------===//
//
// Each case of a lemma is a derivation already, and stays one under any values
// for its parameters. So unrolling only copies steps, with the proof of each
// link in its place. It looks at no sequent, and searches for nothing.
//
//===----------------------------------------------------------------------===//

#include "IR/StuckLink.h"
#include "cutless/ACNF/Builder.h"
#include "cutless/ACNF/Conclude.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Uniform/Uniform.h"
#include <map>

using namespace cutless;

bool cutless::isAtomic(Module &M) {
  for (const Proof &P : M.proofs())
    for (const ProofCase &Case : P.Cases)
      for (const Step &S : Case.Steps)
        if ((S.Kind == Rule::Cut || S.Kind == Rule::Axiom) &&
            !isAtom(normalize(M.context(), S.Formula)))
          return false;
  return true;
}

namespace {

/// A case, ready to be copied.
struct Template {
  ArrayRef<Expr> Patterns;
  /// The normal formulas and terms of the steps, each once, the links first.
  std::vector<Expr> Operands;
  size_t NumLinks = 0;
  struct Instruction {
    Rule Kind;
    StepId Premises[2];
    /// Positions in Operands.
    unsigned Formula;
    std::optional<unsigned> Term;
  };
  std::vector<Instruction> Steps;

  Template(Context &Ctx, const ProofCase &Case);
};

class Unroller {
public:
  Unroller(Context &Ctx, const Module &M, Derivation &Result)
      : Ctx(Ctx), M(M), Result(Result) {}

  /// Adds the proof of \p Root, a link in normal form, and returns its last
  /// step.
  StepId run(Expr Root);

private:
  static constexpr StepId None = ~0U;

  const Template &templateFor(Expr Link);
  StepId &proofOf(Expr Link) {
    if (Link.id() >= Proofs.size())
      Proofs.resize(Ctx.numExprs() + Ctx.numExprs() / 2, None);
    return Proofs[Link.id()];
  }
  StepId copy(const Template &Case, const Substitution &Values);

  Context &Ctx;
  const Module &M;
  Derivation &Result;
  std::map<const ProofCase *, Template> Templates;
  /// For each link that has been followed, by Expr::id.
  LargeVector<StepId> Proofs;
  /// For the case at hand: the values of its operands, and its steps' copies.
  SmallVector<Expr, 16> Operands;
  SmallVector<StepId, 32> Copies;
};

} // namespace

Template::Template(Context &Ctx, const ProofCase &Case)
    : Patterns(Case.Patterns) {
  llvm::DenseMap<Expr, unsigned> Positions;
  auto PositionOf = [&](Expr E) {
    auto [Known, IsNew] =
        Positions.try_emplace(normalize(Ctx, E), Operands.size());
    if (IsNew)
      Operands.push_back(Known->first);
    return Known->second;
  };
  for (const Step &S : Case.Steps)
    if (S.Kind == Rule::Link)
      PositionOf(S.Formula);
  NumLinks = Operands.size();
  for (const Step &S : Case.Steps) {
    Steps.push_back(
        {S.Kind,
         {},
         PositionOf(S.Formula),
         S.Term ? std::optional(PositionOf(S.Term)) : std::nullopt});
    llvm::copy(S.Premises, Steps.back().Premises);
  }
}

const Template &Unroller::templateFor(Expr Link) {
  std::optional<unsigned> Number = selectCase(Link);
  if (!Number)
    throw StuckLink(Link.arg(0), Link.symbol().Loc);
  const ProofCase &Case = M.targetOf(Link).Cases[*Number];
  return Templates.try_emplace(&Case, Ctx, Case).first->second;
}

/// Operands holds the values of the links, which have their proofs.
StepId Unroller::copy(const Template &Case, const Substitution &Values) {
  EvaluationCache Cache;
  for (Expr Operand : llvm::drop_begin(Case.Operands, Case.NumLinks))
    Operands.push_back(evaluate(Ctx, Operand, Values, Cache));
  Ctx.budget().spend(Case.Steps.size());
  Copies.clear();
  for (const Template::Instruction &S : Case.Steps) {
    Derivation::Inference Copy{
        Operands[S.Formula], S.Term ? Operands[*S.Term] : Expr(), {}, S.Kind};
    for (unsigned Premise = 0; Premise < Copy.NumPremises; ++Premise)
      Copy.Premises[Premise] = Copies[S.Premises[Premise]];
    Copies.push_back(S.Kind == Rule::Link ? proofOf(Copy.Formula)
                                          : Result.add(Copy));
  }
  return Copies.back();
}

StepId Unroller::run(Expr Root) {
  // A link stays on the stack until all links of its case have their proofs.
  for (LargeVector<Expr> Waiting(1, Root); !Waiting.empty();) {
    Expr Link = Waiting.back();
    if (proofOf(Link) != None) {
      Waiting.pop_back();
      continue;
    }
    const Template &Case = templateFor(Link);
    Substitution Values = bindPatterns(Ctx, Case.Patterns, Link.args());
    size_t Height = Waiting.size();
    Operands.clear();
    for (Expr Inner : ArrayRef<Expr>(Case.Operands).take_front(Case.NumLinks))
      if (proofOf(Operands.emplace_back(evaluate(Ctx, Inner, Values))) == None)
        Waiting.push(Operands.back());
    if (Waiting.size() == Height) {
      StepId Last = copy(Case, Values);
      proofOf(Link) = Last;
    }
  }
  return proofOf(Root);
}

Derivation cutless::unroll(Context &Ctx, const Theorem &Claim) {
  Derivation Result;
  Derived Proof{Unroller(Ctx, Claim.M, Result)
                    .run(Ctx.apply(*Claim.Main.Head, Claim.Arguments)),
                {}};
  for (SignedFormula F : Claim.skolemized(Ctx))
    if (!Proof.Conclusion.insert(F).second)
      Proof.Root =
          Result.add({F.formula(), {}, {Proof.Root}, contractionOn(F.side())});
  conclude(Ctx, Result, std::move(Proof), Claim);
  return Result;
}
