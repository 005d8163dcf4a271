//===- Limits.h - Bounds on work and size -----------------------*- C++ -*-===//

#ifndef CUTLESS_SUPPORT_LIMITS_H
#define CUTLESS_SUPPORT_LIMITS_H

#include <cstdint>

namespace cutless {

/// How deep brackets and blocks may nest in a source file. Only code that
/// follows the syntax of a file recurses, and this bounds it.
constexpr unsigned MaxNesting = 1000;

constexpr uint64_t MaxSourceBytes = 1 << 28;
constexpr unsigned MaxDigits = 10'000;

/// How many formulas one `prop` may look at, summed over its goals.
constexpr uint64_t MaxPropWork = 20'000'000;

/// How large one formula may be once written out without sharing.
constexpr uint64_t MaxPrintedNodes = 50'000'000;

constexpr uint64_t DefaultMaxNodes = 50'000'000;

/// Counts the terms, formulas, literals and proof steps made for one n.
class Budget {
public:
  explicit Budget(uint64_t Limit) : Limit(Limit) {}

  void spend(uint64_t Nodes = 1) {
    Spent += Nodes;
    if (Spent > Limit)
      exceed();
  }

  /// Accounts for one level of a recursion that has \p Levels to go. One that
  /// cannot get to its end within the limit pays a thousandfold, and so fails
  /// at once.
  void descend(uint64_t Levels) {
    if (Levels > Limit)
      spend(1000);
  }

  /// Throws the Failure that names the limit and its flag.
  [[noreturn]] void exceed() const;

  uint64_t limit() const { return Limit; }
  uint64_t spent() const { return Spent; }

private:
  uint64_t Limit;
  uint64_t Spent = 0;
};

} // namespace cutless

#endif // CUTLESS_SUPPORT_LIMITS_H
