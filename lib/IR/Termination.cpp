//===- Termination.cpp - Descent of recursions ----------------------------===//

#include "cutless/IR/Termination.h"
#include "cutless/Support/Components.h"
#include <set>

using namespace cutless;

namespace {

/// At most how much one argument exceeds another; negative if it is smaller.
using Change = int16_t;
constexpr Change Unrelated = INT16_MAX;

/// How the arguments at the end of a chain of calls compare with those at its
/// start.
struct ChangeMatrix {
  const Symbol *From;
  const Symbol *To;
  std::vector<Change> Entries;

  ChangeMatrix(const Symbol *From, const Symbol *To)
      : From(From), To(To),
        Entries(From->Domain.size() * To->Domain.size(), Unrelated) {}

  size_t slot(size_t Row, size_t Column) const {
    return Row * To->Domain.size() + Column;
  }
  bool operator==(const ChangeMatrix &) const = default;
  bool operator<(const ChangeMatrix &Other) const {
    return std::tie(From, To, Entries) <
           std::tie(Other.From, Other.To, Other.Entries);
  }
};

} // namespace

/// There must be only finitely many matrices. So a rise by more than \p Slack
/// is forgotten, and of a fall only as much is kept as outweighs any rise.
static Change clamp(int64_t Rise, Change Slack) {
  return Rise > Slack ? Unrelated : std::max<int64_t>(Rise, -Slack - 1);
}

static Change compare(Expr Pattern, Expr Arg, Change Slack) {
  if (Pattern.sort() != Sort::Nat || Arg.sort() != Sort::Nat)
    return Unrelated;
  Linear Old(Pattern);
  Linear New(Arg);
  if ((New.Base && New.Base != Old.Base) || New.Offset > Old.Offset + Slack)
    return Unrelated;
  return clamp(int64_t(New.Offset.word()) - int64_t(Old.Offset.word()), Slack);
}

static ChangeMatrix matrixOf(const RecursiveCall &Site, Change Slack) {
  ChangeMatrix Matrix(Site.Caller, &Site.Call.symbol());
  for (size_t Row = 0; Row < Site.Patterns.size(); ++Row)
    for (size_t Column = 0; Column < Site.Call.args().size(); ++Column)
      if (!Site.FirstOnly || Row + Column == 0)
        Matrix.Entries[Matrix.slot(Row, Column)] =
            compare(Site.Patterns[Row], Site.Call.arg(Column),
                    Site.FirstOnly ? 0 : Slack);
  return Matrix;
}

static ChangeMatrix compose(const ChangeMatrix &A, const ChangeMatrix &B,
                            Change Slack) {
  ChangeMatrix Result(A.From, B.To);
  for (size_t Row = 0; Row < A.From->Domain.size(); ++Row)
    for (size_t Via = 0; Via < A.To->Domain.size(); ++Via)
      for (size_t Column = 0; Column < B.To->Domain.size(); ++Column) {
        Change First = A.Entries[A.slot(Row, Via)];
        Change Second = B.Entries[B.slot(Via, Column)];
        Change &Entry = Result.Entries[Result.slot(Row, Column)];
        if (First != Unrelated && Second != Unrelated)
          Entry = std::min(Entry, clamp(First + Second, Slack));
      }
  return Result;
}

/// A loop cannot repeat forever if, after some rounds, an argument has fallen.
static bool mayRepeatForever(const ChangeMatrix &Chain, Change Slack) {
  if (Chain.From != Chain.To)
    return false;
  size_t Arity = Chain.From->Domain.size();
  ChangeMatrix Rounds = Chain;
  for (size_t Count = 0; Count < Arity;
       ++Count, Rounds = compose(Rounds, Chain, Slack))
    for (size_t I = 0; I < Arity; ++I)
      if (Rounds.Entries[Rounds.slot(I, I)] < 0)
        return false;
  return true;
}

static const RecursiveCall *findEndlessChain(ArrayRef<RecursiveCall> Calls,
                                             Change Slack, Budget &Work) {
  llvm::DenseMap<const Symbol *, size_t> Numbers;
  for (const RecursiveCall &Site : Calls)
    for (const Symbol *End : {Site.Caller, &Site.Call.symbol()})
      Numbers.try_emplace(End, Numbers.size());
  std::vector<std::vector<size_t>> Callees(Numbers.size());
  for (const RecursiveCall &Site : Calls)
    Callees[Numbers[Site.Caller]].push_back(Numbers[&Site.Call.symbol()]);
  std::vector<size_t> ComponentOf(Numbers.size());
  for (const std::vector<size_t> &Members : findComponents(Callees))
    for (size_t Member : Members)
      ComponentOf[Member] = Members.front();

  // Breadth first, so that the shortest bad cycle is the one reported.
  std::deque<std::pair<ChangeMatrix, const RecursiveCall *>> Chains;
  std::vector<std::vector<ChangeMatrix>> InnerCalls(Numbers.size());
  for (const RecursiveCall &Site : Calls) {
    size_t Caller = Numbers[Site.Caller];
    if (ComponentOf[Caller] == ComponentOf[Numbers[&Site.Call.symbol()]])
      Chains.emplace_back(
          InnerCalls[Caller].emplace_back(matrixOf(Site, Slack)), &Site);
  }
  std::set<ChangeMatrix> Seen;
  for (; !Chains.empty(); Chains.pop_front()) {
    const auto &[Chain, FirstCall] = Chains.front();
    if (!Seen.insert(Chain).second)
      continue;
    if (mayRepeatForever(Chain, Slack))
      return FirstCall;
    for (const ChangeMatrix &Next : InnerCalls[Numbers[Chain.To]]) {
      Work.spend(4 + Chain.Entries.size());
      Chains.emplace_back(compose(Chain, Next, Slack), FirstCall);
    }
  }
  return nullptr;
}

const RecursiveCall *cutless::findEndlessCall(ArrayRef<RecursiveCall> Calls,
                                              Budget &Work) {
  const RecursiveCall *Suspect = findEndlessChain(Calls, /*Slack=*/0, Work);
  if (!Suspect)
    return nullptr;
  // An argument may rise on the way, by as much as a pattern can make up for.
  constexpr uint64_t MostSlack = 1000;
  uint64_t Slack = 0;
  for (const RecursiveCall &Site : Calls)
    if (!Site.FirstOnly && !Site.Patterns.empty())
      Slack = std::max(Slack, Linear(Site.Patterns.front()).Offset.word());
  return Slack && !findEndlessChain(Calls, std::min(Slack, MostSlack), Work)
             ? nullptr
             : Suspect;
}
