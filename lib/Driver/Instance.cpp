//===- Instance.cpp - The work done for one n -----------------------------===//

#include "cutless/Driver/Instance.h"
#include "SelfCheck.h"
#include "cutless/ACNF/Assemble.h"
#include "cutless/Ceres/ClauseSet.h"
#include "cutless/Emit/Writers.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Refute/Shorten.h"
#include "cutless/Support/OutputFile.h"
#include "llvm/ADT/StringExtras.h"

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
      {OutputKind::Coq, "coq", "n%.v", "The proof as a Coq file"},
      {OutputKind::IR, "ir", "%.lkir", "The typed IR of the schema"},
  };
  return Formats;
}

static ParameterValues withIndex(Context &Ctx, ParameterValues Values,
                                 const std::optional<Natural> &Index) {
  if (Index)
    Values.front() = Ctx.numeral(*Index);
  return Values;
}

Instance::Instance(const Program &Source, ParameterValues Values,
                   const std::optional<Natural> &Index,
                   const InstanceOptions &Options)
    : Source(Source), Options(Options), Ctx(&Source.module().context()),
      Claim(Ctx, Source.module(), Source.mainProof(),
            withIndex(Ctx, std::move(Values), Index)) {}

void Instance::explain(Failure &Error) const {
  SmallVector<std::string> Assignments;
  for (auto [Parameter, Value] :
       llvm::zip(Claim.Main.parameters(), Claim.Values)) {
    const std::string &Name = Parameter.symbol().Name;
    if (Value)
      Assignments.push_back(Name + " = " + describe(Value));
    else if (Parameter.sort() == Sort::Nat &&
             Error.diagnostic().Code == ExitCode::Rejected)
      Error.note(quote(Name) + " is left free; -p " + Name +
                 "=N gives it a value");
  }
  std::string &Message = Error.diagnostic().Message;
  if (!Assignments.empty() && Error.diagnostic().Code != ExitCode::Usage)
    Message = "at " + llvm::join(Assignments, ", ") + ", " + Message;
}

Expr Instance::clauseSetTerm() {
  const Symbol *Standalone = Source.mainClauseSet();
  if (!ClauseSetCall)
    ClauseSetCall =
        Standalone
            ? nameClauseSet(
                  Ctx, normalize(Ctx, Ctx.apply(*Standalone, Claim.Arguments)),
                  Standalone->Loc)
            : Ctx.apply(*Source.phase1().main().Characteristic,
                        Claim.Arguments);
  return ClauseSetCall;
}

const std::vector<Clause> &Instance::clauseSet() {
  if (Clauses)
    return *Clauses;
  Figures.time("clause-set", [&] {
    Clauses = Options.OptimizationLevel
                  ? reducedClauseSet(Ctx, clauseSetTerm())
                  : literalClauseSet(Ctx, clauseSetTerm());
    if (Source.mainClauseSet())
      Clauses = generalize(Ctx, *Clauses, Options.OptimizationLevel > 0);
  });
  Figures.count("clauses", Clauses->size());
  if (Options.DetailedStatistics)
    if (std::optional<Natural> Count = countClauses(Ctx, clauseSetTerm()))
      Figures.count("clauses-with-repeats", *Count);
  return *Clauses;
}

RefutationSource Instance::refutationSource() const {
  bool IsWritten = Source.module().refutationOf(Claim.Main);
  if (Options.Refute == RefutationSource::Written && !IsWritten)
    throw inputError(Claim.Main.Head->Loc,
                     quote(Claim.Main.name()) + " has no written refutation")
        .note("--emit=cnf shows its clause set; refute that in 'refutation " +
              Claim.Main.name() + "', or for a .lks file in a .rs file");
  if (Options.Refute != RefutationSource::Any)
    return Options.Refute;
  return IsWritten ? RefutationSource::Written : RefutationSource::Search;
}

Expr Instance::refutation() {
  if (Refutation)
    return Refutation;
  RefutationSource From = refutationSource();
  Figures.time("refute", [&] {
    if (From == RefutationSource::Written) {
      Refutation = Written
                       .emplace(Ctx, *Source.module().refutationOf(Claim.Main),
                                Claim.Arguments)
                       .root();
      return;
    }
    std::vector<Clause> Reduced = reducedClauseSet(Ctx, clauseSetTerm());
    if (Source.mainClauseSet())
      Reduced = generalize(Ctx, Reduced, /*IsReduced=*/true);
    Expr Link = Source.mainClauseSet()
                    ? Expr()
                    : Ctx.apply(*Claim.Main.Head, Claim.Arguments);
    Refutation =
        From == RefutationSource::EProver
            ? searchWithE(Ctx, Reduced, Options.Search)
            : searchInClauses(Ctx, Claim.M, Reduced, Link, Options.Search);
  });
  return Refutation = shorten(Refutation);
}

Expr Instance::shorten(Expr Root) {
  if (Options.DetailedStatistics)
    Figures.count("refutation-steps", countSteps(Root));
  if (Options.OptimizationLevel < 2 && !Options.ShortensRefutation)
    return Root;
  Figures.time("shorten-refutation",
               [&] { Root = shortenRefutation(Ctx, Root); });
  if (Options.DetailedStatistics)
    Figures.count("shorten-refutation-steps", countSteps(Root));
  return Root;
}

Failure Instance::unsupportedLeaf(Expr Leaf) {
  if (!Written)
    return inputError({}, "internal error: the search has used the clause  " +
                              describe(Leaf));
  Failure Error = Written->errorAt(
      Leaf, "no characteristic clause subsumes the leaf  " + describe(Leaf));
  if (auto Nearest =
          describeNearestClause(Ctx, clauseSetTerm(), clauseOfLeaf(Leaf)))
    Error.note("the nearest clause is  " + *Nearest);
  return Error;
}

Derivation Instance::assemble() {
  const ProjectionSchema &Schema = Source.phase1();
  std::unique_ptr<FoundRefutation> Found;
  if (Options.OptimizationLevel &&
      refutationSource() == RefutationSource::Search)
    Figures.time("refute", [&] {
      Found =
          searchInTerm(Ctx, Claim.M, Schema, clauseSetTerm(), Options.Search);
    });
  Expr Root = Found ? shorten(Found->Root) : refutation();
  auto Unsupported = [&](Expr Leaf) { return unsupportedLeaf(Leaf); };
  Derivation Result;
  Figures.time("assemble", [&] {
    Result =
        Options.OptimizationLevel
            ? assembleACNF(Ctx, Schema, Claim, Root, Unsupported, Found.get())
            : assembleLiteralACNF(Ctx, Schema, Claim, Root, Unsupported);
  });
  return Result;
}

void Instance::runPass(const ACNFPass &Pass) {
  Figures.time(Pass.Name, [&] { Pass.Run(Ctx, *ACNF, Claim.unfolded(Ctx)); });
  Figures.count((Pass.Name + "-steps").str(), ACNF->steps().size());
  IsChecked = false;
}

Derivation &Instance::uncheckedACNF() {
  if (ACNF)
    return *ACNF;
  ACNF = assemble();
  Figures.count("assemble-steps", ACNF->steps().size());
  for (const ACNFPass &Pass : allACNFPasses())
    if (Pass.Level && Pass.Level <= Options.OptimizationLevel)
      runPass(Pass);
  for (const ACNFPass *Pass : Options.Passes) {
    runPass(*Pass);
    check();
  }
  if (!Options.DetailedStatistics)
    return *ACNF;
  auto Count = [&](auto Predicate) {
    return llvm::count_if(ACNF->steps(), Predicate);
  };
  using Inference = const Derivation::Inference &;
  Figures.count("axioms",
                Count([](Inference S) { return S.premises().empty(); }));
  Figures.count("inferences",
                Count([](Inference S) { return !S.premises().empty(); }));
  Figures.count("cuts", Count([](Inference S) { return S.Kind == Rule::Cut; }));
  Figures.count("steps-as-tree", ACNF->sizeAsTree());
  return *ACNF;
}

const Derivation &Instance::acnf() {
  uncheckedACNF();
  if (Options.Check && !IsChecked)
    Figures.time("check", [&] { check(); });
  return *ACNF;
}

void Instance::check(raw_ostream *Copy) {
  auto Write = [&](raw_ostream &OS) {
    writeCertificate(OS, Ctx, Claim, *ACNF);
  };
  if (Options.Check && !IsChecked)
    checkCertificate(Ctx.budget().limit(), Copy, Options.ChecksAlongside,
                     Write);
  else if (Copy)
    Write(*Copy);
  IsChecked = true;
}

void Instance::write(OutputKind Kind, raw_ostream &OS) {
  switch (Kind) {
  case OutputKind::ACNF:
    return check(&OS);
  case OutputKind::TSTP:
    return writeTSTP(OS, Ctx, Claim, acnf(), Options.Abbreviates);
  case OutputKind::SCTPTP:
    return writeSCTPTP(OS, Ctx, Claim, acnf(), Options.Abbreviates);
  case OutputKind::Coq:
    return writeCoq(OS, Ctx, Claim, acnf(), Options.Abbreviates);
  case OutputKind::Problem:
    Source.phase1();
    return writeProblem(OS, Ctx, Claim, Options.Abbreviates);
  case OutputKind::CNF:
    return writeClauseSet(OS, Ctx, Claim, clauseSet());
  case OutputKind::Refutation:
    return writeRefutation(OS, Ctx, Claim, clauseSet(), refutation(),
                           [&](Expr Leaf) { return unsupportedLeaf(Leaf); });
  case OutputKind::IR:
    llvm_unreachable("the IR does not belong to an instance");
  }
}

void Instance::prepare(OutputKind Kind) {
  if (Kind == OutputKind::CNF || Kind == OutputKind::Refutation)
    clauseSet();
  else if (Kind == OutputKind::ACNF)
    uncheckedACNF();
  else if (Kind != OutputKind::Problem)
    acnf();
  if (Kind == OutputKind::Refutation)
    refutation();
}

void Instance::emit(OutputKind Kind, raw_ostream &OS) {
  prepare(Kind);
  uint64_t Start = OS.tell();
  Figures.time(Kind == OutputKind::ACNF && Options.Check && !IsChecked
                   ? "check-and-emit"
                   : "emit",
               [&] { write(Kind, OS); });
  Figures.count("nodes", Ctx.budget().spent());
  Figures.count("bytes", OS.tell() - Start);
}

void Instance::emit(OutputKind Kind, StringRef Path) {
  prepare(Kind);
  // A file is checked as it is written, before it takes its name. A stream gets
  // a certificate only afterwards, and writing one cannot fail half-way.
  if (Kind == OutputKind::ACNF && !isWrittenWhole(Path))
    acnf();
  writeOutput(Path, /*MayFail=*/Kind != OutputKind::ACNF,
              [&](raw_ostream &OS) { emit(Kind, OS); });
}
