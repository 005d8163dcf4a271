//===- SCTPTP.cpp - The ACNF as an SC-TPTP proof --------------------------===//
//
// Most inferences become one step. A law of equality is proved where it is
// first used, and an instance that unfolds gets a lemma from the Unfolder.
//
//===----------------------------------------------------------------------===//

#include "Unfolder.h"
#include "cutless/Emit/Writers.h"
#include "cutless/Logic/Evaluation.h"

using namespace cutless;

static Sequent statedBy(Context &Ctx, const Symbol &Axiom) {
  return evaluate(Ctx, literalsOf(Axiom.Equations.front().Body));
}

/// The expressions that decide how numerals, sorts and definitions are written.
static std::vector<Expr> inputsOf(Context &Ctx, const Theorem &Claim,
                                  const Derivation &ACNF) {
  std::vector<Expr> Inputs;
  llvm::append_range(Inputs, formulasOf(Claim.unfolded(Ctx)));
  for (const Symbol *S : Claim.M.symbols())
    if (S->Kind == SymbolKind::Axiom && !S->isEqualityLaw())
      llvm::append_range(Inputs,
                         normalize(Ctx, S->Equations.front().Body).args());
  // The congruence of a defined function unfolds it in its instances.
  for (const Derivation::Inference &S : ACNF.steps())
    if (S.Kind == Rule::Theory && isEqualityLaw(S.Formula))
      if (Expr Last = statedBy(Ctx, S.Formula.symbol()).back().formula();
          Last.hasDefinitions())
        Inputs.push_back(Last.arg(0));
  return Inputs;
}

/// The formulas that \p S gets by substitution, as far as they are not normal.
static Sequent openInstances(Context &Ctx, const Derivation::Inference &S) {
  Sequent Instances;
  if (S.Kind == Rule::Theory) {
    const Equation &Axiom = S.Formula.symbol().Equations.front();
    if (Axiom.Body.hasDefinitions())
      Instances =
          substitute(Ctx, statedBy(Ctx, S.Formula.symbol()),
                     bindPatterns(Ctx, Axiom.Patterns, S.Formula.args()));
  } else if (S.Term && S.Formula.hasDefinitions()) {
    Instances.push_back(auxiliaryFormula(
        Ctx, infoOf(S.Kind).Auxiliaries.front(), S.Formula, S.Term));
  }
  llvm::erase_if(Instances,
                 [](SignedFormula F) { return F.formula().isNormal(); });
  return Instances;
}

namespace {

class SequentWriter {
public:
  SequentWriter(raw_ostream &OS, Context &Ctx, const Theorem &Claim,
                const Derivation &ACNF, bool Abbreviates)
      : Ctx(Ctx), Claim(Claim), ACNF(ACNF),
        Printer(OS, Ctx, Claim, inputsOf(Ctx, Claim, ACNF),
                Abbreviates ? Abbreviator::Macros : Abbreviator::None,
                /*ForSequents=*/true),
        File(OS, Ctx, Printer) {}

  void run();

private:
  SequentFile::Schema proveLaw(const Symbol &Law);
  SequentLine writeLeaf(const Derivation::Inference &S);
  SequentLine writeInference(const Derivation::Inference &S,
                             llvm::MutableArrayRef<SequentLine> Premises);

  Context &Ctx;
  const Theorem &Claim;
  const Derivation &ACNF;
  TPTPPrinter Printer;
  SequentFile File;
  /// Only if an instance unfolds, since it brings axioms.
  std::unique_ptr<Unfolder> Unfolding;
  llvm::DenseMap<const Symbol *, SequentFile::Schema> Theory;
};

} // namespace

/// Each law but reflexivity has a premise s = t, and a conclusion that is
/// trivial with s in the place of t. So one substitution proves it.
SequentFile::Schema SequentWriter::proveLaw(const Symbol &Law) {
  Sequent Formulas = statedBy(Ctx, Law);
  Expr Conclusion = Formulas.back().formula();
  SequentLine Line;
  if (Law.Role == EqualityRole::Reflexivity) {
    Line = File.reflexivity(Conclusion.arg(0));
  } else {
    Expr Equation = Formulas[Law.Role == EqualityRole::Transitivity].formula();
    auto With = [&](Expr Term) {
      return substitute(Ctx, Conclusion,
                        bindPatterns(Ctx, Equation.arg(1), Term));
    };
    Expr Trivial = With(Equation.arg(0));
    Line = Formulas.size() > 2 ? File.hypothesis(Trivial)
                               : File.reflexivity(Trivial.arg(0));
    File.rewrite(Line, Equation,
                 {Side::Right, With(Printer.hole(Equation.arg(0).sort()))});
  }
  return {Line.Name, Law.Equations.front().Patterns, Formulas};
}

SequentLine SequentWriter::writeLeaf(const Derivation::Inference &S) {
  if (S.Kind == Rule::Axiom)
    return File.hypothesis(S.Formula);
  if (S.Kind != Rule::Theory)
    return File.constant(
        Ctx.make(S.Kind == Rule::TrueRight ? ExprKind::True : ExprKind::False));
  const Symbol &Axiom = S.Formula.symbol();
  if (!Theory.count(&Axiom))
    Theory[&Axiom] = proveLaw(Axiom);
  SequentLine Result = File.instance(Theory[&Axiom], S.Formula.args());
  for (SignedFormula F : openInstances(Ctx, S))
    Unfolding->normalizeIn(Result, F);
  return Result;
}

SequentLine
SequentWriter::writeInference(const Derivation::Inference &S,
                              llvm::MutableArrayRef<SequentLine> Premises) {
  SequentLine &First = Premises.front();
  std::optional<Side> Where = infoOf(S.Kind).MainSide;
  if (!Where)
    return File.infer(S.Kind, S.Formula, S.Term, Premises);
  if (isStructural(S.Kind)) {
    if (isContraction(S.Kind))
      First.remove({*Where, S.Formula});
    else
      File.weaken(First, {*Where, S.Formula});
    return std::move(First);
  }

  // A rule that takes one part of a formula becomes the one that takes both.
  Rule Kind = *ruleFor(S.Formula.kind(), *Where);
  if (Kind != S.Kind)
    File.weaken(
        First, {*Where, S.Formula.arg(infoOf(S.Kind).Auxiliaries.front().Part ==
                                      Auxiliary::First)});
  for (SignedFormula F : openInstances(Ctx, S))
    Unfolding->restoreIn(First, F);
  return File.infer(Kind, S.Formula, S.Term, Premises);
}

void SequentWriter::run() {
  Printer.printHeader("The atomic cut normal form");
  for (const Symbol *S : Claim.M.symbols())
    if (S->Kind == SymbolKind::Axiom && !S->isEqualityLaw())
      Theory[S] =
          File.axiom(S->Name, S->Equations.front().Patterns, statedBy(Ctx, *S));
  if (llvm::any_of(ACNF.steps(), [&](const Derivation::Inference &S) {
        return !openInstances(Ctx, S).empty();
      }))
    Unfolding = std::make_unique<Unfolder>(File);
  File.input("goal", "conjecture", Claim.unfolded(Ctx));
  File.finish(
      ACNF.fold<SequentLine>([&](StepId, const Derivation::Inference &S,
                                 llvm::MutableArrayRef<SequentLine> Premises) {
        return Premises.empty() ? writeLeaf(S) : writeInference(S, Premises);
      }));
}

void cutless::writeSCTPTP(raw_ostream &OS, Context &Ctx, const Theorem &Claim,
                          const Derivation &ACNF, bool Abbreviates) {
  SequentWriter(OS, Ctx, Claim, ACNF, Abbreviates).run();
}
