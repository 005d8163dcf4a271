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
  uint32_t count(StringRef Digits);
  uint32_t reference();
  Term operand(bool Closed);
  SmallVector<Term, 4> operands(bool Closed);
  Sequent premise();
  Term readExpression();
  Sequent readStep(StringRef Name);
  void readRecord(StringRef Label);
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

  /// The term of each record; none for a step.
  SmallVector<Term, 0> Records;
  struct Conclusion {
    Sequent Formulas;
    uint32_t UsesLeft;
  };
  /// The steps that can still be cited.
  llvm::DenseMap<uint32_t, Conclusion> Steps;
  /// Where the last case began or ended.
  uint32_t FirstCitable = 0;
};

StringRef Checker::Reader::word() {
  size_t Length = 0;
  while (Length < Rest.size() && Rest[Length] != ' ')
    ++Length;
  return std::exchange(Rest, Rest.substr(Length + 1)).take_front(Length);
}

uint32_t Checker::Reader::count(StringRef Digits) {
  uint64_t Value = 0;
  bool IsNumber = !Digits.empty() && Digits.size() <= 10;
  for (char Digit : Digits) {
    IsNumber &= llvm::isDigit(Digit);
    Value = 10 * Value + (Digit - '0');
  }
  if (!IsNumber || Value > UINT32_MAX)
    throw Rejection("expected a number, found '" + Digits + "'");
  return Value;
}

uint32_t Checker::Reader::reference() {
  StringRef Word = word();
  if (Word.empty())
    throw Rejection("an operand is missing");
  uint32_t Record = Word == "^" ? Records.size() - 1 : count(Word);
  if (Record == 0 || Record >= Records.size())
    throw Rejection("'" + Word + "' is no earlier record");
  return Record;
}

Term Checker::Reader::operand(bool Closed) {
  uint32_t Record = reference();
  Term T = Records[Record];
  if (!T)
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

/// The last use of a step takes its sequent, which need not be copied however
/// wide it is.
Sequent Checker::Reader::premise() {
  uint32_t Record = reference();
  auto Found = Steps.find(Record);
  if (Found == Steps.end())
    throw Rejection("record " + Twine(Record) +
                    (Records[Record] ? " is not a step"
                     : Record < FirstCitable
                         ? " is a step of another case"
                         : " is cited more often than its mark says"));
  if (Found->second.UsesLeft > 1) {
    --Found->second.UsesLeft;
    Store.spend(Found->second.Formulas.size() / 2);
    return Found->second.Formulas;
  }
  Sequent Taken = std::move(Found->second.Formulas);
  Steps.erase(Found);
  return Taken;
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
    uint32_t Index = count(word());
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
  return Store.formula(Kind, operands(false), Over);
}

Sequent Checker::Reader::readStep(StringRef Name) {
  if (Name == "theory") {
    auto Found = Statement.AxiomIds.find(Name = word());
    if (Found == Statement.AxiomIds.end())
      throw Rejection("the head has no theory axiom '" + Name + "'");
    TheoryAxiom &Axiom = Statement.Axioms[Found->second];
    Axiom.IsUsed = true;
    ++Result.NumLeaves;
    return Sequent(instanceOf(Store, Axiom.Atoms, Axiom.Parameters,
                              operands(true), "this theory axiom"));
  }
  if (Result.Version > 1 && Name == "link") {
    Name = word();
    ++Result.NumLinks;
    return Lemmas.link(Name, operands(true));
  }

  const Rule *Applied = findRule(Name);
  if (!Applied)
    throw Rejection("there is no rule '" + Name + "'");
  Sequent First = Applied->NumPremises > 0 ? premise() : Sequent();
  Sequent Second = Applied->NumPremises > 1 ? premise() : Sequent();
  Term Formula = operand(true);
  Store.requireSort(Formula, Sort::Formula);
  Applied->Apply({Store, First, Second, Formula,
                  Applied->HasWitness ? operand(true) : 0, Result.Version == 1,
                  Lemmas.patterns()});
  ++(Applied->NumPremises ? Result.NumInferences : Result.NumLeaves);
  Result.NumCuts += Name == "cut";
  Result.NumCompoundCuts += Name == "cut" && !Store.isAtom(Formula);
  return First;
}

void Checker::Reader::readRecord(StringRef Label) {
  StringRef Digits = Label.take_until([](char C) { return C == '*'; });
  bool IsShared = Digits.size() < Label.size();
  uint32_t Own = Records.size();
  if (count(Digits) != Own)
    throw Rejection("expected record " + Twine(Own) + ", found " + Label);
  Store.spend(1);
  uint32_t Uses = IsShared ? count(Label.drop_front(Digits.size() + 1)) : 1;
  if (Uses == 0)
    throw Rejection("a mark must allow at least one citation");
  StringRef Word = word();
  bool IsExpression = Word == "=" && !IsShared;
  if (!IsExpression)
    Steps.try_emplace(Own, Conclusion{readStep(Word), Uses});
  append(Records, IsExpression ? readExpression() : 0);
  if (!Rest.empty())
    throw Rejection("expected the end of the line, found '" + word() + "'");
}

Sequent Checker::Reader::lastConclusion() {
  auto Last = Steps.find(Records.size() - 1);
  if (Last == Steps.end())
    throw Rejection("the last record is not a step");
  return std::move(Last->second.Formulas);
}

void Checker::Reader::readProofLine(StringRef Line) {
  Rest = Line;
  StringRef Word = word();
  if (Line == "qed") {
    Lemmas.finish();
    requireSequent(Store, lastConclusion(), Statement.Theorem, "the theorem");
    Stage = AfterProof;
  } else if (Result.Version == 1 ||
             (Word != "lemma" && Word != "case" && Line != "end")) {
    readRecord(Word);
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
    Steps.clear();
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
    Result.Version = count(Line);
    if (Result.Version < 1 || Result.Version > NewestFormatVersion)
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
