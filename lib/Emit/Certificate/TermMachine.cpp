//===- TermMachine.cpp - Terms at n, without a context --------------------===//

#include "TermMachine.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Traversal.h"

using namespace cutless;

using Value = TermMachine::Value;
using Instruction = TermRoutine::Instruction;

TermMachine::TermMachine(Context &Ctx) : Ctx(Ctx) {}

static uint32_t smallNumber(const Natural &Number, const Budget &Work) {
  if (Number > std::min<uint64_t>(Work.limit(), INT32_MAX))
    throw TermMachine::Unsuited();
  return Number.word();
}

uint32_t TermMachine::headFor(Expr Model) {
  const void *Key = Model.is(ExprKind::Apply)
                        ? static_cast<const void *>(&Model.symbol())
                        : Model.node();
  auto [Known, IsNew] = HeadNumbers.try_emplace(Key, Heads.size());
  if (!IsNew)
    return Known->second;
  if (isCall(Model, SymbolKind::Definition))
    Undefined.push_back(Heads.size());
  Heads.push_back({Model, {}});
  Arities.push_back(Model.args().size());
  return Heads.size() - 1;
}

TermRoutine &TermMachine::createRoutine(ArrayRef<Expr> Patterns) {
  TermRoutine &New = Routines.emplace_back();
  New.Number = Routines.size() - 1;
  New.NumPatterns = Patterns.size();
  for (uint32_t Position = 0; Position < Patterns.size(); ++Position)
    if (Expr Variable = Linear(Patterns[Position]).Base)
      New.Compiled[Variable] = Position;
  if (!Patterns.empty())
    New.Least = Linear(Patterns.front()).Offset.word();
  return New;
}

TermMachine::Slot TermMachine::compile(TermRoutine &Into, Expr Term) {
  return fold<Slot>(
      Term,
      [&](Expr E, unsigned) {
        auto Known = Into.Compiled.find(E);
        return Known == Into.Compiled.end() ? std::nullopt
                                            : std::optional(Known->second);
      },
      [&](Expr E, ArrayRef<Slot> Args) {
        Instruction New{Instruction::Apply, 0, {Args.begin(), Args.end()}};
        if (E.is(ExprKind::Numeral))
          New = {Instruction::Load,
                 numeral(smallNumber(E.number(), Ctx.budget())),
                 {}};
        else if (E.is(ExprKind::Offset))
          std::tie(New.Kind, New.Detail) = std::pair(
              Instruction::Add, smallNumber(E.number(), Ctx.budget()));
        else if (isCall(E, SymbolKind::Definition) ||
                 isCall(E, SymbolKind::Proof))
          std::tie(New.Kind, New.Detail) =
              std::pair(Instruction::Call, headFor(E));
        else if (Args.empty())
          New = {Instruction::Load, intern(headFor(E), {}), {}};
        else
          New.Detail = headFor(E);
        Into.Instructions.push_back(std::move(New));
        return Into.Compiled[E] =
                   Into.NumPatterns + Into.Instructions.size() - 1;
      });
}

void TermMachine::addCase(Expr Link, const TermRoutine &Case) {
  uint32_t Lemma = headFor(Link);
  Heads[Lemma].Cases.push_back(&Case);
}

void TermMachine::defineCases() {
  while (!Undefined.empty()) {
    Expr Call = Heads[Undefined.back()].Model;
    Undefined.pop_back();
    for (const Equation &Case : Call.symbol().Equations) {
      TermRoutine &Routine = createRoutine(Case.Patterns);
      Routine.Result = compile(Routine, normalize(Ctx, Case.Body));
      addCase(Call, Routine);
    }
  }
}

Value TermMachine::numeral(uint64_t Number) {
  if (Number >= Numerals.size())
    Numerals.resize(smallNumber(Number, Ctx.budget()) + 1);
  if (!Numerals[Number]) {
    Numerals[Number] = Nodes.size();
    Nodes.push({NumeralHead, uint32_t(Number)});
  }
  return Numerals[Number];
}

/// A negative \p Amount must be part of \p Base.
Value TermMachine::offset(Value Base, int64_t Amount) {
  if (isNumeral(Base))
    return numeral(numberOf(Base) + Amount);
  if (Expr Model = Heads[headOf(Base)].Model; Model.is(ExprKind::Offset)) {
    Amount += smallNumber(Model.number(), Ctx.budget());
    Base = operandsOf(Base).front();
  }
  return Amount ? intern(headFor(Ctx.offset(Ctx.clauseVariable(0, Sort::Nat),
                                            Amount)),
                         Base)
                : Base;
}

Value TermMachine::intern(uint32_t Head, ArrayRef<Value> Args) {
  constexpr unsigned FewUsers = 4;
  unsigned Passed = 0;
  auto Search = [&](Value V) {
    for (; V; V = Nodes[V].Next, ++Passed)
      if (Nodes[V].Head == Head &&
          std::equal(Args.begin(), Args.end(), &Operands[Nodes[V].Operands],
                     std::equal_to<>()))
        break;
    return V;
  };
  Value *Chain =
      &Nodes[Args.empty() ? 0 : *std::max_element(Args.begin(), Args.end())]
           .FirstUser;
  if (Value Known = Search(*Chain))
    return Known;
  if (Passed == FewUsers) {
    uint64_t Hash = Head;
    for (Value Arg : Args)
      Hash = (Hash + Arg) * 0x9E3779B97F4A7C15;
    Chain = &Buckets[Hash >> 33];
    if (Value Known = Search(*Chain))
      return Known;
  }
  Ctx.budget().spend();
  Value Fresh = Nodes.size();
  Value Next = std::exchange(*Chain, Fresh);
  Nodes.push({Head, Args.empty() ? 0 : uint32_t(Operands.size()), 0, Next});
  for (Value Arg : Args)
    Operands.push(Arg);
  return Fresh;
}

const TermRoutine *TermMachine::caseOf(Value Call) const {
  ArrayRef<const TermRoutine *> Cases = Heads[headOf(Call)].Cases;
  if (Cases.size() == 1)
    return Cases.front();
  Value Index = Operands[Nodes[Call].Operands];
  if (isNumeral(Index))
    return Cases[std::min<size_t>(numberOf(Index), Cases.size() - 1)];
  Expr Model = Heads[headOf(Index)].Model;
  return Model.is(ExprKind::Offset) && Model.number() >= Cases.size() - 1
             ? Cases.back()
             : nullptr;
}

void TermMachine::clearMarks() {
  for (Value V = 1; V < Nodes.size(); ++V) {
    const TermRoutine *Case =
        Nodes[V].Mark && !Heads[headOf(V)].Cases.empty() ? caseOf(V) : nullptr;
    if (!Case || !Case->Result)
      Nodes[V].Mark = 0;
  }
}

/// Fails now if a call that is being unfolded is sure to pass the limit later.
void TermMachine::requireRoom() {
  // A call takes a node, and makes at most one for each of its instructions.
  size_t MostInstructions = 1;
  for (const TermRoutine &Routine : Routines)
    MostInstructions = std::max(MostInstructions, Routine.Instructions.size());
  Forecast Ahead;
  for (size_t Depth = Frames.size(); --Depth > 0 && !Ahead.isExhausted();) {
    Value Call = Frames[Depth].Call;
    Expr Model = Heads[headOf(Call)].Model;
    ArrayRef<Value> Args = operandsOf(Call);
    if (isCall(Model, SymbolKind::Definition) && !Args.empty() &&
        isNumeral(Args.front()) &&
        Ahead.longestChain(Model.symbol(), numberOf(Args.front())) /
                MostInstructions >
            Ctx.budget().limit() + Ctx.numExprs())
      Ctx.budget().exceed();
  }
}

void TermMachine::enter(const TermRoutine &Routine, Value Call) {
  uint32_t Base = Slots.size();
  Frames.push({&Routine, Call, Base});
  for (size_t Position = 0; Position < Routine.NumPatterns; ++Position)
    Slots.push(Operands[Nodes[Call].Operands + Position]);
  if (Routine.Least)
    Slots[Base] = offset(Slots[Base], -int64_t(Routine.Least));
  if (Timer.tick())
    requireRoom();
}

ArrayRef<Value> TermMachine::run(const TermRoutine &Routine, Value Call,
                                 size_t Length) {
  defineCases();
  Frames.clear();
  Slots.clear();
  enter(Routine, Call);
  for (SmallVector<Value, 8> Args;;) {
    // Each instruction adds a slot, so the slots tell which is next.
    auto [Own, Caller, Base] = Frames.back();
    size_t Next = Slots.size() - Base - Own->NumPatterns;
    if (Frames.size() == 1 && Next == Length)
      return Slots;
    if (Next == Own->Instructions.size()) {
      Value Result = Nodes[Caller].Mark = Slots[Base + *Own->Result];
      Slots.truncate(Base);
      Slots.push(Result);
      Frames.pop_back();
      continue;
    }

    const Instruction &Step = Own->Instructions[Next];
    Args.clear();
    for (Slot Operand : Step.Operands)
      Args.push_back(Slots[Base + Operand]);
    switch (Step.Kind) {
    case Instruction::Load:
      Slots.push(Step.Detail);
      break;
    case Instruction::Add:
      Slots.push(offset(Args.front(), Step.Detail));
      break;
    case Instruction::Apply:
      Slots.push(intern(Step.Detail, Args));
      break;
    case Instruction::Call: {
      Value Callee = intern(Step.Detail, Args);
      const TermRoutine *Case = caseOf(Callee);
      if (!Case || !Case->Result)
        Slots.push(Callee);
      else if (Nodes[Callee].Mark)
        Slots.push(Nodes[Callee].Mark);
      else
        enter(*Case, Callee);
      break;
    }
    }
  }
}
