//===- TacticResolver.cpp - The names and sorts in tactics ----------------===//

#include "Elaborator.h"

using namespace cutless;
using namespace cutless::syntax;

static void introduceEigenvariable(Resolver &Names, Node &Name) {
  if (const Entity *Other = Names.lookup(Name.Word.Text))
    throw inputError(Name.Word.Loc, "the eigenvariable " +
                                        quote(Name.Word.Text) + " is not new")
        .note("the name is taken here", Other->Name.Loc);
  Names.introduce(Name, Names.unknown());
}

static void resolveDerivedTactic(Resolver &Names, Statement &Tactic) {
  for (Node *Operand : Tactic.Operands) {
    // Only the goal can tell whether a name is a label.
    bool IsLabel = Tactic.Verb.is("rewrite") && Operand->isBareName() &&
                   !Names.lookup(Operand->Word.Text, SymbolKind::Axiom);
    if (Tactic.Verb.is("label"))
      Names.resolve(*Operand, Sort::Formula);
    else if (!IsLabel)
      Names.resolveCallWithHoles(*Operand, SymbolKind::Axiom);
  }
}

static void resolveTactic(Resolver &Names, Statement &Tactic) {
  if (Tactic.Verb.is("auto"))
    Tactic.Scope = Names.variablesInScope();
  std::optional<Rule> Kind = findRule(Tactic.Verb.Text);
  if (!Kind) {
    resolveDerivedTactic(Names, Tactic);
    return;
  }
  if (isInduction(*Kind)) {
    Names.resolve(*Tactic.Operands[0], Sort::Formula);
    Names.resolve(*Tactic.Operands[2], Sort::Nat);
    // The variable is in scope in the step alone.
    resolveTactics(Names, Tactic.Block);
    introduceEigenvariable(Names, *Tactic.Operands[1]);
    Names.resolve(*Tactic.Operands[1], Sort::Nat);
    return;
  }
  for (Node *Operand : Tactic.Operands) {
    if (Kind == Rule::Theory)
      Names.resolveCallWithHoles(*Operand, SymbolKind::Axiom);
    else if (Kind == Rule::Link)
      Names.resolveCallWithHoles(*Operand, SymbolKind::Proof);
    else if (Kind == Rule::Cut)
      Names.resolve(*Operand, Sort::Formula);
    else if (hasEigenvariable(*Kind))
      introduceEigenvariable(Names, *Operand);
    else if (Kind != Rule::Axiom)
      Names.resolveWitness(*Operand);
    else if (!Operand->isBareName())
      throw inputError(Operand->Word.Loc,
                       "'ax' takes the labels of two equal formulas")
          .note("'theory' closes a goal by a theory axiom");
  }
  resolveTactics(Names, Tactic.Block);
}

void syntax::resolveTactics(Resolver &Names, std::vector<Statement> &Script) {
  Resolver::Scope Block(Names);
  bool HasGap = false;
  for (Statement &Tactic : Script) {
    try {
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
