//===- TermMachine.h - Terms at n, without a context ------------*- C++ -*-===//
//
// Unrolling evaluates the same few terms millions of times, at other values. So
// each is compiled once, to a list of instructions, and the values are kept in
// a table that knows only terms without binders and takes a third of the memory
// of a Context. A link is a term here too.
//
// Values are interned normal forms. That is what makes a link that is reached
// on two ways one link.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_EMIT_CERTIFICATE_TERMMACHINE_H
#define CUTLESS_LIB_EMIT_CERTIFICATE_TERMMACHINE_H

#include "Logic/Forecast.h"
#include "cutless/Logic/Context.h"
#include "cutless/Logic/Symbol.h"
#include "llvm/ADT/DenseMap.h"
#include <deque>

namespace cutless {

/// The instructions for the terms of one case. Its slots are the variables of
/// the patterns, one for each pattern, and then the results of the
/// instructions.
struct TermRoutine {
  struct Instruction {
    enum : uint8_t { Load, Add, Apply, Call } Kind;
    /// The value, the amount or the head.
    uint32_t Detail;
    SmallVector<uint32_t, 3> Operands;
  };
  std::vector<Instruction> Instructions;
  size_t NumPatterns = 0;
  /// What the first pattern adds to its variable.
  uint32_t Least = 0;
  /// The slot of the value that a call has in this case, if it has one.
  std::optional<uint32_t> Result;
  /// Its number among all routines.
  size_t Number = 0;
  llvm::DenseMap<Expr, uint32_t> Compiled;
};

class TermMachine {
public:
  /// A value; 0 is none.
  using Value = uint32_t;
  /// A register of a routine.
  using Slot = uint32_t;

  /// Thrown for a numeral that is too large to be an index of a table.
  struct Unsuited {};

  /// What a value applies to its operands.
  struct Head {
    /// An expression that has this head. All numerals have one head.
    Expr Model;
    /// For a definition or a lemma, the routine of each case.
    std::vector<const TermRoutine *> Cases;
  };

  explicit TermMachine(Context &Ctx);

  const Context &context() const { return Ctx; }

  /// Compiles \p Term, which is normal and has no bound variable, into \p Into.
  /// A variable that is no pattern there is a constant.
  Slot compile(TermRoutine &Into, Expr Term);
  /// Begins a routine for the case with \p Patterns.
  TermRoutine &createRoutine(ArrayRef<Expr> Patterns);
  /// Gives the lemma that \p Link leads to its next case. If that has a result,
  /// a link there is replaced by it, as the call of a definition is.
  void addCase(Expr Link, const TermRoutine &Case);

  /// The case that \p Call falls under; null if that depends on a constant.
  const TermRoutine *caseOf(Value Call) const;
  /// Runs the first \p Length instructions of \p Routine on the operands of \p
  /// Call. The slots are valid until the next run.
  ArrayRef<Value> run(const TermRoutine &Routine, Value Call, size_t Length);

  size_t size() const { return Nodes.size(); }
  bool isNumeral(Value V) const { return Nodes[V].Head == NumeralHead; }
  uint32_t numberOf(Value V) const { return Nodes[V].Operands; }
  uint32_t headOf(Value V) const { return Nodes[V].Head; }
  ArrayRef<Head> heads() const { return Heads; }
  /// Valid until the next run.
  ArrayRef<Value> operandsOf(Value V) const {
    return isNumeral(V) ? ArrayRef<Value>()
                        : ArrayRef<Value>(&Operands[Nodes[V].Operands],
                                          Arities[Nodes[V].Head]);
  }
  /// A word that the machine keeps for its user with each value; at first 0.
  uint32_t &markOf(Value V) { return Nodes[V].Mark; }
  void clearMarks();

private:
  static constexpr uint32_t NumeralHead = 0;
  struct Node {
    uint32_t Head;
    /// Where its operands begin, or the number.
    uint32_t Operands;
    /// The interning chains, as in Context.
    Value FirstUser = 0, Next = 0;
    /// For a call that unfolds, which is never a value itself, its value.
    uint32_t Mark = 0;
  };

  uint32_t headFor(Expr Model);
  void defineCases();
  Value numeral(uint64_t Number);
  Value offset(Value Base, int64_t Amount);
  Value intern(uint32_t Head, ArrayRef<Value> Args);
  void requireRoom();
  void enter(const TermRoutine &Routine, Value Call);

  Context &Ctx;
  std::vector<Head> Heads{Head()};
  std::vector<uint32_t> Arities{0};
  llvm::DenseMap<const void *, uint32_t> HeadNumbers;
  /// The heads of definitions whose cases are still to be compiled.
  std::vector<uint32_t> Undefined;
  std::deque<TermRoutine> Routines;

  LargeVector<Node> Nodes{1};
  LargeVector<Value> Operands{1}, Numerals;
  llvm::DenseMap<uint32_t, Value> Buckets;

  struct Frame {
    const TermRoutine *Routine;
    Value Call;
    /// Where its slots begin.
    uint32_t Base;
  };
  LargeVector<Frame> Frames;
  LargeVector<Value> Slots;
  ForecastTimer Timer;
};

} // namespace cutless

#endif // CUTLESS_LIB_EMIT_CERTIFICATE_TERMMACHINE_H
