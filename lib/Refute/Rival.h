//===- Rival.h - Another way to an ACNF as a procedure ----------*- C++ -*-===//

#ifndef CUTLESS_LIB_REFUTE_RIVAL_H
#define CUTLESS_LIB_REFUTE_RIVAL_H

#include "Procedure.h"

namespace cutless {

/// It keeps its result to itself, and counts as work what it was given.
class RivalProcedure : public SearchProcedure {
public:
  /// Without \p Patience, that grows with the effort.
  explicit RivalProcedure(SearchRival Rival, uint64_t Patience = 0)
      : SearchProcedure("tableau"), Rival(Rival), Patience(Patience) {}

  uint64_t work() const override { return Given; }

private:
  Progress run(uint64_t Effort) override {
    Given = Effort;
    return Rival(Effort, Patience ? Patience : Effort / 32) ? Progress::Refuted
                                                            : Progress::Open;
  }

  SearchRival Rival;
  uint64_t Patience, Given = 0;
};

} // namespace cutless

#endif // CUTLESS_LIB_REFUTE_RIVAL_H
