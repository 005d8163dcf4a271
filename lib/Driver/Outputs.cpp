//===- Outputs.cpp - The outputs of an instance ---------------------------===//

#include "cutless/Driver/Instance.h"
#include "cutless/Emit/Writers.h"
#include "cutless/Refute/TheoryClauses.h"
#include "cutless/Support/OutputFile.h"

using namespace cutless;

ArrayRef<OutputFormat> cutless::allFormats() {
  using K = OutputKind;
  using From = OutputSource;
  using For = OutputScope;
  // clang-format off
  static const OutputFormat Formats[] = {
    {K::ACNF, "acnf", "%.acnf", "The certificate (default)",
     From::Steps, For::AllN},
    {K::TSTP, "tstp", "%.tstp", "The same proof, as a TSTP refutation",
     From::ACNF, For::OneN},
    {K::Problem, "problem", "%.p", "The statement, as TPTP FOF",
     From::Statement, For::OneN},
    {K::CNF, "cnf", "%.cnf.p", "The characteristic clause set, as TPTP CNF",
     From::ClauseSet, For::OneN},
    {K::Refutation, "refutation", "%.cnf.tstp", "Its refutation, as TSTP",
     From::Refutation, For::OneN},
    {K::SCTPTP, "sctptp", "%.sc.p", "The proof in SC-TPTP",
     From::ACNF, For::OneN},
    // Coq takes the name of a file for that of a module.
    {K::Coq, "coq", "n%.v", "The proof in Coq; without -n, the schema for all n",
     From::ACNF, For::AnyProof},
    {K::Lean, "lean", "%.lean", "The same in Lean 4",
     From::ACNF, For::AnyProof},
    {K::Herbrand, "herbrand", "%.txt", "The instances that the proof uses",
     From::Herbrand, For::AllN},
    {K::LaTeX, "latex", "%.tex", "Proof trees; without -n, those of the schema",
     From::ACNF, For::AnySchema},
    {K::HTML, "html", "%.html", "All stages, for a browser",
     From::AllStages, For::WholeSchema},
    {K::HerbrandJSON, "herbrand-json", "%.json", "The instances, for programs",
     From::Herbrand, For::AllN},
    {K::IR, "ir", "%.lkir", "The typed IR of the schema",
     From::Schema, For::AnySchema},
  };
  // clang-format on
  return Formats;
}

const OutputFormat &cutless::formatOf(OutputKind Kind) {
  const OutputFormat &Row = allFormats()[static_cast<size_t>(Kind)];
  assert(Row.Kind == Kind && "the table is not in the order of the kinds");
  return Row;
}

const HerbrandSequent &Instance::herbrand() {
  if (Herbrand)
    return *Herbrand;
  HerbrandSequent Own(acnf(), Claim.unfolded(Ctx));
  Figures.time("herbrand", [&] { Own.confirm(Ctx, Options.Minimizes); });
  return Herbrand.emplace(std::move(Own));
}

Stages Instance::allStages() {
  Stages Result{Claim, phase1(), {}, true, {}, acnf(), herbrand()};
  // A tableau leaves no refutation to show.
  if (Found && !Found->Root)
    Found =
        searchInTerm(Ctx, Claim.M, phase1(), clauseSetTerm(), Options.Search);
  Result.Refutations.push_back(Found ? Found->Root : refutation());
  Result.IsWholeClauseSet = !Found || Found->IsWhole;
  if (Result.IsWholeClauseSet) {
    Result.Clauses = listClauses(/*Reduces=*/true);
    return Result;
  }
  for (size_t Index = 0; Index < Found->numBackgroundClauses(); ++Index)
    Result.Clauses.push_back(Found->Clauses[Index].Selected.Literals);
  for (const InPlaceRefutation &Part : Found->InPlace)
    Result.Refutations.push_back(Part.Root);
  return Result;
}

void Instance::write(OutputKind Kind, raw_ostream &OS) {
  switch (Kind) {
  case OutputKind::ACNF:
    return streams() ? checkStream(&OS) : check(&OS);
  case OutputKind::TSTP:
    return writeTSTP(OS, Ctx, Claim, acnf(), Options.Abbreviates);
  case OutputKind::SCTPTP:
    return writeSCTPTP(OS, Ctx, Claim, acnf(), Options.Abbreviates);
  case OutputKind::Coq:
    return writeCoq(OS, Ctx, Claim, acnf(), Options.Abbreviates);
  case OutputKind::Lean:
    return writeLean(OS, Ctx, Claim, acnf(), Options.Abbreviates);
  case OutputKind::Problem:
    phase1();
    return writeProblem(OS, Ctx, Claim, Options.Abbreviates);
  case OutputKind::CNF:
    return writeClauseSet(OS, Ctx, Claim, clauseSet());
  case OutputKind::Refutation:
    return writeRefutation(
        OS, Ctx, Claim,
        Written && !Source.mainClauseSet()
            ? withTheoryClauses(Ctx, Claim.M, clauseSet(), refutation())
            : clauseSet(),
        refutation(), [&](Expr Leaf) { return unsupportedLeaf(Leaf); });
  case OutputKind::Herbrand:
    if (Options.OnlyWitnesses)
      return writeWitnesses(OS, Ctx, Claim, acnf(), herbrand());
    Column = writeHerbrand(OS, Ctx, Claim, acnf(), herbrand());
    return;
  case OutputKind::HerbrandJSON:
    return writeHerbrandJSON(OS, Ctx, Claim, herbrand());
  case OutputKind::LaTeX:
    return writeLaTeX(OS, Ctx, Claim, acnf(), Options.Page);
  case OutputKind::HTML:
    return writeHTML(OS, Ctx, allStages(), Options.Page);
  case OutputKind::IR:
    llvm_unreachable("the IR does not belong to an instance");
  }
}

void Instance::prepare(OutputKind Kind) {
  switch (formatOf(Kind).From) {
  case OutputSource::Schema:
  case OutputSource::Statement:
    return;
  case OutputSource::ClauseSet:
    clauseSet();
    return;
  case OutputSource::Refutation:
    clauseSet();
    refutation();
    return;
  case OutputSource::Steps:
    if (!streams())
      uncheckedACNF();
    return;
  case OutputSource::ACNF:
    acnf();
    return;
  case OutputSource::Herbrand:
  case OutputSource::AllStages:
    herbrand();
    return;
  }
}

void Instance::emit(OutputKind Kind, raw_ostream &OS) {
  prepare(Kind);
  auto IsStreamChecked = [&] { return Streamed && Streamed->IsChecked; };
  uint64_t Start = OS.tell();
  Figures.time(Kind == OutputKind::ACNF && Options.Check && !IsChecked &&
                       !IsStreamChecked()
                   ? "check-and-emit"
                   : "emit",
               [&] { write(Kind, OS); });
  Figures.count("nodes",
                (IsStreamChecked() ? Streamed->Ctx : Ctx).budget().spent());
  Figures.count("bytes", OS.tell() - Start);
}

void Instance::emit(OutputKind Kind, StringRef Path) {
  prepare(Kind);
  // A file is checked as it is written, before it takes its name. A stream gets
  // a certificate only afterwards, and writing one cannot fail half-way.
  bool ChecksFirst = Kind == OutputKind::ACNF && !isWrittenWhole(Path);
  if (ChecksFirst && streams())
    Figures.time("check", [&] { checkStream(); });
  else if (ChecksFirst)
    acnf();
  writeOutput(Path, /*MayFail=*/Kind != OutputKind::ACNF,
              [&](raw_ostream &OS) { emit(Kind, OS); });
}
