//===- Limits.h - Bounds on work and size -----------------------*- C++ -*-===//

#ifndef CUTLESS_SUPPORT_LIMITS_H
#define CUTLESS_SUPPORT_LIMITS_H

#include <chrono>
#include <cstdint>
#include <string>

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

/// Counts the terms, formulas, literals and proof steps made for one n, and
/// looks at the clock now and then, if a TimeLimit is in force.
class Budget {
public:
  explicit Budget(uint64_t Limit) : Limit(Limit) {}

  void spend(uint64_t Nodes = 1) {
    Spent += Nodes;
    if (Spent > NextCheck)
      check();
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

  /// Whether the TimeLimit in force, if any, has passed.
  bool isOverdue() const { return Seconds > 0 && Clock::now() > Due; }
  /// Throws the Failure that names the timeout, if isOverdue().
  void checkClock() const;
  /// The length of the TimeLimit in force, as in "2.5 s".
  std::string describeTimeout() const;

  uint64_t limit() const { return Limit; }
  uint64_t spent() const { return Spent; }

private:
  friend class TimeLimit;
  using Clock = std::chrono::steady_clock;
  using Moment = std::chrono::time_point<Clock, std::chrono::duration<double>>;

  void check();

  uint64_t Limit;
  uint64_t Spent = 0;
  /// Spending is on every hot path, so both limits hide behind one comparison.
  uint64_t NextCheck = 0;
  double Seconds = 0;
  Moment Due;
};

/// While this lives, spending from a budget fails once the time is up. Within
/// another limit, the one that ends first counts.
class TimeLimit {
public:
  /// \p Seconds may be 0, for no limit.
  TimeLimit(Budget &Work, double Seconds);
  TimeLimit(const TimeLimit &) = delete;
  ~TimeLimit();

private:
  Budget &Work;
  double OuterSeconds;
  Budget::Moment OuterDue;
};

} // namespace cutless

#endif // CUTLESS_SUPPORT_LIMITS_H
