//===- Syntax.h - The syntax tree -------------------------------*- C++ -*-===//
//
// All input languages are parsed into these nodes, so that one resolver serves
// them all.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_SYNTAX_SYNTAX_H
#define CUTLESS_LIB_SYNTAX_SYNTAX_H

#include "Lexer.h"
#include "TacticSyntax.h"
#include "cutless/Frontend/SourceIndex.h"
#include "cutless/Logic/Symbol.h"
#include <deque>

namespace cutless::syntax {

struct Entity;

/// A term, a formula, a sequent or a resolution term.
///
/// Any name, with or without arguments, is an Apply. And, Or and Offset take
/// any number of operands, so a long chain is no deeper than a short one.
struct Node {
  ExprKind Kind;
  /// The name, the numeral, the operator, or the variable of a binder.
  Token Word;
  SmallVector<Node *, 2> Args;
  /// How many formulas of a sequent are on the left.
  unsigned Split = 0;
  /// The sort written after a variable that is being introduced.
  std::optional<Sort> Annotation;
  /// The name given to a formula of a sequent.
  Token Label;
  /// What Word stands for; set by the resolver.
  Entity *Meaning = nullptr;
  /// For a numeral or a `+` that has one meaning on nat and another on i: the
  /// resolver's variable for its sort.
  std::optional<unsigned> OpenSort;
  bool HasBrackets = false;
  /// Whether `rewrite` uses this equation from right to left.
  bool IsReversed = false;

  bool isBareName() const { return Kind == ExprKind::Apply && Args.empty(); }
  /// Where the text of this node begins.
  SMLoc start() const {
    const Node *First = this;
    while (!First->Args.empty() && First->Args.front()->Word.Loc.getPointer() <
                                       First->Word.Loc.getPointer())
      First = First->Args.front();
    return First->Word.Loc;
  }
};

/// A tactic, a step of the IR, or a line of a .lks file.
struct Statement {
  struct Premise {
    Token Name;
    SmallVector<Token, 2> Positions;
  };

  /// The name of the step, or of the formula that a tactic works on.
  Token Label;
  Token Verb;
  SmallVector<Premise, 0> Premises;
  SmallVector<Node *, 2> Operands;
  /// For a tactic, its row, and the kind of each operand.
  const TacticSyntax *Row = nullptr;
  SmallVector<OperandKind, 2> Kinds;
  /// The names after `as`.
  SmallVector<Token, 0> NewLabels;
  /// The proof of a tactic's first branch.
  std::vector<Statement> Block;
  /// The brace that closes the block, if there is one.
  SMLoc BlockEnd;
  /// The `?` of `auto?`.
  Token Question;
  /// For a tactic that closes its goal, the variables in scope; set by the
  /// resolver.
  SmallVector<StringRef, 0> Scope;

  /// A *gap* takes the place of a tactic that is wrong, or of a missing brace,
  /// once the error has been postponed. Its block is run only up to there.
  static Statement gapAt(SMLoc Loc) {
    Statement Gap;
    Gap.Verb = {TokenKind::Invalid, {}, Loc};
    return Gap;
  }
  bool isGap() const { return Verb.is(TokenKind::Invalid); }
};

struct Case {
  /// For the first parameters; none where the proof has no cases.
  SmallVector<Node *, 1> Patterns;
  std::vector<Statement> Body;
  SMLoc End;
};

struct Declaration {
  SymbolKind Kind = SymbolKind::Constant;
  Token Name;
  /// The sorts of a constant; the result, too, if the keyword implies one.
  SmallVector<Sort, 4> Domain;
  std::optional<Sort> Range;
  SmallVector<Node *, 4> Patterns;
  /// The right-hand side, or the sequent of an axiom or a proof.
  Node *Body = nullptr;
  std::vector<Case> Cases;
  /// Whether the cases hold steps of the IR, not tactics.
  bool HasSteps = false;
  /// Whether this is the `=` of an `equality` declaration.
  bool IsEquality = false;
  /// Set by the resolver.
  Entity *Meaning = nullptr;
};

struct Program {
  std::vector<Declaration> Declarations;
  /// These declare no name; Name is that of the proof that they are about.
  std::vector<Declaration> Summaries;
  /// The substitution of a .rs file.
  std::vector<std::pair<Token, Node *>> Bindings;
  std::deque<Node> Nodes;
  /// Null unless an editor is asking.
  SourceIndex *Index = nullptr;

  Node *create(ExprKind Kind, const Token &Word, ArrayRef<Node *> Args = {}) {
    Nodes.push_back(
        {Kind, Word, {Args.begin(), Args.end()}, 0, {}, {}, nullptr, {}});
    return &Nodes.back();
  }
};

} // namespace cutless::syntax

#endif // CUTLESS_LIB_SYNTAX_SYNTAX_H
