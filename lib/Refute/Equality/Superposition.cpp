//===- Superposition.cpp - A prover for equality --------------------------===//

#include "Superposition.h"
#include "Support/Tuning.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Traversal.h"
#include "llvm/ADT/Sequence.h"

using namespace cutless;

using namespace cutless::prover;

static constexpr unsigned AnyHead = ~0U;

std::vector<Clause> prover::definitionsIn(Context &Ctx,
                                          ArrayRef<Clause> Inputs) {
  std::vector<Expr> Atoms;
  for (const Clause &C : Inputs)
    llvm::append_range(Atoms, formulasOf(C));
  std::vector<Clause> Found;
  for (const Symbol *S : reachableSymbols(Atoms)) {
    if (S->Kind != SymbolKind::Definition || S->NumCases == 1 ||
        !isTermSort(S->Range))
      continue;
    for (const Equation &Case : S->Equations) {
      Substitution Numbering;
      unsigned Level = 0;
      for (Expr Variable : freeVariables(Case.Patterns))
        Numbering.bind(Variable, Ctx.clauseVariable(++Level, Variable.sort()));
      Expr Call = substitute(Ctx, Ctx.apply(*S, Case.Patterns), Numbering);
      Found.push_back(
          {{Side::Right, Call}, {Side::Right, normalize(Ctx, Call)}});
    }
  }
  return Found;
}

/// What the bank is to see: it makes towers of numerals if something adds.
static std::vector<Clause> joined(ArrayRef<Clause> First,
                                  ArrayRef<Clause> Second) {
  std::vector<Clause> All = First;
  llvm::append_range(All, Second);
  return All;
}

Superposition::Superposition(Context &Ctx, const Module &M,
                             ArrayRef<Clause> Inputs, size_t NumGoals,
                             Selection Selects)
    : SearchProcedure("superposition"), Inputs(Inputs),
      Definitions(definitionsIn(Ctx, Inputs)), Selects(Selects),
      Bank(Ctx, M, joined(Inputs, Definitions)), Store(Bank, M) {
  for (const Clause &C : Inputs) {
    EquationClause Own;
    Own.IsSupported = Store.size() < NumGoals;
    for (SignedFormula F : C) {
      Expr Atom = F.formula();
      Own.Literals.push_back(
          isEquation(Atom)
              ? EquationLiteral{Bank.import(Atom.arg(0)),
                                Bank.import(Atom.arg(1)), F.isLeft()}
              : EquationLiteral{Bank.import(Atom), 0, F.isLeft()});
    }
    Store.add(std::move(Own));
  }
  for (const Clause &Sides : Definitions) {
    EquationClause Own;
    Own.IsDefinitional = true;
    Own.Literals.push_back({Bank.import(Sides[0].formula()),
                            Bank.import(Sides[1].formula()), false});
    Store.add(std::move(Own));
  }
  NumKnownTerms = Bank.size();
  Work += 300 * Store.size() + 10 * Bank.size();
  for (unsigned Id = 0; Id < Store.size(); ++Id)
    enqueue(Id);
}

/// A term of the inputs counts as a constant, however large it is.
uint64_t Superposition::costOf(Term T) {
  if (!T || Bank.isVariable(T))
    return T ? 2 : 0;
  if (T < NumKnownTerms && Bank.isGround(T))
    return 2;
  uint64_t Cost = Store.numOpenArguments(T) ? 3 : 3 * Bank.weight(T);
  for (unsigned I = 0; I < Store.numOpenArguments(T); ++I)
    Cost += costOf(Bank.arg(T, I));
  return Cost;
}

void Superposition::enqueue(unsigned Id) {
  const EquationClause &C = Store[Id];
  if (C.Literals.empty() && !Empty)
    Empty = Id;
  uint64_t Cost = 0;
  for (EquationLiteral L : C.Literals)
    Cost += costOf(L.Left) + costOf(L.Right);
  // The inputs come first, so that they simplify all that follows.
  if (!C.Premises.empty())
    Cost = (C.IsSupported ? 2 : 3) * Cost + 1000;
  ByCost.emplace(Cost, Id);
  ByAge.push(Id);
  IsWaiting.resize(Store.size());
  IsWaiting[Id] = true;
}

std::optional<unsigned> Superposition::pick() {
  while (!ByAge.empty() && !IsWaiting[ByAge.front()])
    ByAge.pop();
  if (ByAge.empty())
    return std::nullopt;
  while (!IsWaiting[ByCost.top().second])
    ByCost.pop();
  unsigned Given = ++NumGiven % (tuning::SuperpositionPickRatio + 1)
                       ? ByCost.top().second
                       : ByAge.front();
  IsWaiting[Given] = false;
  return Given;
}

SmallVector<unsigned, 2> Superposition::eligibleIn(const EquationClause &C) {
  auto All = llvm::to_vector<2>(llvm::seq<unsigned>(0, C.Literals.size()));
  // `x != t` goes at once, and of the others that which fits the fewest facts.
  auto Solves = [&](EquationLiteral L) {
    return L.IsNegative && L.Right &&
           (Bank.isVariable(L.Left) || Bank.isVariable(L.Right)) &&
           Unification.unify({L.Left, 0}, {L.Right, 0});
  };
  auto Rank = [&](unsigned I) {
    EquationLiteral L = C.Literals[I];
    return std::tuple(L.IsNegative, Solves(L), !L.Right,
                      Bank.weight(L.Left) +
                          (L.Right ? Bank.weight(L.Right) : 0));
  };
  unsigned Best =
      *std::max_element(All.begin(), All.end(), [&](unsigned I, unsigned J) {
        return Rank(I) < Rank(J);
      });
  if (Selects == Selection::Negative ? C.Literals[Best].IsNegative
                                     : Solves(C.Literals[Best]))
    return {Best};
  auto Exceeds = [&](Term T, EquationLiteral L) {
    Work += 20;
    return T && Bank.isGreater(T, L.Left) &&
           (!L.Right || Bank.isGreater(T, L.Right));
  };
  llvm::erase_if(All, [&](unsigned I) {
    return llvm::any_of(C.Literals, [&](EquationLiteral Other) {
      return Exceeds(Other.Left, C.Literals[I]) ||
             Exceeds(Other.Right, C.Literals[I]);
    });
  });
  return All;
}

Term Superposition::replace(Term T, Term Old, Term New, bool IsDefinitional) {
  if (T == Old)
    return New;
  if (!T || !Store.numOpenArguments(T) || Bank.weight(T) <= Bank.weight(Old))
    return T;
  Work += 15;
  SmallVector<Term, 4> Args;
  for (unsigned I = 0; I < Bank.arity(T); ++I)
    Args.push_back(IsDefinitional || Store.isCongruent(T, I)
                       ? replace(Bank.arg(T, I), Old, New, IsDefinitional)
                       : Bank.arg(T, I));
  return Bank.apply(Bank.head(T), Args);
}

/// \p L under the last unifier, as part of its clause number \p Side.
EquationLiteral Superposition::instanceOf(EquationLiteral L, unsigned Side) {
  for (Term *Part : {&L.Left, &L.Right})
    if (*Part) {
      Work +=
          30 +
          (Bank.isGround(*Part) ? 0 : 15 * std::min(Bank.weight(*Part), 1000U));
      *Part = Unification.apply({*Part, Side});
    }
  return L;
}

/// Keeps \p New, which follows from \p Parents under the last unifier, unless
/// it is of no use.
void Superposition::conclude(EquationClause New, ArrayRef<unsigned> Parents) {
  IsFull |= Store.size() >= tuning::SuperpositionClauses;
  if (IsFull || !Store.simplify(New) || !Seen.insert(New.Literals).second)
    return;
  Work += 300;
  for (unsigned Side = 0; Side < Parents.size(); ++Side) {
    EquationClause::Premise &Used = New.Premises.emplace_back();
    Used.Clause = Parents[Side];
    for (Term Variable : Store[Used.Clause].Variables)
      Used.Values.push_back(Unification.apply({Variable, Side}));
    New.IsSupported |= Store[Used.Clause].IsSupported;
  }
  enqueue(Store.add(std::move(New)));
}

///     C | l = r    D[l']
///     ──────────────────    where l and l' unify
///         C | D[r]
void Superposition::superpose(const Place &From, const Place &Into) {
  const EquationClause &Source = Store[From.Clause],
                       &Target = Store[Into.Clause];
  ++Work;
  if (Empty || !Source.IsActive || !Target.IsActive)
    return;
  if (!Into.IsReachable && !Source.IsDefinitional) {
    Store.IsComplete =
        Store.IsComplete && (Bank.sortOf(From.At) != Bank.sortOf(Into.At) ||
                             !Unification.unify({From.At, 0}, {Into.At, 1}));
    return;
  }
  Work += 30;
  bool IsAtom = !From.Other;
  if (Bank.sortOf(From.At) != Bank.sortOf(Into.At) ||
      !Unification.unify({From.At, 0}, {Into.At, 1}))
    return;
  EquationLiteral Rule = instanceOf({From.At, From.Other, false}, 0);
  if (!IsAtom &&
      (Rule.Left == Rule.Right || Bank.isGreater(Rule.Right, Rule.Left)))
    return;

  EquationClause New;
  for (unsigned I = 0; I < Target.Literals.size(); ++I) {
    if (IsAtom && I == Into.Literal)
      continue;
    EquationLiteral &L =
        New.Literals.emplace_back(instanceOf(Target.Literals[I], 1));
    if (!IsAtom)
      for (Term *Part : {&L.Left, &L.Right})
        *Part = replace(*Part, Rule.Left, Rule.Right, Source.IsDefinitional);
  }
  for (unsigned I = 0; I < Source.Literals.size(); ++I)
    if (I != From.Literal)
      New.Literals.push_back(instanceOf(Source.Literals[I], 0));
  conclude(std::move(New), {From.Clause, Into.Clause});
}

///     C | s != t        C | s = t | s' = t'
///     ──────────        ───────────────────
///         C             C | t != t' | s' = t'
///
/// On the left s unifies with t, and on the right with s'.
void Superposition::inferWithin(unsigned Id, unsigned Index) {
  ArrayRef<EquationLiteral> Literals = Store[Id].Literals;
  auto Infer = [&](Term A, Term B, std::optional<EquationLiteral> Instead) {
    Work += 30;
    if (Bank.sortOf(A) != Bank.sortOf(B) || !Unification.unify({A, 0}, {B, 0}))
      return;
    EquationClause New;
    for (unsigned I = 0; I < Literals.size(); ++I)
      if (I != Index || Instead)
        New.Literals.push_back(
            instanceOf(I == Index ? *Instead : Literals[I], 0));
    conclude(std::move(New), Id);
  };
  EquationLiteral Own = Literals[Index];
  if (Own.IsNegative && Own.Right)
    Infer(Own.Left, Own.Right, std::nullopt);
  for (unsigned I = 0; I < Literals.size() && !Own.IsNegative; ++I) {
    EquationLiteral Other = Literals[I];
    if (I == Index || Other.IsNegative || !Other.Right != !Own.Right)
      continue;
    if (!Own.Right) {
      Infer(Own.Left, Other.Left, std::nullopt);
      continue;
    }
    for (EquationLiteral A : {Own, Own.mirrored()})
      for (EquationLiteral B : {Other, Other.mirrored()})
        if (!Bank.isGreater(A.Right, A.Left))
          Infer(A.Left, B.Left, EquationLiteral{A.Right, B.Right, true});
  }
}

void Superposition::inferWithOthers(unsigned Id, unsigned Index) {
  EquationLiteral Own = Store[Id].Literals[Index];
  for (EquationLiteral L : {Own, Own.mirrored()}) {
    if (!L.Left || (L.Right && Bank.isGreater(L.Right, L.Left)))
      continue;
    llvm::SmallSetVector<std::pair<Term, unsigned>, 8> Subterms;
    Store.visitSubterms(L.Left, [&](Term T, bool IsReachable) {
      if (L.Right || L.IsNegative || T != L.Left)
        Subterms.insert({T, IsReachable});
    });
    for (auto [T, IsReachable] : Subterms) {
      Place Into = Targets[Bank.head(T)].emplace_back(
          Place{Id, Index, T, 0, bool(IsReachable)});
      for (unsigned Head : {Bank.head(T), AnyHead})
        for (const Place &From : Sources[Head])
          superpose(From, Into);
    }
    if (L.IsNegative)
      continue;
    unsigned Head = Bank.isVariable(L.Left) ? AnyHead : Bank.head(L.Left);
    Place From =
        Sources[Head].emplace_back(Place{Id, Index, L.Left, L.Right, true});
    for (const auto &[Other, Places] : Targets)
      if (Head == AnyHead || Head == Other)
        for (const Place &Into : Places)
          superpose(From, Into);
  }
}

/// \p Id itself, or a simpler clause to take its place; nothing if it is
/// redundant.
std::optional<unsigned> Superposition::simplified(unsigned Id) {
  EquationClause New;
  New.Literals = Store[Id].Literals;
  if (!Store.simplify(New))
    return std::nullopt;
  if (New.Premises.empty() && New.Literals == Store[Id].Literals)
    return Id;
  New.Premises.push_back({Id, Store[Id].Variables});
  New.IsSupported = Store[Id].IsSupported;
  return Store.add(std::move(New));
}

void Superposition::process(unsigned Given) {
  const EquationClause &C = Store[Given];
  if (C.Literals.empty()) {
    Empty = Given;
    return;
  }
  if (Store.isSubsumed(C))
    return;
  Store.activate(Given);
  for (unsigned Id : Store.everActive().drop_back()) {
    EquationClause &Old = Store[Id];
    // A definition stays, since it reaches where others do not.
    if (!Old.IsActive || Old.IsDefinitional)
      continue;
    if (Store.subsumes(C, Old)) {
      Old.IsActive = false;
    } else if (C.isUnitEquation() && Store.rewrites(Given, Old)) {
      Old.IsActive = false;
      if (std::optional<unsigned> Simpler = simplified(Id))
        enqueue(*Simpler);
    }
  }
  for (unsigned Index : eligibleIn(C)) {
    inferWithin(Given, Index);
    inferWithOthers(Given, Index);
  }
}

/// Pushes values from the empty clause \p Root up to the inputs. Returns false
/// if there are too many.
bool Superposition::ground(unsigned Root) {
  // A clause may be used at exponentially many values.
  using Instance = std::pair<unsigned, SmallVector<Term, 2>>;
  std::set<Instance> Reached;
  for (std::vector<Instance> Stack{{Root, {}}}; !Stack.empty();) {
    Instance Next = std::move(Stack.back());
    Stack.pop_back();
    const EquationClause &C = Store[Next.first];
    if (C.IsDefinitional || !Reached.insert(Next).second)
      continue;
    if (Reached.size() > tuning::SuperpositionInstances)
      return false;
    Work += 300;
    if (Next.first < Inputs.size()) {
      ClauseInstance &Leaf =
          Instances.emplace_back(ClauseInstance{Next.first, {}});
      for (auto [Variable, Value] : llvm::zip(C.Variables, Next.second))
        Leaf.Values.bind(Bank.toExpr(Variable), Bank.toExpr(Value));
    }
    auto ValueOf = [&](unsigned Number) {
      size_t Index =
          llvm::find(C.Variables, Bank.variable(Number)) - C.Variables.begin();
      return Index < C.Variables.size() ? Next.second[Index]
                                        : Bank.arbitrary(Number);
    };
    for (const EquationClause::Premise &Used : C.Premises) {
      Instance &Above = Stack.emplace_back(Used.Clause, SmallVector<Term, 2>());
      for (Term Value : Used.Values)
        Above.second.push_back(Bank.substitute(Value, ValueOf));
    }
  }
  return true;
}

Progress Superposition::run(uint64_t Effort) {
  while (!Empty && !IsFull && work() < Effort) {
    Work += 200;
    std::optional<unsigned> Given = pick();
    if (!Given)
      return Store.IsComplete ? Progress::Saturated : Progress::Exhausted;
    if ((Given = simplified(*Given)))
      process(*Given);
  }
  if (Empty)
    return ground(*Empty) ? Progress::Refuted : Progress::Exhausted;
  return IsFull ? Progress::Exhausted : Progress::Open;
}
