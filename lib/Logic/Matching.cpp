//===- Matching.cpp - Matching and subsumption ----------------------------===//

#include "cutless/Logic/Matching.h"
#include "Subsumption.h"
#include "cutless/Logic/Evaluation.h"

using namespace cutless;

using ExprPair = std::pair<Expr, Expr>;

/// Whether two terms or atoms agree at the root.
static bool haveSameHead(Expr A, Expr B) {
  return A.kind() == B.kind() &&
         (A.is(ExprKind::Element) ||
          (A.is(ExprKind::Apply) && &A.symbol() == &B.symbol()));
}

namespace {

/// A substitution that grows by matching and can be taken back.
class Matcher {
public:
  Matcher(Context &Ctx, StuckCalls Calls, unsigned Fixed)
      : Ctx(Ctx), Calls(Calls), Fixed(Fixed) {}

  bool match(Expr Pattern, Expr Target);

  /// A definition that is stuck on a variable may unfold once the variable has
  /// a value, so it is compared last.
  bool matchPostponed();

  using Mark = std::pair<size_t, size_t>;
  Mark mark() const { return {Trail.size(), Postponed.size()}; }
  void undo(Mark To) {
    while (Trail.size() > To.first)
      Values.unbind(Trail.pop_back_val());
    Postponed.resize(To.second);
  }

  Substitution Values;

private:
  bool matchRoot(Expr Pattern, Expr Target, SmallVectorImpl<ExprPair> &Rest);

  bool matchNextWay(ExprPair Stuck, size_t &Way);

  Context &Ctx;
  StuckCalls Calls;
  unsigned Fixed;
  SmallVector<Expr, 4> Trail;
  SmallVector<ExprPair, 0> Postponed;
};

} // namespace

bool Matcher::matchRoot(Expr Pattern, Expr Target,
                        SmallVectorImpl<ExprPair> &Rest) {
  if (Pattern.level() <= Fixed)
    return Pattern == Target;
  if (Pattern.is(ExprKind::Variable)) {
    if (Expr Value = Values.lookup(Pattern))
      return Value == Target;
    Values.bind(Pattern, Target);
    Trail.push_back(Pattern);
    return true;
  }
  if (isCall(Pattern, SymbolKind::Definition) &&
      (Calls == StuckCalls::Unfold || !haveSameHead(Pattern, Target))) {
    Postponed.emplace_back(Pattern, Target);
    return true;
  }
  if (Pattern.is(ExprKind::Offset)) {
    if (Linear(Target).Offset < Pattern.number())
      return false;
    Rest.emplace_back(Pattern.arg(0), matchPattern(Ctx, Pattern, Target));
    return true;
  }
  if (!haveSameHead(Pattern, Target))
    return false;
  for (auto [From, To] : llvm::zip(Pattern.args(), Target.args()))
    Rest.emplace_back(From, To);
  return true;
}

bool Matcher::match(Expr Pattern, Expr Target) {
  // Breadth first, so that a clash near the root is seen before a deep
  // neighbour is compared.
  SmallVector<ExprPair, 16> Queue{{Pattern, Target}};
  llvm::DenseSet<ExprPair> Seen;
  for (size_t Next = 0; Next < Queue.size(); ++Next) {
    auto [From, To] = Queue[Next];
    bool MayRepeat = !From.isSmall() && From.args().size() > 1;
    if (MayRepeat && !Seen.insert({From, To}).second)
      continue;
    if (!matchRoot(From, To, Queue))
      return false;
  }
  return true;
}

/// Matches a stuck call in the first way from \p Way on that works: as it
/// stands, against the target's own arguments, or against an unfolded call's.
bool Matcher::matchNextWay(ExprPair Stuck, size_t &Way) {
  auto [Pattern, Target] = Stuck;
  Expr Value = evaluate(Ctx, Pattern, Values);
  if (Calls == StuckCalls::Stay || Value.level() <= Fixed)
    return Way++ == 0 && Value == Target;
  for (Mark Before = mark();; undo(Before)) {
    ArrayRef<Expr> Known = Ctx.callsWithValue(Pattern.symbol(), Target);
    if (Way > Known.size())
      return false;
    Expr Call = Way ? Known[Way - 1] : Target;
    if (++Way > 2)
      Ctx.budget().spend();
    if (haveSameHead(Pattern, Call) &&
        std::equal(Pattern.args().begin(), Pattern.args().end(),
                   Call.args().begin(),
                   [&](Expr From, Expr To) { return match(From, To); }))
      return true;
  }
}

bool Matcher::matchPostponed() {
  struct Choice {
    Mark Before;
    size_t Way = 0;
  };
  for (SmallVector<Choice, 4> Open{{mark()}}; !Open.empty();) {
    undo(Open.back().Before);
    if (Open.size() > Postponed.size())
      return true;
    if (matchNextWay(Postponed[Open.size() - 1], Open.back().Way))
      Open.push_back({mark()});
    else
      Open.pop_back();
  }
  return false;
}

std::optional<Substitution> cutless::subsume(Context &Ctx,
                                             ArrayRef<SignedFormula> Pattern,
                                             ArrayRef<SignedFormula> Target,
                                             StuckCalls Calls, unsigned Fixed) {
  Sequent Open;
  for (SignedFormula Literal : Pattern) {
    if (Literal.formula().level() > Fixed)
      Open.push_back(Literal);
    else if (!std::binary_search(Target.begin(), Target.end(), Literal))
      return std::nullopt;
  }
  Matcher State(Ctx, Calls, Fixed);
  auto Match = [&](size_t General, size_t Special, unsigned) {
    // Subsumption is NP-complete; only deep backtracking can make it slow.
    if (General > 2 && Special + 1 == Target.size())
      Ctx.budget().spend();
    return Open[General].side() == Target[Special].side() &&
           State.match(Open[General].formula(), Target[Special].formula());
  };
  if (!Subsumption{Open.size(), Target.size(), /*LandsApart=*/false}.find(
          State, Match, [&] { return State.matchPostponed(); }))
    return std::nullopt;
  return std::move(State.Values);
}

std::optional<unsigned> cutless::firstMismatch(Expr Pattern, Expr Target) {
  constexpr unsigned Reach = 32;
  SmallVector<ExprPair, Reach> Queue{{Pattern, Target}};
  for (unsigned Next = 0; Next < Queue.size() && Next < Reach; ++Next) {
    auto [From, To] = Queue[Next];
    if (From == To || (From.level() && !isCall(From, SymbolKind::Constant)))
      continue;
    if (!haveSameHead(From, To))
      return Next;
    for (auto [FromArg, ToArg] : llvm::zip(From.args(), To.args()))
      Queue.emplace_back(FromArg, ToArg);
  }
  return std::nullopt;
}
