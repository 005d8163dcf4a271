//===- SCTPTP.cpp - The ACNF as an SC-TPTP proof --------------------------===//
//
// The sides of a sequent are sets there, so a line shows the formulas of which
// the ACNF has at least one copy, and contractions vanish.
//
//===----------------------------------------------------------------------===//

#include "TPTPPrinter.h"
#include "cutless/Emit/Writers.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Printer.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ErrorHandling.h"
#include <cassert>
#include <map>

using namespace cutless;

static StringRef ruleName(Rule Kind) {
  switch (Kind) {
  case Rule::NotLeft:
    return "leftNot";
  case Rule::NotRight:
    return "rightNot";
  case Rule::AndLeft:
    return "leftAnd";
  case Rule::AndRight:
    return "rightAnd";
  case Rule::OrLeft:
    return "leftOr";
  case Rule::OrRight:
    return "rightOr";
  case Rule::ImpliesLeft:
    return "leftImplies";
  case Rule::ImpliesRight:
    return "rightImplies";
  case Rule::ForallLeft:
    return "leftForall";
  case Rule::ForallRight:
    return "rightForall";
  case Rule::ExistsLeft:
    return "leftExists";
  case Rule::ExistsRight:
    return "rightExists";
  case Rule::Cut:
    return "cut";
  case Rule::Axiom:
  case Rule::Theory:
  case Rule::TrueRight:
  case Rule::FalseLeft:
  case Rule::AndLeft1:
  case Rule::AndLeft2:
  case Rule::OrRight1:
  case Rule::OrRight2:
  case Rule::WeakenLeft:
  case Rule::WeakenRight:
  case Rule::ContractLeft:
  case Rule::ContractRight:
  case Rule::Link:
  case Rule::Induction:
  case Rule::BinaryInduction:
    break;
  }
  llvm_unreachable("the rule is written as another, or not at all");
}

/// The formulas that decide how numerals and definitions are written.
static std::vector<Expr> inputsOf(Context &Ctx, const Theorem &Claim) {
  std::vector<Expr> Inputs;
  llvm::append_range(Inputs, formulasOf(Claim.unfolded(Ctx)));
  for (const Symbol *S : Claim.M.symbols())
    if (S->Kind == SymbolKind::Axiom)
      llvm::append_range(Inputs,
                         normalize(Ctx, S->Equations.front().Body).args());
  return Inputs;
}

namespace {

class SequentWriter {
public:
  SequentWriter(raw_ostream &OS, Context &Ctx, const Theorem &Claim,
                bool Abbreviates)
      : OS(OS), Ctx(Ctx), Claim(Claim),
        Printer(OS, Ctx, Claim, inputsOf(Ctx, Claim),
                Abbreviates ? Abbreviator::Macros : Abbreviator::None,
                /*ForSequents=*/true) {}

  void run(const Derivation &ACNF);

private:
  struct Line {
    std::string Name;
    /// How often the ACNF has each formula here; never 0.
    std::map<SignedFormula, size_t> Copies;

    void remove(SignedFormula F) {
      assert(Copies.count(F) && "a rule uses a formula that its premise lacks");
      if (--Copies[F] == 0)
        Copies.erase(F);
    }
    /// The position of \p F on its side, by which a step names it.
    size_t indexOf(SignedFormula F) const {
      assert(Copies.count(F) && "the line lacks the formula");
      return std::count_if(
          Copies.begin(), Copies.find(F),
          [&](const auto &Entry) { return Entry.first.side() == F.side(); });
    }
  };

  static Line lineOf(ArrayRef<SignedFormula> Formulas);
  void begin(const Line &L, StringRef Role, Expr Term = {});
  void beginInference(Line &L, StringRef Rule, Expr Term = {});
  void weaken(Line &L, SignedFormula F);
  void requireSyntactic(Expr Instance) const;
  Line writeTheory(Expr Instance);
  Line writeLeaf(const Derivation::Inference &S);
  Line writeInference(const Derivation::Inference &S,
                      llvm::MutableArrayRef<Line> Premises);

  raw_ostream &OS;
  Context &Ctx;
  const Theorem &Claim;
  TPTPPrinter Printer;
  llvm::DenseMap<const Symbol *, std::string> AxiomNames;
  std::string Prefix;
  size_t NumLines = 0;
};

} // namespace

SequentWriter::Line SequentWriter::lineOf(ArrayRef<SignedFormula> Formulas) {
  Line Result;
  for (SignedFormula F : Formulas)
    ++Result.Copies[F];
  return Result;
}

/// Writes the abbreviations that \p L and \p Term need, and the line up to the
/// end of its sequent.
void SequentWriter::begin(const Line &L, StringRef Role, Expr Term) {
  Abbreviator &Macros = Printer.abbreviator();
  Sequent Abbreviated =
      Macros.abbreviate(llvm::to_vector<4>(llvm::make_first_range(L.Copies)));
  if (Term)
    Macros.abbreviate(Term);
  for (const Symbol *Macro : Macros.takeNew()) {
    OS << (Macro->Range == Sort::Formula ? "fof(" : "fot(") << Macro->Name
       << ", let, ";
    Printer.printAbbreviation(*Macro);
    OS << ").\n";
  }
  OS << "fof(" << L.Name << ", " << Role << ", [";
  for (Side Where : {Side::Left, Side::Right}) {
    llvm::ListSeparator Comma;
    for (SignedFormula F : Abbreviated) {
      if (F.side() != Where)
        continue;
      OS << Comma;
      Printer.print(F.formula());
    }
    OS << (Where == Side::Left ? "] --> [" : "]");
  }
}

void SequentWriter::beginInference(Line &L, StringRef Rule, Expr Term) {
  L.Name = Prefix + std::to_string(++NumLines);
  begin(L, "plain", Term);
  OS << ", inference(" << Rule << ", [status(thm)";
}

void SequentWriter::weaken(Line &L, SignedFormula F) {
  if (L.Copies[F]++)
    return;
  std::string Premise = L.Name;
  beginInference(L, F.isLeft() ? "leftWeaken" : "rightWeaken");
  OS << ", " << L.indexOf(F) << "], [" << Premise << "])).\n";
}

void SequentWriter::requireSyntactic(Expr Instance) const {
  if (!Instance.isNormal())
    throw inputError({}, "SC-TPTP has no rule to unfold the instance " +
                             describe(Instance))
        .note("a definition or a range depends on a quantified variable here; "
              "--emit=tstp can express that");
}

/// A step of instFun replaces one variable, so an instance takes several.
SequentWriter::Line SequentWriter::writeTheory(Expr Instance) {
  const Equation &Axiom = Instance.symbol().Equations.front();
  Sequent Current = evaluate(Ctx, literalsOf(Axiom.Body));
  Line Result = lineOf(Current);
  Result.Name = AxiomNames[&Instance.symbol()];
  for (auto [Variable, Value] : llvm::zip(Axiom.Patterns, Instance.args())) {
    Sequent Next = substitute(Ctx, Current, bindPatterns(Ctx, Variable, Value));
    if (Next == Current)
      continue;
    for (SignedFormula F : Next)
      requireSyntactic(F.formula());
    Current = Next;
    std::string Premise = std::exchange(Result, lineOf(Current)).Name;
    beginInference(Result, "instFun", Value);
    OS << ", '";
    Printer.print(Variable);
    OS << "', $fot(";
    Printer.print(Printer.abbreviator().abbreviate(Value));
    OS << "), []], [" << Premise << "])).\n";
  }
  return Result;
}

SequentWriter::Line SequentWriter::writeLeaf(const Derivation::Inference &S) {
  if (S.Kind == Rule::Theory)
    return writeTheory(S.Formula);
  // The checker of SC-TPTP does not read rightTrue, so true is written as ~
  // $false.
  Line Result = lineOf(S.Kind == Rule::Axiom
                           ? initialSequent(Ctx, S.Kind, S.Formula)
                           : Sequent{{Side::Left, Ctx.make(ExprKind::False)}});
  beginInference(Result, S.Kind == Rule::Axiom ? "hyp" : "leftFalse");
  OS << (S.Kind == Rule::Axiom ? ", 0" : "") << "], [])).\n";
  if (S.Kind == Rule::TrueRight) {
    std::string Premise =
        std::exchange(Result, lineOf(initialSequent(Ctx, S.Kind, S.Formula)))
            .Name;
    beginInference(Result, "rightNot");
    OS << ", 0], [" << Premise << "])).\n";
  }
  return Result;
}

SequentWriter::Line
SequentWriter::writeInference(const Derivation::Inference &S,
                              llvm::MutableArrayRef<Line> Premises) {
  Line &Result = Premises.front();
  std::optional<Side> Where = infoOf(S.Kind).MainSide;
  if (isStructural(S.Kind)) {
    if (isContraction(S.Kind))
      Result.remove({*Where, S.Formula});
    else
      weaken(Result, {*Where, S.Formula});
    return std::move(Result);
  }

  // A rule that takes one part of a formula becomes the one that takes both.
  Rule Kind = Where ? *ruleFor(S.Formula.kind(), *Where) : S.Kind;
  if (Kind != S.Kind)
    weaken(Result,
           {*Where, S.Formula.arg(infoOf(S.Kind).Auxiliaries.front().Part ==
                                  Auxiliary::First)});
  size_t CutIndex = Where ? 0 : Result.indexOf({Side::Right, S.Formula});
  for (Auxiliary Aux : infoOf(Kind).Auxiliaries) {
    SignedFormula Part = auxiliaryFormula(Ctx, Aux, S.Formula, S.Term);
    requireSyntactic(Part.formula());
    Premises[Aux.Premise].remove(Part);
  }
  std::string Parents = Result.Name;
  for (const Line &Other : Premises.drop_front()) {
    Parents += ", " + Other.Name;
    for (auto [F, Count] : Other.Copies)
      Result.Copies[F] += Count;
  }
  if (Where)
    ++Result.Copies[{*Where, S.Formula}];

  beginInference(Result, ruleName(Kind), S.Term);
  OS << ", " << (Where ? Result.indexOf({*Where, S.Formula}) : CutIndex);
  if (S.Term) {
    OS << (hasEigenvariable(Kind) ? ", '" : ", $fot(");
    Printer.print(Printer.abbreviator().abbreviate(S.Term));
    OS << (hasEigenvariable(Kind) ? '\'' : ')');
  }
  OS << "], [" << Parents << "])).\n";
  return std::move(Result);
}

void SequentWriter::run(const Derivation &ACNF) {
  Printer.printHeader("The atomic cut normal form");
  AsciiNames Names;
  auto WriteInput = [&](StringRef Name, StringRef Role,
                        ArrayRef<SignedFormula> Formulas) {
    Line Input = lineOf(Formulas);
    Input.Name = Names.claim(Name, Printer.abbreviationPrefix());
    begin(Input, Role);
    OS << ").\n";
    return Input.Name;
  };
  for (const Symbol *S : Claim.M.symbols())
    if (S->Kind == SymbolKind::Axiom)
      AxiomNames[S] =
          WriteInput(S->Name, "axiom",
                     evaluate(Ctx, literalsOf(S->Equations.front().Body)));
  WriteInput("goal", "conjecture", Claim.unfolded(Ctx));
  Prefix = Names.numberingPrefix("s");
  Line Last = ACNF.fold<Line>([&](StepId, const Derivation::Inference &S,
                                  llvm::MutableArrayRef<Line> Premises) {
    return Premises.empty() ? writeLeaf(S) : writeInference(S, Premises);
  });
  // A proof that is one theory axiom needs a step all the same.
  if (NumLines == 0) {
    std::string Premise = Last.Name;
    bool IsEmpty = Last.Copies.empty();
    beginInference(Last, IsEmpty                               ? "instFun"
                         : Last.Copies.begin()->first.isLeft() ? "leftWeaken"
                                                               : "rightWeaken");
    OS << (IsEmpty ? ", 'X', $fot(X), []" : ", 0") << "], [" << Premise
       << "])).\n";
  }
}

void cutless::writeSCTPTP(raw_ostream &OS, Context &Ctx, const Theorem &Claim,
                          const Derivation &ACNF, bool Abbreviates) {
  SequentWriter(OS, Ctx, Claim, Abbreviates).run(ACNF);
}
