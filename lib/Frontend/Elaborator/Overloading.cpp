//===- Overloading.cpp - Signs with several meanings ----------------------===//
//
// The part of the resolver for signs whose meaning depends on sorts:
//
//     1       a number, or an individual that is declared under that name
//     s = t   the equality on nat, or that on i
//     t + 1   the successor, a declared operator, or the sum of clause sets
//     s * t   a declared operator, or the product of clause sets
//
// A sort may be known only once the witnesses of quantifier rules have been
// looked at. So the first three are left open here, with a variable for their
// sort, and Lowering picks the meaning.
//
//===----------------------------------------------------------------------===//

#include "Resolver.h"
#include "cutless/Support/Limits.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace cutless;
using namespace cutless::syntax;

static bool isNumeral(const Node *N) { return N->Kind == ExprKind::Numeral; }

static StringRef signOf(const Node &Chain) {
  return Chain.Kind == ExprKind::Offset ? "+" : "*";
}

/// `+` is ⊕, and `*` is ⊗, where clause sets are expected. Where nothing is,
/// the operands decide.
bool Resolver::isOnClauseSets(const Node &N, SortVariable Expected) const {
  if (std::optional<Sort> Wanted = solution(Expected))
    return Wanted == Sort::ClauseSet;
  if (!lookup(signOf(N)))
    return AllowsSums && llvm::none_of(N.Args, isNumeral);
  return AllowsSums && llvm::any_of(N.Args, [&](const Node *Operand) {
           if (Operand->Kind != ExprKind::Apply)
             return Operand->Kind == ExprKind::Singleton ||
                    Operand->Kind == ExprKind::EmptySet;
           const Entity *Named = lookup(Operand->Word.Text);
           return !Named || solution(Named->Range) == Sort::ClauseSet;
         });
}

void Resolver::resolveNumeral(Node &N, SortVariable Expected) {
  if (N.Annotation)
    unify(N, known(*N.Annotation), Expected);
  N.Meaning = lookup(N.Word.Text);
  Sort Wanted = solution(Expected).value_or(Sort::Nat);
  if (N.Meaning && isTermSort(Wanted)) {
    N.OpenSort = Expected;
    return;
  }
  try {
    unify(N, known(Sort::Nat), Expected);
  } catch (Failure &Error) {
    if (Wanted == Sort::Individual)
      Error.note("const " + N.Word.Text +
                 " : i  makes it the name of an individual");
    throw;
  }
}

/// A chain of `+` where that is not declared.
void Resolver::resolveOffset(Node &N) {
  bool HasBase = false;
  for (Node *Operand : N.Args) {
    if (!isNumeral(Operand) && std::exchange(HasBase, true))
      throw inputError(Operand->start(), "'+' can only add a numeral")
          .note("the sum of two terms can be defined by recursion, or declared "
                "as in  const + : i, i -> i");
    resolve(*Operand, Sort::Nat);
  }
}

/// Makes the chain \p N an application of its sign to two arguments.
void Resolver::splitChain(Node &N) {
  N.Word.Text = signOf(N);
  N.Kind = ExprKind::Apply;
  Node *Left = N.Args.front();
  for (Node *Right : ArrayRef<Node *>(N.Args).drop_front().drop_back())
    Left = &Parts.emplace_back(Node{ExprKind::Apply, N.Word, {Left, Right}});
  N.Args = {Left, N.Args.back()};
}

void Resolver::resolveOperator(Node &N, SortVariable Expected) {
  if (N.Kind != ExprKind::Apply && lookup(signOf(N)))
    splitChain(N);
  if (N.Kind == ExprKind::Product)
    throw inputError(N.Word.Loc, "'*' multiplies only clause sets")
        .note("define the product by recursion, as in  def twice(0) = 0  def "
              "twice(k+1) = twice(k)+2")
        .note("or declare it, as in  const * : i, i -> i");
  if (N.Kind == ExprKind::Offset) {
    unify(N, known(Sort::Nat), Expected);
    return resolveOffset(N);
  }

  // The parser does not count a chain of operators as nesting.
  llvm::SaveAndRestore<unsigned> Inside(NumOperators, NumOperators + 1);
  if (NumOperators > MaxNesting)
    throw limitError(N.Word.Loc, "this is nested more than " +
                                     Twine(MaxNesting) + " levels deep");
  Entity *Meaning = lookup(N.Word.Text);
  if (Meaning && Meaning->Twin) {
    N.Meaning = Meaning;
    unify(N, known(Sort::Formula), Expected);
    N.OpenSort = unknown();
    // A term that is no numeral says best which sort is meant.
    bool StartsLeft = !isNumeral(N.Args[0]);
    resolve(*N.Args[!StartsLeft], *N.OpenSort);
    resolve(*N.Args[StartsLeft], *N.OpenSort);
  } else if (Meaning && N.Word.Text == "+" && llvm::any_of(N.Args, isNumeral) &&
             isTermSort(solution(Expected).value_or(Sort::Nat))) {
    N.Meaning = Meaning;
    N.OpenSort = Expected;
    for (Node *Operand : N.Args)
      if (isNumeral(Operand))
        Operand->Meaning = lookup(Operand->Word.Text);
      else
        resolve(*Operand, Expected);
  } else {
    resolveName(N, Expected);
  }
}
