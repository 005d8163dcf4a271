//===- Coq.cpp - The ACNF as a Coq file -----------------------------------===//

#include "CoqWriter.h"
#include "Mentions.h"
#include "cutless/Emit/Writers.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Names.h"
#include "cutless/Logic/Traversal.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ErrorHandling.h"
#include <cassert>

using namespace cutless;

static constexpr const char *Prelude =
    R"(From Coq Require Import Classical_Prop.

Definition neither {A B : Prop} (a : ~ A) (b : ~ B) : ~ (A \/ B) :=
  fun h => match h with or_introl x => a x | or_intror y => b y end.
)";

static void writeRange(raw_ostream &OS, StringRef Name, StringRef Connective,
                       StringRef Empty) {
  OS << "\nFixpoint " << Name
     << " (F : nat -> Prop) (low high : nat) {struct high} : Prop :=\n"
     << "  match high with\n"
     << "  | 0 => match low with 0 => F 0 | S _ => " << Empty << " end\n"
     << "  | S k => match Nat.compare low high with\n"
     << "           | Lt => " << Name << " F low k " << Connective
     << " F high | Eq => F high | Gt => " << Empty << " end\n"
     << "  end.\n";
}

void CoqWriter::writeHead(ArrayRef<const Derivation *> Proofs) {
  std::vector<Expr> Roots = mentionedBy(Claim, Proofs);

  OS << Prelude;
  writeRange(OS, "and_range", "/\\", "True");
  writeRange(OS, "or_range", "\\/", "False");
  OS << "\nSection Cutless.\n\nVariable i : Type.\nVariable inhabitant : i.\n";
  std::vector<const Symbol *> Symbols = Claim.signature();
  if (!IsForAll)
    llvm::append_range(Symbols, Claim.FreeParameters);
  for (const Symbol *S : Symbols) {
    if (S->Kind != SymbolKind::Constant)
      continue;
    OS << "Variable " << Printer.nameOf(*S) << " : ";
    for (Sort Argument : S->Domain)
      OS << CoqPrinter::typeOf(Argument) << " -> ";
    OS << CoqPrinter::typeOf(S->Range) << ".\n";
  }
  writeCoqDefinitions(OS << '\n', Ctx, Printer, Claim, Roots);
  for (const Symbol *S : Symbols) {
    if (S->Kind != SymbolKind::Axiom)
      continue;
    const Equation &Axiom = S->Equations.front();
    Printer.beginScope();
    OS << "Hypothesis " << Printer.nameOf(*S) << " : "
       << (Axiom.Patterns.empty() ? "" : "forall");
    Printer.printBinders(Axiom.Patterns);
    OS << (Axiom.Patterns.empty() ? "" : ", ");
    Printer.printSequent(literalsOf(Axiom.Body));
    OS << ".\n";
  }
  for (auto [Parameter, Value] : llvm::zip(Claim.Parameters, Claim.Values)) {
    if (!Value)
      continue;
    OS << "Definition " << Printer.nameOf(Parameter) << " : "
       << CoqPrinter::typeOf(Value.sort()) << " := ";
    Printer.print(Value);
    OS << ".\n";
  }
  OS << "\n(* The steps of the proof; the theorem is at the end. *)\n";
}

void CoqWriter::writeAbbreviations() {
  for (const Symbol *S : Short.takeNew()) {
    Printer.beginScope();
    OS << "Definition " << S->Name;
    Printer.printBinders(S->Equations.front().Patterns);
    OS << " : " << CoqPrinter::typeOf(S->Range) << " := ";
    Printer.print(S->Equations.front().Body);
    OS << ".\n";
  }
}

std::string CoqWriter::text(Expr Term) {
  Witnesses.push_back(Short.abbreviate(Term));
  return "#" + std::to_string(Witnesses.size() - 1) + "#";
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

/// The definition of \p Premise, applied to all that it takes: a term of False.
std::string CoqWriter::use(const Line &Premise, const Evidence &Known) {
  std::string Call = StepPrefix + std::to_string(Premise.Number);
  for (Expr Variable : Premise.Variables)
    Call += " " + text(Variable);
  for (SignedFormula F : Premise.Formulas)
    Call += " " + evidenceFor(Known, F);
  return Call;
}

/// A term of False, from \p Known, the evidence for the conclusion of \p S.
std::string CoqWriter::termOf(const Derivation::Inference &S,
                              ArrayRef<Line> Premises, const Evidence &Known) {
  const RuleInfo &Info = infoOf(S.Kind);
  // The names of hypotheses begin at 1, so these two are free.
  std::string A = Prefix + "0";
  std::string B = Prefix + "00";
  std::string H =
      Info.MainSide ? evidenceFor(Known, {*Info.MainSide, S.Formula}) : "";
  // Applies a premise, with \p Terms for its auxiliary formulas.
  auto Use = [&](unsigned Index, ArrayRef<std::string> Terms) {
    Evidence Extended = Known;
    for (Auxiliary Aux : Info.Auxiliaries) {
      if (Aux.Premise != Index)
        continue;
      Extended.emplace_back(
          normalize(Ctx, auxiliaryFormula(Ctx, Aux, S.Formula, S.Term)),
          Terms.front());
      Terms = Terms.drop_front();
    }
    return use(Premises[Index], Extended);
  };
  auto Fun = [](const std::string &Name, const std::string &Body) {
    return "(fun " + Name + " => " + Body + ")";
  };
  auto Match = [&](const std::string &Cases) {
    return "match " + H + " with " + Cases + " end";
  };
  std::string Sides[] = {Fun(A, H + " (or_introl " + A + ")"),
                         Fun(A, H + " (or_intror " + A + ")")};

  switch (S.Kind) {
  case Rule::Axiom:
    return evidenceFor(Known, {Side::Right, S.Formula}) + " " +
           evidenceFor(Known, {Side::Left, S.Formula});
  case Rule::TrueRight:
    return H + " I";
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
    return Match("conj " + A + " " + B + " => " + Use(0, {A, B}));
  case Rule::AndLeft2:
    return Match("conj " + A + " " + B + " => " + Use(0, B));
  case Rule::AndRight:
    return Use(0, Fun(A, Use(1, Fun(B, H + " (conj " + A + " " + B + ")"))));
  case Rule::OrLeft:
    return Match("or_introl " + A + " => " + Use(0, A) + " | or_intror " + A +
                 " => " + Use(1, A));
  case Rule::OrRight:
  case Rule::OrRight1:
    return Use(0, Sides);
  case Rule::OrRight2:
    return Use(0, Sides[1]);
  case Rule::ImpliesLeft:
    return Use(0, Fun(A, Use(1, "(" + H + " " + A + ")")));
  case Rule::ImpliesRight:
    return H + " " +
           Fun(A, "False_ind _ (" + Use(0, {A, Fun(B, H + " " + Fun("_", B))}) +
                      ")");
  case Rule::ForallLeft:
    return Use(0, "(" + H + " " + text(S.Term) + ")");
  case Rule::ExistsRight:
    return Use(0, Fun(A, H + " (ex_intro _ " + text(S.Term) + " " + A + ")"));
  case Rule::ForallRight:
    return H + " " + Fun(text(S.Term), "NNPP _ " + Fun(A, Use(0, A)));
  case Rule::ExistsLeft:
    return Match("ex_intro _ " + text(S.Term) + " " + A + " => " + Use(0, A));
  case Rule::Theory:
  case Rule::Link:
    return termOfCall(S.Formula, Known);
  case Rule::WeakenLeft:
  case Rule::WeakenRight:
  case Rule::ContractLeft:
  case Rule::ContractRight:
  case Rule::Induction:
  case Rule::BinaryInduction:
    break;
  }
  llvm_unreachable("the rule has no step in Coq");
}

Expr CoqWriter::assumptionFor(Expr Link) {
  const Symbol *Predicate = Assumed.lookup(&Link.symbol());
  return Predicate ? Ctx.apply(*Predicate, Link.args()) : Expr();
}

/// A theory axiom or a lemma takes the left side of \p Call, and gives the
/// disjunction of the right side, which the negations then refute.
std::string CoqWriter::termOfCall(Expr Call, const Evidence &Known) {
  std::string Instance;
  if (Expr Assumption = assumptionFor(Call)) {
    Instance = evidenceFor(Known, {Side::Left, Assumption});
  } else {
    Instance = Printer.nameOf(Call.symbol()).str();
    for (Expr Arg : Call.args())
      Instance += " " + text(Arg);
  }
  Sequent Literals = evaluate(Ctx, statementOf(Ctx, Call));
  std::string Denial;
  for (SignedFormula F : Literals)
    if (F.isLeft())
      Instance += " " + evidenceFor(Known, F);
  for (SignedFormula F : llvm::reverse(Literals))
    if (!F.isLeft())
      Denial = Denial.empty()
                   ? evidenceFor(Known, F)
                   : "(neither " + evidenceFor(Known, F) + " " + Denial + ")";
  return Denial.empty() ? Instance : Denial + " (" + Instance + ")";
}

CoqWriter::Line CoqWriter::writeStep(const Derivation::Inference &S,
                                     ArrayRef<Line> Premises) {
  const RuleInfo &Info = infoOf(S.Kind);
  Line Own{++NumSteps,
           Premises.empty()
               ? evaluate(Ctx, initialSequent(Ctx, S.Kind, S.Formula))
               : Sequent(),
           {}};
  for (unsigned Index = 0; Index < Premises.size(); ++Index) {
    Sequent Rest = Premises[Index].Formulas;
    for (Auxiliary Aux : Info.Auxiliaries)
      if (Aux.Premise == Index) {
        SignedFormula Used =
            normalize(Ctx, auxiliaryFormula(Ctx, Aux, S.Formula, S.Term));
        llvm::erase_if(Rest, [&](SignedFormula F) { return F == Used; });
      }
    Own.Formulas.append(Rest);
  }
  if (Info.MainSide)
    Own.Formulas.emplace_back(*Info.MainSide, S.Formula);
  if (Expr Assumption =
          S.Kind == Rule::Link ? assumptionFor(S.Formula) : Expr())
    Own.Formulas.emplace_back(Side::Left, Assumption);
  makeSet(Own.Formulas);
  Sequent Abbreviated;
  for (SignedFormula F : Own.Formulas)
    Abbreviated.emplace_back(
        F.side(), Short.abbreviate(Named.count(F) ? Named[F] : F.formula()));
  llvm::append_range(Own.Variables, freeVariables(formulasOf(Abbreviated)));

  Evidence Known;
  for (SignedFormula F : Own.Formulas)
    Known.emplace_back(F, Prefix + std::to_string(Known.size() + 1));
  std::string Term = termOf(S, Premises, Known);
  writeAbbreviations();
  Printer.beginScope();
  OS << "Definition " << StepPrefix << Own.Number;
  Printer.printBinders(Own.Variables);
  for (auto [F, Entry] : llvm::zip(Abbreviated, Known)) {
    OS << " (" << Entry.second << " : ";
    Printer.print(F.isLeft() ? F.formula()
                             : Ctx.make(ExprKind::Not, F.formula()));
    OS << ')';
  }
  InScope = Own.Variables;
  if (hasEigenvariable(S.Kind))
    InScope.push_back(S.Term);
  OS << " : False :=\n  ";
  printTerm(Term);
  OS << ".\n";
  return Own;
}

Expr CoqWriter::closed(Expr Term) {
  Substitution Arbitrary;
  for (Expr Variable : freeVariables(Term))
    if (!llvm::is_contained(InScope, Variable))
      Arbitrary.bind(Variable, Variable.sort() == Sort::Nat ? Ctx.numeral(0)
                                                            : Inhabitant);
  return substitute(Ctx, Term, Arbitrary);
}

void CoqWriter::printTerm(StringRef Term) {
  bool IsWitness = true;
  for (StringRef Part : llvm::split(Term, '#')) {
    size_t Index = 0;
    IsWitness = !IsWitness;
    if (!IsWitness || Part.getAsInteger(10, Index)) {
      OS << Part;
      continue;
    }
    Printer.printOperand(closed(Witnesses[Index]));
  }
  Witnesses.clear();
}

void CoqWriter::writeClosing(const Line &Root,
                             ArrayRef<SignedFormula> EndSequent,
                             Evidence Known) {
  std::string Denial = Prefix + "0";
  std::string Part = Prefix + "00";
  // The way from the next formula on the right into the whole disjunction.
  std::string Opening = "(fun " + Part + " => " + Denial + " ";
  std::string Closing = ")";
  for (const SignedFormula &F : EndSequent) {
    if (F.isLeft()) {
      OS << "fun "
         << Known.emplace_back(F, Prefix + std::to_string(Known.size() + 1))
                .second
         << " => ";
      continue;
    }
    Known.emplace_back(
        F, Opening +
               (&F == &EndSequent.back() ? Part : "(or_introl " + Part + ")") +
               Closing);
    Opening += "(or_intror ";
    Closing += ")";
  }
  OS << "NNPP _ (fun " << Denial << " => ";
  printTerm(use(Root, Known));
  OS << ')';
}

CoqWriter::Line CoqWriter::writeSteps(const Derivation &Proof,
                                      ArrayRef<SignedFormula> NamedSequent) {
  Named = Proof.namedForms(Ctx, NamedSequent);
  return Proof.fold<Line>([&](StepId, const Derivation::Inference &S,
                              llvm::MutableArrayRef<Line> Premises) {
    return isStructural(S.Kind) ? std::move(Premises.front())
                                : writeStep(S, Premises);
  });
}

void CoqWriter::writeTheorem(const Derivation &Last, ArrayRef<Expr> Arguments) {
  Sequent EndSequent =
      namedStatementOf(Ctx, Ctx.apply(*Claim.Statement, Arguments));
  Line Root = writeSteps(Last, EndSequent);
  InScope.clear();
  llvm::append_range(InScope, freeVariables(Arguments));

  Printer.beginScope();
  auto Bind = [&](StringRef Before, StringRef After) {
    if (InScope.empty())
      return;
    OS << Before;
    Printer.printBinders(InScope);
    OS << After;
  };
  OS << "\nTheorem " << TheoremName << " : ";
  Bind("forall", ", ");
  Printer.printSequent(Claim.written(Ctx));
  OS << ".\nProof.\n  exact (";
  Bind("fun", " => ");
  writeClosing(Root, evaluate(Ctx, EndSequent), {});
  OS << ").\nQed.\n\nEnd Cutless.\n\nPrint Assumptions " << TheoremName
     << ".\n";
}

void CoqWriter::run(const Derivation &ACNF) {
  writeHead(&ACNF);
  writeTheorem(ACNF, Claim.Arguments);
}

void cutless::writeCoq(raw_ostream &OS, Context &Ctx, const Theorem &Claim,
                       const Derivation &ACNF, bool Abbreviates) {
  requireComputableRanges(Ctx, Claim.M,
                          Ctx.apply(*Claim.Statement, Claim.Arguments), ACNF);
  CoqWriter(OS, Ctx, Claim, Abbreviates).run(ACNF);
}
