//===- Components.cpp - Strongly connected components ---------------------===//

#include "cutless/Support/Components.h"
#include "llvm/ADT/SCCIterator.h"
#include "llvm/ADT/STLExtras.h"

using namespace cutless;

namespace {
struct Vertex {
  std::vector<Vertex *> Successors;
};
} // namespace

template <> struct llvm::GraphTraits<Vertex *> {
  using NodeRef = Vertex *;
  using ChildIteratorType = std::vector<Vertex *>::iterator;
  static NodeRef getEntryNode(NodeRef V) { return V; }
  // NOLINTBEGIN(readability-identifier-naming)
  static ChildIteratorType child_begin(NodeRef V) {
    return V->Successors.begin();
  }
  static ChildIteratorType child_end(NodeRef V) { return V->Successors.end(); }
  // NOLINTEND(readability-identifier-naming)
};

std::vector<std::vector<size_t>>
cutless::findComponents(llvm::ArrayRef<std::vector<size_t>> Successors) {
  std::vector<Vertex> Vertices(Successors.size());
  // LLVM searches from one vertex, so an extra one leads to all others.
  Vertex Entry;
  for (size_t From = 0; From < Vertices.size(); ++From) {
    Entry.Successors.push_back(&Vertices[From]);
    for (size_t To : Successors[From])
      Vertices[From].Successors.push_back(&Vertices[To]);
  }
  std::vector<std::vector<size_t>> Components;
  for (auto It = llvm::scc_begin(&Entry); It->front() != &Entry; ++It) {
    std::vector<size_t> &Members = Components.emplace_back();
    for (const Vertex *Member : *It)
      Members.push_back(Member - Vertices.data());
    llvm::sort(Members);
  }
  return Components;
}
