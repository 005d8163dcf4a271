//===- Head.cpp - The statement of a certificate --------------------------===//

#include "Head.h"
#include "Characters.h"
#include "llvm/ADT/DenseSet.h"

using namespace cutless::checker;

/// NAME : SORT, ..., SORT -> SORT
void Head::readSymbol(bool IsDefined) {
  Symbol Fresh;
  Fresh.Name = newName().str();
  Fresh.IsDefined = IsDefined;
  if (IsDefined && Fresh.Name == "=")
    throw Rejection("'=' cannot be defined");
  expect(":");
  if (Rest.contains("->")) {
    do
      Fresh.Domain.push_back(parseSort(next(), false));
    while (accept(","));
    expect("->");
  }
  Fresh.Range = parseSort(next(), true);
  SymbolIds[Fresh.Name] = Store.Symbols.size();
  Store.Symbols.push_back(std::move(Fresh));
  Calls.emplace_back();
}

/// Brings `NAME: SORT, ...)` into scope.
void Head::readParameterList() {
  do {
    // Past the statement, hiding a name can mislead no reader.
    StringRef Name = TheoremText.empty() ? newName() : name();
    if (llvm::any_of(Scope, [&](auto Other) { return Other.first == Name; }))
      throw Rejection("'" + Name + "' is declared twice");
    expect(":");
    Scope.emplace_back(Name, parseSort(next(), false));
  } while (accept(","));
  expect(")");
}

/// NAME(PATTERN, NAME: SORT, ...) = BODY, with the cases in order.
void Head::readEquation() {
  auto Found = SymbolIds.find(name());
  if (Found == SymbolIds.end() || !Store.Symbols[Found->second].IsDefined)
    throw Rejection("this equation is not for a defined symbol");
  Symbol &Defined = Store.Symbols[Found->second];
  if (Defined.IsComplete)
    throw Rejection("'" + Defined.Name + "' already has all its equations");

  Number Case = 0;
  Defined.IsComplete = true;
  if (accept("(")) {
    StringRef Start = Rest;
    next();
    StringRef Second = next();
    Rest = Start;
    if (Second == ":") {
      readParameterList();
    } else {
      Defined.IsComplete = Second == "+";
      Scope.emplace_back(Defined.IsComplete ? newName() : "", Sort::Nat);
      accept("+");
      Case = parseNumber(next());
      accept(",") ? readParameterList() : expect(")");
    }
  }
  if (Case != Defined.Cases.size())
    throw Rejection("expected the case " + Twine(Defined.Cases.size()) +
                    " or k+" + Twine(Defined.Cases.size()) + " of '" +
                    Defined.Name + "'");
  if (llvm::to_vector<4>(llvm::make_second_range(Scope)) != Defined.Domain)
    throw Rejection("the parameters do not have the sorts of '" + Defined.Name +
                    "'");

  expect("=");
  Defining = Found->second;
  Term Body = formula();
  Defining.reset();
  Store.requireSort(Body, Defined.Range);
  Defined.Cases.push_back(Body);
}

/// NAME(NAME: SORT, ...) : SEQUENT
void Head::readAxiom() {
  TheoryAxiom Fresh;
  Fresh.Text = withSingleBlanks(Rest);
  if (StringRef Name = name();
      !AxiomIds.try_emplace(Name, Axioms.size()).second)
    throw Rejection("'" + Name + "' is declared twice");
  if (accept("("))
    readParameterList();
  llvm::append_range(Fresh.Parameters, llvm::make_second_range(Scope));
  expect(":");
  Fresh.Atoms = sequent();
  Axioms.push_back(std::move(Fresh));
}

/// NAME : SORT = TERM. Without a value, it is one more constant.
void Head::readParameter() {
  ParameterTexts.push_back(withSingleBlanks(Rest));
  StringRef Start = Rest;
  StringRef Name = newName();
  expect(":");
  Sort Of = parseSort(next(), false);
  if (!accept("=")) {
    expect("");
    Rest = Start;
    FreeParameters.push_back(Name.str());
    return readSymbol(false);
  }
  Term Value = term();
  Store.requireSort(Value, Of);
  Values[Name] = Value;
}

/// NAME(NAME: SORT, ...) by SUM, ... : SEQUENT
Lemma Head::readLemma(StringRef Text) {
  Rest = Text;
  Scope.clear();
  Lemma Fresh;
  Fresh.Name = name().str();
  if (accept("("))
    readParameterList();
  llvm::append_range(Fresh.Parameters, llvm::make_second_range(Scope));
  expect("by");
  do {
    Fresh.Measure.emplace_back();
    do {
      Term Summand = Fresh.Measure.back().emplace_back(primary());
      Store.requireSort(Summand, Sort::Nat);
      if (Store.op(Summand) != Op::Numeral && Store.op(Summand) != Op::Bound)
        throw Rejection(
            "a measure is made of numerals and the lemma's parameters");
    } while (accept("+"));
  } while (accept(","));
  expect(":");
  Fresh.Formulas = sequent();
  return Fresh;
}

void Head::read(StringRef Line) {
  Rest = Line;
  Scope.clear();
  if (!TheoremText.empty())
    throw Rejection("expected 'proof' after the theorem");
  StringRef Keyword = next();
  MayConstrainParameter |=
      !FreeParameters.empty() && (Keyword == "def" || Keyword == "axiom");
  if (Keyword == "const" || Keyword == "defined") {
    readSymbol(Keyword == "defined");
  } else if (Keyword == "def") {
    readEquation();
  } else if (Keyword == "axiom") {
    readAxiom();
  } else if (Keyword == "param") {
    readParameter();
  } else if (Keyword == "theorem") {
    TheoremText = withSingleBlanks(Rest);
    Theorem = sequent();
  } else {
    throw Rejection("expected a declaration, found '" + Keyword + "'");
  }
  expect("");
}

/// Whether a chain of calls, which may be empty, leads from \p From to \p To.
bool Head::reaches(uint32_t From, uint32_t To, bool OnlyEqual) {
  llvm::DenseSet<uint32_t> Seen{From};
  for (SmallVector<uint32_t> Stack{From}; !Stack.empty();)
    for (const Call &Use : Calls[Stack.pop_back_val()])
      if ((!OnlyEqual || Use.Descent == Call::Equal) &&
          Seen.insert(Use.Callee).second)
        Stack.push_back(Use.Callee);
  Store.spend(Seen.size() / 8);
  return Seen.contains(To);
}

void Head::finish() {
  if (TheoremText.empty())
    throw Rejection("the head states no theorem");
  for (const Symbol &S : Store.Symbols)
    if (S.IsDefined && !S.IsComplete)
      throw Rejection("an equation of '" + S.Name + "' is missing");

  // Around every cycle of calls, the first argument never grows and falls once.
  for (const std::vector<Call> &FromOne : Calls)
    for (const Call &Use : FromOne)
      if (Use.Descent != Call::Smaller &&
          reaches(Use.Callee, Use.Caller, Use.Descent == Call::Equal))
        throw Rejection("the definition of '" + Store.Symbols[Use.Caller].Name +
                        "' does not descend");
  for (uint32_t Id = 0; Id < Store.Symbols.size(); ++Id)
    Store.forecastRecursion(Id);

  for (TheoryAxiom &Axiom : Axioms)
    for (auto [Where, Atom] : Axiom.Atoms)
      if (!Store.isAtom(Store.normalize(Atom)))
        throw Rejection("this theory axiom is not atomic: " + Axiom.Text);
  for (auto &[Where, Formula] : Theorem)
    Formula = Store.normalize(Formula);
}
