//===- Equality.h - The laws of equality ------------------------*- C++ -*-===//
//
// An `equality` declaration adds no rule. It adds a predicate, and its laws as
// theory axioms:
//
//     reflexivity(x)        |- x = x
//     symmetry(x, y)        x = y |- y = x
//     transitivity(x, y, z) x = y, y = z |- x = z
//     congruence(x, y, ...) x = y |- f(.., x, ..) = f(.., y, ..)
//                           x = y, P(.., x, ..) |- P(.., y, ..)
//
// There is a congruence for each argument of each constant, of each recursive
// function and of `+1`, as far as the sorts have an equality. Skolem symbols
// have none, since their terms stand for eigenvariables.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_IR_EQUALITY_H
#define CUTLESS_IR_EQUALITY_H

#include "cutless/IR/Module.h"

namespace cutless {

/// Gives \p M the laws of the equalities that it has. One of the theory axioms
/// \p Written that states a law, parameter for parameter, becomes that law.
void addEqualityLaws(Module &M, ArrayRef<Symbol *> Written);

/// The laws of a module, by what they are about.
class EqualityLaws {
public:
  explicit EqualityLaws(const Module &M);

  bool empty() const { return Laws.empty(); }

  /// The predicate on \p S, or null.
  const Symbol *equalityOn(Sort S) const {
    return find(EqualityRole::Equality, S);
  }

  /// Reflexivity, symmetry or transitivity on \p S, or null.
  const Symbol *find(EqualityRole Role, Sort S) const {
    return Laws.lookup(
        {static_cast<unsigned>(Role), nullptr, static_cast<unsigned>(S)});
  }

  /// The congruence for an argument of \p Head, or of `+1` if that is null; or
  /// null.
  const Symbol *congruence(const Symbol *Head, unsigned Argument) const {
    return Laws.lookup(
        {static_cast<unsigned>(EqualityRole::Congruence), Head, Argument});
  }

private:
  /// By role, symbol, and argument or sort.
  llvm::DenseMap<std::tuple<unsigned, const Symbol *, unsigned>, const Symbol *>
      Laws;
};

} // namespace cutless

#endif // CUTLESS_IR_EQUALITY_H
