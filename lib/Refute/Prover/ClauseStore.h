//===- ClauseStore.h - First-order clauses and their derivations ----------===//

#ifndef CUTLESS_LIB_REFUTE_PROVER_CLAUSESTORE_H
#define CUTLESS_LIB_REFUTE_PROVER_CLAUSESTORE_H

#include "Unifier.h"
#include <deque>

namespace cutless::prover {

struct Literal {
  Term Atom;
  bool IsNegative;

  Literal negated() const { return {Atom, !IsNegative}; }
  bool operator==(const Literal &) const = default;
};

using ClauseId = uint32_t;

/// A literal of a clause.
struct Occurrence {
  ClauseId Clause;
  unsigned Index;
};

struct ProverClause {
  SmallVector<Literal, 3> Literals;
  /// One more than the highest number of a variable.
  unsigned NumVariables = 0;
  enum : uint8_t { Input, Resolvent, Factored } Kind = Input;
  /// The literals that were unified.
  Occurrence From[2] = {};
};

class ClauseStore {
public:
  /// The \p Inputs get the first numbers.
  ClauseStore(Context &Ctx, const Module &M, ArrayRef<Clause> Inputs);

  TermBank &bank() { return Bank; }
  size_t numInputs() const { return Inputs.size(); }
  size_t size() const { return Clauses.size(); }
  const ProverClause &operator[](ClauseId Id) const { return Clauses[Id]; }
  Literal operator[](Occurrence At) const {
    return Clauses[At.Clause].Literals[At.Index];
  }
  ClauseId add(ProverClause New) {
    Clauses.push_back(std::move(New));
    return Clauses.size() - 1;
  }

  /// The resolvent on two literals of opposite sign, or the factoring of two of
  /// one clause and one sign. Nothing if they do not unify, or give a
  /// tautology.
  std::optional<ProverClause> infer(Occurrence A, Occurrence B);

  /// May give up, and say no, on large clauses.
  bool subsumes(ArrayRef<Literal> General, ArrayRef<Literal> Special);

  /// How much matching subsumes() has done.
  uint64_t work() const { return Matching.work(); }

  /// The derivation of the empty clause \p Root, as a ground refutation. A
  /// clause that is used twice with the same values is built once.
  /// \p Trace is told which instance of which input each leaf is.
  Expr ground(ClauseId Root, function_ref<void()> Tick,
              function_ref<void(Expr Leaf, ClauseId, const Substitution &)>
                  Trace = nullptr);

private:
  struct Instance;
  SmallVector<Instance, 2> premisesOf(const Instance &Of, Expr &Pivot);
  Substitution valuesOf(const Instance &Of);
  Term groundTerm(Term T, ArrayRef<Term> Values);

  Context &Ctx;
  ArrayRef<Clause> Inputs;
  TermBank Bank;
  Unifier Unification{Bank};
  Matcher Matching{Bank};
  std::deque<ProverClause> Clauses;
};

} // namespace cutless::prover

#endif // CUTLESS_LIB_REFUTE_PROVER_CLAUSESTORE_H
