//===- HeadFormulas.cpp - The formulas of the head ------------------------===//

#include "Characters.h"
#include "Head.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace cutless::checker;

static bool isNameByte(char C) {
  return llvm::isAlnum(C) || C == '_' || C == '$' || C == '\'' || (C & 0x80);
}

StringRef Head::peek() {
  Rest = Rest.ltrim(' ');
  if (StringRef Word = Rest.take_while(isNameByte); !Word.empty())
    return Word;
  StringRef Pair = Rest.take_front(2);
  return Pair == "->" || Pair == "|-" || Pair == ".." ? Pair
                                                      : Rest.take_front();
}

StringRef Head::next() {
  StringRef Token = peek();
  Rest = Rest.drop_front(Token.size());
  return Token;
}

bool Head::accept(StringRef Token) {
  return peek() == Token && next() == Token;
}

void Head::expect(StringRef Token) {
  if (!accept(Token))
    throw Rejection(
        "expected " +
        (Token.empty() ? "the end of the line" : "'" + Token + "'") +
        ", found '" + peek() + "'");
}

StringRef Head::name() {
  StringRef Token = next();
  if (Token.empty() || (Token != "=" && !isNameByte(Token.front())) ||
      llvm::isDigit(Token.front()) || Token == "true" || Token == "false" ||
      Token == "forall" || Token == "exists")
    throw Rejection("expected a name, found '" + Token + "'");
  if (std::string Spelled = requireLegible(Token); Spelled != Token)
    Spellings.try_emplace(Token.str(), Spelled);
  return Token;
}

/// A name that no symbol and no parameter has yet.
StringRef Head::newName() {
  StringRef Name = name();
  if (SymbolIds.count(Name) || Values.count(Name))
    throw Rejection("'" + Name + "' is declared twice");
  return Name;
}

Term Head::application(StringRef Name) {
  for (size_t Index = 0; Index < Scope.size(); ++Index)
    if (auto [Variable, Of] = Scope[Scope.size() - 1 - Index]; Variable == Name)
      return Store.variable(Op::Bound, Index, Of);
  if (Term Value = Defining ? 0 : Values.lookup(Name))
    return Value;
  auto Found = SymbolIds.find(Name);
  if (Found == SymbolIds.end())
    throw Rejection("'" + Name + "' is not declared");

  SmallVector<Term, 4> Args;
  if (Name != "=" && accept("(")) {
    do
      Args.push_back(formula());
    while (accept(","));
    expect(")");
  }
  Term Result = Store.apply(Found->second, Args);
  if (Defining && Store.op(Result) == Op::Defined) {
    Call Use{*Defining, Found->second, Call::Unrelated};
    if (!Args.empty() && Store.sort(Args[0]) == Sort::Nat &&
        !Store.Symbols[*Defining].Domain.empty() &&
        Scope[0].second == Sort::Nat) {
      auto [Base, Added] = Store.linear(Args[0]);
      size_t Pattern = Store.Symbols[*Defining].Cases.size();
      if ((!Base ||
           Base == Store.variable(Op::Bound, Scope.size() - 1, Sort::Nat)) &&
          Added <= Pattern)
        Use.Descent = Added < Pattern ? Call::Smaller : Call::Equal;
    }
    Calls[*Defining].push_back(Use);
  }
  return Result;
}

Term Head::primary() {
  if (accept("true"))
    return Store.formula(Op::True, {});
  if (accept("false"))
    return Store.formula(Op::False, {});
  if (!peek().empty() && llvm::isDigit(peek().front()))
    return Store.plus(0, parseNumber(next()));
  if (!accept("("))
    return application(name());
  Term Inner = formula();
  expect(")");
  return Inner;
}

Term Head::term() {
  Term Result = primary();
  while (accept("+"))
    Result = Store.plus(Result, parseNumber(next()));
  return Result;
}

Term Head::under(StringRef Name, Sort Of, Term (Head::*Parse)()) {
  Scope.emplace_back(Name, Of);
  Term Body = (this->*Parse)();
  Scope.pop_back();
  return Body;
}

Term Head::prefixed() {
  llvm::SaveAndRestore<unsigned> Deeper(Nesting, Nesting + 1);
  if (Nesting > 4000)
    throw Rejection("a formula is nested more than 4000 levels deep", true);
  if (accept("~"))
    return Store.formula(Op::Not, prefixed());
  if (peek() == "forall" || peek() == "exists") {
    Op Kind = next() == "forall" ? Op::Forall : Op::Exists;
    StringRef Name = name();
    expect(":");
    Sort Of = parseSort(next(), false);
    expect(".");
    return Store.formula(Kind, under(Name, Of, &Head::formula), Of);
  }

  StringRef Start = Rest;
  StringRef Word = next();
  if ((Word == "and" || Word == "or") && accept("(")) {
    StringRef Inside = Rest;
    next();
    if (accept("=")) {
      Rest = Inside;
      StringRef Name = name();
      expect("=");
      Term Low = term();
      expect("..");
      Term High = term();
      expect(")");
      return Store.formula(
          Word == "and" ? Op::BigAnd : Op::BigOr,
          {Low, High, under(Name, Sort::Nat, &Head::prefixed)});
    }
  }
  Rest = Start;
  Term First = term();
  if (!SymbolIds.count("=") || !accept("="))
    return First;
  return Store.apply(SymbolIds["="], {First, term()});
}

Term Head::conjunction() {
  Term Result = prefixed();
  while (accept("&"))
    Result = Store.formula(Op::And, {Result, prefixed()});
  return Result;
}

Term Head::formula() {
  SmallVector<Term, 2> Parts;
  do {
    Parts.push_back(conjunction());
    while (accept("|"))
      Parts.back() = Store.formula(Op::Or, {Parts.back(), conjunction()});
  } while (accept("->"));
  Term Result = Parts.pop_back_val();
  while (!Parts.empty())
    Result = Store.formula(Op::Implies, {Parts.pop_back_val(), Result});
  return Result;
}

FormulaList Head::sequent() {
  FormulaList Formulas;
  for (auto [Where, End] : {std::pair(Left, "|-"), std::pair(Right, "")}) {
    if (accept(End))
      continue;
    do {
      Term Formula = Formulas.emplace_back(Where, formula()).second;
      Store.requireSort(Formula, Sort::Formula);
    } while (accept(","));
    expect(End);
  }
  return Formulas;
}
