//===- ClauseStore.cpp - First-order clauses and their derivations --------===//

#include "ClauseStore.h"
#include "Logic/Subsumption.h"
#include "Support/Tuning.h"
#include "cutless/Logic/Traversal.h"
#include <map>

using namespace cutless;
using namespace cutless::prover;

ClauseStore::ClauseStore(Context &Ctx, const Module &M, ArrayRef<Clause> Inputs)
    : Ctx(Ctx), Inputs(Inputs), Bank(Ctx, M, Inputs) {
  for (const Clause &C : Inputs) {
    ProverClause &Own = Clauses.emplace_back();
    for (SignedFormula F : C) {
      Literal Imported{Bank.import(F.formula()), F.isLeft()};
      if (!llvm::is_contained(Own.Literals, Imported))
        Own.Literals.push_back(Imported);
      Own.NumVariables =
          std::max(Own.NumVariables, Bank.numbersFor(F.formula().level()));
    }
  }
}

std::optional<ProverClause> ClauseStore::infer(Occurrence A, Occurrence B) {
  bool IsFactoring = (*this)[A].IsNegative == (*this)[B].IsNegative;
  if (!Unification.unify({(*this)[A].Atom, 0}, {(*this)[B].Atom, !IsFactoring}))
    return std::nullopt;
  ProverClause Result{{},
                      0,
                      IsFactoring ? ProverClause::Factored
                                  : ProverClause::Resolvent,
                      {A, B}};
  for (unsigned Premise = 0; Premise < (IsFactoring ? 1 : 2); ++Premise) {
    ArrayRef<Literal> Literals = Clauses[Result.From[Premise].Clause].Literals;
    for (unsigned I = 0; I < Literals.size(); ++I) {
      if (I == Result.From[Premise].Index)
        continue;
      Literal Next{Unification.apply({Literals[I].Atom, Premise}),
                   Literals[I].IsNegative};
      if (llvm::is_contained(Result.Literals, Next.negated()))
        return std::nullopt;
      if (!llvm::is_contained(Result.Literals, Next))
        Result.Literals.push_back(Next);
    }
  }
  Result.NumVariables = Unification.numVariables();
  return Result;
}

bool ClauseStore::subsumes(ArrayRef<Literal> General,
                           ArrayRef<Literal> Special) {
  unsigned Tries = 0;
  Matching.undo(0);
  return Subsumption{General.size(), Special.size(), /*LandsApart=*/true}.find(
      Matching, [&](size_t From, size_t To, unsigned) {
        Literal Pattern = General[From], Target = Special[To];
        return ++Tries < tuning::ResolutionSubsumption &&
               Pattern.IsNegative == Target.IsNegative &&
               Bank.head(Pattern.Atom) == Bank.head(Target.Atom) &&
               Matching.match(Pattern.Atom, Target.Atom);
      });
}

/// A clause with ground values for its variables; 0 for a number that it does
/// not use.
struct ClauseStore::Instance {
  ClauseId Clause;
  std::vector<Term> Values;

  bool operator<(const Instance &Other) const {
    return std::tie(Clause, Values) < std::tie(Other.Clause, Other.Values);
  }
};

Term ClauseStore::groundTerm(Term T, ArrayRef<Term> Values) {
  return Bank.substitute(T, [&](unsigned Number) {
    return Number < Values.size() && Values[Number] ? Values[Number]
                                                    : Bank.arbitrary(Number);
  });
}

/// The unifier is not kept with a clause, so this makes the inference again.
/// The premise with \p Pivot on the right comes first.
SmallVector<ClauseStore::Instance, 2>
ClauseStore::premisesOf(const Instance &Of, Expr &Pivot) {
  const ProverClause &Own = Clauses[Of.Clause];
  infer(Own.From[0], Own.From[1]);
  SmallVector<Instance, 2> Premises;
  for (unsigned P = 0; P < (Own.Kind == ProverClause::Factored ? 1 : 2); ++P) {
    const ProverClause &Parent = Clauses[Own.From[P].Clause];
    std::vector<Term> Values(Parent.NumVariables);
    for (Literal L : Parent.Literals)
      Bank.substitute(L.Atom, [&](unsigned Number) {
        if (!Values[Number])
          Values[Number] = groundTerm(
              Unification.apply({Bank.variable(Number), P}), Of.Values);
        return Values[Number];
      });
    Premises.push_back({Own.From[P].Clause, std::move(Values)});
  }
  if (Premises.size() == 2) {
    Pivot =
        Bank.toExpr(groundTerm((*this)[Own.From[0]].Atom, Premises[0].Values));
    if ((*this)[Own.From[0]].IsNegative)
      std::swap(Premises[0], Premises[1]);
  }
  return Premises;
}

Substitution ClauseStore::valuesOf(const Instance &Of) {
  Substitution Values;
  for (Expr Variable : freeVariables(formulasOf(Inputs[Of.Clause]), 1))
    Values.bind(Variable,
                Bank.toExpr(groundTerm(Bank.import(Variable), Of.Values)));
  return Values;
}

Expr ClauseStore::ground(
    ClauseId Root, function_ref<void()> Tick,
    function_ref<void(Expr, ClauseId, const Substitution &)> Trace) {
  struct Task {
    Instance Own;
    SmallVector<Instance, 2> Premises;
    Expr Pivot;
  };
  std::map<Instance, Expr> Built;
  std::deque<Task> Stack{{{Root, {}}, {}, {}}};
  while (!Stack.empty()) {
    Tick();
    auto &[Own, Premises, Pivot] = Stack.back();
    if (Built.count(Own)) {
      Stack.pop_back();
    } else if (Clauses[Own.Clause].Kind == ProverClause::Input) {
      Clause Leaf;
      for (Literal L : Clauses[Own.Clause].Literals)
        Leaf.emplace_back(L.IsNegative ? Side::Left : Side::Right,
                          Bank.toExpr(groundTerm(L.Atom, Own.Values)));
      makeSet(Leaf);
      Built[Own] = clauseExpr(Ctx, Leaf);
      if (Trace)
        Trace(Built[Own], Own.Clause, valuesOf(Own));
    } else if (Premises.empty()) {
      Ctx.budget().spend(4);
      Premises = premisesOf(Own, Pivot);
      for (const Instance &Premise : Premises)
        Stack.push_back({Premise, {}, {}});
    } else {
      // A factored clause has the ground instances of its premise.
      Expr First = Built[Premises.front()];
      Built[Own] = Pivot
                       ? Ctx.resolve({First, Built[Premises.back()], Pivot}, {})
                       : First;
    }
  }
  return Built[{Root, {}}];
}
