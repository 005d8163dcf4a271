//===- Equations.cpp - Clauses of equations -------------------------------===//

#include "Equations.h"
#include "Logic/Subsumption.h"
#include "Support/Tuning.h"

using namespace cutless;

using namespace cutless::prover;

static void addVariables(TermBank &Bank, Term T, SmallVectorImpl<Term> &Found) {
  if (T)
    Bank.substitute(T, [&](unsigned Number) {
      Term Variable = Bank.variable(Number);
      if (!llvm::is_contained(Found, Variable))
        Found.push_back(Variable);
      return Variable;
    });
}

void EquationStore::visitSubterms(Term T, function_ref<void(Term, bool)> Visit,
                                  bool IsReachable) {
  if (!T || Bank.isVariable(T))
    return;
  Work += 4;
  Visit(T, IsReachable);
  IsComplete &= numOpenArguments(T) == Bank.arity(T);
  for (unsigned I = 0; I < numOpenArguments(T); ++I)
    visitSubterms(Bank.arg(T, I), Visit, IsReachable && isCongruent(T, I));
}

unsigned EquationStore::add(EquationClause New) {
  if (!New.Premises.empty())
    New.IsDefinitional =
        llvm::all_of(New.Premises, [&](const EquationClause::Premise &Used) {
          return Clauses[Used.Clause].IsDefinitional;
        });
  for (EquationLiteral L : New.Literals)
    for (Term Side : {L.Left, L.Right}) {
      addVariables(Bank, Side, New.Variables);
      visitSubterms(Side, [&](Term T, bool) {
        New.Symbols |= uint64_t(1) << Bank.head(T) % 64;
      });
    }
  Clauses.push_back(std::move(New));
  return Clauses.size() - 1;
}

void EquationStore::activate(unsigned Id) {
  EquationClause &C = Clauses[Id];
  C.IsActive = true;
  Activated.push_back(Id);
  if (C.Literals.size() != 1)
    return;
  if (C.isUnitEquation())
    Irreducible.clear();
  for (EquationLiteral L : {C.Literals[0], C.Literals[0].mirrored()}) {
    if (!L.Left)
      continue;
    SmallVector<Term> OnLeft;
    addVariables(Bank, L.Left, OnLeft);
    bool CanRewrite = C.isUnitEquation() && !Bank.isVariable(L.Left) &&
                      OnLeft.size() == C.Variables.size() &&
                      !Bank.isGreater(L.Right, L.Left);
    Units[keyOf(L.Left)].push_back(
        {Id, L, CanRewrite && Bank.isGreater(L.Left, L.Right), CanRewrite});
  }
}

/// Extends the bindings so far. The signs are for the caller to compare.
bool EquationStore::match(EquationLiteral Pattern, EquationLiteral Target) {
  ++Work;
  return !Pattern.Right == !Target.Right && Pattern.Left && Target.Left &&
         Bank.sortOf(Pattern.Left) == Bank.sortOf(Target.Left) &&
         Matching.match(Pattern.Left, Target.Left) &&
         (!Pattern.Right || Matching.match(Pattern.Right, Target.Right));
}

EquationClause::Premise EquationStore::matchedInstance(unsigned Id) {
  EquationClause::Premise Used{Id, {}};
  for (Term Variable : Clauses[Id].Variables)
    Used.Values.push_back(Matching.valueOf(Bank.head(Variable)));
  return Used;
}

/// What \p Rule makes of \p T at its root, if that is smaller; or else 0.
Term EquationStore::reduce(const Unit &Rule, Term T, bool IsReachable) {
  ++Work;
  const EquationClause &Source = Clauses[Rule.Clause];
  if (!Rule.CanRewrite || !Source.IsActive ||
      !(IsReachable || Source.IsDefinitional))
    return 0;
  Matching.undo(0);
  if (!Matching.match(Rule.Literal.Left, T))
    return 0;
  Work += 30 + 8 * std::min(Bank.weight(Rule.Literal.Right), 100U);
  Term Result = Bank.substitute(Rule.Literal.Right, [&](unsigned Number) {
    return Matching.valueOf(Number);
  });
  return Rule.IsOriented || Bank.isGreater(T, Result) ? Result : 0;
}

/// If \p T is a side of a unit equation, \p Opposite is the other.
Term EquationStore::rewrite(Term T, bool IsReachable, EquationClause &Owner,
                            Term Opposite) {
  Term Original = T;
  // Each step is a premise, and the order alone allows exponentially many.
  while (T && !Bank.isVariable(T) && !Irreducible.contains(T) &&
         Owner.Premises.size() < tuning::RewriteSteps) {
    Work += 20;
    SmallVector<Term, 4> Args;
    for (unsigned I = 0; I < numOpenArguments(T); ++I)
      Args.push_back(
          rewrite(Bank.arg(T, I), IsReachable && isCongruent(T, I), Owner));
    if (!Args.empty())
      T = Bank.apply(Bank.head(T), Args);
    Term Smaller = 0;
    for (const Unit &Rule : Units[keyOf(T)])
      if ((Smaller = reduce(Rule, T, IsReachable))) {
        Owner.Premises.push_back(matchedInstance(Rule.Clause));
        // The equation is redundant only if the rule is the smaller of the two.
        IsComplete &= !Opposite || T != Original || Smaller == Opposite ||
                      Bank.weight(Rule.Literal.Left) < Bank.weight(T) ||
                      Bank.isGreater(Opposite, Smaller);
        break;
      }
    if (!Smaller) {
      if (IsReachable)
        Irreducible.insert(T);
      break;
    }
    T = Smaller;
  }
  return T;
}

bool EquationStore::rewrites(unsigned Rule, const EquationClause &C) {
  bool Rewrites = false;
  for (EquationLiteral L : C.Literals)
    for (Term Side : {L.Left, L.Right})
      visitSubterms(Side, [&](Term T, bool IsReachable) {
        // The units of the newest clause come last.
        for (const Unit &Last : llvm::reverse(Units[keyOf(T)])) {
          if (Last.Clause != Rule)
            break;
          Rewrites = Rewrites || reduce(Last, T, IsReachable);
        }
      });
  return Rewrites;
}

/// An active unit clause of which \p L is an instance; the bindings stay.
const EquationStore::Unit *EquationStore::findUnit(EquationLiteral L) {
  for (unsigned Key : {keyOf(L.Left), 0U})
    for (const Unit &Known : Units[Key]) {
      Matching.undo(0);
      if (Known.Literal.IsNegative == L.IsNegative &&
          Clauses[Known.Clause].IsActive && match(Known.Literal, L))
        return &Known;
    }
  return nullptr;
}

/// Also where the sides of an equation differ in one place, which a unit
/// covers.
bool EquationStore::followsFromUnit(EquationLiteral L) {
  while (!findUnit(L)) {
    if (L.IsNegative || !L.Right || keyOf(L.Left) != keyOf(L.Right))
      return false;
    SmallVector<unsigned, 2> Differing;
    for (unsigned I = 0; I < numOpenArguments(L.Left); ++I)
      if (Bank.arg(L.Left, I) != Bank.arg(L.Right, I))
        Differing.push_back(I);
    if (Differing.size() != 1 || !isCongruent(L.Left, Differing[0]))
      return false;
    L = {Bank.arg(L.Left, Differing[0]), Bank.arg(L.Right, Differing[0]),
         false};
  }
  return true;
}

bool EquationStore::simplify(EquationClause &C) {
  bool IsUnit = C.isUnitEquation();
  for (EquationLiteral L : std::exchange(C.Literals, {})) {
    L = {rewrite(L.Left, /*IsReachable=*/true, C, IsUnit ? L.Right : 0),
         rewrite(L.Right, /*IsReachable=*/true, C, IsUnit ? L.Left : 0),
         L.IsNegative};
    if (L.Right > L.Left)
      L = L.mirrored();
    EquationLiteral Negated{L.Left, L.Right, !L.IsNegative};
    if (L.Left == L.Right
            ? !L.IsNegative
            : llvm::is_contained(C.Literals, Negated) || followsFromUnit(L))
      return false;
    if (L.Left == L.Right || llvm::is_contained(C.Literals, L))
      continue;
    if (const Unit *Against = findUnit(Negated))
      C.Premises.push_back(matchedInstance(Against->Clause));
    else
      C.Literals.push_back(L);
  }
  return true;
}

bool EquationStore::subsumes(const EquationClause &General,
                             const EquationClause &Special) {
  Work += 2;
  if (General.Literals.size() >
          std::min(Special.Literals.size(), tuning::SubsumingLiterals) ||
      (General.Symbols & ~Special.Symbols))
    return false;
  Matching.undo(0);
  uint64_t Limit = Work + tuning::SuperpositionSubsumption;
  return Subsumption{General.Literals.size(), Special.Literals.size(),
                     /*LandsApart=*/true, /*NumWays=*/2}
      .find(Matching, [&](size_t From, size_t To, bool IsMirrored) {
        EquationLiteral Pattern = General.Literals[From],
                        Target = Special.Literals[To];
        return Pattern.IsNegative == Target.IsNegative && Work <= Limit &&
               match(Pattern, IsMirrored ? Target.mirrored() : Target);
      });
}

bool EquationStore::isSubsumed(const EquationClause &C) {
  return C.Literals.size() > 1 && llvm::any_of(Activated, [&](unsigned Id) {
           return Clauses[Id].IsActive && subsumes(Clauses[Id], C);
         });
}
