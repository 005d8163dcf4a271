//===- Equations.h - Clauses of equations -----------------------*- C++ -*-===//
//
// The clauses that superposition works on, and what simplifies them: rewriting
// with unit equations, and subsumption.
//
// A clause records the instances of other clauses that it follows from, and not
// how. That is all that is needed to find the ground instances of the inputs.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_REFUTE_EQUALITY_EQUATIONS_H
#define CUTLESS_LIB_REFUTE_EQUALITY_EQUATIONS_H

#include "Prover/Unifier.h"
#include "Support/Tuning.h"
#include "cutless/IR/Equality.h"
#include <deque>

namespace cutless::prover {

/// `Left = Right`, or the atom Left if Right is 0.
struct EquationLiteral {
  Term Left, Right;
  bool IsNegative;

  EquationLiteral mirrored() const { return {Right, Left, IsNegative}; }
  // NOLINTNEXTLINE(modernize-use-nullptr): it means the generated `!= 0`.
  auto operator<=>(const EquationLiteral &) const = default;
};

struct EquationClause {
  struct Premise {
    unsigned Clause;
    /// For each of its Variables, a term over those of the conclusion.
    SmallVector<Term, 2> Values;
  };

  SmallVector<EquationLiteral, 2> Literals;
  /// Empty for an input.
  SmallVector<Premise, 2> Premises;
  SmallVector<Term, 2> Variables;
  /// A bit for each symbol that occurs; some share one.
  uint64_t Symbols = 0;
  /// Whether it rests on a goal.
  bool IsSupported = false;
  /// Whether it rests on definitions alone. Then it holds by unfolding, and may
  /// be used where no law of congruence reaches.
  bool IsDefinitional = false;
  bool IsActive = false;

  bool isUnitEquation() const {
    return Literals.size() == 1 && Literals[0].Right && !Literals[0].IsNegative;
  }
};

class EquationStore {
public:
  EquationStore(TermBank &Bank, const Module &M) : Bank(Bank), Laws(M) {}

  /// Computes what the literals and the premises of \p New tell, and returns
  /// its number.
  unsigned add(EquationClause New);
  EquationClause &operator[](unsigned Id) { return Clauses[Id]; }
  size_t size() const { return Clauses.size(); }

  /// From now on \p Id simplifies others, for as long as it IsActive.
  void activate(unsigned Id);
  ArrayRef<unsigned> everActive() const { return Activated; }

  /// Rewrites \p C and drops its false literals, with premises for that.
  /// Returns false if it has become a tautology.
  bool simplify(EquationClause &C);
  /// Whether the active unit equation \p Rule rewrites \p C.
  bool rewrites(unsigned Rule, const EquationClause &C);

  bool subsumes(const EquationClause &General, const EquationClause &Special);
  bool isSubsumed(const EquationClause &C);

  /// The arguments of a very large term are left alone. So nothing here
  /// recurses deeply, or walks a shared term as a tree for long.
  unsigned numOpenArguments(Term T) const {
    return Bank.weight(T) <= tuning::OpenTerm ? Bank.arity(T) : 0;
  }
  /// Whether a law lets an equation be used in the argument \p Index of \p T.
  bool isCongruent(Term T, unsigned Index) const {
    return Laws.congruence(Bank.symbolOf(T), Index);
  }
  /// Calls \p Visit on the subterms of \p T other than variables, and tells it
  /// whether laws of congruence lead there.
  void visitSubterms(Term T, function_ref<void(Term, bool IsReachable)> Visit,
                     bool IsReachable = true);

  uint64_t work() const { return Work + 4 * Matching.work(); }

  /// False once a step has been taken, or left out, against the conditions of
  /// the completeness theorem. To run out of clauses then shows nothing.
  bool IsComplete = true;

private:
  /// One direction of a unit equation, or a unit clause of another kind.
  struct Unit {
    unsigned Clause;
    EquationLiteral Literal;
    /// Whether Left is greater than Right in every instance.
    bool IsOriented;
    /// Whether Left has all the variables.
    bool CanRewrite;
  };

  bool match(EquationLiteral Pattern, EquationLiteral Target);
  EquationClause::Premise matchedInstance(unsigned Id);
  Term reduce(const Unit &Rule, Term T, bool IsReachable);
  Term rewrite(Term T, bool IsReachable, EquationClause &Owner,
               Term Opposite = 0);
  const Unit *findUnit(EquationLiteral L);
  bool followsFromUnit(EquationLiteral L);
  /// The key of \p T in Units.
  unsigned keyOf(Term T) const {
    return Bank.isVariable(T) ? 0 : Bank.head(T) + 1;
  }

  TermBank &Bank;
  EqualityLaws Laws;
  Matcher Matching{Bank};
  std::deque<EquationClause> Clauses;
  std::vector<unsigned> Activated;
  llvm::DenseMap<unsigned, std::vector<Unit>> Units;
  /// The terms that no active equation rewrites, even where all may be used.
  llvm::DenseSet<Term> Irreducible;
  uint64_t Work = 0;
};

} // namespace cutless::prover

#endif // CUTLESS_LIB_REFUTE_EQUALITY_EQUATIONS_H
