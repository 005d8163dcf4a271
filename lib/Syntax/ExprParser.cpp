//===- ExprParser.cpp - Expressions of .schema and .lkir ------------------===//

#include "ExprParser.h"

using namespace cutless;
using namespace cutless::syntax;

bool ExprParser::atKeyword(size_t Ahead) const {
  static constexpr llvm::StringLiteral Keywords[] = {
      "const",      "def",    "axiom",   "proof",
      "refutation", "clause", "clauses", "case"};
  const Token &Next = peek(Ahead + 1);
  // A formula called `summary` may end a declaration, so look further.
  if (peek(Ahead).is("summary"))
    return Next.is(TokenKind::Name) &&
           (peek(Ahead + 2).is(TokenKind::LeftParen) ||
            peek(Ahead + 2).is(TokenKind::Colon));
  if (peek(Ahead).is("equality"))
    return Next.is("i") || Next.is("nat");
  if (peek(Ahead).is("import"))
    return Next.is(TokenKind::String);
  const Token &Third = peek(Ahead + 2);
  if (atOperator(Ahead + 1))
    return peek(Ahead).is("const")
               ? Third.is(TokenKind::Colon) || Third.is(TokenKind::Comma)
               : peek(Ahead).is("def") && peek(Ahead).StartsLine &&
                     !Next.is(TokenKind::Equal) &&
                     Third.is(TokenKind::LeftParen);
  // The head of an operator's equation may begin with a bracket.
  if (peek(Ahead).is("def") && Next.is(TokenKind::LeftParen))
    return peek(Ahead).StartsLine && peek(Ahead + 3).is(TokenKind::Plus) &&
           peek(Ahead + 5).is(TokenKind::RightParen) && atOperator(Ahead + 6);
  return peek(Ahead).is(TokenKind::Name) &&
         llvm::is_contained(Keywords, peek(Ahead).Text) &&
         (Next.is(TokenKind::Name) || Next.is(TokenKind::Number));
}

const Token &ExprParser::parseName() {
  if (peek().is(TokenKind::Name) && isReserved(peek().Text))
    throw inputError(peek().Loc, quote(peek().Text) + " is a reserved word");
  return expect(TokenKind::Name);
}

Sort ExprParser::parseSort() {
  for (Sort S : {Sort::Nat, Sort::Individual, Sort::Formula, Sort::Sequence,
                 Sort::Clause, Sort::ClauseSet})
    if (accept(sortName(S)))
      return S;
  fail("a sort (nat, i or o)");
}

Node *ExprParser::parseLabelled() {
  Token Label;
  if (peek().is(TokenKind::Name) && peek(1).is(TokenKind::Colon)) {
    Label = next();
    next();
  }
  Node *Formula = parseFormula();
  Formula->Label = Label;
  return Formula;
}

Node *ExprParser::finishSequent(Node *First) {
  SmallVector<Node *> Formulas;
  if (First) {
    Formulas.push_back(First);
    while (accept(TokenKind::Comma))
      Formulas.push_back(parseLabelled());
  }
  Node *Sequent =
      Tree.create(ExprKind::Clause, expect(TokenKind::Turnstile), Formulas);
  Sequent->Split = Formulas.size();
  bool HasRightSide = (peek().is(TokenKind::Name) && !atKeyword()) ||
                      peek().is(TokenKind::LeftParen) ||
                      peek().is(TokenKind::Not) || peek().is(TokenKind::Number);
  if (HasRightSide) {
    do
      Sequent->Args.push_back(parseLabelled());
    while (accept(TokenKind::Comma));
  }
  return Sequent;
}

Node *ExprParser::parseSequent() {
  return finishSequent(peek().is(TokenKind::Turnstile) ? nullptr
                                                       : parseLabelled());
}

Node *ExprParser::parseSequentOrFormula() {
  if (peek().is(TokenKind::Turnstile))
    return finishSequent(nullptr);
  Node *First = parseFormula();
  if (peek().is(TokenKind::Comma) || peek().is(TokenKind::Turnstile))
    return finishSequent(First);
  return First;
}

Node *ExprParser::parseFormula() {
  Nested Level(*this);
  Node *Left = parseChain(TokenKind::Or, ExprKind::Or, [&] {
    return parseChain(TokenKind::And, ExprKind::And,
                      [&] { return parsePrefix(); });
  });
  if (!peek().is(TokenKind::Arrow) && !peek().is(TokenKind::Iff))
    return Left;
  const Token &Operator = next();
  return Tree.create(ExprKind::Implies, Operator, {Left, parseFormula()});
}

/// Parses what follows `forall`, `exists` or `fun`.
Node *ExprParser::parseBinder(ExprKind Kind) {
  Nested Level(*this);
  Node *Binder = Tree.create(Kind, parseName());
  if (accept(TokenKind::Colon))
    Binder->Annotation = parseSort();
  if (accept(TokenKind::Dot)) {
    Binder->Args.push_back(parseFormula());
    return Binder;
  }
  bool SharesSort = !accept(TokenKind::Comma) && !Binder->Annotation;
  if (!peek().is(TokenKind::Name) || isReserved(peek().Text) ||
      peek(1).is(TokenKind::LeftParen))
    fail("'.' after the bound variables");
  Binder->Args.push_back(parseBinder(Kind));
  if (SharesSort)
    Binder->Annotation = Binder->Args.front()->Annotation;
  return Binder;
}

Node *ExprParser::parseIterated() {
  Nested Level(*this);
  ExprKind Kind = next().is("and") ? ExprKind::BigAnd : ExprKind::BigOr;
  expect(TokenKind::LeftParen);
  Node *Iterated = Tree.create(Kind, parseName());
  expect(TokenKind::Equal);
  Iterated->Args.push_back(parseTerm());
  expect(TokenKind::Range);
  Iterated->Args.push_back(parseTerm());
  expect(TokenKind::RightParen);
  Iterated->Args.push_back(parsePrefix());
  return Iterated;
}

/// `not` is not reserved. It negates where a formula follows it, and cannot be
/// the name of a symbol; for `not (A)`, the resolver decides.
bool ExprParser::atNegation() const {
  static constexpr llvm::StringLiteral MayFollowFormula[] = {"as", "with",
                                                             "var", "qed"};
  const Token &Next = peek(1);
  return peek().is(TokenKind::Not) ||
         (peek().is("not") && !Next.StartsLine && !atKeyword(1) &&
          !llvm::is_contained(MayFollowFormula, Next.Text) &&
          (Next.is(TokenKind::Name) || Next.is(TokenKind::Number) ||
           Next.is(TokenKind::Not)));
}

Node *ExprParser::parsePrefix() {
  if (atNegation()) {
    Nested Level(*this);
    const Token &Operator = next();
    return Tree.create(ExprKind::Not, Operator, parsePrefix());
  }
  if (accept("forall"))
    return parseBinder(ExprKind::Forall);
  if (accept("exists"))
    return parseBinder(ExprKind::Exists);
  if (peek(1).is(TokenKind::Name) && peek(2).is(TokenKind::Dot) &&
      accept("fun"))
    return parseBinder(ExprKind::Lambda);
  if ((peek().is("and") || peek().is("or")) &&
      peek(1).is(TokenKind::LeftParen) && peek(3).is(TokenKind::Equal))
    return parseIterated();
  return parseRelation();
}

Node *ExprParser::parseRelation() {
  Node *Left = parseTerm();
  StringRef Sign = peek().is(TokenKind::NotEqual) ? "≠" : peek().Text;
  const auto *Found = llvm::find_if(allOperators(), [&](const Operator &Known) {
    return Known.Level == OperatorLevel::Relation && peek() &&
           (Known.Sign == Sign || Known.Negated == Sign);
  });
  if (Found == allOperators().end())
    return Left;
  const Token &Written = next();
  Node *Atom =
      Tree.create(ExprKind::Apply, {Written.Kind, Found->Sign, Written.Loc},
                  {Left, parseTerm()});
  if (const Operator *Next = findOperator(peek().Text);
      Next && Next->Level == OperatorLevel::Relation)
    throw inputError(peek().Loc, "relations do not chain")
        .note("write  a < b & b < c  for  a < b < c");
  return Found->Sign == Sign ? Atom : Tree.create(ExprKind::Not, Written, Atom);
}

/// `+` and `*` make chains, since they also work on numerals and clause sets.
/// Only sorts tell which is meant.
Node *ExprParser::parseOperands(OperatorLevel Level) {
  auto AtOwn = [&] {
    const Operator *Next = findOperator(peek().Text);
    return Next && Next->Level == Level;
  };
  if (Level == OperatorLevel::Power) {
    Node *Base = parseChain(TokenKind::Merge, ExprKind::Merge,
                            [&] { return parsePrimary(); });
    if (!AtOwn())
      return Base;
    Nested Exponent(*this);
    const Token &Sign = next();
    return Tree.create(ExprKind::Apply, Sign, {Base, parseOperands(Level)});
  }
  bool IsSum = Level == OperatorLevel::Sum;
  OperatorLevel Tighter = IsSum ? OperatorLevel::Product : OperatorLevel::Power;
  TokenKind Chaining = IsSum ? TokenKind::Plus : TokenKind::Times;
  Node *Left = parseOperands(Tighter);
  while (peek().is(Chaining) || AtOwn()) {
    if (!peek().is(Chaining)) {
      const Token &Sign = next();
      Left = Tree.create(ExprKind::Apply, Sign, {Left, parseOperands(Tighter)});
      continue;
    }
    Left =
        Tree.create(IsSum ? ExprKind::Offset : ExprKind::Product, peek(), Left);
    while (accept(Chaining))
      Left->Args.push_back(parseOperands(Tighter));
  }
  return Left;
}

Node *ExprParser::parseTerm() { return parseOperands(OperatorLevel::Sum); }

Node *ExprParser::parseCall() {
  Node *Call = Tree.create(ExprKind::Apply, parseName());
  if (accept(TokenKind::LeftParen))
    parseList(TokenKind::RightParen,
              [&] { Call->Args.push_back(parseFormula()); });
  return Call;
}

Node *ExprParser::parseResolve() {
  Nested Level(*this);
  Node *Step = Tree.create(ExprKind::Resolve, next());
  expect(TokenKind::LeftParen);
  // The resolver tells the premises from the pivots.
  Step->Args.push_back(parseSequentOrFormula());
  expect(TokenKind::Semicolon);
  do
    Step->Args.push_back(parseSequentOrFormula());
  while (accept(TokenKind::Semicolon));
  expect(TokenKind::RightParen);
  return Step;
}

Node *ExprParser::parsePrimary() {
  if (peek().is(TokenKind::Number))
    return Tree.create(ExprKind::Numeral, next());
  if (peek().is("true"))
    return Tree.create(ExprKind::True, next());
  if (peek().is("false"))
    return Tree.create(ExprKind::False, next());
  if (peek().is("resolve"))
    return parseResolve();
  if (peek().is(TokenKind::LeftBracket)) {
    const Token &Open = next();
    if (accept(TokenKind::RightBracket))
      return Tree.create(ExprKind::EmptySet, Open);
    Node *Member = parseSequentOrFormula();
    expect(TokenKind::RightBracket);
    return Tree.create(ExprKind::Singleton, Open, Member);
  }
  if (accept(TokenKind::LeftParen)) {
    Node *Inner = parseSequentOrFormula();
    if (Inner->Kind == ExprKind::Numeral && accept(TokenKind::Colon))
      Inner->Annotation = parseSort();
    expect(TokenKind::RightParen);
    Inner->HasBrackets = true;
    return Inner;
  }
  if (!peek().is(TokenKind::Name) || (peek().StartsLine && atKeyword()))
    fail("a term or a formula");
  return parseCall();
}
