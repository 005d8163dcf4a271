//===- Terms.cpp - Making terms and formulas ------------------------------===//

#include "Terms.h"
#include "llvm/ADT/Hashing.h"
#include "llvm/ADT/StringExtras.h"

using namespace cutless::checker;

static constexpr uint32_t Large = 1U << 31;
static constexpr const char *SortNames[] = {"nat", "i", "o"};

Number cutless::checker::parseNumber(StringRef Digits) {
  if (Digits.empty() || !llvm::all_of(Digits, llvm::isDigit) ||
      (Digits.front() == '0' && Digits.size() > 1))
    throw Rejection("expected a numeral, found '" + Digits + "'");
  if (Digits.size() > 10'000)
    throw Rejection("a numeral has more than 10000 digits", true);
  uint64_t Word = 0;
  return Digits.getAsInteger(10, Word) ? Number(Digits.str()) : Number(Word);
}

Sort cutless::checker::parseSort(StringRef Name, bool AllowFormula) {
  for (Sort S : {Sort::Nat, Sort::Individual, Sort::Formula})
    if (Name == SortNames[static_cast<int>(S)] &&
        (AllowFormula || S != Sort::Formula))
      return S;
  throw Rejection(Twine("expected the sort ") +
                  (AllowFormula ? "nat, i or o" : "nat or i") + ", found '" +
                  Name + "'");
}

void Terms::rejectSize() const {
  throw Rejection("checking takes more than " + Twine(MaxNodes) +
                      " nodes; --max-nodes raises the limit",
                  true);
}

void Terms::rejectSort(Term T, Sort Wanted) const {
  throw Rejection(show(T) + " has the sort " +
                  SortNames[static_cast<int>(sort(T))] + ", not " +
                  SortNames[static_cast<int>(Wanted)]);
}

/// A term is looked for among the first few users of its newest operand, which
/// are near it in memory, and only after that in a hash bucket.
Term Terms::intern(Op Kind, Sort Of, uint32_t Value, ArrayRef<Term> Args) {
  constexpr unsigned FewUsers = 6;
  unsigned Passed = 0;
  auto Search = [&](Term T) {
    while (T && !(op(T) == Kind && sort(T) == Of && value(T) == Value &&
                  hasArgs(T, Args))) {
      T = Nodes[T].Next;
      ++Passed;
    }
    return T;
  };
  Term *Chain = nullptr;
  if (!Args.empty()) {
    Chain = &Nodes[*std::max_element(Args.begin(), Args.end())].FirstUser;
  } else if (Kind == Op::Numeral && Value < (1 << 22)) {
    SmallNumerals.resize(std::max<size_t>(SmallNumerals.size(), Value + 1));
    Chain = &SmallNumerals[Value];
  }
  if (Term Known = Chain ? Search(*Chain) : 0)
    return Known;
  if (!Chain || Passed == FewUsers) {
    size_t Hash =
        Args.empty()
            ? 0
            : size_t(llvm::hash_combine_range(Args.begin(), Args.end()));
    Chain = &Buckets[(Hash + Value) % Large];
    if (Term Known = Search(*Chain))
      return Known;
  }

  spend(1 + Args.size() / 4);
  Term Fresh = Nodes.size();
  bool IsNormal = Kind != Op::Defined && !isRange(Kind);
  bool HasVariable = Kind == Op::Variable;
  size_t OpenSize = 1;
  int64_t Loose = Kind == Op::Bound ? int64_t(Value) + 1 : 0;
  for (size_t I = 0; I < Args.size(); ++I) {
    OpenSize += Nodes[Args[I]].OpenSize;
    IsNormal &= Nodes[Args[I]].Normal == Args[I];
    HasVariable |= Nodes[Args[I]].HasVariable;
    Loose = std::max<int64_t>(Loose, Nodes[Args[I]].Loose -
                                         binds(Kind, I, Args.size()));
  }
  if (Args.size() > UINT16_MAX || Loose > UINT16_MAX ||
      Operands.size() >= Large)
    throw Rejection("a term has more than 65535 operands or open variables",
                    true);
  append(Nodes, {Kind, Of, HasVariable, false,
                 uint8_t(Loose ? std::min<size_t>(OpenSize, UINT8_MAX) : 0),
                 uint16_t(Args.size()), uint16_t(Loose), Value,
                 uint32_t(Operands.size()), IsNormal ? Fresh : 0, 0,
                 std::exchange(*Chain, Fresh)});
  for (Term Arg : Args)
    append(Operands, Arg);
  return Fresh;
}

Term Terms::apply(uint32_t Head, ArrayRef<Term> Args) {
  const Symbol &S = Symbols[Head];
  if (Args.size() != S.Domain.size())
    throw Rejection("'" + S.Name + "' takes " + Twine(S.Domain.size()) +
                    " arguments, not " + Twine(Args.size()));
  for (size_t I = 0; I < Args.size(); ++I)
    requireSort(Args[I], S.Domain[I]);
  return intern(S.IsDefined ? Op::Defined : Op::Constant, S.Range, Head, Args);
}

Term Terms::variable(Op Kind, uint32_t Index, Sort Of) {
  return intern(Kind, Of, Index, {});
}

std::pair<Term, Number> Terms::linear(Term T) const {
  if (op(T) != Op::Numeral && op(T) != Op::Plus)
    return {T, 0};
  return {op(T) == Op::Plus ? arg(T, 0) : 0,
          value(T) < Large ? Number(value(T)) : LargeNumbers[value(T) - Large]};
}

Term Terms::plus(Term Base, const Number &Amount) {
  Number Total = Amount;
  if (Base) {
    requireSort(Base, Sort::Nat);
    auto [Inner, Added] = linear(Base);
    Base = Inner;
    Total += Added;
  }
  if (Base && Total == 0)
    return Base;
  uint32_t Value = 0;
  if (Total < Large) {
    Value = Total.convert_to<uint32_t>();
  } else {
    spend(msb(Total) / 4);
    auto [Known, IsNew] = LargeIndices.try_emplace(Total, LargeNumbers.size());
    if (IsNew)
      LargeNumbers.push_back(Total);
    Value = Large + Known->second;
  }
  return Base ? intern(Op::Plus, Sort::Nat, Value, Base)
              : intern(Op::Numeral, Sort::Nat, Value, {});
}

Term Terms::formula(Op Kind, ArrayRef<Term> Args, Sort Over) {
  size_t Arity = infoOf(Kind).Arity;
  if (Args.size() != Arity)
    throw Rejection("this connective takes " + Twine(Arity) +
                    " operands, not " + Twine(Args.size()));
  for (size_t I = 0; I < Arity; ++I)
    requireSort(Args[I], isRange(Kind) && I < 2 ? Sort::Nat : Sort::Formula);
  return intern(Kind, Sort::Formula, static_cast<uint32_t>(Over), Args);
}

void Terms::requireBoundSort(Term Binder) {
  auto &Known = WellSorted[value(Binder)];
  SmallVector<std::pair<Term, unsigned>, 16> Stack{{args(Binder).back(), 0}};
  while (!Stack.empty()) {
    auto [T, Index] = Stack.pop_back_val();
    if (Nodes[T].Loose <= Index || !Known.insert({T, Index}).second)
      continue;
    if (op(T) == Op::Bound && value(T) == Index)
      requireSort(T, static_cast<Sort>(value(Binder)));
    for (unsigned I = 0, Arity = Nodes[T].Arity; I < Arity; ++I)
      Stack.emplace_back(arg(T, I), Index + binds(op(T), I, Arity));
  }
  // This has an account of its own, so that it takes no nodes from a proof.
  if (Known.size() > std::max(MaxNodes, DefaultMaxNodes))
    rejectSize();
}

Term Terms::rebuild(Term T, ArrayRef<Term> Args) {
  if (hasArgs(T, Args))
    return T;
  return op(T) == Op::Plus ? plus(Args[0], linear(T).second)
                           : intern(op(T), sort(T), value(T), Args);
}

std::string Terms::show(Term T, unsigned Depth) const {
  if (Depth > 5)
    return "...";
  SmallVector<std::string, 4> Parts;
  for (Term Arg : args(T).take_front(6))
    Parts.push_back(show(Arg, Depth + 1));
  if (op(T) == Op::Variable || op(T) == Op::Bound)
    return ((op(T) == Op::Bound ? "@" : "?") + Twine(value(T))).str();
  if (op(T) == Op::Numeral || op(T) == Op::Plus)
    return (Parts.empty() ? "" : Parts[0] + "+") + linear(T).second.str();
  StringRef Sign = infoOf(op(T)).Sign;
  std::string Head = Sign.empty() ? Symbols[value(T)].Name : Sign.str();
  if (infoOf(op(T)).Arity == 2)
    return (Twine("(") + Parts[0] + " " + Head + " " + Parts[1] + ")").str();
  return Parts.empty() ? Head : Head + "(" + llvm::join(Parts, ", ") + ")";
}
