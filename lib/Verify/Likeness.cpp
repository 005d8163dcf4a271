//===- Likeness.cpp - Comparing an input with its original ----------------===//

#include "Likeness.h"
#include <map>

using namespace cutless;
using namespace cutless::verify;
using tptp::Node;

namespace {

/// Gives formulas that are alike one number.
class Numbering {
public:
  explicit Numbering(bool MergesVariables) : MergesVariables(MergesVariables) {}

  size_t numberOf(ArrayRef<Node> F);

private:
  /// A node whose operands have numbers. It gets its own only when its parent
  /// is known, which may take the operands over.
  struct Part {
    Node Root;
    std::vector<size_t> Operands;
  };

  size_t intern(const Part &P);
  size_t truthValue(bool Value) {
    return intern({{Value ? Node::True : Node::False}, {}});
  }
  size_t close(Part P);
  bool continues(const Node &Parent, const Part &Child) const;

  bool MergesVariables;
  std::map<std::tuple<Node::KindType, uint32_t, StringRef, std::vector<size_t>>,
           size_t>
      Numbers;
};

} // namespace

static bool isJunction(const Node &N) {
  return N.Kind == Node::And || N.Kind == Node::Or;
}

size_t Numbering::intern(const Part &P) {
  return Numbers
      .try_emplace({P.Root.Kind, MergesVariables ? 0 : P.Root.Level,
                    P.Root.Name, P.Operands},
                   Numbers.size())
      .first->second;
}

size_t Numbering::close(Part P) {
  // E has replaced t != t by $false before it first writes an input.
  if (P.Root.Kind == Node::Equal && P.Operands[0] == P.Operands[1])
    return truthValue(true);
  if (P.Root.Kind == Node::Not)
    for (bool Value : {false, true})
      if (P.Operands[0] == truthValue(Value))
        return truthValue(!Value);
  if (isJunction(P.Root) || P.Root.Kind == Node::Equal ||
      P.Root.Kind == Node::Iff)
    llvm::sort(P.Operands);
  if (!isJunction(P.Root))
    return intern(P);
  size_t Neutral = truthValue(P.Root.Kind == Node::And);
  P.Operands.erase(std::unique(P.Operands.begin(), P.Operands.end()),
                   P.Operands.end());
  std::erase(P.Operands, Neutral);
  if (P.Operands.size() > 1)
    return intern(P);
  return P.Operands.empty() ? Neutral : P.Operands.front();
}

/// Whether \p Child is one chain of connectives or quantifiers with \p Parent.
bool Numbering::continues(const Node &Parent, const Part &Child) const {
  return Parent.Kind == Child.Root.Kind &&
         (isJunction(Parent) ||
          (MergesVariables &&
           (Parent.Kind == Node::Forall || Parent.Kind == Node::Exists)));
}

size_t Numbering::numberOf(ArrayRef<Node> F) {
  // A clause may lose its last variable with a literal t != t.
  if (MergesVariables)
    F = F.drop_while([](const Node &N) { return N.Kind == Node::Forall; });
  std::vector<Part> Done;
  for (const Node &N : llvm::reverse(F)) {
    Part Own{N, {}};
    for (uint32_t I = 0; I < N.Arity; ++I, Done.pop_back()) {
      Part &Child = Done.back();
      if (!continues(N, Child)) {
        Own.Operands.push_back(close(std::move(Child)));
        continue;
      }
      // Copying the shorter list keeps a long clause from taking square time.
      if (Own.Operands.size() < Child.Operands.size())
        std::swap(Own.Operands, Child.Operands);
      llvm::append_range(Own.Operands, Child.Operands);
    }
    Done.push_back(std::move(Own));
  }
  return close(std::move(Done.back()));
}

Likeness verify::compare(const tptp::Formula &A, const tptp::Formula &B) {
  auto AreAlike = [&](bool MergesVariables) {
    Numbering Numbers(MergesVariables);
    return Numbers.numberOf(A) == Numbers.numberOf(B);
  };
  if (A == B || AreAlike(/*MergesVariables=*/false))
    return Likeness::Same;
  return AreAlike(/*MergesVariables=*/true) ? Likeness::SameButForVariables
                                            : Likeness::Different;
}
