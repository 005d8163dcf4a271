//===- CaseProgram.h - One case, compiled to print itself -------*- C++ -*-===//

#ifndef CUTLESS_LIB_EMIT_CERTIFICATE_CASEPROGRAM_H
#define CUTLESS_LIB_EMIT_CERTIFICATE_CASEPROGRAM_H

#include "Records.h"
#include "TermMachine.h"

namespace cutless {

/// The records of a case. Running it fills one register for each: first those
/// of the term routine's slots, then one for each formula, then one for each
/// step.
struct CaseProgram {
  CaseProgram(TermMachine &Terms, ArrayRef<Expr> Patterns,
              const Derivation &Case);

  /// A register.
  using Operand = uint32_t;
  struct Line {
    /// What stands between the number of the record and its operands.
    std::string Text;
    SmallVector<Operand, 3> Operands;
    /// For a step, how often the case cites it; 0 for the last. For a formula,
    /// the number of its operator, or 0 if it is the same at all values.
    uint32_t Detail = 0;
  };
  struct Link {
    TermMachine::Slot Call;
    uint32_t Uses;
  };

  TermRoutine &Routine;
  /// So many instructions of the routine are enough for the links.
  size_t LinkLength = 0;
  std::vector<Link> Links;
  /// The slots that are cited.
  std::vector<TermMachine::Slot> Printed;
  std::vector<Line> Formulas, Steps;
  uint64_t NumAxioms = 0, NumCuts = 0;

  /// The registers, as the last run has left them.
  std::vector<uint32_t> Records;
  size_t numSlots() const {
    return Routine.NumPatterns + Routine.Instructions.size();
  }
};

} // namespace cutless

#endif // CUTLESS_LIB_EMIT_CERTIFICATE_CASEPROGRAM_H
