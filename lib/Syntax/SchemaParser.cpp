//===- SchemaParser.cpp - Declarations of .schema and .lkir ---------------===//

#include "SchemaParser.h"
#include "TacticParser.h"
#include "cutless/IR/ModulePrinter.h"

using namespace cutless;
using namespace cutless::syntax;

namespace {

class SchemaParser : TacticParser {
public:
  SchemaParser(Program &Tree, StringRef Text, bool IsIR, ImportHandler Import)
      : TacticParser(Tree, Text, IsIR ? Dialect::IR : Dialect::Schema),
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

  SMLoc parseSteps(std::vector<Statement> &Body);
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
    Next.End = IsIR ? parseSteps(Next.Body) : parseBlock(Next.Body);
  } while (HasCases && peek().is("case"));
}

SMLoc SchemaParser::parseSteps(std::vector<Statement> &Body) {
  expect(TokenKind::LeftBrace);
  while (!peek().is(TokenKind::RightBrace)) {
    if (!peek() || atKeyword())
      fail("'}'");
    if (!accept(TokenKind::Semicolon))
      Body.push_back(parseStep());
  }
  return next().Loc;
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
  Rule Kind = parseVerb(allRules()).Kind;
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
