//===- StepReader.cpp - The steps of a .lkir file -------------------------===//

#include "StepReader.h"
#include "cutless/IR/Verifier.h"
#include "cutless/Logic/Evaluation.h"

using namespace cutless;
using namespace cutless::syntax;

void syntax::resolveSteps(Resolver &Names, std::vector<Statement> &Steps) {
  for (Statement &Line : Steps) {
    if (Line.Verb.is("qed"))
      continue;
    Node &First = *Line.Operands.front();
    if (Line.Verb.is("var")) {
      if (First.Args.size() > 1 || !isTermSort(*First.Annotation))
        throw inputError(First.Word.Loc,
                         "a variable has at most one index, and "
                         "the sort nat or i");
      for (Node *Index : First.Args)
        Names.resolve(*Index, Sort::Nat);
      Names.introduce(First, Names.unknown()).Index =
          First.Args.empty() ? nullptr : First.Args.front();
    } else if (Line.Verb.is("link")) {
      Names.resolveCall(First, SymbolKind::Proof);
    } else if (Line.Verb.is("theory")) {
      Names.resolveCall(First, SymbolKind::Axiom);
    } else {
      Names.resolve(First, Sort::Formula);
      if (Line.Operands.size() > 1)
        Names.resolve(*Line.Operands[1], Names.unknown());
      if (Line.Operands.size() > 2)
        Names.resolve(*Line.Operands[2], Sort::Nat);
    }
  }
}

namespace {

class StepReader {
public:
  StepReader(Lowering &Lower, ProofCase &Result)
      : Lower(Lower), Result(Result) {}

  void run(Case &Written);

private:
  StepId readPremise(const Statement::Premise &Premise,
                     SmallVectorImpl<unsigned> &Positions);
  void readStep(Statement &Line);

  Lowering &Lower;
  ProofCase &Result;
  llvm::StringMap<StepId> Known;
};

} // namespace

StepId StepReader::readPremise(const Statement::Premise &Premise,
                               SmallVectorImpl<unsigned> &Positions) {
  auto Found = Known.find(Premise.Name.Text);
  if (Found == Known.end())
    throw inputError(Premise.Name.Loc,
                     "no earlier step is called %" + Premise.Name.Text);
  for (const Token &Number : Premise.Positions) {
    unsigned &Position = Positions.emplace_back();
    if (Number.Text.getAsInteger(10, Position) ||
        Position >= Result.Steps[Found->second].Conclusion.size())
      throw inputError(Number.Loc, "the conclusion of %" + Premise.Name.Text +
                                       " has no occurrence " + Number.Text);
  }
  return Found->second;
}

void StepReader::readStep(Statement &Line) {
  Step Inference(*findRule(Line.Verb.Text), Lower.lower(*Line.Operands.front()),
                 {}, Line.Verb.Loc);
  if (Line.Operands.size() > 1) {
    Expr Main = unfoldHead(Lower.module().context(), Inference.Formula);
    Inference.Term = Lower.lowerWitness(*Line.Operands[1],
                                        isQuantified(Main) ? Main.symbol().Range
                                                           : Sort::Nat);
  }
  if (isInduction(Inference.Kind)) {
    Inference.Target = Lower.lower(*Line.Operands[2]);
    // The conclusion is made of instances of the invariant.
    verifyMainFormula(Lower.module().context(), Inference);
  }
  for (const Statement::Premise &Premise : Line.Premises) {
    size_t Wanted =
        llvm::count_if(infoOf(Inference.Kind).Auxiliaries, [&](Auxiliary Aux) {
          return Aux.Premise == Inference.Premises.size();
        });
    if (Premise.Positions.size() != Wanted)
      throw inputError(Premise.Name.Loc, quote(Line.Verb.Text) + " takes " +
                                             counted(Wanted, "occurrence") +
                                             " from this premise");
    Inference.Premises.push_back(readPremise(Premise, Inference.Auxiliaries));
  }
  StepId Id = Result.append(Lower.module().context(), std::move(Inference));
  if (!Known.try_emplace(Line.Label.Text, Id).second)
    throw inputError(Line.Label.Loc,
                     "two steps are called %" + Line.Label.Text);
}

void StepReader::run(Case &Written) {
  if (Written.Body.empty() || !Written.Body.back().Verb.is("qed"))
    throw inputError(Written.End, "expected 'qed' at the end of the steps");
  for (Statement &Line :
       llvm::MutableArrayRef<Statement>(Written.Body).drop_back()) {
    if (Line.Verb.is("qed"))
      throw inputError(Line.Verb.Loc, "nothing may follow 'qed'");
    if (!Line.Verb.is("var")) {
      readStep(Line);
      continue;
    }
    Entity &Variable = *Line.Operands.front()->Meaning;
    Lower.createVariable(Variable, Variable.Index ? Lower.lower(*Variable.Index)
                                                  : Expr());
  }

  const Statement &End = Written.Body.back();
  Result.Loc = End.Verb.Loc;
  if (readPremise(End.Premises.front(), Result.EndSequent) + 1 !=
      Result.Steps.size())
    throw inputError(End.Verb.Loc, "'qed' must name the last step");
}

void syntax::readSteps(Lowering &Lower, Case &Written, ProofCase &Result) {
  StepReader(Lower, Result).run(Written);
}
