//===- Context.h - The owner of expressions ---------------------*- C++ -*-===//

#ifndef CUTLESS_LOGIC_CONTEXT_H
#define CUTLESS_LOGIC_CONTEXT_H

#include "cutless/Logic/Symbol.h"
#include "cutless/Support/HugePages.h"
#include "cutless/Support/Limits.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/Support/Allocator.h"
#include <deque>
#include <set>

namespace cutless {

/// Owns sorts and symbols, and interns expressions.
///
/// The work for one n is done in a context of its own that extends the
/// schema's. It leaves the parent untouched, so its results do not depend on
/// what was compiled before, and its memory is released in one piece.
class Context {
public:
  explicit Context(uint64_t MaxNodes = DefaultMaxNodes) : Nodes(MaxNodes) {}
  /// \p Parent must not change while this context lives.
  explicit Context(const Context *Parent)
      : Context(Parent, Parent->Nodes.limit()) {}
  Context(const Context *Parent, uint64_t MaxNodes);
  Context(const Context &) = delete;
  Context &operator=(const Context &) = delete;

  /// Adds a sort of individuals, which is not empty.
  Sort createSort(StringRef Name);
  const SortInfo &sortInfo(Sort S) const;
  StringRef sortName(Sort S) const { return sortInfo(S).Name; }
  /// `i`, `nat`, and then those that were created here or in a parent.
  ArrayRef<Sort> termSorts() const { return TermSorts; }

  Symbol &createSymbol(SymbolKind Kind, StringRef Name, ArrayRef<Sort> Domain,
                       Sort Range, SMLoc Loc = {});

  /// Returns a variable that differs from all others, whatever its name.
  Expr createVariable(StringRef Name, Sort S, Expr Index = {});

  /// Returns the clause variable with the number \p Level, counted from 1. The
  /// number 0 gives a variable that is never instantiated, for where any term
  /// will do.
  Expr clauseVariable(unsigned Level, Sort S);

  Expr bound(unsigned Index, Sort S);
  Expr numeral(const Natural &Value);
  /// Returns `Base + Amount`. A null \p Base counts as 0.
  Expr offset(Expr Base, const Natural &Amount);
  Expr apply(const Symbol &Head, ArrayRef<Expr> Args);
  /// Returns a connective, an element or a clause-set operation.
  Expr make(ExprKind Kind, ArrayRef<Expr> Args = {});
  /// The last of \p Args refers to the bound variable by index 0; \p Hint
  /// gives its sort and name.
  Expr binder(ExprKind Kind, const Symbol &Hint, ArrayRef<Expr> Args);
  /// Like binder, but the name is part of the expression, and survives
  /// substitution. The result is never normal: normalizing forgets the name.
  Expr namedBinder(ExprKind Kind, const Symbol &Hint, ArrayRef<Expr> Args);
  Expr merge(Expr First, Expr Second, SMLoc Place);
  Expr clause(ArrayRef<Expr> Atoms, unsigned Split, SMLoc Place = {});
  Expr resolve(ArrayRef<Expr> Args, SMLoc Place);
  /// Returns \p E with other arguments.
  Expr rebuild(Expr E, ArrayRef<Expr> Args);
  /// The same, except that a binder forgets its name.
  Expr rebuildNameless(Expr E, ArrayRef<Expr> Args) {
    return E.isNamed() ? binder(E.kind(), E.symbol(), Args) : rebuild(E, Args);
  }

  /// The normal form of \p E, which is not normal, if one has been recorded.
  Expr knownNormalForm(Expr E) const;
  void recordNormalForm(Expr E, Expr Normal);

  /// Like recordNormalForm, for a \p Redex whose arguments are normal.
  void recordUnfolding(Expr Redex, Expr Normal);
  /// The calls of the function \p Defined, without clause variables, that have
  /// been unfolded to \p Value so far, here or in a parent.
  ArrayRef<Expr> callsWithValue(const Symbol &Defined, Expr Value);

  Budget &budget() { return Nodes; }
  /// One more than the largest Expr::id so far.
  uint32_t numExprs() const { return NextId; }

private:
  using Node = detail::ExprNode;
  struct Key {
    const Node &Header;
    ArrayRef<Expr> Args;
  };
  struct KeyInfo {
    using Handles = llvm::DenseMapInfo<Expr>;
    static const Node *getEmptyKey() { return Handles::getEmptyKey().node(); }
    static const Node *getTombstoneKey() {
      return Handles::getTombstoneKey().node();
    }
    static unsigned getHashValue(const Key &K);
    static unsigned getHashValue(const Node *N);
    static bool isEqual(const Key &K, const Node *N);
    static bool isEqual(const Node *A, const Node *B) { return A == B; }
  };

  Expr intern(const Node &Header, ArrayRef<Expr> Args);
  Node *allocate(const Node &Header, ArrayRef<Expr> Args);
  Expr variable(const Symbol &Head);
  void setNumber(Node &Header, const Natural &Value);
  bool owns(Expr E) const { return E.id() >= FirstId; }

  const Context *Parent = nullptr;
  Budget Nodes;
  uint32_t FirstId = 0;
  uint32_t NextId = 0;
  llvm::BumpPtrAllocatorImpl<SlabAllocator, 1 << 16, 1 << 16, 2> Arena;
  llvm::DenseSet<const Node *, KeyInfo> Table;
  /// A recursion meets the numerals in order, so neighbours share a page.
  llvm::DenseMap<uint64_t, Expr *> Numerals;
  SmallVector<Sort, 4> TermSorts{Sort::Individual, Sort::Nat};
  /// The table of sorts goes on here, where that of the parent ends.
  std::deque<SortInfo> OwnSorts;
  unsigned FirstSort = NumBuiltInSorts;
  std::deque<Symbol> Symbols;
  std::set<Natural> LargeNumbers;
  llvm::DenseMap<std::pair<unsigned, unsigned>, Expr> ClauseVariables;
  llvm::DenseMap<Expr, Expr> InheritedNormalForms;
  /// Few proofs need these by their value, so they are filed only on demand.
  LargeVector<Expr> UnfoldedCalls;
  size_t NumFiledCalls = 0;
  bool HasFiledParent = false;
  llvm::DenseMap<std::pair<const Symbol *, Expr>, SmallVector<Expr, 1>>
      CallsByValue;
};

} // namespace cutless

#endif // CUTLESS_LOGIC_CONTEXT_H
