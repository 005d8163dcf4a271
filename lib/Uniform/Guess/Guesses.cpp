//===- Guesses.cpp - Guesses from the clauses of the cases ----------------===//
//
// A caller sees a summary only through instances of the cut ancestors' atoms.
// So a clause of a case is worth generalizing only if each literal is such an
// instance, and that tells which parts of it come from the parameter: in the
// case 0, the atom `P(iter(n, x))` explains `P(c)` as `P(iter(n, c))`.
//
//===----------------------------------------------------------------------===//

#include "Guesses.h"
#include "Case/CaseClauses.h"
#include "Case/ClauseForm.h"
#include "Support/Tuning.h"
#include "cutless/Logic/Matching.h"
#include "cutless/Logic/Traversal.h"

using namespace cutless;
using namespace cutless::uniform;

std::optional<std::vector<SummaryClause *>>
uniform::guessClauseForm(SummaryTable &Table, Summary &Owner,
                         ArrayRef<SignedFormula> Formulas) {
  ClauseForm Form(Table.Ctx, Formulas);
  Table.spend(Form.work());
  std::vector<SummaryClause *> Guessed;
  for (const Clause &C : Form.clauses())
    guess(*Guessed.emplace_back(&Table.intern(Owner, C)));
  return Form.isWhole() ? std::optional(Guessed) : std::nullopt;
}

std::optional<Substitution> uniform::matchTerm(Context &Ctx, Expr Pattern,
                                               Expr Target) {
  if (Pattern.sort() != Target.sort())
    return std::nullopt;
  return subsume(Ctx, SignedFormula(Side::Left, Pattern),
                 SignedFormula(Side::Left, Target));
}

/// Above the variables of any clause that is generalized.
static constexpr unsigned PatternLevel = 1 << 20;

static Substitution toPatternVariables(Context &Ctx, ArrayRef<Expr> Variables) {
  Substitution Values;
  unsigned Level = PatternLevel;
  for (Expr Variable : Variables)
    Values.bind(Variable, Ctx.clauseVariable(++Level, Variable.sort()));
  return Values;
}

std::pair<Expr, Expr> uniform::equationOf(Context &Ctx, const Symbol &Defined,
                                          size_t Case) {
  const Equation &Own = Defined.Equations[Case];
  Expr Call = substitute(
      Ctx, Ctx.apply(Defined, Own.Patterns),
      toPatternVariables(Ctx, freeVariables(Own.Patterns).getArrayRef()));
  return {Call, normalize(Ctx, Call)};
}

namespace {

/// Reads the clauses of one case as clauses about all cases.
class Generalizer {
public:
  Generalizer(SummaryTable &Table, const Summary &Owner, unsigned Case);

  /// Some clauses of which \p Special may be the instance in this case.
  std::vector<Clause> generalize(const Clause &Special);

private:
  /// What becomes of the numbers in a term.
  enum class Reading {
    /// The pattern is the parameter: k+1 is n, and so is 0 in the case 0.
    AsPattern,
    /// Numerals stay, and k is n.
    AsWritten
  };

  void findAtoms();
  Expr fold(Expr Term);
  Expr read(Expr Term, Reading How);
  SmallVector<SignedFormula, 2> read(SignedFormula Literal, Reading How);

  SummaryTable &Table;
  Context &Ctx;
  const Summary &Owner;
  Linear Pattern;
  /// Takes the case's other patterns to the parameters.
  Substitution ToParameters;
  /// The literals of the matrix, each with its instance in this case.
  std::vector<std::pair<SignedFormula, Expr>> Atoms;
  /// The last equation of each recursive function.
  std::vector<std::pair<Expr, Expr>> Equations;
};

} // namespace

Generalizer::Generalizer(SummaryTable &Table, const Summary &Owner,
                         unsigned Case)
    : Table(Table), Ctx(Table.Ctx), Owner(Owner),
      Pattern(Owner.proof().Cases[Case].Patterns.front()),
      ToParameters(bindPatterns(
          Ctx, ArrayRef<Expr>(Owner.proof().Cases[Case].Patterns).drop_front(),
          Owner.proof().parameters().drop_front())) {
  findAtoms();
  Substitution Values = Owner.atCase(Ctx, Case);
  for (auto &[Literal, Instance] : Atoms)
    Instance = evaluate(Ctx, Literal.formula(), Values);
  for (const Symbol *S : Table.M.symbols())
    if (S->Kind == SymbolKind::Definition && S->NumCases > 1 &&
        isTermSort(S->Range) && llvm::all_of(S->Domain, isTermSort))
      Equations.push_back(equationOf(Ctx, *S, S->NumCases - 1));
}

void Generalizer::findAtoms() {
  SmallVector<Expr> Variables;
  for (const Matrix::Quantifier &Q : Owner.Model.Quantifiers)
    Variables.push_back(Q.Variable);
  Sequent Formulas =
      substitute(Ctx, Owner.Model.Formulas, toPatternVariables(Ctx, Variables));
  llvm::SetVector<SignedFormula> Parts(Formulas.begin(), Formulas.end());
  for (size_t Next = 0; Next < Parts.size(); ++Next) {
    SignedFormula F = Parts[Next];
    Table.spend(50);
    if (isLiteral(F.formula()))
      Atoms.emplace_back(F, Expr());
    else if (std::optional<Rule> Kind = ruleFor(F.formula().kind(), F.side()))
      for (Auxiliary Aux : infoOf(*Kind).Auxiliaries)
        Parts.insert(auxiliaryFormula(Ctx, Aux, F.formula(), {}));
  }
}

/// The call at k+1 whose value \p Term is, as `iter(k+1, x)` for `f(iter(k,
/// x))`; null if there is none.
Expr Generalizer::fold(Expr Term) {
  if (!Term.hasDefinitions() || !Pattern.Base)
    return {};
  for (auto [Call, Value] : Equations)
    if (std::optional<Substitution> Values = matchTerm(Ctx, Value, Term))
      if (Expr Folded = substitute(Ctx, Call, *Values);
          Linear(Folded.arg(0)).Base == Pattern.Base &&
          Linear(Folded.arg(0)).Offset <= Pattern.Offset &&
          freeVariables(Folded, PatternLevel).empty())
        return Folded;
  return {};
}

/// Null if \p Term cannot be said of the parameter.
Expr Generalizer::read(Expr Term, Reading How) {
  Expr Parameter = Owner.proof().parameters().front();
  Natural Shift = How == Reading::AsPattern ? Pattern.Offset : Natural();
  if (How == Reading::AsPattern)
    Term = rewrite(Ctx, Term, [&](Expr E, unsigned) { return fold(E); });
  bool IsReadable = true;
  Term = rewrite(Ctx, Term, [&](Expr E, unsigned) {
    Linear Number(E);
    if (Number.Base != Pattern.Base ||
        (!Pattern.Base && How == Reading::AsWritten))
      return ToParameters.lookup(E);
    IsReadable &= !Pattern.Base || Number.Offset >= Shift;
    return Number.Offset >= Shift ? Ctx.offset(Parameter, Number.Offset - Shift)
                                  : E;
  });
  return IsReadable ? normalize(Ctx, Term) : Expr();
}

SmallVector<SignedFormula, 2> Generalizer::read(SignedFormula Literal,
                                                Reading How) {
  SmallVector<SignedFormula, 2> Readings;
  auto Add = [&](Expr General) {
    if (General && isLiteral(General) &&
        !llvm::is_contained(Readings, SignedFormula(Literal.side(), General)))
      Readings.emplace_back(Literal.side(), General);
  };
  for (auto [Atom, Instance] : Atoms) {
    Table.spend(100);
    std::optional<Substitution> Values =
        Atom.side() == Literal.side()
            ? matchTerm(Ctx, Instance, Literal.formula())
            : std::nullopt;
    if (Values &&
        llvm::all_of(freeVariables(Instance, PatternLevel), [&](Expr Variable) {
          Expr Value = Values->lookup(Variable);
          Value = Value ? read(Value, How) : Variable;
          if (Value)
            Values->bind(Variable, Value);
          return bool(Value);
        }))
      Add(evaluate(Ctx, Atom.formula(), *Values));
  }
  // An atom may also hide in a recursion, or in a literal that has unfolded.
  if (Readings.empty() &&
      (!Owner.Model.IsWhole || llvm::any_of(Atoms, [](const auto &Known) {
        return !isAtom(Known.first.formula());
      })))
    Add(read(Literal.formula(), How));
  return Readings;
}

std::vector<Clause> Generalizer::generalize(const Clause &Special) {
  std::vector<Clause> All;
  for (Reading How : {Reading::AsPattern, Reading::AsWritten}) {
    std::vector<Clause> Ways(1);
    for (SignedFormula Literal : Special) {
      std::vector<Clause> Shorter = std::exchange(Ways, {});
      for (SignedFormula General : read(Literal, How))
        for (const Clause &Front : Shorter)
          if (Ways.size() < tuning::GuessWays)
            Ways.emplace_back(Front).push_back(General);
    }
    for (Clause &Way : Ways)
      if (makeSet(Way); !isTautology(Way))
        All.push_back(std::move(Way));
  }
  return All;
}

static void guessFromCase(SummaryTable &Table, Summary &Owner, unsigned Case,
                          const Efforts &Allowed, size_t MostNew,
                          llvm::DenseSet<const SummaryClause *> &Tried) {
  std::vector<Clause> Special = CaseClauses(Table, Owner, Case).clauses();
  llvm::append_range(Special,
                     Table.consequences(Special, 2 * Allowed.ForGuess));
  llvm::stable_sort(Special, [](const Clause &A, const Clause &B) {
    return A.size() < B.size();
  });
  Generalizer Reader(Table, Owner, Case);
  for (const Clause &C : Special)
    for (const Clause &General : Reader.generalize(C)) {
      SummaryClause &New = Table.intern(Owner, General);
      if (New.isAvailable() || !Tried.insert(&New).second ||
          llvm::any_of(Owner.Clauses, [&](const SummaryClause *Old) {
            return Old->IsProved && Table.subsumes(Old->Literals, New.Literals);
          }))
        continue;
      guess(New);
      if (--MostNew == 0)
        return;
    }
}

void uniform::guessConsequences(SummaryTable &Table, const Cycle &Members,
                                const Efforts &Allowed, size_t MostGuesses) {
  // What one case suggests is assumed when the next is looked at, unless it
  // fails in the first.
  llvm::DenseSet<const SummaryClause *> Tried;
  for (Summary *Owner : Members) {
    if (Owner->numCases() == 1 || Owner->isComplete())
      continue;
    for (unsigned Case = 0; Case < Owner->numCases(); ++Case) {
      unfold(Table, Members);
      guessFromCase(Table, *Owner, Case, Allowed, MostGuesses, Tried);
      weedCase(Table, *Owner, 0, Allowed);
    }
  }
}
