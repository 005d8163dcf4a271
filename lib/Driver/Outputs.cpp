//===- Outputs.cpp - The outputs of an instance ---------------------------===//

#include "cutless/Driver/Instance.h"
#include "cutless/Emit/Writers.h"
#include "cutless/Refute/TheoryClauses.h"
#include "cutless/Support/OutputFile.h"

using namespace cutless;

ArrayRef<OutputFormat> cutless::allFormats() {
  static const OutputFormat Formats[] = {
      {OutputKind::ACNF, "acnf", "%.acnf", "The certificate (default)"},
      {OutputKind::TSTP, "tstp", "%.tstp",
       "The same proof, as a TSTP refutation"},
      {OutputKind::Problem, "problem", "%.p", "The statement, as TPTP FOF"},
      {OutputKind::CNF, "cnf", "%.cnf.p",
       "The characteristic clause set, as TPTP CNF"},
      {OutputKind::Refutation, "refutation", "%.cnf.tstp",
       "Its refutation, as TSTP"},
      {OutputKind::SCTPTP, "sctptp", "%.sc.p", "The proof in SC-TPTP"},
      // Coq takes the name of a file for that of a module.
      {OutputKind::Coq, "coq", "n%.v",
       "The proof in Coq; without -n, the schema for all n"},
      {OutputKind::Lean, "lean", "%.lean", "The same in Lean 4"},
      {OutputKind::Herbrand, "herbrand", "%.txt",
       "The instances that the proof uses"},
      {OutputKind::LaTeX, "latex", "%.tex",
       "Proof trees; without -n, those of the schema"},
      {OutputKind::HTML, "html", "%.html", "All stages, for a browser"},
      {OutputKind::HerbrandJSON, "herbrand-json", "%.json",
       "The instances, for programs"},
      {OutputKind::IR, "ir", "%.lkir", "The typed IR of the schema"},
  };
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
  if (Kind == OutputKind::CNF || Kind == OutputKind::Refutation)
    clauseSet();
  else if (Kind == OutputKind::ACNF && !streams())
    uncheckedACNF();
  else if (Kind != OutputKind::ACNF && Kind != OutputKind::Problem)
    acnf();
  if (Kind == OutputKind::Refutation)
    refutation();
  if (Kind == OutputKind::Herbrand || Kind == OutputKind::HerbrandJSON ||
      Kind == OutputKind::HTML)
    herbrand();
}

void Instance::emit(OutputKind Kind, raw_ostream &OS) {
  prepare(Kind);
  uint64_t Start = OS.tell();
  Figures.time(Kind == OutputKind::ACNF && Options.Check && !IsChecked &&
                       !IsStreamChecked
                   ? "check-and-emit"
                   : "emit",
               [&] { write(Kind, OS); });
  Figures.count("nodes",
                (IsStreamChecked ? Streamed->Ctx : Ctx).budget().spent());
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
