//===- TacticResolver.cpp - The names and sorts in tactics ----------------===//

#include "TacticResolver.h"

using namespace cutless;
using namespace cutless::syntax;

static void introduceEigenvariable(Resolver &Names, Node &Name) {
  if (const Entity *Other = Names.lookup(Name.Word.Text))
    throw inputError(Name.Word.Loc, "the eigenvariable " +
                                        quote(Name.Word.Text) + " is not new")
        .note("the name is taken here", Other->Name.Loc);
  Names.introduce(Name, Names.unknown());
}

static void resolveOperand(Resolver &Names, const Statement &Tactic,
                           Node &Operand, OperandKind Kind) {
  switch (Kind) {
  case OperandKind::Labels:
    if (Operand.isBareName())
      return;
    throw inputError(Operand.Word.Loc,
                     quote(Tactic.Verb.Text) +
                         " takes the labels of two equal formulas")
        .note("'theory' closes a goal by a theory axiom");
  case OperandKind::Witnesses:
    return Names.resolveWitness(Operand);
  case OperandKind::Eigenvariables:
    return introduceEigenvariable(Names, Operand);
  case OperandKind::Formula:
    return Names.resolve(Operand, Sort::Formula);
  case OperandKind::Equations:
    // Only the goal can tell whether a name is a label.
    if (Operand.isBareName() &&
        !Names.lookup(Operand.Word.Text, SymbolKind::Axiom))
      return;
    [[fallthrough]];
  case OperandKind::Axiom:
  case OperandKind::Axioms:
    return Names.resolveCallWithHoles(Operand, SymbolKind::Axiom);
  case OperandKind::Proof:
    return Names.resolveCallWithHoles(Operand, SymbolKind::Proof);
  case OperandKind::Induction:
  case OperandKind::None:
  case OperandKind::Question:
  case OperandKind::Target:
  case OperandKind::NewLabel:
  case OperandKind::OptionalNewLabel:
  case OperandKind::NewLabels:
  case OperandKind::Block:
    return;
  }
}

static void resolveTactic(Resolver &Names, Statement &Tactic) {
  if (Tactic.Row->Effect == TacticEffect::Closes)
    Tactic.Scope = Names.variablesInScope();
  for (auto [Operand, Kind] : llvm::zip(Tactic.Operands, Tactic.Kinds))
    resolveOperand(Names, Tactic, *Operand, Kind);
  ArrayRef<Node *> Induction =
      ArrayRef<Node *>(Tactic.Operands)
          .drop_front(llvm::find(Tactic.Kinds, OperandKind::Induction) -
                      Tactic.Kinds.begin());
  if (!Induction.empty()) {
    Names.resolve(*Induction[0], Sort::Formula);
    Names.resolve(*Induction[2], Sort::Nat);
  }
  resolveTactics(Names, Tactic.Block);
  // The variable of an induction is in scope in the step alone.
  if (!Induction.empty()) {
    introduceEigenvariable(Names, *Induction[1]);
    Names.resolve(*Induction[1], Sort::Nat);
  }
}

void syntax::resolveTactics(Resolver &Names, std::vector<Statement> &Script) {
  Resolver::Scope Block(Names);
  bool HasGap = false;
  for (Statement &Tactic : Script) {
    try {
      if (!Tactic.isGap())
        resolveTactic(Names, Tactic);
    } catch (Failure &Error) {
      if (!Names.Index)
        throw;
      // An editor still wants the names after a gap, but not the errors, which
      // may follow from it.
      if (!HasGap)
        Names.Index->Postponed.push_back(Error.diagnostic());
      Tactic = Statement::gapAt(Tactic.Verb.Loc);
    }
    HasGap |= Tactic.isGap();
  }
}
