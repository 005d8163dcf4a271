//===- Steps.cpp - Derivations as proof terms -----------------------------===//

#include "Steps.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Names.h"
#include "cutless/Logic/Traversal.h"
#include "llvm/Support/ErrorHandling.h"
#include <cassert>

using namespace cutless;
using namespace cutless::assistant;

/// The formula that Script::sequent prints for \p S.
static Expr formulaOf(Context &Ctx, ArrayRef<SignedFormula> S) {
  Expr Result;
  for (SignedFormula F : llvm::reverse(S)) {
    if (!Result && F.isLeft())
      Result = Ctx.make(ExprKind::False);
    Result = Result ? Ctx.make(F.isLeft() ? ExprKind::Implies : ExprKind::Or,
                               {F.formula(), Result})
                    : F.formula();
  }
  return Result ? Result : Ctx.make(ExprKind::False);
}

static const std::string &
evidenceFor(ArrayRef<std::pair<SignedFormula, std::string>> Known,
            SignedFormula F) {
  // The newest counts, as it may be bound by the term that is being built.
  auto Found = llvm::find_if(llvm::reverse(Known), [&](const auto &Entry) {
    return Entry.first == F;
  });
  assert(Found != Known.rend() &&
         "a premise needs a formula that is not known");
  return Found->second;
}

const Assumption *
StepWriter::assumptionFor(const Derivation::Inference &S) const {
  const Assumption *Found = llvm::find_if(
      Assumed, [&](const Assumption &Each) { return Each.Link == S.Formula; });
  return Found == Assumed.end() ? nullptr : Found;
}

/// Adds a hypothesis for \p F to \p Known, and returns its name.
std::string StepWriter::assume(SignedFormula F, Evidence &Known) const {
  return Known.emplace_back(F, Prefix + std::to_string(Known.size() + 1))
      .second;
}

/// The lemma of \p Premise, applied to all that it takes: a term of False.
std::string StepWriter::use(const Line &Premise, const Evidence &Known) {
  std::string Call =
      Out.call(StepPrefix + std::to_string(Premise.Number), Premise.Variables);
  for (SignedFormula F : Premise.Formulas)
    Call += " " + evidenceFor(Known, F);
  return Call;
}

/// A term of False, from \p Known, the evidence for the conclusion of \p S.
std::string StepWriter::termOf(const Derivation::Inference &S,
                               ArrayRef<Line> Premises, const Evidence &Known) {
  const RuleInfo &Info = infoOf(S.Kind);
  const auto &Terms = Out.Words.Terms;
  // The names of hypotheses begin at 1, so these two are free.
  std::string A = Prefix + "0";
  std::string B = Prefix + "00";
  std::string H =
      Info.MainSide ? evidenceFor(Known, {*Info.MainSide, S.Formula}) : "";
  // Applies a premise, with \p Proofs for its auxiliary formulas.
  auto Use = [&](unsigned Index, ArrayRef<std::string> Proofs) {
    Evidence Extended = Known;
    for (Auxiliary Aux : Info.Auxiliaries) {
      if (Aux.Premise != Index)
        continue;
      Extended.emplace_back(
          normalize(Ctx, auxiliaryFormula(Ctx, Aux, S.Formula, S.Term)),
          Proofs.front());
      Proofs = Proofs.drop_front();
    }
    return use(Premises[Index], Extended);
  };
  auto Fun = [](const std::string &Name, const std::string &Body) {
    return lambda(" " + Name, Body);
  };
  // Refutes a part of the main formula, from which \p Whole would prove that.
  auto Deny = [&](const std::string &Whole) { return Fun(A, H + " " + Whole); };
  auto Instance = [&] { return instantiate(Ctx, S.Formula, S.Term); };
  std::string Eigenvariable = hasEigenvariable(S.Kind) ? Out.bind(S.Term) : "";

  switch (S.Kind) {
  case Rule::Axiom:
    return evidenceFor(Known, {Side::Right, S.Formula}) + " " +
           evidenceFor(Known, {Side::Left, S.Formula});
  case Rule::TrueRight:
    return H + " " + Terms.Trivial.str();
  case Rule::FalseLeft:
    return H;
  case Rule::Cut:
    return Use(0, Fun(A, Use(1, A)));
  case Rule::NotLeft:
    return Use(0, H);
  case Rule::NotRight:
    return H + " " + Fun(A, Use(0, A));
  case Rule::AndLeft:
  case Rule::AndLeft1:
    return Use(0, {applied(Terms.First, H), applied(Terms.Second, H)});
  case Rule::AndLeft2:
    return Use(0, applied(Terms.Second, H));
  case Rule::AndRight:
    return Use(0,
               Fun(A, Use(1, Fun(B, H + " " + applied(Terms.Pair, {A, B})))));
  case Rule::OrLeft: {
    std::string First = Fun(A, Use(0, A));
    return Terms.Either.str() + " " + H + " " + First + " " + Fun(A, Use(1, A));
  }
  case Rule::OrRight:
  case Rule::OrRight1:
    return Use(0,
               {Deny(applied(Terms.Left, A)), Deny(applied(Terms.Right, A))});
  case Rule::OrRight2:
    return Use(0, Deny(applied(Terms.Right, A)));
  case Rule::ImpliesLeft:
    return Use(0, Fun(A, Use(1, applied(H, A))));
  case Rule::ImpliesRight:
    return H + " " +
           Fun(A, Terms.Absurd.str() + " (" +
                      Use(0, {A, Fun(B, H + " " + Fun("_", B))}) + ")");
  case Rule::ForallLeft:
    return Use(0, Cast.forth(Instance(), applied(H, Out.text(S.Term, Word))));
  case Rule::ExistsRight:
    // The formula comes first, or Coq would guess it from the instance.
    return Use(0, Fun(A, Out.call("nowhere " + H, S.Term) + " " +
                             Cast.back(Instance(), A)));
  case Rule::ForallRight:
    return H + " " +
           lambda(Eigenvariable,
                  Cast.back(Instance(),
                            applied(Terms.ByContradiction, Fun(A, Use(0, A)))));
  case Rule::ExistsLeft:
    return Terms.Unpack.str() + " " + H + " " +
           lambda(Eigenvariable + " " + A, Use(0, Cast.forth(Instance(), A)));
  case Rule::Theory:
  case Rule::Link:
    return termOfCall(S, Known);
  case Rule::WeakenLeft:
  case Rule::WeakenRight:
  case Rule::ContractLeft:
  case Rule::ContractRight:
  case Rule::Induction:
  case Rule::BinaryInduction:
    break;
  }
  llvm_unreachable("the rule has no lemma of its own");
}

/// A theory axiom or a lemma takes the left side of its statement, and gives
/// the disjunction of the right side, which the negations then refute.
std::string StepWriter::termOfCall(const Derivation::Inference &S,
                                   const Evidence &Known) {
  const Assumption *Open = assumptionFor(S);
  Sequent Statement = statementOf(Ctx, S.Formula);
  std::string Call =
      Open ? Out.call(evidenceFor(Known, {Side::Left, Open->Formula}),
                      Open->Variables)
           : Out.call(Out.nameOf(S.Formula.symbol()), S.Formula.args());
  std::string Instance =
      Cast.forth(formulaOf(Ctx, Statement),
                 Call.find(' ') == std::string::npos ? Call : "(" + Call + ")");
  Sequent Literals = evaluate(Ctx, Statement);
  std::string Denial;
  for (SignedFormula F : Literals)
    if (F.isLeft())
      Instance += " " + evidenceFor(Known, F);
  for (SignedFormula F : llvm::reverse(Literals))
    if (!F.isLeft())
      Denial = Denial.empty()
                   ? evidenceFor(Known, F)
                   : applied("neither", {evidenceFor(Known, F), Denial});
  return Denial.empty() ? Instance : Denial + " (" + Instance + ")";
}

/// What \p S proves, as a set, with the assumptions that it rests on.
Sequent StepWriter::conclusionOf(const Derivation::Inference &S,
                                 ArrayRef<Line> Premises) {
  const RuleInfo &Info = infoOf(S.Kind);
  Sequent Result;
  if (Premises.empty())
    Result = evaluate(Ctx, initialSequent(Ctx, S.Kind, S.Formula));
  for (unsigned Index = 0; Index < Premises.size(); ++Index) {
    Sequent Rest = Premises[Index].Formulas;
    for (Auxiliary Aux : Info.Auxiliaries)
      if (Aux.Premise == Index) {
        SignedFormula Used =
            normalize(Ctx, auxiliaryFormula(Ctx, Aux, S.Formula, S.Term));
        llvm::erase_if(Rest, [&](SignedFormula F) { return F == Used; });
      }
    Result.append(Rest);
  }
  if (Info.MainSide)
    Result.emplace_back(*Info.MainSide, S.Formula);
  if (const Assumption *Open = assumptionFor(S))
    Result.emplace_back(Side::Left, Open->Formula);
  makeSet(Result);
  return Result;
}

StepWriter::Line StepWriter::writeStep(const Derivation::Inference &S,
                                       ArrayRef<Line> Premises) {
  Line Own{++NumSteps, conclusionOf(S, Premises), {}};
  SmallVector<Expr, 8> Types;
  for (SignedFormula F : Own.Formulas) {
    Expr Short = Out.abbreviate(Named.count(F) ? Named[F] : F.formula());
    Types.push_back(F.isLeft() ? Short : Ctx.make(ExprKind::Not, Short));
  }
  llvm::append_range(Own.Variables, freeVariables(Types));

  std::string Binders = Out.open(Own.Variables);
  Evidence Known;
  for (auto [F, Type] : llvm::zip(Own.Formulas, Types))
    Binders += " (" + assume(F, Known) + " : " + Out.verbatim(Type) + ")";
  Cast.write(Out.Words.Declarations.Lemma(
      {StepPrefix + std::to_string(Own.Number), Binders, "False",
       termOf(S, Premises, Known)}));
  return Own;
}

/// A proof of \p EndSequent, which is normal, as one formula.
std::string StepWriter::close(const Line &Root,
                              ArrayRef<SignedFormula> EndSequent,
                              Evidence Known) {
  const auto &Terms = Out.Words.Terms;
  std::string Denial = Prefix + "0";
  std::string Part = Prefix + "00";
  std::string Hypotheses;
  size_t NumBefore = 0;
  for (const SignedFormula &F : EndSequent) {
    if (F.isLeft()) {
      Hypotheses += " " + assume(F, Known);
      continue;
    }
    std::string Whole =
        &F == &EndSequent.back() ? Part : applied(Terms.Left, Part);
    for (size_t Count = NumBefore++; Count > 0; --Count)
      Whole = applied(Terms.Right, Whole);
    Ctx.budget().spend(NumBefore);
    Known.emplace_back(F, lambda(" " + Part, Denial + " " + Whole));
  }
  return lambda(Hypotheses, applied(Terms.ByContradiction,
                                    lambda(" " + Denial, use(Root, Known))));
}

StepWriter::Closing StepWriter::write(const Derivation &Proof, Expr Call,
                                      ArrayRef<Expr> Variables,
                                      ArrayRef<Assumption> Links) {
  Assumed = Links;
  Named = Proof.namedForms(Ctx, namedStatementOf(Ctx, Call));
  Line Root = Proof.fold<Line>([&](StepId, const Derivation::Inference &S,
                                   llvm::MutableArrayRef<Line> Premises) {
    return isStructural(S.Kind) ? std::move(Premises.front())
                                : writeStep(S, Premises);
  });

  std::string Binders = Out.open(Variables);
  Evidence Known;
  for (const Assumption &Each : Links)
    Binders += " (" + assume({Side::Left, Each.Formula}, Known) + " : " +
               Out.text(Each.Formula) + ")";
  Sequent Statement = statementOf(Ctx, Call);
  return {Binders, Cast.back(formulaOf(Ctx, Statement),
                             close(Root, evaluate(Ctx, Statement), Known))};
}
