//===- Subsumption.h - Landing one clause in another ------------*- C++ -*-===//
//
// The search of a subsumption test, for any representation of literals.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_LOGIC_SUBSUMPTION_H
#define CUTLESS_LIB_LOGIC_SUBSUMPTION_H

#include "llvm/ADT/SmallBitVector.h"
#include "llvm/ADT/SmallVector.h"

namespace cutless {

struct Subsumption {
  size_t NumGeneral, NumSpecial;
  /// Whether no two literals may land on one. A prover that deletes what is
  /// subsumed needs that. Otherwise `P(x), P(y) |-` would subsume its resolvent
  /// `P(y) |- Q`, and with it the only way to a refutation.
  bool LandsApart;
  /// In how many ways a literal can land on another; an equation has two.
  unsigned NumWays = 1;

  /// Looks for a place for each literal of the general clause.
  ///
  /// `bool Match(size_t General, size_t Special, unsigned Way)` extends
  /// \p Bindings, which has mark() and undo(). `bool Accept()` has the last
  /// word. On success the bindings stay.
  template <typename BindingsT, typename MatchFn, typename AcceptFn>
  bool find(BindingsT &Bindings, MatchFn Match, AcceptFn Accept) const {
    if (LandsApart && NumGeneral > NumSpecial)
      return false;
    struct Choice {
      size_t Next;
      decltype(Bindings.mark()) Before;
    };
    llvm::SmallVector<Choice, 8> Choices{{0, Bindings.mark()}};
    llvm::SmallBitVector IsTaken(LandsApart ? NumSpecial : 0);
    while (true) {
      size_t General = Choices.size() - 1;
      auto [Next, Before] = Choices.back();
      if (General == NumGeneral && Accept())
        return true;
      if (General == NumGeneral || Next == NumSpecial * NumWays) {
        Choices.pop_back();
        if (Choices.empty())
          return false;
        if (LandsApart)
          IsTaken.reset((Choices.back().Next - 1) / NumWays);
        continue;
      }
      ++Choices.back().Next;
      size_t Special = Next / NumWays;
      Bindings.undo(Before);
      if ((LandsApart && IsTaken[Special]) ||
          !Match(General, Special, Next % NumWays))
        continue;
      if (LandsApart)
        IsTaken.set(Special);
      Choices.push_back({0, Bindings.mark()});
    }
  }

  template <typename BindingsT, typename MatchFn>
  bool find(BindingsT &Bindings, MatchFn Match) const {
    return find(Bindings, Match, [] { return true; });
  }
};

} // namespace cutless

#endif // CUTLESS_LIB_LOGIC_SUBSUMPTION_H
