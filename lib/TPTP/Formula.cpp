//===- Formula.cpp - Parsed FOF and CNF formulas --------------------------===//
//
// Terms get as deep as n, so the parser keeps a stack of what is still open.
//
//===----------------------------------------------------------------------===//

#include "cutless/TPTP/Formula.h"
#include "llvm/ADT/StringExtras.h"

using namespace cutless;
using namespace cutless::tptp;

size_t tptp::endOf(ArrayRef<Node> F, size_t Start) {
  for (size_t Missing = 1; Missing > 0; ++Start)
    Missing += F[Start].Arity - size_t(1);
  return Start;
}

namespace {

class FormulaParser {
public:
  explicit FormulaParser(const Statement &S) : Own(S), Rest(S.Formula) {}

  Formula run();

private:
  struct Tree {
    Node Root;
    SmallVector<uint32_t, 2> Operands;
  };
  /// A prefix that waits for its operand, or a bracket with the operands that
  /// it has so far.
  struct Open {
    std::optional<Node> Prefix;
    std::optional<uint32_t> Left;
    StringRef Connective;
  };

  StringRef peek() const { return Rest.empty() ? StringRef() : Rest.front(); }
  StringRef next();
  bool accept(StringRef Token) { return peek() == Token && !next().empty(); }
  [[noreturn]] void fail(const Twine &Message) const;
  uint32_t make(Node Root, ArrayRef<uint32_t> Operands = {});
  uint32_t parseTerm();
  uint32_t parseAtom();
  void openQuantifier(Node::KindType Kind, StringRef Variable);
  void parsePrefixes();
  uint32_t connect(uint32_t Left, StringRef Connective, uint32_t Right);

  const Statement &Own;
  ArrayRef<StringRef> Rest;
  std::vector<Tree> Trees;
  std::vector<Open> Stack;
  std::vector<StringRef> Scope;
};

} // namespace

void FormulaParser::fail(const Twine &Message) const {
  throw inputError(SMLoc::getFromPointer(Rest.empty() ? Own.Formula.back().end()
                                                      : peek().data()),
                   Message);
}

StringRef FormulaParser::next() {
  if (Rest.empty())
    fail("the formula ends too early");
  return std::exchange(Rest, Rest.drop_front()).front();
}

uint32_t FormulaParser::make(Node Root, ArrayRef<uint32_t> Operands) {
  Root.Arity = Operands.size();
  Trees.push_back({Root, {Operands.begin(), Operands.end()}});
  return Trees.size() - 1;
}

/// These have a meaning of their own, which a symbol in their place would lose.
static void requireUninterpreted(ArrayRef<StringRef> Rest) {
  if (Rest.empty())
    return;
  StringRef Token = Rest.front();
  bool HasSign =
      (Token.front() == '-' || Token.front() == '+') && Token.size() > 1;
  if (llvm::isDigit(Token[HasSign]))
    throw unsupported(Token, "numerals");
  if (Token == "#")
    throw unsupported(Token, "epsilon terms");
  if (Token.front() == '"')
    throw unsupported(Token, "distinct objects");
  if (Token == "$true" || Token == "$false")
    throw unsupported(Token, "truth values as terms");
  if (Token.front() == '$')
    throw unsupported(Token, "defined symbols such as " + quote(Token));
}

uint32_t FormulaParser::parseTerm() {
  std::vector<Tree> Calls;
  while (true) {
    uint32_t Done = 0;
    requireUninterpreted(Rest);
    if (peek().empty() || (!isVariable(peek()) && !isSymbol(peek())))
      fail("expected a term or an atom");
    if (isVariable(peek())) {
      auto Binder = llvm::find(llvm::reverse(Scope), peek());
      if (Binder == Scope.rend())
        fail("the variable " + quote(peek()) + " is free");
      next();
      Done = make({Node::Variable,
                   0,
                   static_cast<uint32_t>(Scope.rend() - Binder - 1),
                   {}});
    } else if (Node Head{Node::Function, 0, 0, withoutQuotes(next())};
               accept("(")) {
      Calls.push_back({Head, {}});
      continue;
    } else {
      Done = make(Head);
    }
    for (;; Calls.pop_back()) {
      if (Calls.empty())
        return Done;
      Calls.back().Operands.push_back(Done);
      if (accept(","))
        break;
      if (!accept(")"))
        fail("expected ',' or ')'");
      Done = make(Calls.back().Root, Calls.back().Operands);
    }
  }
}

uint32_t FormulaParser::parseAtom() {
  bool IsTerm =
      Rest.size() > 1 && (Rest[1] == "=" || Rest[1] == "!=" || Rest[1] == "(");
  if ((peek() == "$true" || peek() == "$false") && !IsTerm)
    return make({next() == "$true" ? Node::True : Node::False});
  uint32_t Left = parseTerm();
  if (peek() == "=" || peek() == "!=") {
    bool IsNegated = next() == "!=";
    uint32_t Equation = make({Node::Equal}, {Left, parseTerm()});
    return IsNegated ? make({Node::Not}, Equation) : Equation;
  }
  if (Trees[Left].Root.Kind == Node::Variable)
    fail("a variable is no formula");
  Trees[Left].Root.Kind = Node::Predicate;
  return Left;
}

void FormulaParser::openQuantifier(Node::KindType Kind, StringRef Variable) {
  Stack.push_back(
      {Node{Kind, 0, static_cast<uint32_t>(Scope.size()), {}}, {}, {}});
  Scope.push_back(Variable);
}

void FormulaParser::parsePrefixes() {
  while (true) {
    if (accept("(")) {
      Stack.emplace_back();
    } else if (accept("~")) {
      Stack.push_back({Node{Node::Not}, {}, {}});
    } else if (peek() == "!" || peek() == "?") {
      Node::KindType Kind = next() == "!" ? Node::Forall : Node::Exists;
      if (!accept("["))
        fail("expected '['");
      do {
        if (peek().empty() || !isVariable(peek()))
          fail("expected a variable");
        openQuantifier(Kind, next());
      } while (accept(","));
      if (!accept("]") || !accept(":"))
        fail("expected ']:'");
    } else {
      return;
    }
  }
}

uint32_t FormulaParser::connect(uint32_t Left, StringRef Connective,
                                uint32_t Right) {
  if (Connective == "<=")
    return make({Node::Implies}, {Right, Left});
  Node::KindType Kind = Connective.back() == '&'   ? Node::And
                        : Connective.back() == '|' ? Node::Or
                        : Connective == "=>"       ? Node::Implies
                                                   : Node::Iff;
  uint32_t Joined = make({Kind}, {Left, Right});
  return Connective.contains('~') ? make({Node::Not}, Joined) : Joined;
}

Formula FormulaParser::run() {
  if (const auto *Arrow = llvm::find(Rest, "-->"); Arrow != Rest.end())
    throw unsupported(*Arrow, "sequents")
        .note("cutless-check-sctptp checks SC-TPTP");
  if (Own.Language == "cnf")
    for (StringRef Token : Rest)
      if (isVariable(Token) && !llvm::is_contained(Scope, Token))
        openQuantifier(Node::Forall, Token);
  size_t Outermost = Stack.size();
  Stack.emplace_back();
  uint32_t Done = 0;
  while (!Stack.empty()) {
    parsePrefixes();
    for (Done = parseAtom(); !Stack.empty(); Stack.pop_back()) {
      Open &Top = Stack.back();
      if (Top.Prefix) {
        Done = make(*Top.Prefix, Done);
        if (Top.Prefix->Kind != Node::Not)
          Scope.pop_back();
        continue;
      }
      if (Top.Left)
        Done = connect(*Top.Left, Top.Connective, Done);
      if (Stack.size() == Outermost + 1 ? Rest.empty() : accept(")"))
        continue;
      static constexpr llvm::StringLiteral Connectives[] = {
          "&", "|", "=>", "<=", "<=>", "<~>", "~|", "~&"};
      if (!llvm::is_contained(Connectives, peek()))
        fail("expected a connective");
      if (Top.Left && (peek() != Top.Connective || peek().size() > 1))
        fail("this mix of connectives needs brackets");
      Top.Left = Done;
      Top.Connective = next();
      break;
    }
  }

  Formula Result;
  for (SmallVector<uint32_t> Pending{Done}; !Pending.empty();) {
    const Tree &Next = Trees[Pending.pop_back_val()];
    Result.push_back(Next.Root);
    Pending.append(Next.Operands.rbegin(), Next.Operands.rend());
  }
  return Result;
}

Formula tptp::parseFormula(const Statement &S) {
  return FormulaParser(S).run();
}
