//===- Limits.cpp - Bounds on work and size -------------------------------===//

#include "cutless/Support/Limits.h"
#include "cutless/Support/Diagnostics.h"
#include "cutless/Support/Stage.h"

using namespace cutless;

void Budget::exceed() const {
  throw limitError({}, "this takes more than " + Twine(Limit) +
                           " terms, formulas and steps")
      .note("--max-nodes raises the limit");
}

void Budget::check() {
  constexpr uint64_t Interval = 1024;
  if (Spent > Limit)
    exceed();
  checkClock();
  NextCheck = Spent + std::min(Interval, Limit - Spent);
}

std::string Budget::describeTimeout() const {
  return StringRef(std::to_string(Seconds)).rtrim('0').rtrim('.').str() + " s";
}

void Budget::checkClock() const {
  if (isOverdue())
    throw limitError({}, "the time of " + describeTimeout() +
                             " ran out in the stage " + quote(currentStage()))
        .note("--timeout raises the limit");
}

TimeLimit::TimeLimit(Budget &Work, double Seconds)
    : Work(Work), OuterSeconds(Work.Seconds), OuterDue(Work.Due) {
  Budget::Moment Due =
      Budget::Clock::now() + std::chrono::duration<double>(Seconds);
  if (Seconds > 0 && (OuterSeconds == 0 || Due < OuterDue)) {
    Work.Seconds = Seconds;
    Work.Due = Due;
  }
}

TimeLimit::~TimeLimit() {
  Work.Seconds = OuterSeconds;
  Work.Due = OuterDue;
}
