//===- Evaluation.cpp - Unfolding definitions -----------------------------===//

#include "cutless/Logic/Evaluation.h"
#include "Forecast.h"

using namespace cutless;

namespace {

/// Substitutes and normalizes in one pass, so that the instance of an
/// equation's body is never built unless it is normal.
class Evaluator {
public:
  Evaluator(Context &Ctx, const Substitution &Values, EvaluationCache &Cache)
      : Ctx(Ctx), Values(Values), Cache(Cache) {}

  Expr run(Expr Root);

private:
  struct Task {
    Expr E;
    unsigned Depth;
    /// The argument to visit next; past the arity once a redex is pending.
    unsigned Next;
  };

  /// A redex whose right-hand side is being evaluated. With a case, its
  /// arguments are the values of that case's variables.
  struct Scope {
    Expr Redex;
    const Equation *Case;
  };

  bool isOpen(Expr E) const;
  Expr valueOf(Expr Variable);
  Expr recall(Expr E, unsigned Depth) const;
  void visit(Expr E, unsigned Depth);
  bool isMergedNext() const;
  bool reduceWideMerge(Expr Merge);
  void requireRoom();
  void reduce();
  void finish(Expr Value);

  using MemoKey = std::tuple<Expr, unsigned, unsigned>;
  MemoKey memoKey(Expr E, unsigned Depth) const {
    return {E, Depth, Scopes.back().Redex.id()};
  }

  Context &Ctx;
  const Substitution &Values;
  EvaluationCache &Cache;
  LargeVector<Task, 16> Tasks;
  LargeVector<Scope, 8> Scopes;
  SmallVector<Expr, 16> Results;
  /// What Cache is outside all scopes, this is inside them.
  llvm::DenseMap<MemoKey, Expr> Memo;
  ForecastTimer Timer;
};

} // namespace

/// Whether the value of \p E depends on the current scope.
bool Evaluator::isOpen(Expr E) const {
  return Scopes.empty() ? Values.mayChange(E)
                        : Scopes.back().Case && E.hasVariables();
}

Expr Evaluator::valueOf(Expr Variable) {
  if (Scopes.empty()) {
    Expr Value = Values.lookup(Variable);
    return Value ? Value : Variable;
  }
  const Scope &Current = Scopes.back();
  for (auto [Pattern, Arg] :
       llvm::zip(Current.Case->Patterns, Current.Redex.args()))
    if (Variable == (Pattern.is(ExprKind::Offset) ? Pattern.arg(0) : Pattern))
      return matchPattern(Ctx, Pattern, Arg);
  llvm_unreachable("the body of a definition has a free variable");
}

Expr Evaluator::recall(Expr E, unsigned Depth) const {
  if (!isOpen(E))
    return E.isNormal() ? E : Ctx.knownNormalForm(E);
  if (E.isSmall())
    return {};
  return Scopes.empty() ? Cache.lookup({E, Depth})
                        : Memo.lookup(memoKey(E, Depth));
}

void Evaluator::visit(Expr E, unsigned Depth) {
  if (Expr Known = recall(E, Depth))
    Results.push_back(Known);
  else if (E.is(ExprKind::Variable))
    Results.push_back(lift(Ctx, valueOf(E), Depth));
  else
    Tasks.push({E, Depth, 0});
}

/// The clause with the literals of the clauses under the merges of \p Root.
static Expr flatten(Context &Ctx, Expr Root) {
  SmallVector<Expr> Left, Right;
  SMLoc Place;
  for (SmallVector<Expr> Stack{Root}; !Stack.empty();) {
    Expr Part = Stack.pop_back_val();
    if (!Place.isValid())
      Place = Part.place();
    if (Part.is(ExprKind::Merge)) {
      Stack.append({Part.arg(1), Part.arg(0)});
      continue;
    }
    llvm::append_range(Left, Part.args().take_front(Part.split()));
    llvm::append_range(Right, Part.args().drop_front(Part.split()));
  }
  unsigned Split = Left.size();
  Left.append(Right);
  return Ctx.clause(Left, Split, Place);
}

/// Whether \p Value is a merge that reduceWideMerge has put off.
static bool isPutOff(Expr Value) {
  return Value.is(ExprKind::Merge) && !Value.isNormal();
}

/// Whether the value of the top task is an operand of a merge, and the first of
/// those to be put off.
bool Evaluator::isMergedNext() const {
  for (const Task &Outer : llvm::drop_begin(llvm::reverse(Tasks)))
    if (Outer.Next <= Outer.E.args().size())
      return Outer.E.is(ExprKind::Merge) &&
             (Outer.Next == 1 || !isPutOff(Results.back()));
  return false;
}

/// A recursion that adds a literal at each level would make n clauses of up to
/// n literals. So a wide merge is put off while more is to be merged with it.
/// Returns false, and does nothing, if \p Merge is not wide.
bool Evaluator::reduceWideMerge(Expr Merge) {
  constexpr size_t WidestCopied = 64;
  if (llvm::none_of(Merge.args(), [](Expr Part) {
        return isPutOff(Part) || Part.args().size() > WidestCopied;
      }))
    return false;
  if (llvm::all_of(Merge.args(), [](Expr Part) {
        return isPutOff(Part) || Part.is(ExprKind::Clause);
      })) {
    finish(isMergedNext() ? Merge : flatten(Ctx, Merge));
    return true;
  }
  // The other operand is a variable or a step, so this merge stays.
  SmallVector<Expr, 2> Parts;
  for (Expr Part : Merge.args())
    Parts.push_back(isPutOff(Part) ? flatten(Ctx, Part) : Part);
  finish(Ctx.rebuild(Merge, Parts));
  return true;
}

/// Fails now if what is being unfolded is sure to pass the limit later.
void Evaluator::requireRoom() {
  Budget &Nodes = Ctx.budget();
  Forecast Ahead;
  for (const Scope &Open : llvm::reverse(Scopes)) {
    uint64_t Least = Ahead.leastNodes(Open.Redex);
    if (Least > Ctx.numExprs() &&
        Least - Ctx.numExprs() > Nodes.limit() - Nodes.spent())
      Nodes.exceed();
    if (Ahead.isExhausted())
      return;
  }
}

/// Goes on with the top task, whose arguments have been evaluated.
void Evaluator::reduce() {
  Expr E = Tasks.back().E;
  size_t Arity = E.args().size();
  Expr Redex = Ctx.rebuildNameless(E, ArrayRef<Expr>(Results).take_back(Arity));
  Results.pop_back_n(Arity);
  if (Redex.is(ExprKind::Merge) && reduceWideMerge(Redex))
    return;
  if (Expr Known = Redex.isNormal() ? Redex : Ctx.knownNormalForm(Redex)) {
    finish(Known);
    return;
  }
  ++Tasks.back().Next;
  const Equation *Case = Redex.is(ExprKind::Apply)
                             ? &Redex.symbol().Equations[*selectCase(Redex)]
                             : nullptr;
  Scopes.push({Redex, Case});
  if (Timer.tick())
    requireRoom();
  visit(Case ? Case->Body : unfoldOnce(Ctx, Redex), 0);
}

void Evaluator::finish(Expr Value) {
  Task Done = Tasks.pop_back_val();
  Results.push_back(Value);
  if (isPutOff(Value))
    return;
  if (!isOpen(Done.E))
    Ctx.recordNormalForm(Done.E, Value);
  else if (!Done.E.isSmall())
    (Scopes.empty() ? Cache[{Done.E, Done.Depth}]
                    : Memo[memoKey(Done.E, Done.Depth)]) = Value;
}

Expr Evaluator::run(Expr Root) {
  visit(Root, 0);
  while (!Tasks.empty()) {
    auto [E, Depth, Next] = Tasks.back();
    size_t Arity = E.args().size();
    if (Next < Arity) {
      ++Tasks.back().Next;
      visit(E.arg(Next), Depth + (Next + 1 == Arity && isBinder(E.kind())));
    } else if (Next == Arity) {
      reduce();
    } else {
      Expr Value = Results.pop_back_val();
      Expr Redex = Scopes.pop_back_val().Redex;
      if (!isPutOff(Value))
        Ctx.recordUnfolding(Redex, Value);
      finish(Value);
    }
  }
  return Results.back();
}

Expr cutless::evaluate(Context &Ctx, Expr E, const Substitution &Values) {
  EvaluationCache Cache;
  return evaluate(Ctx, E, Values, Cache);
}

Expr cutless::evaluate(Context &Ctx, Expr E, const Substitution &Values,
                       EvaluationCache &Cache) {
  constexpr unsigned FewestKept = 32;
  if (E.isNormal() && !Values.mayChange(E))
    return E;
  Expr Result = Evaluator(Ctx, Values, Cache).run(E);
  // A caller may hold a cache for each of a million open links.
  if (!Cache.empty() && Cache.size() < FewestKept)
    Cache = EvaluationCache();
  return Result;
}

static Expr unfoldIterated(Context &Ctx, Expr E) {
  bool IsAnd = E.is(ExprKind::BigAnd);
  Expr Low = normalize(Ctx, E.arg(0));
  Expr High = normalize(Ctx, E.arg(1));
  switch (classifyRange(Low, High)) {
  case RangeSize::Unknown:
    return {};
  case RangeSize::Empty:
    return Ctx.make(IsAnd ? ExprKind::True : ExprKind::False);
  case RangeSize::One:
    return instantiate(Ctx, E, High);
  case RangeSize::Several:
    break;
  }
  Linear Last(High);
  Ctx.budget().descend((Last.Offset - Linear(Low).Offset).word());
  Expr Front =
      Ctx.rebuild(E, {Low, Ctx.offset(Last.Base, Last.Offset - 1), E.body()});
  return Ctx.make(IsAnd ? ExprKind::And : ExprKind::Or,
                  {Front, instantiate(Ctx, E, High)});
}

Expr cutless::unfoldOnce(Context &Ctx, Expr E) {
  if (E.is(ExprKind::Merge))
    return E.arg(0).is(ExprKind::Clause) && E.arg(1).is(ExprKind::Clause)
               ? flatten(Ctx, E)
               : Expr();
  if (E.is(ExprKind::BigAnd) || E.is(ExprKind::BigOr))
    return unfoldIterated(Ctx, E);
  if (E.is(ExprKind::Element) && E.arg(0).is(ExprKind::Lambda))
    return instantiate(Ctx, E.arg(0), E.arg(1));
  if (!isCall(E, SymbolKind::Definition))
    return {};

  if (E.symbol().NumCases > 1) {
    SmallVector<Expr, 4> Args(E.args().begin(), E.args().end());
    Args[0] = normalize(Ctx, Args[0]);
    E = Ctx.rebuild(E, Args);
  }
  std::optional<unsigned> Index = selectCase(E);
  if (!Index)
    return {};
  const Equation &Case = E.symbol().Equations[*Index];
  return substitute(Ctx, Case.Body, bindPatterns(Ctx, Case.Patterns, E.args()));
}

Expr cutless::unfoldHead(Context &Ctx, Expr E) {
  while (Expr Next = unfoldOnce(Ctx, E))
    E = Next;
  return E;
}
