//===- ForAll.cpp - The outputs for all n ---------------------------------===//

#include "ForAll.h"
#include "Refute/Scheduler.h"
#include "SelfCheck.h"
#include "cutless/Emit/Writers.h"
#include "cutless/IR/ModulePrinter.h"
#include "cutless/Support/OutputFile.h"
#include "cutless/Support/Stage.h"
#include "cutless/Transforms/Passes.h"

using namespace cutless;

static void write(raw_ostream &OS, OutputKind Kind, Context &Ctx,
                  const InductiveProof &Whole, const InstanceOptions &Options) {
  switch (Kind) {
  case OutputKind::ACNF:
    return writeCertificate(OS, Ctx, Whole);
  case OutputKind::Coq:
    return writeCoq(OS, Ctx, Whole, Options.Abbreviates);
  case OutputKind::Lean:
    return writeLean(OS, Ctx, Whole, Options.Abbreviates);
  case OutputKind::Herbrand:
    return Options.OnlyWitnesses ? writeWitnesses(OS, Ctx, Whole)
                                 : writeHerbrand(OS, Ctx, Whole);
  case OutputKind::HerbrandJSON:
    return writeHerbrandJSON(OS, Ctx, Whole);
  case OutputKind::IR:
    return printModule(OS, Whole.Claim.M);
  case OutputKind::LaTeX:
    return writeLaTeX(OS, Whole.Claim.M, Options.Page);
  case OutputKind::HTML:
    return writeHTML(OS, Ctx, Whole, Options.Page);
  default:
    llvm_unreachable("this output is for one n");
  }
}

static void emit(OutputKind Kind, Context &Ctx, const InductiveProof &Whole,
                 const DriverOptions &Options, Statistics &Figures) {
  Figures.time("emit", [&] {
    writeOutput(Options.Output, /*MayFail=*/true, [&](raw_ostream &OS) {
      uint64_t Start = OS.tell();
      write(OS, Kind, Ctx, Whole, Options.Stages);
      Figures.count("bytes", OS.tell() - Start);
    });
  });
}

void cutless::compileForAll(const Program &Source,
                            const ParameterValues &Values, const Plan &Chosen,
                            const DriverOptions &Options, Statistics &Figures) {
  std::unique_ptr<Program> Uniform;
  timeSearch(Figures, "summaries", [&] {
    Uniform = Source.uniform(Chosen.summaryUse(), Chosen.summaryEffort({}),
                             Options.Frontend.Timeout);
  });
  const Module &M = Uniform->module();
  Figures.count("summary-work", Uniform->uniformity()->Work);
  Figures.count("summary-clauses", Uniform->uniformity()->Summaries.size());
  Figures.count("uniform-steps", M.countSteps());

  Context Ctx(&M.context());
  TimeLimit Clock(Ctx.budget(), Options.Stages.Timeout);
  Theorem Claim(Ctx, M, M.mainProof(), Values);
  InductiveProof Whole(Ctx, Claim);
  if (Options.Stages.Check)
    Figures.time("check", [&] {
      checkCertificate(
          Ctx.budget(), nullptr, /*MayUseThread=*/false,
          [&](raw_ostream &OS) { writeCertificate(OS, Ctx, Whole); });
    });
  emit(Chosen.format().Kind, Ctx, Whole, Options, Figures);
}

void cutless::compileAsWritten(const Module &Schema, OutputKind Kind,
                               const DriverOptions &Options,
                               Statistics &Figures) {
  if (const Symbol *Clauses = Schema.mainClauseSet())
    throw usageError(quote(Clauses->Name) +
                     " is a clause set, and has no proof");
  Module M(&Schema);
  TimeLimit Clock(M.context().budget(), Options.Stages.Timeout);
  M.chooseMain(M.mainProof().name());
  M.removeUnusedProofs();
  // An induction becomes a lemma that is proved by recursion.
  runStage("induction-to-links", [&] { inductionToLinks(M); });
  const Proof &Main = M.mainProof();
  Theorem Claim(M.context(), M, Main,
                ParameterValues(Main.parameters().size()));
  emit(Kind, M.context(), InductiveProof(M.context(), Claim), Options, Figures);
}
