//===- Refutation.cpp - A refutation for one n ----------------------------===//

#include "cutless/Refute/Refutation.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"

using namespace cutless;

Sequent cutless::sorted(const FormulaSet &Set) {
  Sequent Members(Set.begin(), Set.end());
  makeSet(Members);
  return Members;
}

Clause cutless::clauseOfLeaf(Expr Leaf) {
  Clause Literals = literalsOf(Leaf);
  makeSet(Literals);
  return Literals;
}

FormulaSet cutless::resolvent(FormulaSet Positive, FormulaSet Negative,
                              Expr Atom) {
  Positive.erase({Side::Right, Atom});
  Negative.erase({Side::Left, Atom});
  if (Positive.size() < Negative.size())
    Positive.swap(Negative);
  Positive.insert(Negative.begin(), Negative.end());
  return Positive;
}

LargeVector<uint32_t> cutless::countUses(Expr Root) {
  LargeVector<uint32_t> Uses(Root.id() + 1);
  SmallVector<Expr> Stack{Root};
  while (!Stack.empty()) {
    Expr Node = Stack.pop_back_val();
    if (Uses[Node.id()]++ == 0 && Node.is(ExprKind::Resolve))
      Stack.append({Node.arg(0), Node.arg(1)});
  }
  return Uses;
}

void cutless::requireDeduction(Expr Root, SMLoc Loc) {
  if (!Root.hasDefinitions() && !Root.hasVariables())
    return;
  walk(Root, [&](Expr E) {
    if (E.sort() != Sort::Clause)
      return false;
    if (E.is(ExprKind::Apply))
      throw inputError(E.symbol().Loc,
                       describe(E) +
                           " has no value, since its index is no numeral");
    if (E.is(ExprKind::Variable))
      throw inputError(Loc, "the clause " + describe(E) + " has no value");
    if (E.is(ExprKind::Merge))
      for (Expr Operand : E.args())
        if (Operand.is(ExprKind::Resolve))
          throw inputError(Operand.place(),
                           "'++' joins clauses, and this is a resolution step");
    return true;
  });
}

void cutless::printResolutionTree(raw_ostream &OS, Expr Root) {
  llvm::DenseMap<Expr, Clause> Derived;
  auto Record = [&](Expr Node, FormulaSet Literals) {
    Derived[Node] = sorted(Literals);
    return Literals;
  };
  foldRefutation<FormulaSet>(
      Root,
      [&](Expr Leaf) {
        Clause Literals = literalsOf(Leaf);
        return Record(Leaf, {Literals.begin(), Literals.end()});
      },
      [&](Expr Step, FormulaSet A, FormulaSet B) {
        return Record(Step, resolvent(std::move(A), std::move(B), Step.arg(2)));
      });

  constexpr unsigned MostIndented = 40;
  llvm::DenseSet<Expr> Shown;
  for (SmallVector<std::pair<Expr, unsigned>> Stack{{Root, 0}}; !Stack.empty();
       OS << '\n') {
    auto [Node, Depth] = Stack.pop_back_val();
    OS.indent(2 * std::min(Depth, MostIndented));
    if (Depth > MostIndented)
      OS << '(' << Depth << ") ";
    print(OS, Node.is(ExprKind::Clause) ? literalsOf(Node) : Derived[Node]);
    if (Node.is(ExprKind::Clause))
      continue;
    if (Shown.insert(Node).second)
      Stack.append({{Node.arg(1), Depth + 1}, {Node.arg(0), Depth + 1}});
    else
      OS << "  // as above";
  }
}

void cutless::printRefutation(raw_ostream &OS, Expr Root) {
  using Line = std::pair<size_t, FormulaSet>;
  size_t Count = 0;
  auto Finish = [&](FormulaSet Literals) {
    print(OS, sorted(Literals));
    OS << '\n';
    return Line(Count++, std::move(Literals));
  };
  foldRefutation<Line>(
      Root,
      [&](Expr Leaf) {
        OS << '%' << Count << " = leaf : ";
        Clause Literals = literalsOf(Leaf);
        return Finish(FormulaSet(Literals.begin(), Literals.end()));
      },
      [&](Expr Step, Line A, Line B) {
        OS << '%' << Count << " = resolve %" << A.first << ", %" << B.first
           << " on ";
        print(OS, Step.arg(2));
        OS << " : ";
        return Finish(
            resolvent(std::move(A.second), std::move(B.second), Step.arg(2)));
      });
}
