//===- SchemaParser.cpp - Declarations of .schema and .lkir ---------------===//

#include "SchemaParser.h"
#include "ExprParser.h"
#include "cutless/IR/ModulePrinter.h"

using namespace cutless;
using namespace cutless::syntax;

namespace {

class SchemaParser : ExprParser {
public:
  SchemaParser(Program &Tree, StringRef Text, bool IsIR, ImportHandler Import)
      : ExprParser(Tree, Text, IsIR ? Dialect::IR : Dialect::Schema),
        IsIR(IsIR), Import(Import) {}

  void run(Diagnostics &Diags);

private:
  void parseVersion();
  void parseDeclaration();
  void parseConstants();
  void parseEquality();
  void parseSummary();
  Declaration parseHeading(SymbolKind Kind);
  Declaration parseOperatorHeading();
  Node *parseAnnotated();
  void parseCases(Declaration &Proof);
  SMLoc parseBlock(std::vector<Statement> &Body);
  SMLoc parseBlockForEditor(std::vector<Statement> &Body);
  void skipTactic(SMLoc Begin);

  Rule parseRule(ArrayRef<StringRef> OtherVerbs);
  bool atEndOfTactic() const;
  void parseInduction(Statement &Tactic);
  void parseNewLabels(Statement &Tactic);
  bool parseDerivedTactic(Statement &Tactic);
  Statement parseTactic();
  void parseRuleOperands(Statement &Tactic, Rule Kind);

  Statement::Premise parsePremise();
  Statement parseStep();

  bool IsIR;
  ImportHandler Import;
};

} // namespace

void SchemaParser::run(Diagnostics &Diags) {
  if (!IsIR || Diags.recover([&] { parseVersion(); }))
    parseAll(
        Diags, [&] { parseDeclaration(); },
        [&] { return atKeyword() && !peek().is("case"); });
}

void SchemaParser::parseVersion() {
  expect("lkir");
  const Token &Version = expect(TokenKind::Number);
  if (Version.Text != std::to_string(IRVersion))
    throw inputError(Version.Loc,
                     "this is version " + Version.Text +
                         " of the IR, and this release reads version " +
                         Twine(IRVersion));
}

void SchemaParser::parseConstants() {
  SmallVector<Token> Names;
  do
    Names.push_back(atOperator() || peek().is(TokenKind::Number) ? next()
                                                                 : parseName());
  while (accept(TokenKind::Comma));
  expect(TokenKind::Colon);

  // `i, i -> o` may also be written `(i, i) -> o`, `i * i -> o` or `i -> i ->
  // o`.
  Declaration Constant;
  size_t NumLast = 0;
  do {
    bool HasBracket = accept(TokenKind::LeftParen);
    NumLast = 0;
    do {
      Constant.Domain.push_back(parseSort());
      ++NumLast;
    } while (accept(TokenKind::Comma) || accept(TokenKind::Times));
    if (HasBracket)
      expect(TokenKind::RightParen);
  } while (accept(TokenKind::Arrow));
  if (NumLast > 1)
    fail(describeToken(TokenKind::Arrow));
  Constant.Range = Constant.Domain.pop_back_val();
  for (const Token &Name : Names) {
    if (Name.is(TokenKind::Number) &&
        (!Constant.Domain.empty() || Constant.Range != Sort::Individual))
      throw inputError(Name.Loc, "a numeral can only name an individual")
          .note("the numerals of sort nat need no declaration");
    if (findOperator(Name.Text) && !Name.is(TokenKind::Equal) &&
        Constant.Domain.size() != 2)
      throw inputError(Name.Loc, "the operator " + quote(Name.Text) +
                                     " must take two arguments");
    Constant.Name = Name;
    Tree.Declarations.push_back(Constant);
  }
}

/// Several files may declare the same equality.
void SchemaParser::parseEquality() {
  do {
    Declaration Equality;
    Equality.Name = {TokenKind::Equal, "=", peek().Loc};
    if (!peek().is("i") && !peek().is("nat"))
      fail("'i' or 'nat'");
    Equality.Domain.assign(2, parseSort());
    Equality.Range = Sort::Formula;
    Equality.IsEquality = true;
    if (llvm::none_of(Tree.Declarations, [&](const Declaration &Known) {
          return Known.IsEquality && Known.Domain == Equality.Domain;
        }))
      Tree.Declarations.push_back(std::move(Equality));
  } while (accept(TokenKind::Comma));
}

Node *SchemaParser::parseAnnotated() {
  Node *Pattern = parseTerm();
  if (accept(TokenKind::Colon))
    Pattern->Annotation = parseSort();
  return Pattern;
}

Declaration SchemaParser::parseHeading(SymbolKind Kind) {
  Declaration Heading;
  Heading.Kind = Kind;
  Heading.Name = Kind == SymbolKind::Definition && atOperator() &&
                         !peek().is(TokenKind::Equal)
                     ? next()
                     : parseName();
  if (accept(TokenKind::LeftParen))
    parseList(TokenKind::RightParen,
              [&] { Heading.Patterns.push_back(parseAnnotated()); });
  if (findOperator(Heading.Name.Text) && Heading.Patterns.size() != 2)
    throw inputError(Heading.Name.Loc, "the operator " +
                                           quote(Heading.Name.Text) +
                                           " must take two arguments");
  return Heading;
}

/// Parses the `X ⊆ Y` or the `(k+1) * x` after `def`.
Declaration SchemaParser::parseOperatorHeading() {
  Declaration Heading;
  Heading.Kind = SymbolKind::Definition;
  Heading.Patterns.push_back(parsePrimary());
  if (!atOperator() || peek().is(TokenKind::Equal))
    fail("an operator");
  Heading.Name = next();
  Heading.Patterns.push_back(parsePrimary());
  return Heading;
}

void SchemaParser::parseSummary() {
  Declaration Summary = parseHeading(SymbolKind::Proof);
  expect(TokenKind::Colon);
  Summary.Body = parseFormula();
  if (peek().is(TokenKind::Turnstile) || peek().is(TokenKind::Comma))
    throw inputError(peek().Loc, "a summary is a formula, not a sequent")
        .note("write  A & B -> C | D  for  A, B |- C, D");
  Tree.Summaries.push_back(std::move(Summary));
}

void SchemaParser::parseDeclaration() {
  if (accept("const"))
    return parseConstants();
  if (accept("summary"))
    return parseSummary();
  if (accept("equality"))
    return parseEquality();
  if (!IsIR && accept("import"))
    return Import(expect(TokenKind::String));

  Declaration Parsed;
  if (peek().is("def") || peek().is("refutation") || peek().is("clause") ||
      peek().is("clauses")) {
    const Token &Keyword = next();
    bool IsInfix = Keyword.is("def") && !atOperator() &&
                   (peek().is(TokenKind::LeftParen) ||
                    (atOperator(1) && !peek(1).is(TokenKind::Equal)));
    Parsed =
        IsInfix ? parseOperatorHeading() : parseHeading(SymbolKind::Definition);
    if (!Keyword.is("def"))
      Parsed.Range = Keyword.is("clauses") ? Sort::ClauseSet : Sort::Clause;
    expect(TokenKind::Equal);
    Parsed.Body = Parsed.Range ? parseSequentOrFormula() : parseFormula();
  } else if (peek().is("axiom") || peek().is("proof")) {
    Parsed = parseHeading(next().is("axiom") ? SymbolKind::Axiom
                                             : SymbolKind::Proof);
    Parsed.Range = Sort::Clause;
    expect(TokenKind::Colon);
    Parsed.Body = parseSequent();
    if (Parsed.Kind == SymbolKind::Proof)
      parseCases(Parsed);
  } else {
    fail("'const', 'def', 'axiom', 'proof', 'summary', 'clause', 'clauses' or "
         "'refutation'");
  }
  Tree.Declarations.push_back(std::move(Parsed));
}

void SchemaParser::parseCases(Declaration &Proof) {
  Proof.HasSteps = IsIR;
  if (!peek().is("case") && !peek().is(TokenKind::LeftBrace))
    fail("'{' or 'case'");
  bool HasCases = peek().is("case");
  do {
    Case &Next = Proof.Cases.emplace_back();
    if (accept("case"))
      do
        Next.Patterns.push_back(parseTerm());
      while (!IsIR && accept(TokenKind::Comma));
    Next.End = parseBlock(Next.Body);
  } while (HasCases && peek().is("case"));
}

SMLoc SchemaParser::parseBlock(std::vector<Statement> &Body) {
  Nested Level(*this);
  if (Tree.Index && !IsIR)
    return parseBlockForEditor(Body);
  expect(TokenKind::LeftBrace);
  while (!peek().is(TokenKind::RightBrace)) {
    if (!peek() || atKeyword())
      fail("'}'");
    if (!accept(TokenKind::Semicolon))
      Body.push_back(IsIR ? parseStep() : parseTactic());
  }
  return next().Loc;
}

/// Passes over the rest of the tactic at \p Begin, with its block.
void SchemaParser::skipTactic(SMLoc Begin) {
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
SMLoc SchemaParser::parseBlockForEditor(std::vector<Statement> &Body) {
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

Rule SchemaParser::parseRule(ArrayRef<StringRef> OtherVerbs) {
  if (!peek().is(TokenKind::Name))
    fail("a rule");
  const Token &Verb = next();
  if (std::optional<Rule> Kind = findRule(Verb.Text))
    return *Kind;
  std::vector<StringRef> Known = OtherVerbs;
  for (const RuleInfo &Info : allRules())
    Known.push_back(Info.Name);
  Failure Error =
      inputError(Verb.Loc, "there is no rule called " + quote(Verb.Text));
  suggestSpelling(Error, Verb.Text, Known);
  throw Failure(Error);
}

bool SchemaParser::atEndOfTactic() const {
  return peek().StartsLine || peek().is(TokenKind::Semicolon) ||
         peek().is(TokenKind::RightBrace);
}

void SchemaParser::parseRuleOperands(Statement &Tactic, Rule Kind) {
  auto HasOperand = [&] {
    return !atEndOfTactic() && !peek().is("as") &&
           !peek().is(TokenKind::LeftBrace);
  };
  if (Kind == Rule::Axiom) {
    while (HasOperand() && Tactic.Operands.size() < 2)
      Tactic.Operands.push_back(parseCall());
    return;
  }
  if (HasOperand())
    Tactic.Label = expect(TokenKind::Name);
  if (isQuantifierRule(Kind)) {
    while ((!Tactic.Operands.empty() && accept(TokenKind::Comma)) ||
           HasOperand())
      Tactic.Operands.push_back(hasEigenvariable(Kind)
                                    ? Tree.create(ExprKind::Apply, parseName())
                                    : parseTerm());
    if (Tactic.Operands.empty())
      throw inputError(
          Tactic.Verb.Loc,
          quote(Tactic.Verb.Text) + " takes a label, or _, and then " +
              (hasEigenvariable(Kind) ? "a new variable" : "a term"));
  }
  parseNewLabels(Tactic);
}

void SchemaParser::parseNewLabels(Statement &Tactic) {
  if (atEndOfTactic() || !accept("as"))
    return;
  do
    Tactic.NewLabels.push_back(expect(TokenKind::Name));
  while (accept(TokenKind::Comma) ||
         (!atEndOfTactic() && peek().is(TokenKind::Name)));
}

/// Parses `k = 0..t: A(k)` into the invariant ∀k A(k), k and t.
void SchemaParser::parseInduction(Statement &Tactic) {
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
  Tactic.Operands = {Invariant, Tree.create(ExprKind::Apply, Variable), Target};
  parseNewLabels(Tactic);
}

/// Parses a tactic that is no rule, if one is next.
bool SchemaParser::parseDerivedTactic(Statement &Tactic) {
  auto ParseCalls = [&](bool MayReverse) {
    do {
      bool IsReversed = MayReverse && accept(TokenKind::Assign);
      Tactic.Operands.push_back(parseCall());
      Tactic.Operands.back()->IsReversed = IsReversed;
    } while (accept(TokenKind::Comma));
  };
  if (accept("prop") || accept("auto")) {
    if (Tactic.Verb.is("auto") && peek().is(TokenKind::Question))
      Tactic.Question = next();
    if (!atEndOfTactic())
      ParseCalls(/*MayReverse=*/false);
  } else if (accept("rewrite")) {
    if (!atEndOfTactic())
      Tactic.Label = expect(TokenKind::Name);
    if (atEndOfTactic())
      throw inputError(Tactic.Verb.Loc,
                       "'rewrite' takes a label, or _, and then equations");
    ParseCalls(/*MayReverse=*/true);
  } else if (accept("label")) {
    Tactic.NewLabels.push_back(expect(TokenKind::Name));
    expect(TokenKind::Colon);
    Tactic.Operands.push_back(parseFormula());
  } else {
    return accept("show") || accept("sorry");
  }
  return true;
}

Statement SchemaParser::parseTactic() {
  Statement Tactic;
  Tactic.Verb = peek();
  if (!parseDerivedTactic(Tactic)) {
    Rule Kind =
        parseRule({"prop", "show", "auto", "rewrite", "label", "sorry"});
    if (Kind == Rule::Link || Kind == Rule::Theory) {
      Tactic.Operands.push_back(parseCall());
    } else if (Kind == Rule::Cut) {
      if (peek(1).is(TokenKind::Colon)) {
        Tactic.NewLabels.assign(2, expect(TokenKind::Name));
        next();
      }
      Tactic.Operands.push_back(parseFormula());
    } else if (isInduction(Kind)) {
      parseInduction(Tactic);
    } else {
      parseRuleOperands(Tactic, Kind);
    }
    if (infoOf(Kind).NumPremises == 2) {
      if (!peek().is(TokenKind::LeftBrace))
        fail("'{' and the proof of the first branch");
      Tactic.BlockEnd = parseBlock(Tactic.Block);
      return Tactic;
    }
  }
  if (!atEndOfTactic())
    fail("the end of the line or ';'");
  return Tactic;
}

Statement::Premise SchemaParser::parsePremise() {
  expect(TokenKind::Percent);
  Statement::Premise Premise{expect(TokenKind::Number), {}};
  expect(TokenKind::LeftBracket);
  parseList(TokenKind::RightBracket,
            [&] { Premise.Positions.push_back(expect(TokenKind::Number)); });
  return Premise;
}

Statement SchemaParser::parseStep() {
  Statement Step;
  Step.Verb = peek();
  if (accept("var")) {
    Step.Operands.push_back(parseCall());
    expect(TokenKind::Colon);
    Step.Operands.front()->Annotation = parseSort();
    return Step;
  }
  if (accept("qed")) {
    Step.Premises.push_back(parsePremise());
    return Step;
  }

  if (!accept(TokenKind::Percent))
    fail("'var', a step or 'qed'");
  Step.Label = expect(TokenKind::Number);
  expect(TokenKind::Equal);
  Step.Verb = peek();
  Rule Kind = parseRule({});
  for (unsigned Left = infoOf(Kind).NumPremises; Left > 0; --Left) {
    Step.Premises.push_back(parsePremise());
    expect(Left > 1 ? TokenKind::Comma : TokenKind::Colon);
  }
  bool IsCall = Kind == Rule::Link || Kind == Rule::Theory;
  Step.Operands.push_back(IsCall ? parseCall() : parseFormula());
  if (isQuantifierRule(Kind) || isInduction(Kind)) {
    expect("with");
    Step.Operands.push_back(parseTerm());
  }
  if (isInduction(Kind)) {
    expect("to");
    Step.Operands.push_back(parseTerm());
  }
  return Step;
}

void syntax::parseSchema(Program &Tree, StringRef Text, bool IsIR,
                         ImportHandler Import, Diagnostics &Diags) {
  SchemaParser(Tree, Text, IsIR, Import).run(Diags);
}
