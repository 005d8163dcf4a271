//===- ClauseSet.cpp - The characteristic clause set ----------------------===//

#include "cutless/Ceres/ClauseSet.h"
#include "cutless/Ceres/ClauseAlgebra.h"
#include "cutless/Ceres/ClauseIndex.h"
#include "cutless/Logic/Matching.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"
#include <numeric>

using namespace cutless;

namespace {

/// An operand of the sums and links at the root of a clause-set term.
struct Summand {
  Expr Term;
  Expr Call;
};

/// Gives up on a summand, for now.
struct TooLarge {};

/// Multiplies out up to a bound. A partial clause that a listed one subsumes
/// can only grow into subsumed clauses, so it is dropped at once.
class PruningAlgebra : public ClauseAlgebra {
public:
  PruningAlgebra(Context &Ctx, const ClauseIndex &Listed, const size_t &Bound)
      : ClauseAlgebra(Ctx, {}), Listed(Listed), Bound(Bound) {}

  Value product(Value First, Value Second, const ClauseSetFrame &Frame) {
    if (First.size() > 1 || Second.size() > 1)
      for (Value *Operand : {&First, &Second})
        llvm::erase_if(*Operand, [&](const SelectedClause &C) {
          return Listed.find(C.Literals).has_value();
        });
    if (First.size() > 1 && Second.size() > 1 &&
        First.size() * Second.size() > Bound)
      throw TooLarge();
    return ClauseAlgebra::product(First, Second, Frame);
  }

private:
  const ClauseIndex &Listed;
  const size_t &Bound;
};

} // namespace

/// The summands of the innermost links, whose clauses tend to be the most
/// general, come first. A link that is reached again is followed again only \p
/// WithRepeats.
static void
forEachSummand(Context &Ctx, Expr Root, bool WithRepeats,
               function_ref<void(Expr Term, const ClauseSetFrame &)> Visit) {
  llvm::DenseSet<Expr> Seen;
  // Each call is taken twice: to find its links, and later for the rest.
  SmallVector<std::pair<Expr, bool>> Calls{{Root, true}};
  while (!Calls.empty()) {
    auto [Call, IsNew] = Calls.pop_back_val();
    if (IsNew && !WithRepeats && !Seen.insert(Call).second)
      continue;
    if (IsNew)
      Calls.push_back({Call, false});
    Ctx.budget().spend();
    ClauseSetFrame Frame(Ctx, Call);
    SmallVector<Expr> Summands{Frame.equation().Body};
    while (!Summands.empty()) {
      Expr Term = Summands.pop_back_val();
      if (Term.is(ExprKind::Sum))
        Summands.append({Term.arg(1), Term.arg(0)});
      else if (IsNew && Term.is(ExprKind::Apply))
        Calls.push_back({evaluate(Ctx, Term, Frame.Bindings), true});
      else if (!IsNew && !Term.is(ExprKind::Apply))
        Visit(Term, Frame);
    }
  }
}

/// The clauses of \p Index that no later one subsumes.
static std::vector<Clause> dropSubsumed(const ClauseIndex &Index) {
  std::vector<Clause> Kept;
  for (size_t Position = 0; Position < Index.size(); ++Position)
    if (!Index.find(Index[Position],
                    [&](size_t Other) { return Other > Position; }))
      Kept.push_back(Index[Position]);
  return Kept;
}

std::vector<Clause> cutless::reducedClauseSet(Context &Ctx, Expr Call) {
  ClauseIndex Index(Ctx);
  size_t Bound = 64;
  ClauseSetFold Fold(Ctx, PruningAlgebra(Ctx, Index, Bound));
  // The small summands come first, since their clauses may prune the large
  // ones.
  std::vector<Summand> Waiting;
  auto List = [&](Expr Term, const ClauseSetFrame &Frame) {
    try {
      for (SelectedClause &C : Fold.run(Term, Frame))
        if (!Index.find(C.Literals))
          Index.add(std::move(C.Literals));
    } catch (const TooLarge &) {
      Waiting.push_back({Term, Frame.Call});
    }
  };
  forEachSummand(Ctx, Call, /*WithRepeats=*/false, List);
  while (!Waiting.empty()) {
    Bound *= 4;
    // What was kept from the last round has not been pruned by its clauses.
    Fold.forgetLinks();
    for (Summand Next : std::exchange(Waiting, {}))
      List(Next.Term, ClauseSetFrame(Ctx, Next.Call));
  }
  return dropSubsumed(Index);
}

Expr cutless::nameClauseSet(Context &Ctx, Expr Term, SMLoc Loc) {
  auto Name = [&](Expr Body) {
    Symbol &Fresh = Ctx.createSymbol(SymbolKind::Characteristic, "part", {},
                                     Sort::ClauseSet, Loc);
    Fresh.Equations.push_back({{}, {}, Body, Loc});
    return Ctx.apply(Fresh, {});
  };
  // A ClauseSetFold visits what has a name only once.
  return Name(fold<Expr>(
      Term,
      [&](Expr E, unsigned) -> std::optional<Expr> {
        if (E.is(ExprKind::Apply) || E.is(ExprKind::Variable))
          throw inputError(Loc,
                           "the clause set " + describe(E) + " has no value");
        if (!E.is(ExprKind::Singleton))
          return std::nullopt;
        Expr Member = E.arg(0);
        if (!Member.is(ExprKind::Clause) ||
            !llvm::all_of(Member.args(), isAtom))
          throw inputError(Member.is(ExprKind::Clause) &&
                                   Member.place().isValid()
                               ? Member.place()
                               : Loc,
                           describe(Member) + " is not a sequent of atoms");
        return E;
      },
      [&](Expr E, ArrayRef<Expr> Args) {
        return E.isSmall() ? E : Name(Ctx.rebuild(E, Args));
      }));
}

std::vector<Clause> cutless::generalize(Context &Ctx, ArrayRef<Clause> Clauses,
                                        bool IsReduced) {
  ClauseIndex Index(Ctx);
  std::vector<Clause> All;
  for (Clause C : Clauses) {
    llvm::DenseMap<Expr, Expr> Variables;
    for (SignedFormula &Literal : C)
      Literal = {Literal.side(),
                 rewrite(Ctx, Literal.formula(), [&](Expr E, unsigned) {
                   if (!E.is(ExprKind::Variable) && !E.is(ExprKind::Element))
                     return E.hasVariables() ? Expr() : E;
                   Expr &Variable = Variables[E];
                   if (!Variable)
                     Variable = Ctx.clauseVariable(Variables.size(), E.sort());
                   return Variable;
                 })};
    if (!IsReduced) {
      All.push_back(std::move(C));
      continue;
    }
    makeSet(C);
    if (!Index.find(C))
      Index.add(std::move(C));
  }
  return IsReduced ? dropSubsumed(Index) : All;
}

void cutless::requireListable(Context &Ctx, Expr Call) {
  std::optional<Natural> Count = countClauses(Ctx, Call);
  if (!Count || *Count > Ctx.budget().limit())
    throw limitError({}, "the clause set has " +
                             (Count ? Count->str() : "too many") +
                             " clauses as it stands")
        .note("-O1 reduces it, and --max-nodes raises the limit");
}

std::vector<Clause> cutless::literalClauseSet(Context &Ctx, Expr Call) {
  requireListable(Ctx, Call);
  std::vector<Clause> All;
  ClauseSetFold Fold(Ctx, ClauseAlgebra(Ctx, {/*Reduce=*/false}));
  forEachSummand(Ctx, Call, /*WithRepeats=*/true,
                 [&](Expr Term, const ClauseSetFrame &Frame) {
                   for (SelectedClause &C : Fold.run(Term, Frame)) {
                     std::stable_partition(
                         C.Literals.begin(), C.Literals.end(),
                         [](SignedFormula F) { return F.isLeft(); });
                     All.push_back(std::move(C.Literals));
                   }
                 });
  return All;
}

namespace {
struct CountingAlgebra {
  using Value = std::optional<Natural>;
  using Frame = const ClauseSetFrame &;
  static constexpr size_t MostBits = 1 << 13;

  static Value empty() { return 0; }
  static Value singleton(Expr, Frame) { return 1; }
  static bool skips(Expr) { return false; }
  static bool decides(ExprKind, const Value &) { return false; }
  static Value sum(const Value &A, const Value &B, Frame) {
    return A && B ? Value(*A + *B) : std::nullopt;
  }
  static Value product(const Value &A, const Value &B, Frame) {
    if (A == Natural() || B == Natural())
      return 0;
    return A && B && A->bits() + B->bits() < MostBits ? Value(*A * *B)
                                                      : std::nullopt;
  }
  static Value leave(Value A, Frame) {
    return A && A->bits() < MostBits ? A : std::nullopt;
  }
  static Value link(const Value &A, Expr, Frame) { return A; }
};
} // namespace

std::optional<Natural> cutless::countClauses(Context &Ctx, Expr Call) {
  ClauseSetFrame Frame(Ctx, Call);
  return ClauseSetFold(Ctx, CountingAlgebra())
      .run(Frame.equation().Body, Frame);
}

/// From 0, if the literal may match, to 3, for another predicate.
static double distance(SignedFormula Pattern, SignedFormula Target) {
  std::optional<unsigned> Agreeing =
      firstMismatch(Pattern.formula(), Target.formula());
  if (Agreeing == 0U)
    return 3;
  return (Agreeing ? 1.0 / *Agreeing : 0) +
         (Pattern.side() == Target.side() ? 0 : 1.5);
}

static double distance(ArrayRef<SignedFormula> Pattern,
                       ArrayRef<SignedFormula> Target) {
  SmallVector<double> FromPattern(Pattern.size(), 3);
  SmallVector<double> FromTarget(Target.size(), 3);
  for (size_t I = 0; I < Pattern.size(); ++I)
    for (size_t J = 0; J < Target.size(); ++J) {
      double Apart = distance(Pattern[I], Target[J]);
      FromPattern[I] = std::min(FromPattern[I], Apart);
      FromTarget[J] = std::min(FromTarget[J], Apart);
    }
  return std::accumulate(FromPattern.begin(), FromPattern.end(), 0.0) +
         std::accumulate(FromTarget.begin(), FromTarget.end(), 0.0);
}

std::optional<std::string>
cutless::describeNearestClause(const Context &Ctx, Expr Call,
                               ArrayRef<SignedFormula> Target) {
  // Allow for what was needed so far, and a little more.
  Context Scratch(&Ctx, 4ULL * Ctx.numExprs() + 2'000'000);
  std::vector<Clause> Clauses;
  try {
    Clauses = reducedClauseSet(Scratch, Call);
  } catch (const Failure &) {
    return std::nullopt;
  }
  auto Nearest = std::min_element(
      Clauses.begin(), Clauses.end(), [&](const Clause &A, const Clause &B) {
        return distance(A, Target) < distance(B, Target);
      });
  return Nearest == Clauses.end() ? std::nullopt
                                  : std::optional(describe(*Nearest));
}
