//===- Checker.cpp - Reading a certificate --------------------------------===//

#include "cutless/Checker/Checker.h"
#include "Induction.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"

using namespace cutless::checker;

class Checker::Reader {
public:
  explicit Reader(uint64_t MaxNodes)
      : Store(MaxNodes), Statement(Store), Lemmas(Store), Records(1) {}

  /// Runs \p Action unless the verdict is in, and records why it fails.
  bool guarded(llvm::function_ref<void()> Action);
  void readText(StringRef Text);
  void readEnd();

  Verdict Result;

private:
  StringRef word();
  uint32_t count(char Separator = ' ');
  uint32_t reference();
  Term operand(bool Closed);
  SmallVector<Term, 4> operands(bool Closed);
  uint32_t freePlace();
  uint32_t premise(uint32_t Record);
  Term readExpression();
  uint32_t readStep(StringRef Name);
  void readRecord();
  Sequent lastConclusion();
  void readProofLine(StringRef Line);
  void readLine(StringRef Line);

  Terms Store;
  Head Statement;
  Induction Lemmas;
  enum { AtStart, InHead, InProof, AfterProof, Failed } Stage = AtStart;
  /// The beginning of a line whose end has not come in yet.
  std::string Unfinished;
  bool AfterReturn = false;
  StringRef Rest;

  /// For each record its term or, with IsStep, its place among the conclusions.
  static constexpr uint32_t IsStep = 1U << 31;
  SmallVector<uint32_t, 0> Records;
  /// The steps that can still be cited. A step works on the sequent of its
  /// first premise where that lies, and the places of the others are used
  /// again.
  struct Conclusion {
    Sequent Formulas;
    uint32_t Record = 0, UsesLeft = 0;
  };
  std::vector<Conclusion> Conclusions;
  std::vector<uint32_t> FreePlaces;
  /// Where the last case began or ended.
  uint32_t FirstCitable = 0;
};

StringRef Checker::Reader::word() {
  size_t Length = 0;
  while (Length < Rest.size() && Rest[Length] != ' ')
    ++Length;
  return std::exchange(Rest, Rest.substr(Length + 1)).take_front(Length);
}

/// A number that ends at a blank or at \p Separator, which is then left.
uint32_t Checker::Reader::count(char Separator) {
  uint64_t Value = 0;
  size_t Length = 0;
  for (; Length < Rest.size() && llvm::isDigit(Rest[Length]); ++Length)
    Value = 10 * Value + (Rest[Length] - '0');
  char Next = Length < Rest.size() ? Rest[Length] : ' ';
  if (Length == 0 || Length > 10 || Value > UINT32_MAX ||
      (Next != ' ' && Next != Separator))
    throw Rejection("expected a number, found '" + word() + "'");
  Rest = Rest.substr(Length + (Separator == ' '));
  return Value;
}

uint32_t Checker::Reader::reference() {
  if (Rest.empty() || Rest.front() == ' ')
    throw Rejection("an operand is missing");
  StringRef Start = Rest;
  bool IsLast = Rest.front() == '^' && (Rest.size() == 1 || Rest[1] == ' ');
  Rest = Rest.substr(IsLast ? 2 : 0);
  uint32_t Record = IsLast ? Records.size() - 1 : count();
  if (Record == 0 || Record >= Records.size())
    throw Rejection("'" + Start.split(' ').first + "' is no earlier record");
  return Record;
}

Term Checker::Reader::operand(bool Closed) {
  uint32_t Record = reference();
  Term T = Records[Record];
  if (T & IsStep)
    throw Rejection("record " + Twine(Record) +
                    " is a step, not a term or a formula");
  if (Closed && !Store.isClosed(T))
    throw Rejection("record " + Twine(Record) +
                    " has a bound variable without a binder");
  return Closed ? Store.normalize(T) : T;
}

SmallVector<Term, 4> Checker::Reader::operands(bool Closed) {
  SmallVector<Term, 4> All;
  while (!Rest.empty())
    All.push_back(operand(Closed));
  return All;
}

uint32_t Checker::Reader::freePlace() {
  if (FreePlaces.empty()) {
    FreePlaces.push_back(Conclusions.size());
    Conclusions.emplace_back();
  }
  uint32_t Place = FreePlaces.back();
  FreePlaces.pop_back();
  Conclusions[Place].Formulas.clear();
  return Place;
}

/// A place that holds the sequent of \p Record and that nothing else can cite.
/// The last use of a step gets its own, so that no wide sequent need be copied.
uint32_t Checker::Reader::premise(uint32_t Record) {
  uint32_t Place = Records[Record] - IsStep;
  if (!(Records[Record] & IsStep))
    throw Rejection("record " + Twine(Record) + " is not a step");
  if (Record < FirstCitable)
    throw Rejection("record " + Twine(Record) + " is a step of another case");
  if (Conclusions[Place].Record != Record || Conclusions[Place].UsesLeft == 0)
    throw Rejection("record " + Twine(Record) +
                    " is cited more often than its mark says");
  if (--Conclusions[Place].UsesLeft == 0)
    return Place;
  uint32_t Copy = freePlace();
  Store.spend(Conclusions[Place].Formulas.size() / 2);
  Conclusions[Copy].Formulas = Conclusions[Place].Formulas;
  return Copy;
}

Term Checker::Reader::readExpression() {
  StringRef Word = word();
  if (auto Found = Statement.SymbolIds.find(Word);
      Found != Statement.SymbolIds.end())
    return Store.apply(Found->second, operands(false));
  if (!Word.empty() && llvm::isDigit(Word.front()))
    return Store.plus(0, parseNumber(Word));
  if (Word == "+") {
    Number Amount = parseNumber(word());
    return Store.plus(operand(false), Amount);
  }
  if (Word == "?" || Word == "@") {
    uint32_t Index = count();
    return Store.variable(Word == "?" ? Op::Variable : Op::Bound, Index,
                          parseSort(word(), false));
  }
  Op Kind = llvm::StringSwitch<Op>(Word)
                .Case("->", Op::Implies)
                .Case("~", Op::Not)
                .Case("&", Op::And)
                .Case("|", Op::Or)
                .Case("forall", Op::Forall)
                .Case("exists", Op::Exists)
                .Case("true", Op::True)
                .Case("false", Op::False)
                .Case("/\\", Op::BigAnd)
                .Case("\\/", Op::BigOr)
                .Default(Op::Constant);
  if (Kind == Op::Constant)
    throw Rejection("'" + Word + "' is not declared");
  Sort Over = Kind == Op::Forall || Kind == Op::Exists
                  ? parseSort(word(), false)
                  : Sort::Nat;
  Term Formula = Store.formula(Kind, operands(false), Over);
  if (infoOf(Kind).Binds)
    Store.requireBoundSort(Formula);
  return Formula;
}

/// Returns the place of the conclusion.
uint32_t Checker::Reader::readStep(StringRef Name) {
  const Rule *Applied = findRule(Name);
  unsigned NumPremises = Applied ? Applied->NumPremises : 0;
  uint32_t First = NumPremises > 0 ? premise(reference()) : freePlace();
  uint32_t Second = NumPremises > 1 ? premise(reference()) : First;
  Sequent &Own = Conclusions[First].Formulas;

  if (Applied) {
    Term Formula = operand(true);
    Store.requireSort(Formula, Sort::Formula);
    Applied->Apply({Store, Own, Conclusions[Second].Formulas, Formula,
                    Applied->HasWitness ? operand(true) : 0,
                    Result.Version == 1, Lemmas.patterns()});
    ++(NumPremises ? Result.NumInferences : Result.NumLeaves);
    if (NumPremises > 1)
      FreePlaces.push_back(Second);
    if (NumPremises > 1 && Name == "cut") {
      ++Result.NumCuts;
      Result.NumCompoundCuts += !Store.isAtom(Formula);
    }
  } else if (Name == "theory") {
    auto Found = Statement.AxiomIds.find(Name = word());
    if (Found == Statement.AxiomIds.end())
      throw Rejection("the head has no theory axiom '" + Name + "'");
    TheoryAxiom &Axiom = Statement.Axioms[Found->second];
    Axiom.IsUsed = true;
    ++Result.NumLeaves;
    Own.add(instanceOf(Store, Axiom.Atoms, Axiom.Parameters, operands(true),
                       "this theory axiom"));
  } else if (Name == "link" && Result.Version > 1) {
    Name = word();
    ++Result.NumLinks;
    Own.add(Lemmas.link(Name, operands(true)));
  } else {
    throw Rejection("there is no rule '" + Name + "'");
  }
  return First;
}

void Checker::Reader::readRecord() {
  uint32_t Own = Records.size();
  if (StringRef Start = Rest; count('*') != Own)
    throw Rejection("expected record " + Twine(Own) + ", found " +
                    Start.split(' ').first);
  Store.spend(1);
  bool IsShared = !Rest.empty() && Rest.front() == '*';
  Rest = Rest.substr(1);
  uint32_t Uses = IsShared ? count() : 1;
  if (Uses == 0)
    throw Rejection("a mark must allow at least one citation");
  if (StringRef Word = word(); Word == "=" && !IsShared) {
    append(Records, readExpression());
  } else {
    uint32_t Place = readStep(Word);
    Conclusions[Place].Record = Own;
    Conclusions[Place].UsesLeft = Uses;
    append(Records, IsStep + Place);
  }
  if (!Rest.empty())
    throw Rejection("expected the end of the line, found '" + word() + "'");
}

Sequent Checker::Reader::lastConclusion() {
  if (!(Records.back() & IsStep) || Records.size() == FirstCitable)
    throw Rejection("the last record is not a step");
  return std::move(Conclusions[premise(Records.size() - 1)].Formulas);
}

void Checker::Reader::readProofLine(StringRef Line) {
  Rest = Line;
  if (!Line.empty() && llvm::isDigit(Line.front()))
    return readRecord();
  StringRef Word = word();
  if (Line == "qed") {
    Lemmas.finish();
    requireSequent(Store, lastConclusion(), Statement.Theorem, "the theorem");
    Stage = AfterProof;
  } else if (Result.Version == 1 ||
             (Word != "lemma" && Word != "case" && Line != "end")) {
    throw Rejection("expected a number, found '" + Word + "'");
  } else if (Lemmas.isInCase() != (Word == "end")) {
    throw Rejection(Word == "end" ? "there is no case to end"
                                  : "expected 'end' first");
  } else if (Word == "lemma") {
    Lemmas.declare(Statement.readLemma(Rest));
  } else {
    if (StringRef Name = word(); Word == "case")
      Lemmas.beginCase(Name, operands(true));
    else
      Lemmas.endCase(lastConclusion());
    // A step of a case rests on its links, which only that case may assume.
    FirstCitable = Records.size();
  }
}

void Checker::Reader::readLine(StringRef Line) {
  ++Result.Line;
  while (!Line.empty() && (Line.back() == ' ' || Line.back() == '\t'))
    Line = Line.drop_back();

  if (Stage == InProof) {
    readProofLine(Line);
  } else if (Stage == InHead && Line != "proof") {
    Statement.read(Line);
  } else if (Stage == InHead) {
    Statement.finish();
    if (Result.Version > 1 && Statement.MayConstrainParameter)
      throw Rejection(
          "the parameters must come after all definitions and axioms");
    Stage = InProof;
  } else if (Stage == AtStart) {
    Line.consume_front("\xEF\xBB\xBF");
    if (!Line.consume_front("acnf "))
      throw Rejection(
          Line.contains('\0')
              ? "this is not a certificate in UTF-8: it holds NUL bytes"
              : "this is not a certificate: it does not begin with 'acnf'");
    Rest = Line;
    Result.Version = count();
    if (!Rest.empty() || Result.Version < 1 ||
        Result.Version > NewestFormatVersion)
      throw Rejection("this is format version " + Line +
                      ", and this checker reads versions 1 to " +
                      Twine(NewestFormatVersion));
    Stage = InHead;
  } else if (!Line.empty()) {
    throw Rejection("there is text after 'qed'");
  }
}

void Checker::Reader::readText(StringRef Text) {
  // CR, and CR LF, end a line too.
  std::string Converted;
  if (AfterReturn || Text.contains('\r')) {
    for (char Byte : Text)
      if (!std::exchange(AfterReturn, Byte == '\r') || Byte != '\n')
        Converted += Byte == '\r' ? '\n' : Byte;
    Text = Converted;
  }
  for (size_t End = 0; (End = Text.find('\n')) != StringRef::npos;
       Text = Text.drop_front(End + 1)) {
    if (Unfinished.empty())
      readLine(Text.take_front(End));
    else
      readLine(std::exchange(Unfinished, {}) + Text.take_front(End).str());
  }
  Unfinished += Text;
  if (Unfinished.size() > (1U << 28))
    throw Rejection("the next line is longer than 256 MiB", true);
}

void Checker::Reader::readEnd() {
  if (!Unfinished.empty())
    readLine(Unfinished);
  if (Stage != AfterProof)
    throw Rejection(Result.Line ? "the certificate ends before 'qed'"
                                : "the file is empty");
  Result.Outcome = Verdict::Verified;
  Result.Theorem = Statement.TheoremText;
  Result.Parameters = Statement.ParameterTexts;
  if (!Statement.MayConstrainParameter)
    Result.ForAll = Statement.FreeParameters;
  Result.NumLemmas = Lemmas.numLemmas();
  for (const Symbol &S : Store.Symbols)
    if (S.IsDefined)
      Result.DefinedSymbols.push_back(S.Name);
  for (const auto &[Name, Spelled] : Statement.Spellings)
    Result.Spellings.push_back(Name + " as " + Spelled);
  for (const TheoryAxiom &Axiom : Statement.Axioms)
    if (Axiom.IsUsed)
      Result.AxiomsUsed.push_back(Axiom.Text);
}

bool Checker::Reader::guarded(llvm::function_ref<void()> Action) {
  if (Stage == Failed)
    return false;
  try {
    Action();
    return true;
  } catch (const Rejection &Error) {
    Result.Outcome = Error.IsLimit ? Verdict::LimitReached : Verdict::Rejected;
    Result.Reason = Error.what();
  } catch (const std::bad_alloc &) {
    Result.Outcome = Verdict::LimitReached;
    Result.Reason = "out of memory";
  }
  Stage = Failed;
  return false;
}

Checker::Checker(uint64_t MaxNodes)
    : State(std::make_unique<Reader>(MaxNodes)) {}
Checker::~Checker() = default;

bool Checker::feed(StringRef Text) {
  return State->guarded([&] { State->readText(Text); });
}

Verdict Checker::finish() {
  State->guarded([&] { State->readEnd(); });
  return State->Result;
}
