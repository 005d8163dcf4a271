//===- Forecast.cpp - Unfoldings that cannot end within the limit ---------===//
//
// A head of three lines can unfold to gigabytes. This counts distinct nodes
// that an unfolding is sure to need, and gives up at once where those alone are
// past the limit. The count may be too low, which costs time, and never too
// high. Nothing here can make the checker accept a certificate.
//
//===----------------------------------------------------------------------===//

#include "Terms.h"

using namespace cutless::checker;

/// One more is allowed, since the last may make fewer nodes than the others.
uint64_t Terms::mostSteps(uint64_t NodesEach) const {
  return MaxNodes / NodesEach + 1;
}

/// Each index h makes the bound h-1, the range up to that, its junction with
/// the body at h, and the normal form of the junction. It also makes a copy of
/// each node on a way from the root of the body down to the index.
void Terms::forecastRange(Term Range, Op Junction, const Number &Size) const {
  uint64_t Copies = 0;
  bool HasJunction = false;
  Term Part = arg(Range, 2);
  // Where the index is the outermost open variable, Loose shows the way to it.
  for (unsigned Loose = 1;
       Nodes[Part].Loose == Loose && op(Part) != Op::Bound;) {
    // A sum may turn into a numeral that is counted already.
    Copies += op(Part) != Op::Plus;
    HasJunction |= op(Part) == Junction;
    unsigned I = 0, Arity = Nodes[Part].Arity;
    while (Nodes[arg(Part, I)].Loose != Loose + binds(op(Part), I, Arity))
      ++I;
    Loose += binds(op(Part), I, Arity);
    Part = arg(Part, I);
  }
  // A copy of a junction may be one of the normal forms.
  if (Size > mostSteps(4 + Copies - HasJunction))
    rejectSize();
}

/// All operands are unfolded, so a call of the symbol at k+d in its equation
/// for k+m is always made. Each level makes that call and its first argument.
/// If only constants and connectives stand above the call, it also makes the
/// instance of the equation, and puts each of those on top of the normal form.
void Terms::forecastRecursion(uint32_t Head) {
  Symbol &Own = Symbols[Head];
  if (Own.Cases.size() < 2)
    return;
  struct Place {
    Term Part;
    /// The de Bruijn index of k here.
    size_t Index;
    uint64_t Above;
    bool AboveStays;
  };
  // An equation is no larger as a tree than its line of the head.
  SmallVector<Place> Stack{{Own.Cases.back(), Own.Domain.size() - 1, 0, true}};
  while (!Stack.empty()) {
    auto [T, Index, Above, AboveStays] = Stack.pop_back_val();
    bool Stays = op(T) != Op::Defined && op(T) != Op::Plus && !isRange(op(T));
    for (unsigned I = 0, Arity = Nodes[T].Arity; I < Arity; ++I)
      Stack.push_back({arg(T, I), Index + binds(op(T), I, Arity), Above + 1,
                       AboveStays && Stays});
    if (op(T) != Op::Defined || value(T) != Head)
      continue;
    auto [Base, Added] = linear(arg(T, 0));
    if (!Base || op(Base) != Op::Bound || value(Base) != Index)
      continue;
    uint64_t Last = Own.Cases.size() - 1;
    uint64_t Stride = Last - Added.convert_to<uint64_t>();
    uint64_t Most =
        Last + Stride * mostSteps(AboveStays && Above ? 3 + Above : 2);
    Own.MostUnfolded = std::min(Most, Own.MostUnfolded.value_or(Most));
  }
}
