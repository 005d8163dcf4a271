//===- Witnesses.cpp - Functions for the weak quantifiers -----------------===//
//
// A lemma such as ∀x ∃y A(n, x, y) has a y that changes with n, so that no
// clause over the user's symbols need say what it is. This is program
// extraction in the small. Give y an unknown function w(n, x), and assume A(k,
// x, w(k, x)) at the links. In each case, refute the claim that no y will do;
// the term that the refutation puts for y is that case of the definition of w.
//
//===----------------------------------------------------------------------===//

#include "Case/CaseClauses.h"
#include "Case/ClauseForm.h"
#include "Guesses.h"
#include "IR/Arbitrary.h"
#include "cutless/IR/Termination.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"
#include "cutless/Refute/Refutation.h"
#include "llvm/ADT/StringSet.h"

using namespace cutless;
using namespace cutless::uniform;

namespace {

struct Witness {
  Summary *Owner;
  Expr Variable;
  /// The unknown function, applied to all that the witness may depend on: the
  /// parameters, strong variables and Skolem constants.
  Expr Unknown;
  /// For each case, over new variables for those.
  std::vector<Equation> Cases;
  /// Which of them it does depend on.
  llvm::SmallBitVector IsNeeded;
  /// What a call of the unknown function is to become, over the last patterns.
  Expr Solution;

  /// Those patterns, with the parameter for the first.
  SmallVector<Expr, 4> formals() const {
    SmallVector<Expr, 4> All = Cases.back().Patterns;
    All.front() = Unknown.arg(0);
    return All;
  }
};

class WitnessFinder {
public:
  WitnessFinder(SummaryTable &Table, const Cycle &Members,
                const Efforts &Allowed)
      : Table(Table), Ctx(Table.Ctx), Members(Members), Allowed(Allowed) {}
  void run();

private:
  void declare(Summary &Owner);
  Sequent matrixWithUnknowns(const Summary &Owner);
  bool solveCase(Summary &Owner, unsigned Case);
  bool addEquation(Witness &W, unsigned Case, Expr Value);
  void findNeededArguments();
  bool findAmongDefinitions(Witness &W);
  bool define();
  Expr replaceUnknowns(
      Expr Root,
      function_ref<Expr(const Witness &, ArrayRef<Expr> Args)> Replace);
  Expr solved(Expr Root);

  SummaryTable &Table;
  Context &Ctx;
  const Cycle &Members;
  const Efforts &Allowed;
  std::vector<Witness> Witnesses;
  std::vector<Summary *> Owners;
};

} // namespace

void WitnessFinder::declare(Summary &Owner) {
  Owners.push_back(&Owner);
  for (const Matrix::Quantifier &Weak : Owner.Model.Quantifiers) {
    if (Weak.IsStrong)
      continue;
    SmallVector<Expr, 4> Arguments;
    llvm::append_range(Arguments, Owner.proof().parameters());
    for (const Matrix::Quantifier &Q : Owner.Model.Quantifiers)
      if (Q.IsStrong &&
          (Q.Outer.empty() || llvm::is_contained(Weak.Outer, Q.Variable)))
        Arguments.push_back(Q.Variable);
    // These will be eigenvariables again, which no definition can mention.
    for (const Symbol *S : Table.M.symbols())
      if (Table.M.skolemization() &&
          Table.M.skolemization()->Symbols.contains(S) && S->Domain.empty())
        Arguments.push_back(Ctx.apply(*S, {}));
    Symbol &Head = Ctx.createSymbol(SymbolKind::Constant, "witness", {},
                                    Weak.Variable.sort());
    for (Expr Argument : Arguments)
      Head.Domain.push_back(Argument.sort());
    Witnesses.push_back({&Owner, Weak.Variable, Ctx.apply(Head, Arguments)});
  }
}

Sequent WitnessFinder::matrixWithUnknowns(const Summary &Owner) {
  Substitution Values;
  for (const Witness &W : Witnesses)
    Values.bind(W.Variable, W.Unknown);
  return substitute(Ctx, Owner.Model.Formulas, Values);
}

/// Fails if \p Value mentions what \p W cannot depend on.
bool WitnessFinder::addEquation(Witness &W, unsigned Case, Expr Value) {
  Equation &New = W.Cases.emplace_back();
  llvm::DenseMap<Expr, Expr> PatternFor;
  for (Expr Argument :
       substitute(Ctx, W.Unknown, W.Owner->atCase(Ctx, Case)).args())
    PatternFor[Argument] = New.Patterns.emplace_back(
        Argument.is(ExprKind::Apply) ? Ctx.createVariable("z", Argument.sort())
                                     : Argument);
  New.Body = rewrite(Ctx, Value,
                     [&](Expr E, unsigned) { return PatternFor.lookup(E); });
  auto Free = freeVariables(New.Body);
  Free.set_subtract(freeVariables(New.Patterns));
  return Free.empty();
}

/// The size of \p Term without repeats.
static size_t countSubterms(Expr Term) {
  llvm::DenseSet<Expr> Seen;
  walk(Term, [&](Expr E) { return Seen.insert(E).second; });
  return Seen.size();
}

bool WitnessFinder::solveCase(Summary &Owner, unsigned Case) {
  // In the negated claim, weak variables are universal, and strong ones are
  // Skolem terms.
  Substitution Values = Owner.atCase(Ctx, Case);
  llvm::DenseMap<const Symbol *, Expr> StrongVariables;
  unsigned Level = 0;
  for (const Matrix::Quantifier &Q : Owner.Model.Quantifiers) {
    if (!Q.IsStrong) {
      Values.bind(Q.Variable, Ctx.clauseVariable(++Level, Q.Variable.sort()));
      continue;
    }
    Symbol &Head =
        Ctx.createSymbol(SymbolKind::Constant, "any", {}, Q.Variable.sort());
    for (Expr Outer : Q.Outer)
      Head.Domain.push_back(Outer.sort());
    Values.bind(Q.Variable, substitute(Ctx, Ctx.apply(Head, Q.Outer), Values));
    StrongVariables[&Head] = Q.Variable;
  }
  std::vector<Clause> Problem;
  for (SignedFormula F : evaluate(Ctx, Owner.Model.Formulas, Values))
    llvm::append_range(Problem, ClauseForm(Ctx, F.flipped()).clauses());
  size_t NumNegated = Problem.size();
  llvm::append_range(Problem, CaseClauses(Table, Owner, Case).clauses());
  std::optional<TracedRefutation> Found =
      Table.refute(Problem, Problem.size(), Allowed.ForExpected);
  if (!Found)
    return false;

  for (Witness &W : Witnesses) {
    if (W.Owner != &Owner)
      continue;
    // Of several terms, the smaller ones tend to be steps on the way.
    Expr Best = foldRefutation<Expr>(
        Found->Root,
        [&](Expr Leaf) {
          const auto &[Source, Answers, Law] = Found->Leaves.find(Leaf)->second;
          return !Law && Source < NumNegated
                     ? Answers.lookup(Values.lookup(W.Variable))
                     : Expr();
        },
        [](Expr, Expr A, Expr B) {
          return !A || (B && countSubterms(B) > countSubterms(A)) ? B : A;
        });
    Best = rewrite(
        Ctx, Best ? Best : arbitraryTerm(Table.Ctx, Table.M, W.Variable.sort()),
        [&](Expr E, unsigned) {
          return E.is(ExprKind::Apply) ? StrongVariables.lookup(&E.symbol())
                                       : Expr();
        });
    if (!addEquation(W, Case, Best))
      return false;
  }
  return true;
}

Expr WitnessFinder::replaceUnknowns(
    Expr Root, function_ref<Expr(const Witness &, ArrayRef<Expr>)> Replace) {
  return fold<Expr>(
      Root, [](Expr, unsigned) { return std::optional<Expr>(); },
      [&](Expr E, ArrayRef<Expr> Args) {
        for (const Witness &W : Witnesses)
          if (E.is(ExprKind::Apply) && &E.symbol() == &W.Unknown.symbol())
            return Replace(W, Args);
        return Ctx.rebuild(E, Args);
      });
}

/// \p Root with the solutions so far.
Expr WitnessFinder::solved(Expr Root) {
  return replaceUnknowns(Root, [&](const Witness &W, ArrayRef<Expr> Args) {
    return W.Solution ? substitute(Ctx, W.Solution,
                                   bindPatterns(Ctx, W.formals(), Args))
                      : Ctx.apply(W.Unknown.symbol(), Args);
  });
}

/// An argument is not needed if it is only ever passed on to others that are
/// not.
void WitnessFinder::findNeededArguments() {
  for (Witness &W : Witnesses) {
    W.IsNeeded.resize(W.Unknown.args().size());
    W.IsNeeded.set(0);
  }
  auto Blank = [&](const Witness &Callee, ArrayRef<Expr> Args) {
    SmallVector<Expr, 4> Kept(Args.begin(), Args.end());
    for (unsigned Position = 0; Position < Args.size(); ++Position)
      if (!Callee.IsNeeded[Position])
        Kept[Position] = Ctx.clauseVariable(0, Args[Position].sort());
    return Ctx.apply(Callee.Unknown.symbol(), Kept);
  };
  for (bool HasGrown = true; std::exchange(HasGrown, false);)
    for (Witness &W : Witnesses)
      for (const Equation &Case : W.Cases) {
        auto Used = freeVariables(replaceUnknowns(Case.Body, Blank));
        for (unsigned Position = 0; Position < Case.Patterns.size(); ++Position)
          if (!W.IsNeeded[Position] && Used.count(Case.Patterns[Position]))
            W.IsNeeded[Position] = HasGrown = true;
      }
}

/// Looks for a term that solves the equations of \p W without a new function:
/// one that is the same in all cases, or a call of a function of the user's.
bool WitnessFinder::findAmongDefinitions(Witness &W) {
  const Equation &Base = W.Cases.front();
  SmallVector<Expr, 4> Formals = W.formals();
  Expr First =
      substitute(Ctx, Base.Body, bindPatterns(Ctx, Base.Patterns, Formals));
  SmallVector<Expr> Candidates{First};
  if (First.sort() == Sort::Nat && !Linear(First).Base)
    Candidates.push_back(Ctx.offset(Formals.front(), First.number()));
  for (const Symbol *S : Table.M.symbols()) {
    if (S->Kind != SymbolKind::Definition || S->NumCases == 1 ||
        S->Range != First.sort() || !llvm::all_of(S->Domain, isTermSort))
      continue;
    auto [Call, Value] = equationOf(Ctx, *S, 0);
    if (std::optional<Substitution> Values = matchTerm(Ctx, Value, First)) {
      SmallVector<Expr, 4> Args{Formals.front()};
      llvm::append_range(Args,
                         substitute(Ctx, Call, *Values).args().drop_front());
      Candidates.push_back(Ctx.apply(*S, Args));
    }
  }
  for (Expr Candidate : Candidates) {
    W.Solution = Candidate;
    if (!Candidate.level() && solved(Candidate) == Candidate &&
        llvm::all_of(W.Cases, [&](const Equation &Case) {
          return areConvertible(
              Ctx, solved(Ctx.apply(W.Unknown.symbol(), Case.Patterns)),
              solved(Case.Body));
        }))
      return true;
  }
  W.Solution = {};
  return false;
}

/// Gives each witness its solution. Fails if a definition would not end.
bool WitnessFinder::define() {
  std::vector<RecursiveCall> Calls;
  for (const Witness &W : Witnesses)
    for (const Equation &Case : W.Cases)
      replaceUnknowns(
          Case.Body, [&](const Witness &Callee, ArrayRef<Expr> Args) {
            Calls.push_back({&W.Unknown.symbol(),
                             Case.Patterns,
                             Ctx.apply(Callee.Unknown.symbol(), Args),
                             {},
                             true});
            return Calls.back().Call;
          });
  if (findEndlessCall(Calls, Ctx.budget()))
    return false;

  findNeededArguments();
  auto NeededOf = [](const Witness &W, ArrayRef<Expr> All) {
    SmallVector<Expr, 4> Needed;
    for (unsigned Position : W.IsNeeded.set_bits())
      Needed.push_back(All[Position]);
    return Needed;
  };
  std::vector<std::pair<const Witness *, Symbol *>> Defined;
  llvm::StringSet<> Names;
  for (Witness &W : Witnesses) {
    if (findAmongDefinitions(W))
      continue;
    std::string Name = unusedName(
        sourceNameOf(W.Owner->proof()).str() + "_" + W.Variable.symbol().Name,
        [&](StringRef Other) {
          return Names.contains(Other) || Table.M.isTaken(Other) ||
                 Table.M.findProof(Other);
        });
    Symbol &Head =
        Ctx.createSymbol(SymbolKind::Definition, Name, {}, W.Variable.sort());
    SmallVector<Expr, 4> Formals = NeededOf(W, W.formals());
    for (Expr Formal : Formals)
      Head.Domain.push_back(Formal.sort());
    Head.NumCases = W.Cases.size();
    W.Solution = Ctx.apply(Head, Formals);
    Defined.emplace_back(&W, &Head);
    Names.insert(Name);
  }
  for (auto [W, Head] : Defined) {
    for (const Equation &Case : W->Cases)
      Head->Equations.push_back(
          {NeededOf(*W, Case.Patterns), {}, solved(Case.Body), {}});
    Table.M.addSymbol(*Head);
  }
  return true;
}

void WitnessFinder::run() {
  for (Summary *Owner : Members)
    if (Owner->numCases() > 1 && Owner->Model.IsWhole &&
        !Owner->Model.isExact() && !Owner->isComplete())
      declare(*Owner);
  if (Owners.empty())
    return;

  std::vector<SummaryClause *> Assumed;
  for (Summary *Owner : Owners) {
    size_t NumOld = Owner->Clauses.size();
    guessClauseForm(Table, *Owner, matrixWithUnknowns(*Owner));
    Assumed.insert(Assumed.end(), Owner->Clauses.begin() + NumOld,
                   Owner->Clauses.end());
  }
  unfold(Table, Members);
  bool IsSolved = true;
  for (Summary *Owner : Owners)
    for (unsigned Case = 0; Case < Owner->numCases(); ++Case)
      IsSolved = IsSolved && solveCase(*Owner, Case);
  for (SummaryClause *C : Assumed)
    C->IsGuessed = false;
  if (!IsSolved || !define())
    return;

  for (Summary *Owner : Owners) {
    Sequent Formulas;
    for (SignedFormula F : matrixWithUnknowns(*Owner))
      Formulas.emplace_back(F.side(), normalize(Ctx, solved(F.formula())));
    Owner->Sufficient = guessClauseForm(Table, *Owner, Formulas);
    if (Owner->Sufficient)
      for (SummaryClause *C : *Owner->Sufficient)
        C->IsExpected = true;
  }
}

void uniform::guessWitnesses(SummaryTable &Table, const Cycle &Members,
                             const Efforts &Allowed) {
  WitnessFinder(Table, Members, Allowed).run();
}
