//===- GaptParser.cpp - The syntax of .lks and .rs ------------------------===//

#include "GaptParser.h"
#include "TokenStream.h"
#include "cutless/IR/Rule.h"

using namespace cutless;
using namespace cutless::syntax;

std::optional<Side> syntax::gaptRewritingSide(StringRef Verb) {
  StringRef Stem = Verb.rtrim("123");
  if (Verb.size() - Stem.size() > 1)
    return std::nullopt;
  for (StringRef Prefix : {"arrow", "andEq", "orEq", "termDef", "fold"})
    if (Stem.drop_back() == Prefix &&
        (Stem.back() == 'L' || Stem.back() == 'R'))
      return Stem.back() == 'L' ? Side::Left : Side::Right;
  return std::nullopt;
}

namespace {

class GaptParser : TokenStream {
public:
  GaptParser(Program &Tree, StringRef Text)
      : TokenStream(Tree, Text, Dialect::Gapt) {}

  void run(Diagnostics &Diags) {
    parseAll(
        Diags, [&] { parseDeclaration(); }, [&] { return peek().is("proof"); });
  }

private:
  void refuseHyper() const;
  Node *parseCall(bool MayHaveGap = true);
  Node *parseTerm(bool MayHaveGap = true);
  Node *parseIterated();
  Node *parseUnary(bool MayHaveGap = true);
  Node *parseFormula();
  Node *parseSequent();

  bool atResolutionStep() const;
  Node *parseClause(bool EndsWithLine);
  Node *parseResolutionTerm(bool EndsWithLine);

  const Token &parseLabel();
  void parseOperands(Statement &Line);
  Statement parseLine();
  void parseProof();
  void parseBindings();
  void parseDeclaration();
};

} // namespace

void GaptParser::refuseHyper() const {
  if (peek().is("ForallHyper") || peek().is("ExistsHyper") ||
      peek().is("allLHyper") || peek().is("allRHyper"))
    throw inputError(peek().Loc,
                     quote(peek().Text) +
                         " quantifies over sequences, which is beyond "
                         "first-order schemata");
}

/// Without \p MayHaveGap, a bracket after a blank begins the next formula, as
/// in `Imp A (Imp B C)`.
Node *GaptParser::parseCall(bool MayHaveGap) {
  Nested Level(*this);
  refuseHyper();
  if (!peek().is(TokenKind::Name) && !peek().is(TokenKind::Equal))
    fail("a term or a formula");
  Node *Call = Tree.create(ExprKind::Apply, next());
  if ((MayHaveGap || peek().Loc.getPointer() == Call->Word.Text.end()) &&
      accept(TokenKind::LeftParen))
    parseList(TokenKind::RightParen,
              [&] { Call->Args.push_back(parseTerm()); });
  if (Call->Word.is(TokenKind::Equal) && Call->Args.size() != 2)
    throw inputError(Call->Word.Loc, "'=' takes 2 arguments");
  return Call;
}

Node *GaptParser::parseTerm(bool MayHaveGap) {
  return parseChain(TokenKind::Plus, ExprKind::Offset, [&] {
    return peek().is(TokenKind::Number) ? Tree.create(ExprKind::Numeral, next())
                                        : parseCall(MayHaveGap);
  });
}

Node *GaptParser::parseIterated() {
  ExprKind Kind = next().is("BigAnd") ? ExprKind::BigAnd : ExprKind::BigOr;
  expect(TokenKind::LeftParen);
  const Token &Index = expect(TokenKind::Name);
  expect(TokenKind::Equal);
  Node *Low = parseTerm();
  expect(TokenKind::Range);
  Node *High = parseTerm();
  expect(TokenKind::RightParen);
  return Tree.create(Kind, Index, {Low, High});
}

Node *GaptParser::parseUnary(bool MayHaveGap) {
  Nested Level(*this);
  Node *Formula = nullptr;
  if (peek().is(TokenKind::Not)) {
    Formula = Tree.create(ExprKind::Not, next());
  } else if (peek().is("Imp")) {
    Formula = Tree.create(ExprKind::Implies, next());
    Formula->Args.push_back(parseUnary(false));
  } else if (peek().is("Forall") || peek().is("Exists")) {
    ExprKind Kind = next().is("Forall") ? ExprKind::Forall : ExprKind::Exists;
    Formula = Tree.create(Kind, expect(TokenKind::Name));
  } else if (peek().is("BigAnd") || peek().is("BigOr")) {
    Formula = parseIterated();
  } else if (accept(TokenKind::LeftParen)) {
    Formula = parseFormula();
    expect(TokenKind::RightParen);
    return Formula;
  } else {
    return parseTerm(MayHaveGap);
  }
  Formula->Args.push_back(parseUnary(MayHaveGap));
  return Formula;
}

/// GAPT has no precedence, so different connectives need brackets.
Node *GaptParser::parseFormula() {
  Node *First = parseUnary();
  const Token &Operator = peek();
  if (accept(TokenKind::Arrow))
    return Tree.create(ExprKind::Implies, Operator, {First, parseUnary()});
  if (!Operator.is(TokenKind::And) && !Operator.is(TokenKind::Or))
    return First;
  Node *Chain =
      Tree.create(Operator.is(TokenKind::And) ? ExprKind::And : ExprKind::Or,
                  Operator, First);
  while (accept(Operator.Kind))
    Chain->Args.push_back(parseUnary());
  return Chain;
}

Node *GaptParser::parseSequent() {
  Node *Sequent = Tree.create(ExprKind::Clause, peek());
  parseList(TokenKind::Turnstile,
            [&] { Sequent->Args.push_back(parseFormula()); });
  Sequent->Split = Sequent->Args.size();
  if (peek().is(TokenKind::RightParen) ||
      (peek().is("base") && peek(1).is(TokenKind::LeftBrace)))
    return Sequent;
  do
    Sequent->Args.push_back(parseFormula());
  while (accept(TokenKind::Comma));
  return Sequent;
}

/// Whether `r(` begins a resolution step, not an atom.
bool GaptParser::atResolutionStep() const {
  if (!peek().is("r") || !peek(1).is(TokenKind::LeftParen))
    return false;
  size_t Open = 1;
  for (size_t Ahead = 2; Open && peek(Ahead); ++Ahead) {
    if (peek(Ahead).is(TokenKind::Semicolon))
      return true;
    Open += peek(Ahead).is(TokenKind::LeftParen);
    Open -= peek(Ahead).is(TokenKind::RightParen);
  }
  return false;
}

Node *GaptParser::parseClause(bool EndsWithLine) {
  Node *Clause = Tree.create(ExprKind::Clause, peek());
  auto AtAtom = [&] {
    return peek().is(TokenKind::Name) || peek().is(TokenKind::Equal);
  };
  while (AtAtom() || accept(TokenKind::Comma))
    Clause->Args.push_back(parseCall());
  expect(TokenKind::Turnstile);
  Clause->Split = Clause->Args.size();
  while ((AtAtom() && !(EndsWithLine && peek().StartsLine)) ||
         accept(TokenKind::Comma))
    Clause->Args.push_back(parseCall());
  return Clause;
}

static bool namesRefutation(const Token &Name) {
  return Name.is(TokenKind::Name) && Name.Text.front() == '\\';
}

Node *GaptParser::parseResolutionTerm(bool EndsWithLine) {
  Nested Level(*this);
  if (namesRefutation(peek()))
    return parseCall();
  if (!atResolutionStep())
    return parseClause(EndsWithLine);
  Node *Step = Tree.create(ExprKind::Resolve, next());
  expect(TokenKind::LeftParen);
  while (Step->Args.size() < 2) {
    Step->Args.push_back(parseResolutionTerm(false));
    expect(TokenKind::Semicolon);
  }
  Step->Args.push_back(parseCall());
  expect(TokenKind::RightParen);
  return Step;
}

const Token &GaptParser::parseLabel() {
  if (!peek().is(TokenKind::Number) && !peek().is("root"))
    fail("a label (a number or 'root')");
  return next();
}

void GaptParser::parseOperands(Statement &Line) {
  StringRef Verb = Line.Verb.Text;
  if (Verb == "pLink") {
    expect(TokenKind::LeftParen);
    Line.Operands.push_back(
        Tree.create(ExprKind::Apply, expect(TokenKind::Name)));
    expect(TokenKind::Comma);
    Line.Operands.push_back(parseTerm());
    expect(TokenKind::RightParen);
  }
  if (Verb == "pLink" || Verb == "ax" || Verb == "autoprop") {
    Line.Operands.push_back(parseSequent());
    return;
  }

  unsigned NumPremises = 1;
  unsigned NumOperands = Verb.drop_back() == "arrow" ? 1 : 2;
  if (!gaptRewritingSide(Verb)) {
    std::optional<Rule> Kind = findRule(Verb);
    if (!Kind || infoOf(*Kind).NumPremises == 0 || isInduction(*Kind))
      throw inputError(Line.Verb.Loc, "there is no rule called " + quote(Verb));
    NumPremises = infoOf(*Kind).NumPremises;
    if (isStructural(*Kind) || *Kind == Rule::Cut ||
        infoOf(*Kind).Connective == ExprKind::Not)
      NumOperands = 1;
    else if (isQuantifierRule(*Kind))
      NumOperands = 3;
  }
  while (Line.Premises.size() < NumPremises) {
    Line.Premises.push_back({parseLabel(), {}});
    expect(TokenKind::Comma);
  }
  Line.Operands.push_back(parseFormula());
  while (Line.Operands.size() < NumOperands) {
    expect(TokenKind::Comma);
    Line.Operands.push_back(parseFormula());
  }
}

Statement GaptParser::parseLine() {
  Statement Line;
  Line.Label = parseLabel();
  expect(TokenKind::Colon);
  refuseHyper();
  Line.Verb = expect(TokenKind::Name);
  expect(TokenKind::LeftParen);
  parseOperands(Line);
  expect(TokenKind::RightParen);
  return Line;
}

void GaptParser::parseProof() {
  Declaration Proof;
  Proof.Kind = SymbolKind::Proof;
  Proof.Range = Sort::Clause;
  Proof.Name = expect(TokenKind::Name);
  expect("proves");
  Proof.Body = parseSequent();
  for (StringRef Keyword : {"base", "step"}) {
    expect(Keyword);
    expect(TokenKind::LeftBrace);
    Case &Block = Proof.Cases.emplace_back();
    while (!peek().is(TokenKind::RightBrace))
      Block.Body.push_back(parseLine());
    Block.End = next().Loc;
  }
  Tree.Declarations.push_back(std::move(Proof));
}

void GaptParser::parseBindings() {
  parseList(TokenKind::RightBrace, [&] {
    const Token &Name = expect(TokenKind::Name);
    expect(TokenKind::Assign);
    if (!accept("\\lambda")) {
      Tree.Bindings.emplace_back(Name, parseTerm());
      return;
    }
    const Token &Index = expect(TokenKind::Name);
    expect(TokenKind::Dot);
    Tree.Bindings.emplace_back(
        Name, Tree.create(ExprKind::Lambda, Index, parseTerm()));
  });
}

void GaptParser::parseDeclaration() {
  if (accept(TokenKind::LeftBrace))
    return parseBindings();
  if (peek(1).is(TokenKind::Name) && accept("proof"))
    return parseProof();
  if (!peek().is(TokenKind::Name))
    fail("a rewrite rule or 'proof'");

  Declaration Rewrite;
  Rewrite.Kind = SymbolKind::Definition;
  Node *Left = parseCall();
  Rewrite.Name = Left->Word;
  Rewrite.Patterns.assign(Left->Args.begin(), Left->Args.end());
  expect(TokenKind::Arrow);
  if (namesRefutation(Rewrite.Name))
    Rewrite.Range = Sort::Clause;
  Rewrite.Body = Rewrite.Range ? parseResolutionTerm(true) : parseFormula();
  Tree.Declarations.push_back(std::move(Rewrite));
}

void syntax::parseGapt(Program &Tree, StringRef Text, Diagnostics &Diags) {
  GaptParser(Tree, Text).run(Diags);
}
