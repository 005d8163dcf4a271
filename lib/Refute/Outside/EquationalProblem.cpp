//===- EquationalProblem.cpp - Clauses with TPTP's equality ---------------===//

#include "EquationalProblem.h"
#include "Arithmetic.h"
#include "Equality/Superposition.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/ExprPrinter.h"
#include "cutless/Logic/Traversal.h"

using namespace cutless;
using tptp::Node;

/// %[ and %] open and close a tower of successors.
static const SyntaxTable &syntax() {
  static const SyntaxTable Table(",", {{ExprKind::Numeral, {"%[f0%]"}},
                                       {ExprKind::Offset, {"%[%0%]"}},
                                       {ExprKind::Apply, {"%h(%*)"}}});
  return Table;
}

class EquationalProblem::Printer : public ExprPrinter {
public:
  Printer(raw_ostream &OS, Context &Ctx, std::vector<Expr> &Models)
      : ExprPrinter(OS, syntax(), &Ctx.budget()), Models(Models) {}

private:
  const Notation &notationOf(Expr E) override {
    static constexpr Notation Equality{"%0 = %1"};
    return isEquation(E) ? Equality : ExprPrinter::notationOf(E);
  }

  void printField(char Field, Expr E) override {
    if (Field != 'h') {
      for (uint64_t Height = E.number().word(); Height; --Height)
        OS << (Field == '[' ? "f1(" : ")");
    } else if (E.is(ExprKind::Variable) && E.level()) {
      OS << (E.sort() == Sort::Nat ? 'N' : 'X') << E.level();
      if (isDeclaredSort(E.sort()))
        OS << '_' << static_cast<unsigned>(E.sort());
    } else {
      auto [Entry, IsNew] = Numbers.try_emplace(&E.symbol(), Models.size());
      if (IsNew)
        Models.push_back(E);
      OS << 'f' << Entry->second;
    }
  }

  std::vector<Expr> &Models;
  llvm::DenseMap<const Symbol *, size_t> Numbers;
};

/// Whether \p Clauses have only symbols, variables and numerals of a height
/// that can be written.
static bool areWritable(ArrayRef<Clause> Clauses) {
  std::vector<Expr> Atoms;
  for (const Clause &C : Clauses)
    llvm::append_range(Atoms, formulasOf(C));
  bool AreWritable = true;
  walk(Atoms, [&](Expr E) {
    AreWritable &= E.is(ExprKind::Numeral) || E.is(ExprKind::Offset)
                       ? E.number() <= TallestTower
                       : E.is(ExprKind::Apply) || E.is(ExprKind::Variable);
    return AreWritable;
  });
  return AreWritable;
}

std::optional<std::string> EquationalProblem::write(ArrayRef<Clause> Clauses) {
  std::vector<Clause> Definitions = prover::definitionsIn(Ctx, Clauses);
  if (!areWritable(Clauses) || !areWritable(Definitions))
    return std::nullopt;
  Models = {Ctx.numeral(0), Ctx.offset(Ctx.clauseVariable(1, Sort::Nat), 1)};
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  Printer Terms(OS, Ctx, Models);
  for (size_t I = 0; I < Clauses.size(); ++I) {
    OS << "cnf(c" << I << ", axiom, $false";
    for (SignedFormula Literal : Clauses[I]) {
      OS << (Literal.isLeft() ? " | ~ " : " | ");
      Terms.print(Literal.formula());
    }
    OS << ").\n";
  }
  for (size_t I = 0; I < Definitions.size(); ++I) {
    OS << "cnf(d" << I << ", axiom, ";
    Terms.print(Definitions[I][0].formula());
    OS << " = ";
    Terms.print(Definitions[I][1].formula());
    OS << ").\n";
  }
  return Text;
}

/// Null unless \p N applies a symbol of the problem.
Expr EquationalProblem::modelOf(const Node &N) const {
  size_t Number = 0;
  StringRef Name = N.Name;
  if (!Name.consume_front("f") || Name.getAsInteger(10, Number) ||
      Number >= Models.size() || Models[Number].args().size() != N.Arity)
    return {};
  return Models[Number];
}

/// By Node::Level. A variable that stands only against other such variables has
/// no sort here.
std::vector<std::optional<Sort>>
EquationalProblem::sortsOfVariables(const tptp::Formula &F) {
  std::vector<std::optional<Sort>> Sorts(F.size());
  // The roots of the operands that wait for their parent, the first on top.
  std::vector<const Node *> Roots;
  std::vector<std::pair<const Node *, const Node *>> Sides;
  for (const Node &N : llvm::reverse(F)) {
    if (N.Kind == Node::Equal)
      Sides.emplace_back(Roots.back(), Roots[Roots.size() - 2]);
    Expr Model = modelOf(N);
    for (uint32_t I = 0; I < N.Arity; ++I, Roots.pop_back())
      if (Model && Roots.back()->Kind == Node::Variable)
        Sorts[Roots.back()->Level] = Model.arg(I).sort();
    Roots.push_back(&N);
  }
  auto Learn = [&](const Node &Side, const Node &Other) {
    if (Side.Kind != Node::Variable || Sorts[Side.Level])
      return false;
    if (Other.Kind == Node::Variable)
      Sorts[Side.Level] = Sorts[Other.Level];
    else if (Expr Model = modelOf(Other))
      Sorts[Side.Level] = Model.sort();
    return Sorts[Side.Level].has_value();
  };
  for (bool HasLearned = true; std::exchange(HasLearned, false);)
    for (auto [Left, Right] : Sides)
      if (Learn(*Left, *Right) || Learn(*Right, *Left))
        HasLearned = true;
  return Sorts;
}

/// The term or the atom with the root \p N; null if that is ill-sorted.
Expr EquationalProblem::build(const Node &N, ArrayRef<Expr> Args) {
  if (N.Kind == Node::Equal) {
    const Symbol *Equality = Laws.equalityOn(Args[0].sort());
    return Equality && Args[0].sort() == Args[1].sort()
               ? Ctx.apply(*Equality, Args)
               : Expr();
  }
  Expr Model = modelOf(N);
  if (!Model || (Model.sort() == Sort::Formula) != (N.Kind == Node::Predicate))
    return {};
  for (auto [Arg, Expected] : llvm::zip(Args, Model.args()))
    if (Arg.sort() != Expected.sort())
      return {};
  return Ctx.rebuild(Model, Args);
}

std::optional<Clause> EquationalProblem::read(const tptp::Formula &Written) {
  std::vector<std::optional<Sort>> Sorts = sortsOfVariables(Written);
  Sort Default = Sort::Individual;
  for (Sort S : llvm::reverse(Ctx.termSorts()))
    if (Laws.equalityOn(S))
      Default = S;
  Clause Literals;
  std::vector<Expr> Terms;
  for (const Node &N : llvm::reverse(Written)) {
    if (N.Kind == Node::Variable) {
      Terms.push_back(
          Ctx.clauseVariable(N.Level + 1, Sorts[N.Level].value_or(Default)));
    } else if (N.Kind == Node::Equal || !N.Name.empty()) {
      SmallVector<Expr, 4> Args(Terms.rbegin(), Terms.rbegin() + N.Arity);
      Terms.resize(Terms.size() - N.Arity);
      Expr Built = build(N, Args);
      if (!Built)
        return std::nullopt;
      if (N.Kind == Node::Function)
        Terms.push_back(Built);
      else
        Literals.emplace_back(Side::Right, Built);
    } else if (N.Kind == Node::Not) {
      Node::KindType Operand = std::next(&N)->Kind;
      if (Operand != Node::Equal && Operand != Node::Predicate)
        return std::nullopt;
      Literals.back() = Literals.back().flipped();
    } else if (N.Kind != Node::Or && N.Kind != Node::Forall &&
               N.Kind != Node::False) {
      return std::nullopt;
    }
  }
  Literals = evaluate(Ctx, Literals);
  makeSet(Literals);
  return Literals;
}
