//===- Expr.h - Interned terms and formulas ---------------------*- C++ -*-===//
//
// One representation serves terms, formulas, clauses, clause-set terms and
// resolution terms, so that one evaluator unfolds the schemata of all five.
// Expressions are interned: two normal forms are equal up to the names of bound
// variables exactly if their handles are. Only a binder as it was written keeps
// a name of its own; see Context::namedBinder.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LOGIC_EXPR_H
#define CUTLESS_LOGIC_EXPR_H

#include "cutless/Logic/ExprKind.h"
#include "cutless/Support/Diagnostics.h"
#include "cutless/Support/Natural.h"
#include "llvm/ADT/DenseMapInfo.h"
#include "llvm/Support/ErrorHandling.h"
#include <optional>

namespace cutless {

struct Symbol;

namespace detail {
/// Followed in memory by the arguments and then, unless the node is normal, by
/// a slot for its normal form.
struct ExprNode {
  static constexpr unsigned LargeSize = 31;

  ExprKind Kind : 5;
  /// The sort, or NumBuiltInSorts for any that is declared.
  uint8_t SmallSort : 3;
  uint8_t HasVariables : 1;
  uint8_t HasDefinitions : 1;
  uint8_t IsNormal : 1;
  /// The size as a tree, up to LargeSize.
  uint8_t Size : 5;
  uint16_t Arity;
  /// A clause keeps the number of its literals on the left here, a number
  /// whether it is large, a binder whether it is named, and a variable or an
  /// application its sort, if that is declared.
  uint16_t Split;
  uint16_t LooseDepth;
  uint32_t Id;
  uint32_t Level;
  union {
    uint64_t Word;
    const Symbol *Head;
    const Natural *LargeNumber;
    const char *Place;
  };
  /// The interning chains; see Context::intern.
  mutable const ExprNode *FirstUser;
  const ExprNode *NextUser;
};
} // namespace detail

/// A handle to an expression that a Context owns.
class Expr {
public:
  Expr() = default;
  explicit Expr(const detail::ExprNode *Node) : Node(Node) {}

  explicit operator bool() const { return Node != nullptr; }
  bool operator==(const Expr &) const = default;

  ExprKind kind() const { return Node->Kind; }
  bool is(ExprKind Kind) const { return kind() == Kind; }
  Sort sort() const {
    return static_cast<Sort>(Node->SmallSort < NumBuiltInSorts ? Node->SmallSort
                                                               : Node->Split);
  }
  /// Dense, and larger than the ids of the arguments.
  uint32_t id() const { return Node->Id; }

  ArrayRef<Expr> args() const {
    return {reinterpret_cast<const Expr *>(Node + 1), Node->Arity};
  }
  Expr arg(size_t Index) const { return args()[Index]; }
  Expr body() const { return args().back(); }

  /// The variable or the applied symbol. For a binder, a variable that gives
  /// the sort and a name: its own if it isNamed(), else that of any equal one.
  const Symbol &symbol() const { return *Node->Head; }
  unsigned index() const { return Node->Word; }
  Natural number() const {
    return Node->Split ? *Node->LargeNumber : Natural(Node->Word);
  }
  unsigned split() const { return Node->Split; }
  bool isNamed() const { return isBinder(kind()) && Node->Split; }
  /// Where a clause, a merge or a resolution step was written, if anywhere.
  SMLoc place() const { return SMLoc::getFromPointer(Node->Place); }

  bool hasVariables() const { return Node->HasVariables; }
  /// Whether a defined symbol or an iterated connective occurs.
  bool hasDefinitions() const { return Node->HasDefinitions; }
  bool isNormal() const { return Node->IsNormal; }
  /// Whether it is cheaper to walk this as a tree than to keep a memo table.
  bool isSmall() const { return Node->Size < detail::ExprNode::LargeSize; }
  /// How many binders must enclose this to bind all its de Bruijn indices.
  unsigned looseDepth() const { return Node->LooseDepth; }
  /// The highest Symbol::Level of a variable that occurs.
  unsigned level() const { return Node->Level; }

  const detail::ExprNode *node() const { return Node; }

private:
  const detail::ExprNode *Node = nullptr;
};

} // namespace cutless

/// Hashes the id, not the address, so that no order varies between runs.
template <> struct llvm::DenseMapInfo<cutless::Expr> {
  /// Up to LLVM 22, a map needs two keys that it never holds.
  static cutless::Expr getEmptyKey() { return reservedKey(1); }
  static cutless::Expr getTombstoneKey() { return reservedKey(2); }
  static unsigned getHashValue(cutless::Expr E) { return E.id() * 37U; }
  static bool isEqual(cutless::Expr A, cutless::Expr B) { return A == B; }

private:
  static cutless::Expr reservedKey(uintptr_t Number) {
    using Node = cutless::detail::ExprNode;
    // NOLINTNEXTLINE(performance-no-int-to-ptr): it is only compared.
    return cutless::Expr(reinterpret_cast<Node *>(Number * alignof(Node)));
  }
};

#endif // CUTLESS_LOGIC_EXPR_H
