//===- CNF.cpp - The clause set and its refutation ------------------------===//
//
// The clause set becomes a CNF problem, and a resolution term a TSTP refutation
// of it. A leaf of that term is an instance of a clause, perhaps with more
// literals, so it gets a step of its own from the clause that subsumes it.
// After that each step resolves on equal atoms, and needs no unifier.
//
// The laws of equality are TPTP's own. So their instances are left out of the
// problem, and a leaf that is one is a tautology.
//
//===----------------------------------------------------------------------===//

#include "TPTPPrinter.h"
#include "cutless/Ceres/ClauseIndex.h"
#include "cutless/Emit/Writers.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Refute/Refutation.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"

using namespace cutless;

static std::vector<Expr> distinctAtoms(ArrayRef<Clause> Clauses) {
  llvm::SetVector<Expr, std::vector<Expr>> Atoms;
  for (const Clause &C : Clauses)
    for (SignedFormula Literal : C)
      Atoms.insert(Literal.formula());
  return {Atoms.begin(), Atoms.end()};
}

/// The laws of the equalities that \p M declares, as clauses.
static ClauseIndex indexOfLaws(Context &Ctx, const Module &M) {
  ClauseIndex Laws(Ctx, StuckCalls::Unfold);
  for (const Symbol *Law : M.symbols()) {
    if (!Law->isEqualityLaw())
      continue;
    SmallVector<Expr, 4> Variables;
    for (Sort Parameter : Law->Domain)
      Variables.push_back(Ctx.clauseVariable(Variables.size() + 1, Parameter));
    Clause Literals =
        evaluate(Ctx, statementOf(Ctx, Ctx.apply(*Law, Variables)));
    makeSet(Literals);
    Laws.add(std::move(Literals));
  }
  return Laws;
}

static std::vector<Clause> notSubsumed(ArrayRef<Clause> Clauses,
                                       const ClauseIndex &Laws) {
  std::vector<Clause> Kept;
  llvm::copy_if(Clauses, std::back_inserter(Kept), [&](const Clause &C) {
    Clause Sorted = C;
    makeSet(Sorted);
    return !Laws.find(Sorted);
  });
  return Kept;
}

namespace {

/// The inputs are the clauses, c1, c2, ..., and then the definitions.
class CNFWriter {
public:
  CNFWriter(raw_ostream &OS, Context &Ctx, const Theorem &Claim,
            ArrayRef<Clause> All)
      : OS(OS), Ctx(Ctx), Laws(indexOfLaws(Ctx, Claim.M)),
        Clauses(notSubsumed(All, Laws)),
        Printer(OS, Ctx, Claim, distinctAtoms(Clauses)),
        IsWritten(Clauses.size() + Printer.numDefinitions()) {}

  void writeInputs();
  void writeRefutation(Expr Root, function_ref<Failure(Expr Leaf)> Unsupported);

private:
  struct Line {
    std::string Name;
    FormulaSet Literals;
  };

  std::string writeInput(size_t Index, bool InDerivation);
  Line writeDerived(FormulaSet Literals, const Twine &Source);
  Line writeLeaf(const Clause &Leaf, std::optional<size_t> Input);

  raw_ostream &OS;
  Context &Ctx;
  ClauseIndex Laws;
  std::vector<Clause> Clauses;
  TPTPPrinter Printer;
  std::vector<bool> IsWritten;
  size_t NumDerived = 0;
};

} // namespace

/// Writes an input unless that has been done, and returns its name.
std::string CNFWriter::writeInput(size_t Index, bool InDerivation) {
  std::string Name = "c" + std::to_string(Index + 1);
  if (IsWritten[Index])
    return Name;
  IsWritten[Index] = true;
  OS << "cnf(" << Name << ", axiom, ";
  if (Index < Clauses.size())
    Printer.printDisjunction(Clauses[Index], /*Close=*/false);
  else
    Printer.printDefinition(Index - Clauses.size(), /*Close=*/false);
  if (InDerivation)
    OS << ", file('" << Printer.problemFile() << "', " << Name << ')';
  OS << ").\n";
  return Name;
}

void CNFWriter::writeInputs() {
  Printer.printHeader("The characteristic clause set");
  for (size_t Index = 0; Index < IsWritten.size(); ++Index)
    writeInput(Index, /*InDerivation=*/false);
}

CNFWriter::Line CNFWriter::writeDerived(FormulaSet Literals,
                                        const Twine &Source) {
  Line Result{"s" + std::to_string(++NumDerived), std::move(Literals)};
  OS << "cnf(" << Result.Name << ", plain, ";
  Printer.printDisjunction(sorted(Result.Literals), /*Close=*/false);
  OS << ", " << Source << ").\n";
  return Result;
}

/// Without \p Input, the leaf is an instance of a law of equality.
CNFWriter::Line CNFWriter::writeLeaf(const Clause &Leaf,
                                     std::optional<size_t> Input) {
  FormulaSet Literals(Leaf.begin(), Leaf.end());
  SmallVector<std::string, 2> Parents;
  if (Input)
    Parents.push_back(writeInput(*Input, /*InDerivation=*/true));
  if (Input && Clauses[*Input] == Leaf)
    return {Parents.front(), Literals};
  for (size_t Index = Clauses.size(); Index < IsWritten.size(); ++Index)
    Parents.push_back(writeInput(Index, /*InDerivation=*/true));
  if (Parents.empty())
    return writeDerived(Literals, "introduced(tautology, [], [])");
  return writeDerived(Literals, "inference(instantiation, [status(thm)], [" +
                                    llvm::join(Parents, ", ") + "])");
}

void CNFWriter::writeRefutation(Expr Root,
                                function_ref<Failure(Expr Leaf)> Unsupported) {
  ClauseIndex Index(Ctx, StuckCalls::Unfold);
  for (const Clause &C : Clauses)
    Index.add(C);
  Printer.printHeader("A refutation of the characteristic clause set");
  foldRefutation<Line>(
      Root,
      [&](Expr Written) {
        Clause Leaf = clauseOfLeaf(Written);
        if (isTautology(Leaf))
          return writeDerived({Leaf.begin(), Leaf.end()},
                              "introduced(tautology, [], [])");
        if (std::optional<ClauseIndex::Match> Found = Index.find(Leaf))
          return writeLeaf(Leaf, Found->Position);
        if (!Laws.find(Leaf))
          throw Unsupported(Written);
        return writeLeaf(Leaf, std::nullopt);
      },
      [&](Expr Step, Line A, Line B) {
        return writeDerived(resolvent(std::move(A.Literals),
                                      std::move(B.Literals), Step.arg(2)),
                            "inference(resolution, [status(thm)], [" + A.Name +
                                ", " + B.Name + "])");
      });
}

void cutless::writeClauseSet(raw_ostream &OS, Context &Ctx,
                             const Theorem &Claim, ArrayRef<Clause> Clauses) {
  CNFWriter(OS, Ctx, Claim, Clauses).writeInputs();
}

void cutless::writeRefutation(raw_ostream &OS, Context &Ctx,
                              const Theorem &Claim, ArrayRef<Clause> Clauses,
                              Expr Refutation,
                              function_ref<Failure(Expr Leaf)> Unsupported) {
  CNFWriter(OS, Ctx, Claim, Clauses).writeRefutation(Refutation, Unsupported);
}
