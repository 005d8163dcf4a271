//===- Terms.h - Terms and formulas of the checker --------------*- C++ -*-===//
//
// Interned and well-sorted by construction, with de Bruijn indices for bound
// variables and for the parameters of definitions and axioms.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_CHECKER_TERMS_H
#define CUTLESS_LIB_CHECKER_TERMS_H

#include "cutless/Checker/Checker.h"
#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/Twine.h"
#include <boost/multiprecision/cpp_int.hpp>
#include <map>
#include <optional>
#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#endif

namespace cutless::checker {

using llvm::ArrayRef;
using llvm::SmallVector;
using llvm::StringRef;
using llvm::Twine;

/// Thrown to end the check. The reason may quote any part of the certificate.
struct Rejection : std::runtime_error {
  explicit Rejection(const Twine &Reason, bool IsLimit = false)
      : std::runtime_error(printable(Reason.str(), /*MaxBytes=*/2000)),
        IsLimit(IsLimit) {}
  bool IsLimit;
};

using Number =
    boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                  boost::multiprecision::et_off>;
Number parseNumber(StringRef Digits);

enum class Sort : uint8_t { Nat, Individual, Formula };
Sort parseSort(StringRef Name, bool AllowFormula);

/// A term or a formula; 0 is none.
using Term = uint32_t;

/// Appends to a vector that may get very long. Asking for huge pages, where
/// there are any, saves a sixth of the time.
template <typename T> void append(SmallVector<T, 0> &Vector, T Value) {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
  if (Vector.size() == Vector.capacity() && Vector.size() > (1 << 18)) {
    Vector.reserve(Vector.size() + 1);
    size_t Offset = reinterpret_cast<uintptr_t>(Vector.data()) % 4096;
    madvise(reinterpret_cast<char *>(Vector.data()) - Offset,
            malloc_usable_size(Vector.data()) + Offset, MADV_HUGEPAGE);
  }
#endif
  Vector.push_back(Value);
}

enum class Op : uint8_t {
  Constant,
  Defined,
  Variable,
  Bound,
  Numeral,
  Plus,
  True,
  False,
  Not,
  And,
  Or,
  Implies,
  Forall,
  Exists,
  BigAnd,
  BigOr,
};

/// How an operation is written, and how many operands it takes if it is a
/// connective.
struct OpInfo {
  llvm::StringLiteral Sign;
  unsigned Arity;
  /// Whether the last operand lies under a binder.
  bool Binds;
};
constexpr OpInfo infoOf(Op Kind) {
  // clang-format off
  switch (Kind) {
  case Op::True:    return {"true",   0, false};
  case Op::False:   return {"false",  0, false};
  case Op::Not:     return {"~",      1, false};
  case Op::And:     return {"&",      2, false};
  case Op::Or:      return {"|",      2, false};
  case Op::Implies: return {"->",     2, false};
  case Op::Forall:  return {"forall", 1, true};
  case Op::Exists:  return {"exists", 1, true};
  case Op::BigAnd:  return {"/\\",    3, true};
  case Op::BigOr:   return {"\\/",    3, true};
  case Op::Constant: case Op::Defined: case Op::Variable: case Op::Bound:
  case Op::Numeral: case Op::Plus: break;
  }
  // clang-format on
  return {"", 0, false};
}
constexpr bool isRange(Op Kind) {
  return Kind == Op::BigAnd || Kind == Op::BigOr;
}

struct Symbol {
  std::string Name;
  SmallVector<Sort, 4> Domain;
  Sort Range = Sort::Individual;
  bool IsDefined = false;
  /// The right-hand sides for 0, ..., m-1 and, once IsComplete, for k+m.
  std::vector<Term> Cases;
  bool IsComplete = false;
  /// Past this first argument, if any, unfolding is sure to exceed the limit.
  std::optional<uint64_t> MostUnfolded;
};

class Terms {
public:
  explicit Terms(uint64_t MaxNodes)
      : MaxNodes(std::min<uint64_t>(MaxNodes, INT32_MAX)), Nodes(1) {}

  std::vector<Symbol> Symbols;

  Term apply(uint32_t Head, ArrayRef<Term> Args);
  /// A free or a bound variable.
  Term variable(Op Kind, uint32_t Index, Sort Of);
  /// `Base + Amount`, where no base counts as 0.
  Term plus(Term Base, const Number &Amount);
  /// A connective or, over a variable of the sort \p Over, a quantifier.
  Term formula(Op Kind, ArrayRef<Term> Args, Sort Over = Sort::Nat);

  Op op(Term T) const { return Nodes[T].Kind; }
  Sort sort(Term T) const { return Nodes[T].Of; }
  Term arg(Term T, unsigned Index) const {
    return Operands[Nodes[T].FirstOperand + Index];
  }
  /// The symbol, the index of a variable, or the sort of a quantifier's
  /// variable.
  uint32_t value(Term T) const { return Nodes[T].Value; }
  bool isClosed(Term T) const { return Nodes[T].Loose == 0; }
  bool isAtom(Term T) const {
    return op(T) == Op::Constant && sort(T) == Sort::Formula;
  }

  void requireSort(Term T, Sort Wanted) const {
    if (sort(T) != Wanted)
      rejectSort(T, Wanted);
  }

  /// Rejects unless the variable that \p Binder binds has the binder's sort at
  /// each occurrence. Only a record can get that wrong: the head takes the sort
  /// of a variable from its binder, and instantiate keeps sorts.
  void requireBoundSort(Term Binder);

  /// \p T as a base, none for a numeral, and what is added to it.
  std::pair<Term, Number> linear(Term T) const;

  /// Puts \p Values, outermost first, for the variables that \p Body leaves
  /// open.
  Term instantiate(Term Body, ArrayRef<Term> Values);

  /// Unfolds \p T completely. The definitions must be known to terminate.
  Term normalize(Term T) {
    return Nodes[T].Normal ? Nodes[T].Normal : findNormalForm(T);
  }

  bool occurs(Term Variable, ArrayRef<Term> In);
  /// Whether there is one in \p Formula, or in a definition that it leads to.
  bool hasQuantifier(Term Formula);

  /// The outer layers of \p T, for a message.
  std::string show(Term T, unsigned Depth = 0) const;

  /// Sets MostUnfolded of the symbol \p Head, which must be known to
  /// terminate.
  void forecastRecursion(uint32_t Head);

  /// Counts work towards the limit.
  void spend(uint64_t Amount) {
    if ((Spent += Amount) > MaxNodes)
      rejectSize();
  }

private:
  struct Node {
    Op Kind = Op::True;
    Sort Of = Sort::Formula;
    bool HasVariable : 1 = false;
    /// Set once hasQuantifier has said no.
    bool IsQuantifierFree : 1 = false;
    /// How many of its nodes, as a tree, have an open variable; at most 255.
    uint8_t OpenSize = 0;
    uint16_t Arity = 0;
    /// How many binders it takes to close this.
    uint16_t Loose = 0;
    uint32_t Value = 0;
    uint32_t FirstOperand = 0;
    Term Normal = 0;
    /// Links of the interning chains.
    Term FirstUser = 0;
    Term Next = 0;
  };

  /// Valid only until the next term is made.
  ArrayRef<Term> args(Term T) const {
    return {Operands.data() + Nodes[T].FirstOperand, Nodes[T].Arity};
  }
  bool hasArgs(Term T, ArrayRef<Term> Args) const {
    return std::equal(Args.begin(), Args.end(), args(T).begin(), args(T).end(),
                      std::equal_to<>());
  }
  static bool binds(Op Kind, size_t Index, size_t Arity) {
    return Index + 1 == Arity && infoOf(Kind).Binds;
  }

  Term intern(Op Kind, Sort Of, uint32_t Value, ArrayRef<Term> Args);
  Term rebuild(Term T, ArrayRef<Term> Args);
  Term replaceOpen(Term Root,
                   llvm::function_ref<Term(Term, unsigned Depth)> Replace);
  Term replaceInSmall(Term T, unsigned Depth,
                      llvm::function_ref<Term(Term, unsigned)> Replace);
  Term unfold(Term T);
  Term findNormalForm(Term Root);
  void forecastRange(Term Range, Op Junction, const Number &Size) const;
  uint64_t mostSteps(uint64_t NodesEach) const;
  [[noreturn]] void rejectSort(Term T, Sort Wanted) const;
  [[noreturn]] void rejectSize() const;

  uint64_t MaxNodes;
  uint64_t Spent = 0;
  SmallVector<Node, 0> Nodes;
  SmallVector<Term, 0> Operands;
  llvm::DenseMap<uint32_t, Term> Buckets;
  /// A recursion meets the numerals in order, so they have chains of their own.
  std::vector<Term> SmallNumerals;
  /// A number of 2^31 or more is that plus its index here.
  std::vector<Number> LargeNumbers;
  std::map<Number, uint32_t> LargeIndices;
  /// For nat and for i: the terms, each with a de Bruijn index, in which that
  /// variable is known to have this sort. Many binders may share a large body.
  llvm::DenseSet<std::pair<Term, unsigned>> WellSorted[2];
};

} // namespace cutless::checker

#endif // CUTLESS_LIB_CHECKER_TERMS_H
