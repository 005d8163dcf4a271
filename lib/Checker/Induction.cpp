//===- Induction.cpp - Lemmas, their cases and their links ----------------===//

#include "Induction.h"
#include "llvm/ADT/DenseSet.h"

using namespace cutless::checker;

void Induction::declare(Lemma Fresh) {
  if (!Numbers.try_emplace(Fresh.Name, Lemmas.size()).second)
    throw Rejection("the lemma '" + Fresh.Name + "' is declared twice");
  Lemmas.push_back(std::move(Fresh));
}

size_t Induction::find(StringRef Name) const {
  auto Found = Numbers.find(Name);
  if (Found == Numbers.end())
    throw Rejection("there is no lemma '" + Name + "'");
  return Found->second;
}

/// The first patterns of a lemma's cases are 0, ..., m-1 and k+m, in this
/// order, where k+0 is a variable of either sort. All others are variables.
void Induction::beginCase(StringRef Name, ArrayRef<Term> Given) {
  Lemma &Own = Lemmas[Current.emplace(find(Name))];
  if (Own.IsComplete)
    throw Rejection("this case overlaps another: '" + Name +
                    "' has all its cases");
  Patterns.assign(Given.begin(), Given.end());
  Goal =
      instanceOf(Store, Own.Formulas, Own.Parameters, Patterns, "this lemma");

  auto [Base, Least] = Patterns.empty() ? std::pair(Term(), Number())
                                        : Store.linear(Patterns.front());
  if (Least != Own.NumCases)
    throw Rejection(Twine(Least < Own.NumCases ? "this case overlaps another"
                                               : "a case is missing") +
                    ": expected " + Twine(Own.NumCases) + " or k+" +
                    Twine(Own.NumCases) + " for '" + Name + "'");
  llvm::DenseSet<Term> Seen;
  for (size_t Position = Base ? 0 : 1; Position < Patterns.size(); ++Position)
    if (Term Variable = Position ? Patterns[Position] : Base;
        Store.op(Variable) != Op::Variable || !Seen.insert(Variable).second)
      throw Rejection("the pattern " + Store.show(Patterns[Position]) +
                      " needs a variable of its own");
  ++Own.NumCases;
  Own.IsComplete = Base || Patterns.empty();
}

void Induction::endCase(Sequent Proved) {
  requireSequent(Store, std::move(Proved), Goal, "this case of the lemma");
  Current.reset();
  Patterns.clear();
}

/// A tuple that is too short goes on with zeros.
Induction::Value Induction::measure(const Lemma &Of, size_t Place,
                                    ArrayRef<Term> Args) {
  Value Sum;
  for (Term Summand :
       Place < Of.Measure.size() ? Of.Measure[Place] : ArrayRef<Term>()) {
    Store.spend(1);
    auto [Base, Added] = Store.linear(Store.instantiate(Summand, Args));
    if (Base)
      Sum.first.push_back(Base);
    Sum.second += Added;
  }
  llvm::sort(Sum.first);
  return Sum;
}

/// Whatever the variables are, one place must fall, and none before it rise.
bool Induction::descends(const Lemma &Callee, ArrayRef<Term> Args) {
  const Lemma &Caller = Lemmas[*Current];
  for (size_t Place = 0; Place < Caller.Measure.size(); ++Place) {
    auto [OldTerms, OldNumber] = measure(Caller, Place, Patterns);
    auto [NewTerms, NewNumber] = measure(Callee, Place, Args);
    if (NewNumber > OldNumber ||
        !std::includes(OldTerms.begin(), OldTerms.end(), NewTerms.begin(),
                       NewTerms.end()))
      return false;
    if (NewNumber < OldNumber)
      return true;
  }
  return false;
}

FormulaList Induction::link(StringRef Name, ArrayRef<Term> Args) {
  const Lemma &Callee = Lemmas[find(Name)];
  FormulaList Instance =
      instanceOf(Store, Callee.Formulas, Callee.Parameters, Args, "this lemma");
  if (Current && !descends(Callee, Args))
    throw Rejection("this link does not descend: the measure of '" + Name +
                    "' here need not be less than that of '" +
                    Lemmas[*Current].Name + "'");
  return Instance;
}

void Induction::finish() const {
  if (Current)
    throw Rejection("a case of '" + Lemmas[*Current].Name + "' has no 'end'");
  for (const Lemma &Each : Lemmas)
    if (!Each.IsComplete)
      throw Rejection("a case is missing: '" + Each.Name + "' has none for k+" +
                      Twine(Each.NumCases));
}
