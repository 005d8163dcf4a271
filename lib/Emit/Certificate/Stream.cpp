//===- Stream.cpp - The certificate at n, straight from a uniform ACNF ----===//

#include "cutless/Emit/Stream.h"
#include "CaseProgram.h"
#include "llvm/ADT/StringMap.h"
#include <array>

using namespace cutless;

using Value = TermMachine::Value;

namespace {

/// The records of recent formulas. Neighbouring levels share many, and one that
/// is forgotten is only printed again.
class FormulaCache {
public:
  static constexpr size_t MostOperands = 3;
  using Key = std::array<uint32_t, MostOperands + 1>;

  /// The record of \p Wanted; 0 if that is to be filled in.
  uint32_t &operator[](const Key &Wanted) {
    uint32_t Hash = 0;
    for (uint32_t Word : Wanted)
      Hash = (Hash + Word) * 0x9E3779B1;
    auto &[Held, Record] = Entries[Hash >> (32 - Bits)];
    if (std::exchange(Held, Wanted) != Wanted)
      Record = 0;
    return Record;
  }

private:
  static constexpr unsigned Bits = 14;
  std::vector<std::pair<Key, uint32_t>> Entries{size_t(1) << Bits};
};

class Unrolling final : public CertificateStream {
public:
  Unrolling(Context &Ctx, const InductiveProof &Whole, const Theorem &Claim);

  /// Returns false if a link has no case.
  bool followLinks();

  uint64_t numSteps() const override { return NumSteps; }
  void count(Statistics &Figures) override;
  void write(raw_ostream &OS) override;

private:
  void addCase(Expr Link, ArrayRef<Expr> Patterns, const Derivation &Case);
  CaseProgram &programOf(Value Link) {
    return *Programs[Terms.caseOf(Link)->Number];
  }
  uint32_t writeTerm(RecordWriter &Out, Value Root);
  uint32_t writeCase(RecordWriter &Out, FormulaCache &Recent, Value Link,
                     uint32_t Uses);

  Context &Ctx;
  const InductiveProof &Whole;
  const Theorem &Claim;
  TermMachine Terms;
  /// By the number of their routines.
  std::vector<std::unique_ptr<CaseProgram>> Programs;
  llvm::StringMap<uint32_t> Operators;

  /// Each link that is reached, after those that it cites, with how often it is
  /// cited. The last stands for the theorem.
  struct Reached {
    Value Link;
    uint32_t Uses;
  };
  LargeVector<Reached> Order;
  uint64_t NumSteps = 0;

  /// While writing, the mark of a term or of a link is its record.
  std::vector<std::string> HeadTexts;
  SmallVector<Value> Unwritten;
};

} // namespace

Unrolling::Unrolling(Context &Ctx, const InductiveProof &Whole,
                     const Theorem &Claim)
    : Ctx(Ctx), Whole(Whole), Claim(Claim), Terms(Ctx) {
  for (ArrayRef<InductiveProof::Lemma> Group : Whole.Groups)
    for (const InductiveProof::Lemma &Member : Group)
      for (auto [Case, Steps] : llvm::zip(Member.Source->Cases, Member.Cases))
        addCase(Ctx.apply(*Member.Source->Head, Case.Patterns), Case.Patterns,
                Steps);
}

void Unrolling::addCase(Expr Link, ArrayRef<Expr> Patterns,
                        const Derivation &Case) {
  auto New = std::make_unique<CaseProgram>(Terms, Patterns, Case);
  for (CaseProgram::Line &Formula : New->Formulas)
    if (Formula.Detail)
      Formula.Detail = Operators.try_emplace(Formula.Text, Operators.size() + 1)
                           .first->second;
  Terms.addCase(Link, New->Routine);
  Programs.resize(New->Routine.Number);
  Programs.push_back(std::move(New));
}

bool Unrolling::followLinks() {
  const Symbol &Last = Ctx.createSymbol(SymbolKind::Proof, "theorem",
                                        Claim.Main.Head->Domain, Sort::Clause);
  Expr Start = Ctx.apply(Last, Claim.Arguments);
  addCase(Start, Whole.Arguments, Whole.Last);
  TermRoutine &Outermost = Terms.createRoutine({});
  TermMachine::Slot Root = Terms.compile(Outermost, Start);

  // Here the mark of a link is how often it is cited. The highest bit says that
  // it has been entered; on the stack, that it is to be left.
  constexpr uint32_t Entered = 1U << 31;
  for (LargeVector<Value> Stack(
           1, Terms.run(Outermost, 0, Outermost.Instructions.size())[Root]);
       !Stack.empty();) {
    Value Link = Stack.pop_back_val();
    if (Link & Entered) {
      Order.push({Link - Entered, 0});
      continue;
    }
    if (Terms.markOf(Link) & Entered)
      continue;
    if (!Terms.caseOf(Link))
      return false;
    Terms.markOf(Link) |= Entered;
    Stack.push(Link | Entered);
    const CaseProgram &Case = programOf(Link);
    NumSteps += Case.Steps.size();
    Ctx.budget().spend(Case.Steps.size() + Case.Formulas.size() / 2);
    ArrayRef<Value> Slots = Terms.run(Case.Routine, Link, Case.LinkLength);
    for (CaseProgram::Link Inner : llvm::reverse(Case.Links)) {
      Terms.markOf(Slots[Inner.Call]) += Inner.Uses;
      Stack.push(Slots[Inner.Call]);
    }
  }
  for (Reached &Each : Order)
    Each.Uses = std::exchange(Terms.markOf(Each.Link), 0) - Entered;
  return true;
}

void Unrolling::count(Statistics &Figures) {
  uint64_t NumAxioms = 0, NumCuts = 0;
  std::vector<Natural> Sizes, Own;
  for (auto [Link, Uses] : Order) {
    const CaseProgram &Case = programOf(Link);
    NumAxioms += Case.NumAxioms;
    NumCuts += Case.NumCuts;
    // Only the registers of links and steps get a size.
    Own.assign(Case.Records.size(), 0);
    ArrayRef<Value> Slots = Terms.run(Case.Routine, Link, Case.LinkLength);
    for (CaseProgram::Link Inner : Case.Links)
      Own[Inner.Call] = Sizes[Terms.markOf(Slots[Inner.Call])];
    size_t Register = Own.size() - Case.Steps.size();
    for (const CaseProgram::Line &Step : Case.Steps) {
      Natural Size = 1;
      for (CaseProgram::Operand Part : Step.Operands)
        Size = Size + Own[Part];
      Own[Register++] = Size;
    }
    Terms.markOf(Link) = Sizes.size();
    Sizes.push_back(Own.back());
  }
  Figures.count("axioms", NumAxioms);
  Figures.count("inferences", NumSteps - NumAxioms);
  Figures.count("cuts", NumCuts);
  Figures.count("steps-as-tree", Sizes.back());
}

uint32_t Unrolling::writeTerm(RecordWriter &Out, Value Root) {
  if (!Terms.markOf(Root))
    Unwritten.push_back(Root);
  while (!Unwritten.empty()) {
    Value Term = Unwritten.back();
    size_t Height = Unwritten.size();
    for (Value Part : Terms.operandsOf(Term))
      if (!Terms.markOf(Part))
        Unwritten.push_back(Part);
    if (Unwritten.size() > Height || Terms.markOf(Unwritten.pop_back_val()))
      continue;

    Terms.markOf(Term) = Out.begin();
    Out << " = ";
    for (std::string Storage; HeadTexts.size() <= Terms.headOf(Term);) {
      Expr Model = Terms.heads()[HeadTexts.size()].Model;
      HeadTexts.push_back(!Model ? ""
                          : Model.is(ExprKind::Variable)
                              ? ("? " + Twine(HeadTexts.size()) + " " +
                                 Model.symbol().rangeName())
                                    .str()
                              : operatorOf(Ctx, Model, Storage).str());
    }
    if (Terms.isNumeral(Term))
      Out << Terms.numberOf(Term);
    else
      Out << HeadTexts[Terms.headOf(Term)];
    for (Value Part : Terms.operandsOf(Term))
      Out.cite(Terms.markOf(Part));
    Out << '\n';
  }
  return Terms.markOf(Root);
}

/// Returns the record of the last step.
uint32_t Unrolling::writeCase(RecordWriter &Out, FormulaCache &Recent,
                              Value Link, uint32_t Uses) {
  CaseProgram &Case = programOf(Link);
  std::vector<uint32_t> &Records = Case.Records;
  ArrayRef<Value> Slots =
      Terms.run(Case.Routine, Link, Case.Routine.Instructions.size());
  for (CaseProgram::Link Inner : Case.Links)
    Records[Inner.Call] = Terms.markOf(Slots[Inner.Call]);
  for (TermMachine::Slot Term : Case.Printed)
    Records[Term] = writeTerm(Out, Slots[Term]);

  auto Write = [&](const CaseProgram::Line &Line, uint32_t Citations) {
    uint32_t Record = Out.begin(Citations);
    Out << Line.Text;
    for (CaseProgram::Operand Part : Line.Operands)
      Out.cite(Records[Part]);
    Out << '\n';
    return Record;
  };
  uint32_t *Next = &Records[Case.numSlots()];
  for (const CaseProgram::Line &Formula : Case.Formulas) {
    uint32_t Uncached = 0, *Known = Formula.Detail ? &Uncached : Next;
    if (Formula.Detail &&
        Formula.Operands.size() <= FormulaCache::MostOperands) {
      FormulaCache::Key Key{Formula.Detail};
      for (size_t Position = 0; Position < Formula.Operands.size(); ++Position)
        Key[Position + 1] = Records[Formula.Operands[Position]];
      Known = &Recent[Key];
    }
    if (!*Known)
      *Known = Write(Formula, 1);
    *Next++ = *Known;
  }
  for (const CaseProgram::Line &Step : Case.Steps)
    *Next++ = Write(Step, Step.Detail ? Step.Detail : Uses);
  return Records.back();
}

void Unrolling::write(raw_ostream &OS) {
  Terms.clearMarks();
  for (const std::unique_ptr<CaseProgram> &Case : Programs)
    if (Case)
      std::fill(Case->Records.begin(), Case->Records.end(), 0);

  writeCertificateHead(OS, Ctx, Claim, Whole.derivations(), /*Version=*/1);
  RecordWriter Out(OS);
  FormulaCache Recent;
  try {
    for (auto [Link, Uses] : Order) {
      uint32_t Record = writeCase(Out, Recent, Link, Uses);
      Terms.markOf(Link) = Record;
    }
  } catch (const TermMachine::Unsuited &) {
    Ctx.budget().exceed();
  }
  Out << "qed\n";
  Out.flush();
}

std::unique_ptr<CertificateStream>
CertificateStream::create(Context &Ctx, const InductiveProof &Whole,
                          const Theorem &Claim) {
  try {
    auto Result = std::make_unique<Unrolling>(Ctx, Whole, Claim);
    return Result->followLinks() ? std::move(Result) : nullptr;
  } catch (const TermMachine::Unsuited &) {
    return nullptr;
  }
}
