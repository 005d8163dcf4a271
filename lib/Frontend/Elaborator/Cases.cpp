//===- Cases.cpp - The cases of a proof -----------------------------------===//

#include "Cases.h"
#include "Elaborator.h"
#include "Patterns.h"
#include "StepReader.h"
#include "TacticResolver.h"
#include "cutless/IR/ProofBuilder.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"
#include "llvm/ADT/Sequence.h"
#include "llvm/ADT/StringExtras.h"

using namespace cutless;
using namespace cutless::syntax;

/// The variable of \p Pattern, or null.
static const Node *variableOf(const Node &Pattern) {
  if (Pattern.Kind == ExprKind::Offset)
    return Pattern.Args.front();
  return Pattern.isBareName() && Pattern.Meaning ? &Pattern : nullptr;
}

void syntax::resolveCase(Resolver &Names, Declaration &D, Case &Written) {
  Resolver::Scope Local(Names);
  if (Written.Patterns.size() > D.Patterns.size())
    throw inputError(Written.Patterns[D.Patterns.size()]->start(),
                     quote(D.Name.Text) +
                         (D.Patterns.empty()
                              ? " has no parameter to recurse on"
                              : " has no parameter for this pattern"));
  llvm::StringSet<> Seen;
  for (auto [Pattern, Wanted] :
       llvm::zip(Written.Patterns, D.Meaning->Domain)) {
    if (Written.Patterns.size() > 1 && Pattern->isBareName() &&
        Pattern->Word.is("_"))
      continue;
    Names.resolvePattern(*Pattern, Wanted);
    if (const Node *Variable = variableOf(*Pattern);
        Variable && !Seen.insert(Variable->Word.Text).second)
      throw inputError(Variable->Word.Loc,
                       "this case has two variables called " +
                           quote(Variable->Word.Text));
  }
  if (D.HasSteps)
    resolveSteps(Names, Written.Body);
  else
    resolveTactics(Names, Written.Body);
}

namespace {

class CaseImporter {
public:
  CaseImporter(Lowering &Lower, const Theory &Axioms, Declaration &D, Proof &P,
               Diagnostics &Diags)
      : Lower(Lower), Ctx(Lower.module().context()), Axioms(Axioms), D(D),
        Whole(P), Diags(Diags) {}

  void importOneColumn();
  void importTable();

private:
  /// What the parameters of the written proof are, at some point of the table.
  using Arguments = SmallVector<Expr, 4>;

  void splitColumn(Proof &P, size_t Column, Arguments Values,
                   ArrayRef<const Case *> Rows);
  void fill(const Proof &P, ProofCase &Result, size_t Column,
            const Arguments &Values, ArrayRef<const Case *> Rows);
  void importRow(const Proof &P, ProofCase &Result, const Arguments &Values,
                 const Case &Row);

  Lowering &Lower;
  Context &Ctx;
  const Theory &Axioms;
  Declaration &D;
  Proof &Whole;
  Diagnostics &Diags;
  llvm::DenseSet<const Case *> Reached;
  size_t NumHelpers = 0;
};

} // namespace

void CaseImporter::importOneColumn() {
  SmallVector<const Node *, 2> Patterns;
  for (const Case &Written : D.Cases)
    Patterns.push_back(Written.Patterns.empty() ? nullptr
                                                : Written.Patterns.front());
  SmallVector<unsigned, 2> Numbers;
  bool AreComplete =
      Diags.recover([&] { Numbers = numberCases(Patterns, D.Name, false); });
  // An editor wants the goals of the first case before the next is written.
  if (!AreComplete && !Lower.index())
    return;
  for (size_t I = 0; I < D.Cases.size(); ++I) {
    Diags.recover([&] {
      Case &Written = D.Cases[I];
      ProofCase Result;
      Result.Patterns.assign(Whole.parameters().begin(),
                             Whole.parameters().end());
      if (Patterns[I]) {
        Result.Patterns.front() = Lower.lowerPattern(*Written.Patterns.front());
        // Within a case, the parameter's own name stands for the pattern.
        D.Patterns.front()->Meaning->Value = Result.Patterns.front();
      }
      if (D.HasSteps)
        readSteps(Lower, Written, Result);
      else
        elaborate(Lower, Axioms, Whole, Written, Result, Diags);
      if (AreComplete)
        Whole.Cases[Numbers[I]] = std::move(Result);
    });
  }
}

void CaseImporter::importRow(const Proof &P, ProofCase &Result,
                             const Arguments &Values, const Case &Row) {
  for (auto [Parameter, Value] : llvm::zip(D.Patterns, Values))
    Parameter->Meaning->Value = Value;
  for (auto [Pattern, Value] : llvm::zip(Row.Patterns, Values)) {
    const Node *Variable = variableOf(*Pattern);
    if (!Variable)
      continue;
    Linear Own(Value);
    Variable->Meaning->Value =
        Pattern->isBareName()
            ? Value
            : Ctx.offset(Own.Base, Own.Offset - leastValueOf(Pattern));
  }
  Reached.insert(&Row);
  Diags.recover([&] {
    ProofCase Own = Result;
    elaborate(Lower, Axioms, P, D.Cases[&Row - D.Cases.data()], Own, Diags);
    Result = std::move(Own);
  });
}

/// \p Rows are those that fit \p Values in the columns before \p Column.
void CaseImporter::fill(const Proof &P, ProofCase &Result, size_t Column,
                        const Arguments &Values, ArrayRef<const Case *> Rows) {
  constexpr size_t MostHelpers = 1000;
  if (Rows.empty()) {
    SmallVector<std::string> Texts;
    for (Expr Value : ArrayRef<Expr>(Values).take_front(Column))
      Texts.push_back(describe(Value));
    throw inputError(D.Name.Loc, quote(D.Name.Text) + " has no case for " +
                                     llvm::join(Texts, ", "));
  }
  auto Tests = [&](const Case *Row) { return testOf(*Row, Column); };
  if (llvm::none_of(llvm::seq(Column, Values.size()),
                    [&](size_t Later) { return testOf(*Rows.front(), Later); }))
    return importRow(P, Result, Values, *Rows.front());
  while (llvm::none_of(Rows, Tests))
    ++Column;
  if (++NumHelpers > MostHelpers)
    throw limitError(D.Name.Loc, quote(D.Name.Text) + " has too many cases");

  auto Parameters = freeVariables(Values[Column]);
  Parameters.set_union(freeVariables(Values));
  Sequent Statement = statementOf(Ctx, Ctx.apply(*Whole.Head, Values));
  Proof &Helper = Lower.module().createProof(
      Whole.Head->Name + "_case" + std::to_string(NumHelpers),
      Parameters.getArrayRef(), Statement, splitPoint(Rows, Column) + 1,
      D.Name.Loc);
  Helper.Labels = Whole.Labels;

  ProofBuilder Builder(Ctx, Result);
  ItemList Items = Builder.addItems(Statement);
  Step Link(Rule::Link, Ctx.apply(*Helper.Head, Parameters.getArrayRef()), {},
            D.Name.Loc);
  Builder.finish(Builder.leaf(Link, Items), Items, D.Name.Loc);
  splitColumn(Helper, Column, Values, Rows);
}

/// Gives \p P, whose first parameter is that of \p Column, its cases.
void CaseImporter::splitColumn(Proof &P, size_t Column, Arguments Values,
                               ArrayRef<const Case *> Rows) {
  unsigned Point = splitPoint(Rows, Column);
  Expr Parameter = Values[Column];
  StringRef Name = Parameter.symbol().Name;
  for (const Case *Row : llvm::reverse(Rows))
    if (const Node *Test = testOf(*Row, Column);
        Test && Test->Kind == ExprKind::Offset && leastValueOf(Test) == Point)
      Name = variableOf(*Test)->Word.Text;

  P.Cases.resize(Point + 1);
  for (unsigned Value = 0; Value <= Point; ++Value) {
    if (Point > 0)
      Values[Column] = createPattern(Ctx, *P.Head, Value, Name);
    SmallVector<const Case *> Fitting;
    llvm::copy_if(Rows, std::back_inserter(Fitting), [&](const Case *Row) {
      const Node *Test = testOf(*Row, Column);
      return Test && Test->Kind == ExprKind::Numeral
                 ? leastValueOf(Test) == Value
                 : leastValueOf(Test) <= Value;
    });
    ProofCase &Result = P.Cases[Value];
    Result.Patterns.assign(P.parameters().begin(), P.parameters().end());
    Result.Patterns.front() = Values[Column];
    fill(P, Result, Column + 1, Values, Fitting);
  }
}

void CaseImporter::importTable() {
  splitColumn(Whole, 0, {Whole.parameters().begin(), Whole.parameters().end()},
              rowsOf(D));
  for (const Case &Row : D.Cases)
    if (!Reached.contains(&Row))
      throw inputError(Row.Patterns.front()->start(),
                       "the cases above cover this one");
}

void syntax::importCases(Lowering &Lower, const Theory &Axioms, Declaration &D,
                         Proof &P, Diagnostics &Diags) {
  for (const Node *Formula : D.Body->Args)
    P.Labels.push_back(Formula->Label.Text.str());
  P.Cases.resize(P.Head->NumCases);
  CaseImporter Importer(Lower, Axioms, D, P, Diags);
  if (isTable(D))
    Importer.importTable();
  else
    Importer.importOneColumn();
}
