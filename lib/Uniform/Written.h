//===- Written.h - Summaries as the user reads and writes them --*- C++ -*-===//

#ifndef CUTLESS_LIB_UNIFORM_WRITTEN_H
#define CUTLESS_LIB_UNIFORM_WRITTEN_H

#include "Summary.h"

namespace cutless::uniform {

/// A `summary` declaration, in each configuration that it may be about.
class Claim {
public:
  /// Throws if \p Source fits no proof that it could be about.
  Claim(SummaryTable &Table, const WrittenSummary &Source);

  /// Guesses its clauses for \p Owner, if it is about that.
  void guessFor(const Summary &Owner) const;
  bool isAbout(const Summary &Owner) const;
  /// Whether it is proved in some configuration, or the main proof reaches
  /// none.
  bool holds() const;
  /// The error for one that does not hold.
  Failure refusal(SummaryTable &Table) const;

private:
  const WrittenSummary &Source;
  std::vector<std::pair<const Summary *, std::vector<SummaryClause *>>>
      Readings;
};

/// \p C as a declaration.
WrittenSummary declarationOf(Context &Ctx, const SummaryClause &C);

/// The error for a search that has ended without a proof of the empty clause.
/// \p Unfinished are the summaries that it rests on and that may be too weak,
/// callees first.
Failure stuckError(SummaryTable &Table, ArrayRef<const Summary *> Unfinished,
                   bool IsOutOfEffort);

} // namespace cutless::uniform

#endif // CUTLESS_LIB_UNIFORM_WRITTEN_H
