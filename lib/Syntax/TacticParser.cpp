//===- TacticParser.cpp - Blocks of tactics -------------------------------===//

#include "TacticParser.h"

using namespace cutless;
using namespace cutless::syntax;

SMLoc TacticParser::parseBlock(std::vector<Statement> &Body) {
  Nested Level(*this);
  if (Tree.Index)
    return parseBlockForEditor(Body);
  expect(TokenKind::LeftBrace);
  while (!peek().is(TokenKind::RightBrace)) {
    if (!peek() || atKeyword())
      fail("'}'");
    if (!accept(TokenKind::Semicolon))
      Body.push_back(parseTactic());
  }
  return next().Loc;
}

/// Passes over the rest of the tactic at \p Begin, with its block.
void TacticParser::skipTactic(SMLoc Begin) {
  unsigned Depth = 0;
  while (peek() && !(peek().StartsLine && atKeyword()) &&
         (Depth > 0 || peek().Loc == Begin || !atEndOfTactic())) {
    Depth += peek().is(TokenKind::LeftBrace);
    if (next().is(TokenKind::RightBrace) && --Depth == 0)
      return;
  }
}

/// Like parseBlock, but it notes where the tactics are, and leaves gaps for
/// what it cannot parse.
SMLoc TacticParser::parseBlockForEditor(std::vector<Statement> &Body) {
  SourceIndex::Block Whole{expect(TokenKind::LeftBrace).Loc, {}, {}};
  std::vector<Diagnostic> &Errors = Tree.Index->Postponed;
  bool HasGap = false;
  auto LeaveGap = [&](SMLoc Loc, Failure &Error) {
    // An error may follow from one before it, in this block or at this token.
    if (!std::exchange(HasGap, true) &&
        (Errors.empty() || Errors.back().Loc != Error.diagnostic().Loc))
      Errors.push_back(Error.diagnostic());
    Body.push_back(Statement::gapAt(Loc));
  };
  while (!peek().is(TokenKind::RightBrace)) {
    if (accept(TokenKind::Semicolon))
      continue;
    SMLoc Begin = peek().Loc;
    bool LacksBrace = !peek() || atKeyword();
    try {
      if (LacksBrace)
        fail("'}'");
      Body.push_back(parseTactic());
    } catch (Failure &Error) {
      if (Error.diagnostic().Code != ExitCode::Rejected)
        throw;
      LeaveGap(Begin, Error);
      if (LacksBrace)
        break;
      skipTactic(Begin);
    }
    // The block of the tactic, if it has one, was the last to be noted.
    bool HasBlock = Body.back().BlockEnd.isValid();
    Whole.Tactics.push_back(
        {Begin, HasBlock ? Tree.Index->Blocks.back().Open : peek().Loc});
  }
  Whole.Close = peek().Loc;
  accept(TokenKind::RightBrace);
  return Tree.Index->Blocks.emplace_back(std::move(Whole)).Close;
}

bool TacticParser::atEndOfTactic() const {
  return peek().StartsLine || peek().is(TokenKind::Semicolon) ||
         peek().is(TokenKind::RightBrace);
}

bool TacticParser::atOperand(const Statement &Tactic) const {
  return !atEndOfTactic() && !peek().is(TokenKind::LeftBrace) &&
         !(peek().is("as") && Tactic.Row->takes(OperandKind::NewLabels));
}

void TacticParser::parseCalls(Statement &Tactic, bool MayReverse) {
  do {
    bool IsReversed = MayReverse && accept(TokenKind::Assign);
    Tactic.Operands.push_back(parseCall());
    Tactic.Operands.back()->IsReversed = IsReversed;
  } while (accept(TokenKind::Comma));
}

void TacticParser::parseNewLabels(Statement &Tactic) {
  if (atEndOfTactic() || !accept("as"))
    return;
  do
    Tactic.NewLabels.push_back(expect(TokenKind::Name));
  while (accept(TokenKind::Comma) ||
         (!atEndOfTactic() && peek().is(TokenKind::Name)));
}

void TacticParser::parseInduction(Statement &Tactic) {
  const Token &Variable = parseName();
  expect(TokenKind::Equal);
  if (peek().Text != "0")
    fail("0, where an induction begins");
  next();
  expect(TokenKind::Range);
  Node *Target = parseTerm();
  expect(TokenKind::Colon);
  Node *Invariant = Tree.create(ExprKind::Forall, Variable, parseFormula());
  Invariant->Annotation = Sort::Nat;
  Tactic.Operands.append(
      {Invariant, Tree.create(ExprKind::Apply, Variable), Target});
}

void TacticParser::parseOperand(Statement &Tactic, OperandKind Kind) {
  auto RequireOne = [&](StringRef What) {
    if (!atOperand(Tactic))
      throw inputError(Tactic.Verb.Loc,
                       quote(Tactic.Verb.Text) + " takes " +
                           (Tactic.Row->takes(OperandKind::Target)
                                ? "a label, or _, and then "
                                : "") +
                           What);
  };
  switch (Kind) {
  case OperandKind::None:
    return;
  case OperandKind::Question:
    if (peek().is(TokenKind::Question))
      Tactic.Question = next();
    return;
  case OperandKind::Target:
    if (atOperand(Tactic))
      Tactic.Label = expect(TokenKind::Name);
    return;
  case OperandKind::Labels:
    for (int Left = 2; Left > 0 && atOperand(Tactic); --Left)
      Tactic.Operands.push_back(parseCall());
    return;
  case OperandKind::Witnesses:
    RequireOne("a term");
    do
      Tactic.Operands.push_back(parseTerm());
    while (accept(TokenKind::Comma) || atOperand(Tactic));
    return;
  case OperandKind::Eigenvariables:
    RequireOne("a new variable");
    do
      Tactic.Operands.push_back(Tree.create(ExprKind::Apply, parseName()));
    while (accept(TokenKind::Comma) || atOperand(Tactic));
    return;
  case OperandKind::Formula:
    return Tactic.Operands.push_back(parseFormula());
  case OperandKind::Induction:
    return parseInduction(Tactic);
  case OperandKind::Axiom:
  case OperandKind::Proof:
    return Tactic.Operands.push_back(parseCall());
  case OperandKind::Axioms:
    if (atOperand(Tactic))
      parseCalls(Tactic, /*MayReverse=*/false);
    return;
  case OperandKind::Equations:
    RequireOne("equations");
    return parseCalls(Tactic, /*MayReverse=*/true);
  case OperandKind::OptionalNewLabel:
    if (!peek(1).is(TokenKind::Colon))
      return;
    [[fallthrough]];
  case OperandKind::NewLabel:
    Tactic.NewLabels.push_back(expect(TokenKind::Name));
    expect(TokenKind::Colon);
    return;
  case OperandKind::NewLabels:
    return parseNewLabels(Tactic);
  case OperandKind::Block:
    if (!peek().is(TokenKind::LeftBrace))
      fail("'{' and the proof of the first branch");
    Tactic.BlockEnd = parseBlock(Tactic.Block);
    return;
  }
}

Statement TacticParser::parseTactic() {
  Statement Tactic;
  Tactic.Verb = peek();
  Tactic.Row = &parseVerb(allTactics());
  for (OperandKind Kind : Tactic.Row->Operands) {
    parseOperand(Tactic, Kind);
    Tactic.Kinds.resize(Tactic.Operands.size(), Kind);
  }
  if (!Tactic.Row->takes(OperandKind::Block) && !atEndOfTactic())
    fail("the end of the line or ';'");
  return Tactic;
}
