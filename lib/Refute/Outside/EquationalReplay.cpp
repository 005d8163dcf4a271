//===- EquationalReplay.cpp - Following a proof with equality -------------===//

#include "EquationalReplay.h"
#include "Equality/EqualityRefuter.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Traversal.h"
#include "llvm/ADT/StringMap.h"

using namespace cutless;

namespace {

/// A clause that is known to follow from the inputs, or is one.
struct Consequence {
  Clause Literals;
  /// Each variable of the clause, and the constant that stands for it in Uses.
  SmallVector<std::pair<Expr, Expr>, 4> Constants;
  /// Instances of earlier consequences that imply this one.
  std::vector<ClauseInstance> Uses;
};

class Replay {
public:
  Replay(Context &Ctx, const Module &M, ArrayRef<Clause> Inputs,
         Deadline &Clock)
      : Ctx(Ctx), M(M), Clock(Clock), NumInputs(Inputs.size()) {
    for (const Clause &Input : Inputs)
      Known.push_back({Input, {}, {}});
  }

  /// The number of the new consequence, if \p Goal is found to be one.
  std::optional<size_t> derive(const Clause &Goal, ArrayRef<size_t> Premises);

  /// The ground instances of the inputs that the consequence \p Root rests on.
  std::vector<ClauseInstance> instancesFor(size_t Root);

private:
  Context &Ctx;
  const Module &M;
  Deadline &Clock;
  size_t NumInputs;
  std::vector<Consequence> Known;
};

} // namespace

static llvm::SmallSetVector<Expr, 4> variablesOf(const Clause &C) {
  return freeVariables(formulasOf(C), /*MinLevel=*/1);
}

std::optional<size_t> Replay::derive(const Clause &Goal,
                                     ArrayRef<size_t> Premises) {
  constexpr uint64_t Slice = 1 << 20, SlicesForAStep = 30;
  Consequence New{Goal, {}, {}};
  Substitution Fixing;
  for (Expr Variable : variablesOf(Goal)) {
    New.Constants.emplace_back(Variable, freshVariable(Ctx, Variable));
    Fixing.bind(Variable, New.Constants.back().second);
  }
  std::vector<Clause> Clauses;
  for (SignedFormula Literal : substitute(Ctx, Goal, Fixing))
    Clauses.push_back({Literal.flipped()});
  for (size_t Premise : Premises)
    Clauses.push_back(Known[Premise].Literals);

  InstanceSearch Search(Ctx, M, Clauses, Clauses.size());
  // The last step has to make up for all that were passed over.
  uint64_t Effort = Slice * SlicesForAStep * (Goal.empty() ? 30 : 1);
  while (Search.work() < Effort && !Search.isExhausted()) {
    Clock.check("clauses of the proof by eprover", Known.size() - NumInputs);
    auto Instances = Search.run(Search.work() + Slice);
    if (!Instances)
      continue;
    for (auto &[Source, Values] : *Instances)
      if (Source >= Goal.size())
        New.Uses.push_back({Premises[Source - Goal.size()], std::move(Values)});
    Known.push_back(std::move(New));
    return Known.size() - 1;
  }
  return std::nullopt;
}

std::vector<ClauseInstance> Replay::instancesFor(size_t Root) {
  std::vector<ClauseInstance> Found;
  llvm::DenseSet<std::pair<size_t, Expr>> Seen;
  for (std::vector<ClauseInstance> Pending{{Root, {}}}; !Pending.empty();) {
    Clock.check("instances of the clauses", Seen.size());
    ClauseInstance Next = std::move(Pending.back());
    Pending.pop_back();
    const Consequence &Own = Known[Next.Source];
    Expr Ground = clauseExpr(Ctx, evaluate(Ctx, Own.Literals, Next.Values));
    if (!Seen.insert({Next.Source, Ground}).second)
      continue;
    Substitution Values;
    for (auto [Variable, Constant] : Own.Constants)
      Values.bind(Constant, Next.Values.lookup(Variable));
    for (const ClauseInstance &Use : Own.Uses) {
      Substitution Composed;
      for (Expr Variable : variablesOf(Known[Use.Source].Literals))
        Composed.bind(Variable,
                      evaluate(Ctx, Use.Values.lookup(Variable), Values));
      Pending.push_back({Use.Source, std::move(Composed)});
    }
    if (Next.Source < NumInputs)
      Found.push_back(std::move(Next));
  }
  return Found;
}

Expr cutless::replayWithEquality(Context &Ctx, const Module &M,
                                 ArrayRef<Clause> Inputs,
                                 EquationalProblem &Problem,
                                 ArrayRef<tptp::Statement> Lines,
                                 Deadline &Clock) {
  Replay Steps(Ctx, M, Inputs, Clock);
  llvm::StringMap<SmallVector<size_t, 1>> StandsFor;
  for (const tptp::Statement &Line : Lines) {
    tptp::Origin From = tptp::originOf(Line);
    llvm::SmallSetVector<size_t, 8> Premises;
    if (size_t Input = 0;
        From.Kind == tptp::Origin::File && From.Label.consume_front("c") &&
        !From.Label.getAsInteger(10, Input) && Input < Inputs.size())
      Premises.insert(Input);
    for (StringRef Parent : From.Parents)
      Premises.insert(StandsFor[Parent].begin(), StandsFor[Parent].end());
    StandsFor[Line.Name].assign(Premises.begin(), Premises.end());

    std::optional<Clause> Goal = Problem.read(tptp::parseFormula(Line));
    if (!Goal)
      continue;
    std::optional<size_t> Derived = Steps.derive(*Goal, Premises.getArrayRef());
    if (Derived && Goal->empty())
      return EqualityRefuter(Ctx, M, Inputs, Clock)
          .replay(Steps.instancesFor(*Derived))
          .Root;
    if (Derived)
      StandsFor[Line.Name] = {*Derived};
  }
  return {};
}
