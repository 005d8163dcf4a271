//===- GaptProof.cpp - The lines of a .lks proof --------------------------===//

#include "GaptProof.h"
#include "Syntax/GaptParser.h"
#include "Tactics/Search/Prop.h"
#include "cutless/IR/Verifier.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"

using namespace cutless;
using namespace cutless::syntax;

Expr syntax::replaceConstants(Context &Ctx, Expr Root,
                              const GaptVariables &Variables) {
  return rewrite(Ctx, Root,
                 [&](Expr E, unsigned) { return Variables.lookup(E); });
}

void syntax::resolveGaptLines(Resolver &Names, Case &Block) {
  for (Statement &Line : Block.Body) {
    if (Line.Verb.is("pLink")) {
      Names.resolveCall(*Line.Operands[0], SymbolKind::Proof);
      Names.resolve(*Line.Operands[1], Sort::Nat);
    }
    if (Line.Premises.empty()) {
      Names.resolve(*Line.Operands.back(), Sort::Clause);
      continue;
    }
    for (size_t I = 0; I < Line.Operands.size(); ++I)
      Names.resolve(*Line.Operands[I],
                    I == 2 ? Names.unknown() : Resolver::known(Sort::Formula));
  }
}

Node *syntax::eigenvariableOf(const Statement &Line) {
  std::optional<Rule> Kind = findRule(Line.Verb.Text);
  return Kind && hasEigenvariable(*Kind) ? Line.Operands.back() : nullptr;
}

namespace {

class LineImporter {
public:
  LineImporter(Lowering &Lower, GaptFile &File, const GaptVariables &Variables,
               ProofCase &Result)
      : Lower(Lower), Ctx(Lower.module().context()), File(File),
        Variables(Variables), Result(Result) {}

  void run(const GaptProof &P, Case &Block);

private:
  Expr read(Node *N) {
    return replaceConstants(Ctx, Lower.lower(*N), Variables);
  }
  StepId importLine(const Statement &Line);
  StepId importSequent(const Sequent &S, bool ByTableau, SMLoc Loc);
  StepId assume(const Sequent &S, SMLoc Loc);
  StepId importLink(const Statement &Line);
  void checkRewriting(const Statement &Line, Side Where, StepId Premise);
  StepId importInference(const Statement &Line, ArrayRef<StepId> Premises);

  Lowering &Lower;
  Context &Ctx;
  GaptFile &File;
  const GaptVariables &Variables;
  ProofCase &Result;
  llvm::StringMap<StepId> Labels;
};

} // namespace

StepId LineImporter::assume(const Sequent &S, SMLoc Loc) {
  bool IsAtomic = llvm::all_of(
      S, [&](SignedFormula F) { return isAtom(normalize(Ctx, F.formula())); });
  if (!IsAtomic || !File.AllowAxioms)
    throw inputError(Loc, "this is no axiom: no formula stands on both sides")
        .note(IsAtomic
                  ? "--allow-axioms takes an atomic sequent as a theory axiom"
                  : "only an atomic sequent can be a theory axiom");

  auto Free = freeVariables(formulasOf(S));
  Symbol &Axiom = Ctx.createSymbol(SymbolKind::Axiom,
                                   "ax" + std::to_string(++File.NumAxioms), {},
                                   Sort::Clause, Loc);
  Equation &Statement = Axiom.Equations.emplace_back();
  Substitution Renaming;
  for (Expr Variable : Free) {
    Axiom.Domain.push_back(Variable.sort());
    Statement.Patterns.push_back(
        Ctx.createVariable(Variable.symbol().Name, Variable.sort()));
    Renaming.bind(Variable, Statement.Patterns.back());
  }
  Statement.Body = clauseExpr(Ctx, substitute(Ctx, S, Renaming));
  Lower.module().addSymbol(Axiom);
  return Result.append(
      Ctx, Step(Rule::Theory, Ctx.apply(Axiom, Free.getArrayRef()), {}, Loc));
}

StepId LineImporter::importSequent(const Sequent &S, bool ByTableau,
                                   SMLoc Loc) {
  GoalBuilder Builder(Ctx, Result);
  Goal G;
  for (SignedFormula F : S)
    G.push_back(Builder.createItem(F));
  std::optional<Solution> Solved =
      ByTableau
          ? proveByProp({Builder, EqualityLaws(Lower.module()), G, {}, Loc})
          : Builder.closeAtOnce(G, Loc);
  if (!Solved)
    return assume(S, Loc);
  Builder.weakenTo(*Solved, GoalBuilder::itemsOf(G), Loc);
  return Solved->Root;
}

StepId LineImporter::importLink(const Statement &Line) {
  const GaptProof &Target = File.Proofs.find(Line.Operands[0]->Meaning)->second;
  SmallVector<Expr, 4> Args{read(Line.Operands[1])};
  for (Expr Constant : Target.Inherited)
    Args.push_back(replaceConstants(Ctx, Constant, Variables));
  Expr Call = Ctx.apply(*Target.Imported->Head, Args);
  Sequent Stated = statementOf(Ctx, Call);
  if (!matchOccurrences(Ctx, Stated, literalsOf(read(Line.Operands[2]))))
    throw inputError(Line.Verb.Loc, "this is not the sequent that " +
                                        describe(Call) + " proves")
        .note("it proves  " + describe(Stated));
  return Result.append(Ctx, Step(Rule::Link, Call, {}, Line.Verb.Loc));
}

void LineImporter::checkRewriting(const Statement &Line, Side Where,
                                  StepId Premise) {
  Expr Old = read(Line.Operands.front());
  Expr New = read(Line.Operands.back());
  Result.requireOccurrence(Ctx, Premise, {Where, Old}, {}, Line.Verb.Loc);
  if (!areConvertible(Ctx, Old, New))
    throw inputError(Line.Verb.Loc,
                     "these formulas do not have one normal form")
        .note("the first unfolds to  " + describe(normalize(Ctx, Old)))
        .note("the second unfolds to  " + describe(normalize(Ctx, New)));
}

StepId LineImporter::importInference(const Statement &Line,
                                     ArrayRef<StepId> Premises) {
  SmallVector<Expr, 3> Operands;
  for (Node *Operand : Line.Operands)
    Operands.push_back(read(Operand));
  Step Inference(*findRule(Line.Verb.Text), Operands.front(), {},
                 Line.Verb.Loc);
  const RuleInfo &Info = infoOf(Inference.Kind);
  if (isQuantifierRule(Inference.Kind)) {
    Inference.Formula = Operands[1];
    Inference.Term = Operands[2];
    verifyMainFormula(Ctx, Inference);
    Expr Instance = auxiliaryFormula(Ctx, Info.Auxiliaries.front(), Operands[1],
                                     Operands[2])
                        .formula();
    if (!areConvertible(Ctx, Instance, Operands[0]))
      throw inputError(Line.Verb.Loc, "the instance for " +
                                          describe(Operands[2]) + " is " +
                                          describe(Instance) + ", not " +
                                          describe(Operands[0]));
  } else if (Info.Connective) {
    Inference.Formula = Ctx.make(*Info.Connective, Operands);
  }
  StepId Id = Result.appendByFormula(Ctx, std::move(Inference), Premises);
  verifyStep(Ctx, Result, Result.Steps[Id]);
  return Id;
}

StepId LineImporter::importLine(const Statement &Line) {
  if (Line.Verb.is("pLink"))
    return importLink(Line);
  if (Line.Premises.empty())
    return importSequent(literalsOf(read(Line.Operands.front())),
                         Line.Verb.is("autoprop"), Line.Verb.Loc);

  SmallVector<StepId, 2> Premises;
  for (const Statement::Premise &Premise : Line.Premises) {
    auto Found = Labels.find(Premise.Name.Text);
    if (Found == Labels.end())
      throw inputError(Premise.Name.Loc,
                       "no earlier line of this block has the label " +
                           Premise.Name.Text);
    Premises.push_back(Found->second);
  }
  std::optional<Side> Where = gaptRewritingSide(Line.Verb.Text);
  if (!Where)
    return importInference(Line, Premises);
  checkRewriting(Line, *Where, Premises.front());
  return Premises.front();
}

void LineImporter::run(const GaptProof &P, Case &Block) {
  for (const Statement &Line : Block.Body) {
    StepId Id = importLine(Line);
    Labels[Line.Label.Text] = Id;
    if (Line.Label.is("root"))
      Result.Loc = Line.Label.Loc;
  }
  if (!Labels.count("root"))
    throw inputError(Block.End, "this block has no line labelled 'root'");
  Result.setRoot(Labels["root"]);

  // The verifier reports a root that is not the end-sequent.
  Sequent Declared =
      statementOf(Ctx, Ctx.apply(*P.Imported->Head, Result.Patterns));
  if (auto Positions =
          matchOccurrences(Ctx, Result.Steps.back().Conclusion, Declared))
    Result.EndSequent = *Positions;
}

void syntax::importGaptLines(Lowering &Lower, GaptFile &File,
                             const GaptProof &P, Case &Block,
                             const GaptVariables &Variables,
                             ProofCase &Result) {
  LineImporter(Lower, File, Variables, Result).run(P, Block);
}
