//===- Resolver.cpp - Names and sorts -------------------------------------===//

#include "Resolver.h"
#include "cutless/Logic/Operators.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ErrorHandling.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace cutless;
using namespace cutless::syntax;

/// Clause sets have a name space of their own, so that a refutation can be
/// named after one.
static SymbolKind lookupKind(SymbolKind Kind, std::optional<Sort> Range) {
  return Range == Sort::ClauseSet && Kind == SymbolKind::Definition
             ? SymbolKind::Characteristic
             : Kind;
}

static size_t nameSpaceOf(SymbolKind Kind) {
  if (Kind == SymbolKind::Characteristic)
    return 3;
  if (Kind == SymbolKind::Proof)
    return 2;
  return Kind == SymbolKind::Axiom ? 1 : 0;
}

/// All spellings of an operator or a numeral stand for one symbol.
static StringRef keyOf(StringRef Name) {
  if (!Name.empty() && llvm::isDigit(Name.front()))
    return Name.drop_front(
        std::min(Name.find_first_not_of('0'), Name.size() - 1));
  if (const Operator *Own = findOperator(Name))
    for (const Operator &First : allOperators())
      if (First.Name == Own->Name)
        return First.Sign;
  return Name;
}

static std::string describeSort(Sort S) {
  switch (S) {
  case Sort::Formula:
    return "a formula";
  case Sort::Sequence:
    return "an indexed variable";
  case Sort::Clause:
    return "a clause";
  case Sort::ClauseSet:
    return "a clause set";
  case Sort::Nat:
  case Sort::Individual:
    return "a term of sort " + sortName(S).str();
  }
  llvm_unreachable("unknown sort");
}

Resolver::Resolver(std::optional<SymbolKind> Implicit) : Implicit(Implicit) {
  while (Parents.size() < NumBuiltInSorts)
    unknown();
}

SortVariable Resolver::unknown() {
  Parents.push_back(Parents.size());
  return Parents.back();
}

SortVariable Resolver::representative(SortVariable V) const {
  while (Parents[V] != V) {
    // Halve the path on the way, so that later searches are short.
    Parents[V] = Parents[Parents[V]];
    V = Parents[V];
  }
  return V;
}

std::optional<Sort> Resolver::solution(SortVariable V) const {
  V = representative(V);
  return V < NumBuiltInSorts ? std::optional(static_cast<Sort>(V))
                             : std::nullopt;
}

void Resolver::unify(const Node &N, SortVariable Found, SortVariable Expected) {
  Found = representative(Found);
  Expected = representative(Expected);
  if (Found != Expected && Found < NumBuiltInSorts &&
      Expected < NumBuiltInSorts)
    throw inputError(
        N.start(),
        "expected " + describeSort(static_cast<Sort>(Expected)) + ", but " +
            (N.Kind == ExprKind::Apply ? quote(N.Word.Text) : "this") +
            (N.Kind == ExprKind::Apply && !N.Args.empty() ? " gives "
                                                          : " is ") +
            describeSort(static_cast<Sort>(Found)));
  Parents[std::max(Found, Expected)] = std::min(Found, Expected);
}

bool Resolver::suggest(SortVariable A, SortVariable B) {
  A = representative(A);
  B = representative(B);
  if (A == B || std::max(A, B) < NumBuiltInSorts)
    return false;
  Parents[std::max(A, B)] = std::min(A, B);
  return true;
}

void Resolver::forgetLowering() {
  for (Entity &E : Entities) {
    E.Lowered = nullptr;
    E.Value = {};
    E.BinderDepth.reset();
  }
}

Entity &Resolver::create(SymbolKind Kind, const Token &Name, size_t Arity,
                         std::optional<Sort> Range) {
  Entity &Fresh = Entities.emplace_back();
  Fresh.Kind = Kind;
  Fresh.Name = Name;
  Fresh.Range = Range ? known(*Range) : unknown();
  while (Fresh.Domain.size() < Arity)
    Fresh.Domain.push_back(unknown());
  if (Kind != SymbolKind::Variable)
    NameSpaces[nameSpaceOf(lookupKind(Kind, Range))][keyOf(Name.Text)] = &Fresh;
  return Fresh;
}

Entity &Resolver::createEquality(const Token &Name, Sort On) {
  Entity *Other = lookup("=");
  Entity &Fresh = create(SymbolKind::Constant, Name, 0, Sort::Formula);
  Fresh.Domain.assign(2, known(On));
  Fresh.IsEquality = true;
  if ((Fresh.Twin = Other))
    Other->Twin = &Fresh;
  return Fresh;
}

bool Resolver::isUsed(StringRef Name) const {
  return llvm::any_of(Entities, [&](const Entity &E) {
    return E.Kind != SymbolKind::Axiom && E.Name.Text == Name;
  });
}

Entity *Resolver::lookup(StringRef Name, SymbolKind Kind) const {
  if (nameSpaceOf(Kind) == 0)
    for (Entity *Variable : llvm::reverse(Variables))
      if (Variable->Name.Text == Name)
        return Variable;
  return NameSpaces[nameSpaceOf(Kind)].lookup(keyOf(Name));
}

void Resolver::declare(Declaration &D) {
  Entity *Known = lookup(D.Name.Text, lookupKind(D.Kind, D.Range));
  if (D.IsEquality && (!Known || Known->IsEquality)) {
    Known = &createEquality(D.Name, D.Domain.front());
  } else if (!Known) {
    Known = &create(D.Kind, D.Name, D.Patterns.size(), D.Range);
    for (Sort Argument : D.Domain)
      Known->Domain.push_back(known(Argument));
  } else if (D.Kind != SymbolKind::Definition || Known->Kind != D.Kind ||
             Known->Declarations.front()->Range != D.Range) {
    throw inputError(D.Name.Loc, quote(D.Name.Text) + " is declared twice")
        .note("the first declaration is here", Known->Name.Loc);
  } else if (Known->Domain.size() != D.Patterns.size()) {
    throw inputError(D.Name.Loc,
                     quote(D.Name.Text) + " has " +
                         counted(Known->Domain.size(), "parameter") +
                         " in its first equation, and " +
                         Twine(D.Patterns.size()) + " here");
  }
  Known->Declarations.push_back(&D);
  D.Meaning = Known;
}

void Resolver::declare(const Symbol &S) {
  Token Name{TokenKind::Name, S.written(), S.Loc};
  Entity &Fresh = S.isEquality() ? createEquality(Name, S.Domain.front())
                                 : create(S.Kind, Name, 0, S.Range);
  Fresh.Domain.clear();
  for (Sort Argument : S.Domain)
    Fresh.Domain.push_back(known(Argument));
  Fresh.Lowered = &S;
}

Entity &Resolver::introduce(Node &N, SortVariable S) {
  Entity &Variable = create(SymbolKind::Variable, N.Word, 0);
  Variable.Range = S;
  if (N.Annotation)
    unify(N, known(*N.Annotation), S);
  N.Meaning = &Variable;
  Variables.push_back(&Variable);
  return Variable;
}

void Resolver::resolvePattern(Node &Pattern, SortVariable Expected) {
  if (Pattern.isBareName()) {
    introduce(Pattern, Expected);
    return;
  }
  bool IsSum = Pattern.Kind == ExprKind::Offset && Pattern.Args.size() == 2;
  if (IsSum && Pattern.Args[1]->isBareName())
    std::swap(Pattern.Args[0], Pattern.Args[1]);
  if (IsSum && Pattern.Args[0]->isBareName() &&
      Pattern.Args[1]->Kind == ExprKind::Numeral)
    introduce(*Pattern.Args[0], known(Sort::Nat));
  else if (Pattern.Kind != ExprKind::Numeral)
    throw inputError(Pattern.start(),
                     "expected a variable or a case such as 0 or k+1");
  unify(Pattern, known(Sort::Nat), Expected);
  if (Pattern.Annotation)
    unify(Pattern, known(*Pattern.Annotation), Expected);
}

void Resolver::requireParameter(const Node &Pattern) const {
  if (!Pattern.isBareName())
    throw inputError(Pattern.start(), "expected the name of a parameter");
  if (Entity *Other = lookup(Pattern.Word.Text);
      Other && Other->Kind == SymbolKind::Variable)
    throw inputError(Pattern.Word.Loc, "there are two parameters called " +
                                           quote(Pattern.Word.Text));
}

void Resolver::resolveHeading(Declaration &D) {
  AllowsSums = D.Kind == SymbolKind::Definition && D.Range;
  for (size_t I = 0; I < D.Patterns.size(); ++I) {
    Node &Pattern = *D.Patterns[I];
    if (Pattern.isBareName() || D.Kind != SymbolKind::Definition)
      requireParameter(Pattern);
    else if (I > 0)
      throw inputError(Pattern.start(), "a recursion is on the first argument, "
                                        "so this must be a variable");
    resolvePattern(Pattern, D.Meaning->Domain[I]);
  }
  if (D.Body)
    resolve(*D.Body, D.Meaning->Range);
}

void Resolver::failUnknown(const Token &Name, SymbolKind Kind) const {
  static constexpr const char *What[] = {"name", "theory axiom", "proof"};
  size_t Space = nameSpaceOf(Kind);
  Failure Error = inputError(Name.Loc, Twine("unknown ") + What[Space] + " " +
                                           quote(Name.Text));
  std::vector<StringRef> Known;
  for (const auto &Entry : NameSpaces[Space])
    Known.push_back(Entry.first());
  if (Space == 0)
    for (const Entity *Variable : Variables)
      Known.push_back(Variable->Name.Text);
  if (Name.Text == "=")
    throw Error.note("declare it with  equality i  or  equality nat");
  if (Name.Text == "-")
    Error.note("there is no subtraction on nat; write the case as k+1 and use "
               "k, or define a predecessor by recursion");
  if (const Operator *Sign = findOperator(Name.Text))
    throw Error.note("an operator has to be declared, as in  const " +
                     Name.Text + " : i, i -> " +
                     (Sign->Level == OperatorLevel::Relation ? "o" : "i"));
  suggestSpelling(Error, Name.Text, Known);
  if (Space == 0 && Error.diagnostic().Notes.empty())
    Error.note("declare a constant with 'const', and make a free variable a "
               "parameter");
  throw Failure(Error);
}

void Resolver::resolveArguments(Node &Call, Entity &Callee) {
  if (Call.Args.size() != Callee.Domain.size())
    throw inputError(Call.Word.Loc,
                     quote(Call.Word.Text) + " takes " +
                         counted(Callee.Domain.size(), "argument") + ", not " +
                         Twine(Call.Args.size()));
  Call.Meaning = &Callee;
  for (auto [Argument, Expected] : llvm::zip(Call.Args, Callee.Domain))
    resolve(*Argument, Expected);
}

void Resolver::resolveCall(Node &Call, SymbolKind Kind) {
  Entity *Callee = lookup(Call.Word.Text, Kind);
  if (!Callee)
    failUnknown(Call.Word, Kind);
  resolveArguments(Call, *Callee);
}

void Resolver::resolveCallWithHoles(Node &Call, SymbolKind Kind) {
  if (const Entity *Callee = lookup(Call.Word.Text, Kind)) {
    while (Call.Args.size() < Callee->Domain.size()) {
      Node &Hole = Parts.emplace_back();
      Hole.Kind = ExprKind::Apply;
      Hole.Word = {TokenKind::Name, "", Call.Word.Loc};
      Call.Args.push_back(&Hole);
    }
  }
  llvm::SaveAndRestore<bool> Holes(AllowsHoles, true);
  resolveCall(Call, Kind);
}

void Resolver::resolveWitness(Node &N) {
  // The parser cannot tell the two witnesses `v (u + v)` from a call.
  for (SmallVector<const Node *> Stack{&N}; !Stack.empty();) {
    const Node &Part = *Stack.pop_back_val();
    llvm::append_range(Stack, Part.Args);
    const Entity *Head =
        Part.Word.is(TokenKind::Name) ? lookup(Part.Word.Text) : nullptr;
    if (Part.Kind == ExprKind::Apply && Part.Args.size() == 1 && Head &&
        Head->Domain.empty())
      throw inputError(Part.Word.Loc,
                       quote(Part.Word.Text) + " takes no argument")
          .note("a bracket after a name begins its arguments; if it begins the "
                "next witness, put a comma before it");
  }
  llvm::SaveAndRestore<bool> Holes(AllowsHoles, true);
  resolve(N, unknown());
}

SmallVector<StringRef, 0> Resolver::variablesInScope() const {
  SmallVector<StringRef, 0> Names;
  for (const Entity *Variable : Variables)
    Names.push_back(Variable->Name.Text);
  return Names;
}

void Resolver::resolveName(Node &N, SortVariable Expected) {
  Entity *Meaning = lookup(N.Word.Text);
  if (!Meaning && AllowsHoles && N.isBareName() &&
      (N.Word.Text.empty() || N.Word.is("_"))) {
    Meaning = &create(SymbolKind::Variable, N.Word, 0);
    Meaning->IsHole = true;
  }
  if (!Meaning || (Meaning->Kind != SymbolKind::Variable &&
                   solution(Expected) == Sort::ClauseSet))
    if (Entity *Set = lookup(N.Word.Text, SymbolKind::Characteristic))
      Meaning = Set;
  if (!Meaning &&
      (!Implicit || (Implicit == SymbolKind::Variable && N.Args.size() > 1)))
    failUnknown(N.Word, SymbolKind::Constant);
  if (!Meaning) {
    Meaning = &create(*Implicit, N.Word,
                      Implicit == SymbolKind::Constant ? N.Args.size() : 0);
    NameSpaces[0][N.Word.Text] = Meaning;
  }

  if (Meaning->Kind != SymbolKind::Variable || N.Args.size() != 1) {
    unify(N, Meaning->Range, Expected);
    resolveArguments(N, *Meaning);
    return;
  }
  // x(k) is an element of a sequence, or a variable shown with its index.
  N.Meaning = Meaning;
  if (!Meaning->Index) {
    if (solution(Meaning->Range).value_or(Sort::Sequence) != Sort::Sequence)
      throw inputError(N.Word.Loc, "the variable " + quote(N.Word.Text) +
                                       " takes no argument");
    unify(N, Meaning->Range, known(Sort::Sequence));
  }
  unify(N, Meaning->Index ? Meaning->Range : known(Sort::Individual), Expected);
  resolve(*N.Args.front(), Sort::Nat);
}

void Resolver::resolveBinder(Node &N) {
  for (Node *Bound : llvm::ArrayRef<Node *>(N.Args).drop_back())
    resolve(*Bound, Sort::Nat);
  Scope Inner(*this);
  bool IsQuantifier = N.Kind == ExprKind::Forall || N.Kind == ExprKind::Exists;
  introduce(N, IsQuantifier ? unknown() : known(Sort::Nat));
  resolve(*N.Args.back(),
          N.Kind == ExprKind::Lambda ? Sort::Individual : Sort::Formula);
}

/// Whether \p N, an operand of `resolve` after the second, is no pivot.
bool Resolver::isPremise(const Node &N) const {
  if (N.Kind != ExprKind::Apply)
    return sortOfKind(N.Kind) == Sort::Clause;
  const Entity *Meaning = Implicit ? nullptr : lookup(N.Word.Text);
  return Meaning && (Meaning->Kind == SymbolKind::Variable ||
                     solution(Meaning->Range) == Sort::Clause);
}

void Resolver::resolveChain(Node &N) {
  bool MayBePivot = false;
  for (Node *Operand : N.Args) {
    bool IsPivot = MayBePivot && !isPremise(*Operand);
    resolve(*Operand, IsPivot ? Sort::Formula : Sort::Clause);
    MayBePivot = !IsPivot && Operand != N.Args.front();
  }
}

static Sort operandSort(ExprKind Kind) {
  if (Kind == ExprKind::Sum || Kind == ExprKind::Product)
    return Sort::ClauseSet;
  return Kind == ExprKind::Merge || Kind == ExprKind::Singleton ? Sort::Clause
                                                                : Sort::Formula;
}

void Resolver::resolve(Node &N, SortVariable Expected) {
  if (N.Word.is("not") && N.Kind == ExprKind::Apply && N.Args.size() == 1 &&
      !Implicit && !lookup("not"))
    N.Kind = ExprKind::Not;
  if (N.Kind == ExprKind::Numeral)
    return resolveNumeral(N, Expected);
  bool IsChain = N.Kind == ExprKind::Offset || N.Kind == ExprKind::Product;
  if (IsChain ? !isOnClauseSets(N, Expected)
              : N.Kind == ExprKind::Apply && findOperator(N.Word.Text))
    return resolveOperator(N, Expected);
  if (N.Kind == ExprKind::Apply)
    return resolveName(N, Expected);
  if (N.Kind == ExprKind::Offset)
    N.Kind = ExprKind::Sum;
  unify(N, known(*sortOfKind(N.Kind)), Expected);
  if (isBinder(N.Kind))
    return resolveBinder(N);
  if (N.Kind == ExprKind::Resolve)
    return resolveChain(N);
  for (Node *Operand : N.Args)
    resolve(*Operand, operandSort(N.Kind));
}
