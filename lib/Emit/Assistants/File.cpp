//===- File.cpp - A whole file for a proof assistant ----------------------===//

#include "File.h"
#include "Lemmas.h"
#include "Mentions.h"
#include "cutless/Logic/Traversal.h"
#include "llvm/ADT/StringExtras.h"

using namespace cutless;
using namespace cutless::assistant;

namespace {

/// What a file has to provide for.
struct Needs {
  Needs(const Theorem &Claim, ArrayRef<const Derivation *> Proofs,
        ArrayRef<std::vector<InductiveProof::Lemma>> Groups);

  llvm::SetVector<const Symbol *> Symbols;
  bool HasAndRange = false, HasOrRange = false;
  /// Whether a range begins at something else than a numeral.
  bool HasOpenRange = false;
  bool HasStrongInduction;
};

class FileWriter {
public:
  FileWriter(raw_ostream &OS, Context &Ctx, const Dialect &Words,
             const Theorem &Claim, const Needs &Needed, bool Abbreviates,
             bool IsForAll)
      : Ctx(Ctx), Words(Words), Claim(Claim), Needed(Needed),
        IsForAll(IsForAll), Out(OS, Ctx, Words, Claim, Abbreviates, IsForAll),
        Defined(Ctx, Claim.M, Needed.Symbols),
        MayCast(Needed.HasOpenRange || Defined.isAnyRefined()),
        Cast(Out, Defined, MayCast), Steps(Out, Cast) {}

  void run(ArrayRef<std::vector<InductiveProof::Lemma>> Groups,
           const Derivation &Last);

private:
  void writePrelude();
  void writeSignature();
  void writeTheory();
  void writeEqualityLaw(const Symbol &Law);
  void writeValues();

  Context &Ctx;
  const Dialect &Words;
  const Theorem &Claim;
  const Needs &Needed;
  /// Whether the theorem binds the free parameters, which are then variables.
  bool IsForAll;
  Script Out;
  Definitions Defined;
  bool MayCast;
  Casts Cast;
  StepWriter Steps;
};

} // namespace

Needs::Needs(const Theorem &Claim, ArrayRef<const Derivation *> Proofs,
             ArrayRef<std::vector<InductiveProof::Lemma>> Groups)
    : HasStrongInduction(!llvm::all_of(Groups, isStructuralRecursion)) {
  std::vector<Expr> Roots = mentionedBy(Claim, Proofs);
  for (LemmaGroup Group : Groups)
    for (const InductiveProof::Lemma &Each : Group)
      Roots.push_back(Each.Source->Head->Equations.front().Body);
  Symbols = reachableSymbols(Roots);
  for (const Symbol *S : Symbols)
    for (const Equation &Case : S->Equations)
      Roots.push_back(Case.Body);
  walk(Roots, [&](Expr E) {
    HasAndRange |= E.is(ExprKind::BigAnd);
    HasOrRange |= E.is(ExprKind::BigOr);
    HasOpenRange |= isRange(E) && !E.arg(0).is(ExprKind::Numeral);
    return E.hasDefinitions();
  });
}

void FileWriter::writePrelude() {
  const auto &File = Words.File;
  Out.write(File.Settings());
  if (MayCast || Needed.HasStrongInduction)
    Out.write(File.ArithmeticImports());
  if (MayCast)
    Out.write(File.CastImports());
  Out.write(File.Prelude());
  if (Needed.HasStrongInduction)
    Out.write(File.StrongInduction());
  if (MayCast)
    Out.write(File.Casts());
  auto WriteRange = [&](ArrayRef<StringRef> Fields) {
    Out.write(File.Range(Fields));
    if (Needed.HasOpenRange)
      Out.write(File.RangeLaws(Fields));
  };
  if (Needed.HasAndRange)
    WriteRange({"and_range", Words.Signs.And, "True"});
  if (Needed.HasOrRange)
    WriteRange({"or_range", Words.Signs.Or, "False"});
}

void FileWriter::writeSignature() {
  std::vector<const Symbol *> Symbols = Claim.signature();
  if (!IsForAll)
    llvm::append_range(Symbols, Claim.FreeParameters);
  SmallVector<std::string> Names;
  auto Declare = [&](const std::string &Name, StringRef Type) {
    Out.write(Words.File.Constant({Names.emplace_back(Name), Type}));
  };
  Out.write(Words.File.SignatureBegin());
  for (const Script::Type &Each : Out.types()) {
    Declare(Each.Name, "Type");
    Declare(Each.Inhabitant->Name, Each.Name);
  }
  for (const Symbol *S : Symbols)
    if (S->Kind == SymbolKind::Constant && !S->isEquality() &&
        isFirstOrderSort(S->Range) && llvm::all_of(S->Domain, isFirstOrderSort))
      Declare(Out.nameOf(*S), Out.typeOf(S->Domain, S->Range));
  Out.write(Words.File.SignatureEnd({llvm::join(Names, " ")}));
}

/// Each law but reflexivity rewrites, with one of its equations, its other
/// hypothesis or an instance of reflexivity.
void FileWriter::writeEqualityLaw(const Symbol &Law) {
  const Equation &Statement = Law.Equations.front();
  ArrayRef<Expr> Atoms = Statement.Body.args();
  std::string Binders = Out.open(Statement.Patterns);
  std::string Type = Out.sequent(literalsOf(Statement.Body));
  std::string Term = Words.Terms.Reflexivity.str();
  if (Law.Role != EqualityRole::Reflexivity) {
    std::string Prefix = Out.numberingPrefix("h");
    SmallVector<std::string, 2> Given{Prefix + "1", Term};
    if (Atoms.size() == 3)
      Given.back() = Prefix + "2";
    std::string Hypotheses =
        " " +
        llvm::join(ArrayRef<std::string>(Given).take_front(Atoms.size() - 1),
                   " ");
    size_t Used = Law.Role == EqualityRole::Transitivity;
    // The conclusion as a property of the right side of that equation.
    std::string Property =
        lambda(Out.bind(Atoms[Used].arg(1)), Out.verbatim(Atoms.back()));
    Term = lambda(Hypotheses,
                  applied("leibniz", {Property, Given[Used], Given[1 - Used]}));
  }
  Out.write(Words.Declarations.Lemma({Out.nameOf(Law), Binders, Type, Term}));
}

void FileWriter::writeTheory() {
  SmallVector<std::string> Names;
  std::string Entries;
  for (const Symbol *S : Claim.signature()) {
    if (S->isEqualityLaw() && Needed.Symbols.count(S))
      writeEqualityLaw(*S);
    if (S->Kind != SymbolKind::Axiom || S->isEqualityLaw())
      continue;
    const Equation &Axiom = S->Equations.front();
    std::string Binders = Out.open(Axiom.Patterns);
    Entries += Words.File.Axiom(
        {Names.emplace_back(Out.nameOf(*S)),
         Out.forall(Binders, Out.sequent(literalsOf(Axiom.Body)))});
  }
  if (!Names.empty())
    Out.write(Words.File.TheoryBegin() + Entries +
              Words.File.TheoryEnd({llvm::join(Names, " ")}));
}

void FileWriter::writeValues() {
  for (auto [Parameter, Value] : llvm::zip(Claim.Parameters, Claim.Values)) {
    if (!Value)
      continue;
    Out.open({});
    Out.write(Words.Declarations.Definition({Out.nameOf(Parameter), "",
                                             Out.typeOf({}, Value.sort()),
                                             Out.verbatim(Value)}));
  }
}

void FileWriter::run(ArrayRef<std::vector<InductiveProof::Lemma>> Groups,
                     const Derivation &Last) {
  // The main proof may be a lemma too, and then gets another name as such.
  std::string Name = Out.nameOf(*Claim.Statement);
  writePrelude();
  writeSignature();
  Defined.write(Out);
  writeTheory();
  writeValues();
  for (LemmaGroup Group : Groups)
    writeLemmas(Out, Cast, Steps, Group);

  SmallVector<Expr, 4> Arguments, Variables;
  for (auto [Parameter, Value, Constant] :
       llvm::zip(Claim.Parameters, Claim.Values, Claim.Arguments)) {
    Arguments.push_back(Value ? Value : IsForAll ? Parameter : Constant);
    if (!Value && IsForAll)
      Variables.push_back(Parameter);
  }
  Out.write("\n");
  auto [Binders, Term] =
      Steps.write(Last, Ctx.apply(*Claim.Statement, Arguments), Variables, {});
  Cast.write(Words.Declarations.Theorem(
      {Name, "", Out.forall(Binders, Out.sequent(Claim.written(Ctx))),
       lambda(Binders, Term)}));
  Out.write(Words.File.End({Name}));
}

void assistant::writeFile(raw_ostream &OS, Context &Ctx, const Dialect &Words,
                          const Theorem &Claim, const Derivation &ACNF,
                          bool Abbreviates) {
  Needs Needed(Claim, &ACNF, {});
  FileWriter(OS, Ctx, Words, Claim, Needed, Abbreviates, /*IsForAll=*/false)
      .run({}, ACNF);
}

void assistant::writeFile(raw_ostream &OS, Context &Ctx, const Dialect &Words,
                          const InductiveProof &Whole, bool Abbreviates) {
  Needs Needed(Whole.Claim, Whole.derivations(), Whole.Groups);
  FileWriter(OS, Ctx, Words, Whole.Claim, Needed, Abbreviates,
             /*IsForAll=*/true)
      .run(Whole.Groups, Whole.Last);
}
