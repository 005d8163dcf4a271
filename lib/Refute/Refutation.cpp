//===- Refutation.cpp - A refutation for one n ----------------------------===//

#include "cutless/Refute/Refutation.h"
#include "cutless/Logic/Printer.h"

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

std::vector<uint32_t> cutless::countUses(Expr Root) {
  std::vector<uint32_t> Uses(Root.id() + 1);
  SmallVector<Expr> Stack{Root};
  while (!Stack.empty()) {
    Expr Node = Stack.pop_back_val();
    if (Uses[Node.id()]++ == 0 && Node.is(ExprKind::Resolve))
      Stack.append({Node.arg(0), Node.arg(1)});
  }
  return Uses;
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
