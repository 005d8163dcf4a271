//===- TSTP.cpp - The ACNF as a TSTP refutation ---------------------------===//
//
// Written as an implication, every sequent would be valid alone, and a verifier
// would pass a step with the wrong parents. So a line leaves out the formulas
// of the end-sequent, and the step that introduces one cites it as a parent.
// The rest is a disjunction, read as a set: an atomic cut is ground resolution,
// structural steps vanish, and the last line is $false.
//
//===----------------------------------------------------------------------===//

#include "Problem.h"
#include "cutless/Emit/Writers.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Refute/Refutation.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ErrorHandling.h"
#include <map>

using namespace cutless;

static StringRef inferenceName(Rule Kind) {
  switch (Kind) {
  case Rule::Axiom:
    return "axiom";
  case Rule::Theory:
    return "theory_instance";
  case Rule::TrueRight:
    return "true_right";
  case Rule::FalseLeft:
    return "false_left";
  case Rule::Cut:
    return "cut";
  case Rule::NotLeft:
    return "not_left";
  case Rule::NotRight:
    return "not_right";
  case Rule::AndLeft:
  case Rule::AndLeft1:
  case Rule::AndLeft2:
    return "and_left";
  case Rule::AndRight:
    return "and_right";
  case Rule::OrLeft:
    return "or_left";
  case Rule::OrRight:
  case Rule::OrRight1:
  case Rule::OrRight2:
    return "or_right";
  case Rule::ImpliesLeft:
    return "implies_left";
  case Rule::ImpliesRight:
    return "implies_right";
  case Rule::ForallLeft:
    return "all_left";
  case Rule::ForallRight:
    return "all_right";
  case Rule::ExistsLeft:
    return "exists_left";
  case Rule::ExistsRight:
    return "exists_right";
  case Rule::WeakenLeft:
  case Rule::WeakenRight:
  case Rule::ContractLeft:
  case Rule::ContractRight:
  case Rule::Link:
  case Rule::Induction:
  case Rule::BinaryInduction:
    break;
  }
  llvm_unreachable("the rule has no line in TSTP");
}

namespace {

class TSTPWriter {
public:
  TSTPWriter(raw_ostream &OS, Context &Ctx, const Theorem &Claim,
             bool Abbreviates)
      : OS(OS), Ctx(Ctx), Inputs(OS, Ctx, Claim, Abbreviates),
        IsWritten(Inputs.inputs().size()),
        Negated(Inputs.lineNames().claim("negated_goal")),
        Prefix(Inputs.lineNames().numberingPrefix("s")) {
    for (size_t Input = 0; Input < Inputs.inputs().size(); ++Input)
      if (Inputs.inputs()[Input].Definition)
        Definitions.push_back(Input);
  }

  void run(const Derivation &ACNF);

private:
  struct Line {
    std::string Name;
    FormulaSet Formulas;
  };

  const std::string &cite(size_t Input);
  const std::string &cite(const Symbol &Abbreviation);
  llvm::SetVector<const Symbol *>
  abbreviationsFor(const Derivation::Inference &S);
  Line write(const Derivation::Inference &S,
             llvm::MutableArrayRef<Line> Premises);

  raw_ostream &OS;
  Context &Ctx;
  Problem Inputs;
  std::vector<bool> IsWritten;
  std::string Negated;
  std::string Prefix;
  size_t NumLines = 0;
  /// The inputs for the user's definitions.
  std::vector<size_t> Definitions;
  /// The lines for the abbreviations that the problem does not have.
  std::map<const Symbol *, std::string> Introduced;
};

} // namespace

/// The name under which an input is a parent. It is written on its first use.
const std::string &TSTPWriter::cite(size_t Input) {
  const Problem::Input &Known = Inputs.inputs()[Input];
  bool IsConjecture = Input == Inputs.conjecture();
  if (!IsWritten[Input]) {
    IsWritten[Input] = true;
    Inputs.print(Input, /*InDerivation=*/true);
    if (IsConjecture) {
      OS << "fof(" << Negated << ", negated_conjecture, ";
      Inputs.printer().printDisjunction(Known.Literals.front().flipped(),
                                        /*Close=*/true);
      OS << ", inference(negate_conjecture, [status(cth)], [" << Known.Name
         << "])).\n";
    }
  }
  return IsConjecture ? Negated : Known.Name;
}

const std::string &TSTPWriter::cite(const Symbol &Abbreviation) {
  if (std::optional<size_t> Input = Inputs.inputOf(Abbreviation))
    return cite(*Input);
  std::string &Name = Introduced[&Abbreviation];
  if (Name.empty()) {
    Name = Inputs.lineNames().claim("define_" + Abbreviation.Name);
    OS << "fof(" << Name << ", definition, ";
    Inputs.printer().printAbbreviation(Abbreviation);
    OS << ", introduced(definition, [new_symbols(definition, ["
       << Abbreviation.Name << "])], [])).\n";
  }
  return Name;
}

/// The abbreviations that hide how the formulas of \p S fit together.
llvm::SetVector<const Symbol *>
TSTPWriter::abbreviationsFor(const Derivation::Inference &S) {
  Abbreviator &Short = Inputs.printer().abbreviator();
  llvm::SetVector<const Symbol *> Needed;
  if (S.Kind == Rule::Theory) {
    SmallVector<Expr, 4> Args;
    for (Expr Arg : S.Formula.args())
      Args.push_back(Short.abbreviate(Arg));
    const Equation &Axiom = S.Formula.symbol().Equations.front();
    std::optional<size_t> Input = Inputs.inputOf(S.Formula.symbol());
    Sequent General = substitute(Ctx,
                                 Input ? Inputs.inputs()[*Input].Literals
                                       : evaluate(Ctx, literalsOf(Axiom.Body)),
                                 bindPatterns(Ctx, Axiom.Patterns, Args));
    for (auto [Stated, Own] : llvm::zip(
             General,
             Short.abbreviate(evaluate(Ctx, statementOf(Ctx, S.Formula)))))
      Short.explain(Stated.formula(), Own.formula(), Needed);
  } else if (infoOf(S.Kind).Connective) {
    Expr Main = Short.abbreviate(S.Formula);
    if (Abbreviator::isAbbreviation(Main)) {
      Needed.insert(&Main.symbol());
      Main = Short.expand(Main);
    }
    if (S.Term)
      Short.explain(
          instantiate(Ctx, Main, Short.abbreviate(S.Term)),
          Short.abbreviate(normalize(Ctx, instantiate(Ctx, S.Formula, S.Term))),
          Needed);
  }
  return Needed;
}

TSTPWriter::Line TSTPWriter::write(const Derivation::Inference &S,
                                   llvm::MutableArrayRef<Line> Premises) {
  const RuleInfo &Info = infoOf(S.Kind);
  Line Result{Prefix + std::to_string(++NumLines), {}};
  llvm::SmallSetVector<StringRef, 4> Parents;
  for (Auxiliary Aux : Info.Auxiliaries)
    Premises[Aux.Premise].Formulas.erase(
        normalize(Ctx, auxiliaryFormula(Ctx, Aux, S.Formula, S.Term)));
  for (const Line &Premise : Premises) {
    Parents.insert(Premise.Name);
    Result.Formulas.insert(Premise.Formulas.begin(), Premise.Formulas.end());
  }

  Sequent Added;
  if (Premises.empty())
    Added = evaluate(Ctx, initialSequent(Ctx, S.Kind, S.Formula));
  else if (Info.MainSide)
    Added.emplace_back(*Info.MainSide, S.Formula);
  for (SignedFormula F : Added) {
    if (std::optional<size_t> Input = Inputs.inputOf(F))
      Parents.insert(cite(*Input));
    else
      Result.Formulas.insert(F);
  }
  bool IsLaw = S.Kind == Rule::Theory && isEqualityLaw(S.Formula);
  if (S.Kind == Rule::Theory && !IsLaw)
    Parents.insert(cite(*Inputs.inputOf(S.Formula.symbol())));
  for (const Symbol *Abbreviation : abbreviationsFor(S))
    Parents.insert(cite(*Abbreviation));
  // An instance may unfold where the general formula did not.
  bool MayUnfold =
      IsLaw ? S.Formula.symbol().Equations.front().Body.hasDefinitions()
            : S.Kind == Rule::Theory || (S.Term && S.Formula.hasDefinitions());
  if (MayUnfold)
    for (size_t Input : Definitions)
      Parents.insert(cite(Input));

  OS << "fof(" << Result.Name << ", plain, ";
  Inputs.printer().printDisjunction(
      Inputs.printer().abbreviator().abbreviate(sorted(Result.Formulas)),
      /*Close=*/true);
  if (Parents.empty())
    OS << ", introduced(tautology, [], [])).\n";
  else
    OS << ", inference(" << inferenceName(S.Kind) << ", [status(thm)], ["
       << llvm::join(Parents, ", ") << "])).\n";
  return Result;
}

void TSTPWriter::run(const Derivation &ACNF) {
  Inputs.printer().printHeader("The atomic cut normal form");
  ACNF.fold<Line>([&](StepId, const Derivation::Inference &S,
                      llvm::MutableArrayRef<Line> Premises) {
    return isStructural(S.Kind) ? std::move(Premises.front())
                                : write(S, Premises);
  });
}

void cutless::writeTSTP(raw_ostream &OS, Context &Ctx, const Theorem &Claim,
                        const Derivation &ACNF, bool Abbreviates) {
  TSTPWriter(OS, Ctx, Claim, Abbreviates).run(ACNF);
}
