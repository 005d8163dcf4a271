//===- CaseProgram.cpp - One case, compiled to print itself ---------------===//

#include "CaseProgram.h"
#include "cutless/Logic/Traversal.h"

using namespace cutless;

/// Whether \p E is for the term machine.
static bool isValue(Expr E) {
  return E.sort() != Sort::Formula && !E.looseDepth();
}

/// The formulas and terms that the record of \p S cites.
static SmallVector<Expr, 4> citedBy(const Derivation::Inference &S) {
  if (S.Kind == Rule::Theory)
    return {S.Formula.args().begin(), S.Formula.args().end()};
  return S.Term ? SmallVector<Expr, 4>{S.Formula, S.Term}
                : SmallVector<Expr, 4>{S.Formula};
}

CaseProgram::CaseProgram(TermMachine &Terms, ArrayRef<Expr> Patterns,
                         const Derivation &Case)
    : Routine(Terms.createRoutine(Patterns)) {
  LargeVector<uint32_t> Uses = Case.countUses();
  std::vector<Operand> RegisterOfStep(Case.steps().size());
  std::vector<Expr> Cited;
  for (auto [S, Count, Register] :
       llvm::zip(Case.steps(), Uses, RegisterOfStep)) {
    if (S.Kind == Rule::Link)
      Links.push_back({Register = Terms.compile(Routine, S.Formula), Count});
    else
      llvm::append_range(Cited, citedBy(S));
  }
  LinkLength = Routine.Instructions.size();
  if (Case.steps().back().Kind == Rule::Link)
    Routine.Result = Links.back().Call;

  llvm::DenseMap<Expr, Operand> Registers;
  walk(Cited, [&](Expr E) {
    if (isValue(E) && !Registers.count(E))
      Printed.push_back(Registers[E] = Terms.compile(Routine, E));
    return !isValue(E);
  });
  auto RegisterOf = [&](Expr Root) {
    return fold<Operand>(
        Root,
        [&](Expr E, unsigned) {
          auto Known = Registers.find(E);
          return Known == Registers.end() ? std::nullopt
                                          : std::optional(Known->second);
        },
        [&](Expr E, ArrayRef<Operand> Parts) {
          std::string Storage,
              Text = (" = " + operatorOf(Terms.context(), E, Storage)).str();
          Formulas.push_back(
              {Text, {Parts.begin(), Parts.end()}, E.hasVariables()});
          return Registers[E] = numSlots() + Formulas.size() - 1;
        });
  };
  llvm::for_each(Cited, RegisterOf);

  for (auto [S, Count, Register] :
       llvm::zip(Case.steps(), Uses, RegisterOfStep)) {
    if (S.Kind == Rule::Link)
      continue;
    Register = numSlots() + Formulas.size() + Steps.size();
    Line &New =
        Steps.emplace_back(Line{(" " + infoOf(S.Kind).Name).str(), {}, Count});
    if (S.Kind == Rule::Theory)
      New.Text += " " + S.Formula.symbol().Name;
    for (StepId Premise : S.premises())
      New.Operands.push_back(RegisterOfStep[Premise]);
    for (Expr E : citedBy(S))
      New.Operands.push_back(RegisterOf(E));
    NumAxioms += S.premises().empty();
    NumCuts += S.Kind == Rule::Cut;
  }
  Records.resize(numSlots() + Formulas.size() + Steps.size());
}
