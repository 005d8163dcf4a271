//===- Termination.cpp - Descent of recursions ----------------------------===//

#include "cutless/IR/Termination.h"
#include "llvm/ADT/SCCIterator.h"
#include <map>

using namespace cutless;

namespace {

enum Change : uint8_t { Unrelated, NotLarger, Smaller };

/// How the arguments at the end of a chain of calls compare with those at its
/// start.
struct ChangeMatrix {
  const Symbol *From;
  const Symbol *To;
  std::vector<Change> Entries;

  ChangeMatrix(const Symbol *From, const Symbol *To)
      : From(From), To(To), Entries(From->Domain.size() * To->Domain.size()) {}

  size_t slot(size_t Row, size_t Column) const {
    return Row * To->Domain.size() + Column;
  }
  bool operator==(const ChangeMatrix &) const = default;
  bool operator<(const ChangeMatrix &Other) const {
    return std::tie(From, To, Entries) <
           std::tie(Other.From, Other.To, Other.Entries);
  }
};

struct CallNode {
  std::vector<CallNode *> Callees;
  size_t Component = 0;
  std::vector<ChangeMatrix> InnerCalls;
};

} // namespace

template <> struct llvm::GraphTraits<CallNode *> {
  using NodeRef = CallNode *;
  using ChildIteratorType = std::vector<CallNode *>::iterator;
  static NodeRef getEntryNode(NodeRef N) { return N; }
  // NOLINTBEGIN(readability-identifier-naming)
  static ChildIteratorType child_begin(NodeRef N) { return N->Callees.begin(); }
  static ChildIteratorType child_end(NodeRef N) { return N->Callees.end(); }
  // NOLINTEND(readability-identifier-naming)
};

static Change compare(Expr Pattern, Expr Arg) {
  if (Pattern.sort() != Sort::Nat || Arg.sort() != Sort::Nat)
    return Unrelated;
  Linear Old(Pattern);
  Linear New(Arg);
  if ((New.Base && New.Base != Old.Base) || New.Offset > Old.Offset)
    return Unrelated;
  return New.Offset < Old.Offset ? Smaller : NotLarger;
}

static ChangeMatrix matrixOf(const RecursiveCall &Site) {
  ChangeMatrix Matrix(Site.Caller, &Site.Call.symbol());
  for (size_t Row = 0; Row < Site.Patterns.size(); ++Row)
    for (size_t Column = 0; Column < Site.Call.args().size(); ++Column)
      if (!Site.FirstOnly || Row + Column == 0)
        Matrix.Entries[Matrix.slot(Row, Column)] =
            compare(Site.Patterns[Row], Site.Call.arg(Column));
  return Matrix;
}

static ChangeMatrix compose(const ChangeMatrix &A, const ChangeMatrix &B) {
  ChangeMatrix Result(A.From, B.To);
  for (size_t Row = 0; Row < A.From->Domain.size(); ++Row)
    for (size_t Via = 0; Via < A.To->Domain.size(); ++Via)
      for (size_t Column = 0; Column < B.To->Domain.size(); ++Column) {
        Change First = A.Entries[A.slot(Row, Via)];
        Change Second = B.Entries[B.slot(Via, Column)];
        Change &Entry = Result.Entries[Result.slot(Row, Column)];
        if (First != Unrelated && Second != Unrelated)
          Entry = std::max({Entry, First, Second});
      }
  return Result;
}

static bool mayRepeatForever(const ChangeMatrix &Chain) {
  if (Chain.From != Chain.To || compose(Chain, Chain) != Chain)
    return false;
  for (size_t I = 0; I < Chain.From->Domain.size(); ++I)
    if (Chain.Entries[Chain.slot(I, I)] == Smaller)
      return false;
  return true;
}

const RecursiveCall *cutless::findEndlessCall(ArrayRef<RecursiveCall> Calls,
                                              Budget &Work) {
  std::map<const Symbol *, CallNode> Nodes;
  CallNode Entry;
  for (const RecursiveCall &Site : Calls) {
    Nodes[Site.Caller].Callees.push_back(&Nodes[&Site.Call.symbol()]);
    Entry.Callees.push_back(&Nodes[Site.Caller]);
  }
  size_t NumComponents = 0;
  for (auto It = llvm::scc_begin(&Entry); !It.isAtEnd(); ++It, ++NumComponents)
    for (CallNode *Member : *It)
      Member->Component = NumComponents;

  // Breadth first, so that the shortest bad cycle is the one reported.
  std::deque<std::pair<ChangeMatrix, const RecursiveCall *>> Chains;
  for (const RecursiveCall &Site : Calls) {
    CallNode &Caller = Nodes[Site.Caller];
    if (Caller.Component == Nodes[&Site.Call.symbol()].Component)
      Chains.emplace_back(Caller.InnerCalls.emplace_back(matrixOf(Site)),
                          &Site);
  }
  std::set<ChangeMatrix> Seen;
  for (; !Chains.empty(); Chains.pop_front()) {
    const auto &[Chain, FirstCall] = Chains.front();
    if (!Seen.insert(Chain).second)
      continue;
    if (mayRepeatForever(Chain))
      return FirstCall;
    for (const ChangeMatrix &Next : Nodes[Chain.To].InnerCalls) {
      Work.spend(4 + Chain.Entries.size());
      Chains.emplace_back(compose(Chain, Next), FirstCall);
    }
  }
  return nullptr;
}
