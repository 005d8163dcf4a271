//===- Instance.cpp - The work done for one n -----------------------------===//

#include "cutless/Driver/Instance.h"
#include "Plan.h"
#include "Refute/Scheduler.h"
#include "SelfCheck.h"
#include "cutless/ACNF/Assemble.h"
#include "cutless/ACNF/Tableau.h"
#include "cutless/Ceres/ClauseSet.h"
#include "cutless/Emit/Writers.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Refute/Shorten.h"
#include "cutless/Transforms/Passes.h"
#include "llvm/ADT/StringExtras.h"
#include <functional>

using namespace cutless;

static ParameterValues withIndex(Context &Ctx, const Program &Source,
                                 ParameterValues Values,
                                 const std::optional<Natural> &Index) {
  if (Index)
    Values[Source.indexPosition(Values).value_or(0)] = Ctx.numeral(*Index);
  return Values;
}

static void explainAt(Failure &Error, ArrayRef<Expr> Parameters,
                      ArrayRef<Expr> Values,
                      ArrayRef<std::string> LeftQuantified) {
  SmallVector<std::string> Assignments;
  for (auto [Parameter, Value] : llvm::zip(Parameters, Values)) {
    const std::string &Name = Parameter.symbol().Name;
    if (Value)
      Assignments.push_back(Name + " = " + describe(Value));
    else if (Parameter.sort() == Sort::Nat &&
             Error.diagnostic().Code == ExitCode::Rejected)
      Error.note(quote(Name) + " is left free; -p " + Name +
                 "=N gives it a value");
  }
  // At a large n, a limit strikes before the index without a value is reached.
  if (Error.diagnostic().Code == ExitCode::Rejected ||
      Error.diagnostic().Code == ExitCode::Limit)
    for (const std::string &Name : LeftQuantified)
      Error.note(quote(Name) + " is left quantified; -p " + Name +
                 "=N makes it a parameter");
  std::string &Message = Error.diagnostic().Message;
  if (!Assignments.empty() && Error.diagnostic().Code != ExitCode::Usage)
    Message = "at " + llvm::join(Assignments, ", ") + ", " + Message;
}

void Instance::explain(Failure &Error) const {
  explainAt(Error, Claim.Main.parameters(), Claim.Values,
            Source.leftQuantified());
}

std::unique_ptr<Instance::Specialization>
Instance::specialize(ParameterValues Values,
                     const std::optional<Natural> &Index) {
  if (!Source.needsSpecialization())
    return nullptr;
  auto Result = std::make_unique<Specialization>(Source.module());
  Module &M = Result->M;
  TimeLimit Limit(M.context().budget(), Options.Timeout);
  Values = withIndex(M.context(), Source, std::move(Values), Index);
  try {
    Figures.time("specialize", [&] {
      cutless::specialize(M, Values);
      Result->Phase1.emplace(M, M.mainProof());
    });
  } catch (Failure &Error) {
    explainAt(Error, Source.mainProof().parameters(), Values,
              Source.leftQuantified());
    throw;
  }
  for (Expr Value : Values)
    if (Value)
      requireNoSkolemSymbol(M, Value);
  return Result;
}

Instance::Instance(const Program &Source, ParameterValues Values,
                   const std::optional<Natural> &Index,
                   const InstanceOptions &Options)
    : Source(Source), Options(Options),
      Ways(std::make_shared<Plan>(Source, Options)),
      Special(specialize(Values, Index)), Ctx(&module().context()),
      Claim(Ctx, module(),
            Special ? Special->M.mainProof() : Source.mainProof(),
            withIndex(Ctx, Source, std::move(Values), Index)) {}

const ProjectionSchema &Instance::phase1() const {
  return Special ? *Special->Phase1 : Source.phase1();
}

Expr Instance::clauseSetTerm() {
  const Symbol *Standalone = Source.mainClauseSet();
  if (!ClauseSetCall)
    ClauseSetCall =
        Standalone
            ? nameClauseSet(
                  Ctx, normalize(Ctx, Ctx.apply(*Standalone, Claim.Arguments)),
                  Standalone->Loc)
            : Ctx.apply(*phase1().main().Characteristic, Claim.Arguments);
  return ClauseSetCall;
}

std::vector<Clause> Instance::listClauses(bool Reduces) {
  // Multiplying out can take as long as any search.
  TimeLimit Listing(Ctx.budget(), Options.Search.Timeout);
  std::vector<Clause> Listed = Reduces ? reducedClauseSet(Ctx, clauseSetTerm())
                                       : literalClauseSet(Ctx, clauseSetTerm());
  return Source.mainClauseSet() ? generalize(Ctx, Listed, Reduces) : Listed;
}

const std::vector<Clause> &Instance::clauseSet() {
  if (Clauses)
    return *Clauses;
  Figures.time("clause-set",
               [&] { Clauses = listClauses(Options.OptimizationLevel > 0); });
  Figures.count("clauses", Clauses->size());
  if (Options.DetailedStatistics)
    if (std::optional<Natural> Count = countClauses(Ctx, clauseSetTerm()))
      Figures.count("clauses-with-repeats", *Count);
  return *Clauses;
}

/// Says \p How, and the procedure that has won there, if there is one.
static std::string describeWay(Way How, StringRef Winner = {}) {
  return nameOf(How).str() +
         (Winner.empty() ? "" : ", where " + quote(Winner) + " won");
}

/// A refutation takes the parameters of its proof in order. Where several were
/// written as quantifiers, it may also name them in any order.
static SmallVector<Expr, 4> argumentsFor(const Symbol &Refutation,
                                         const Program &Source,
                                         const Theorem &Claim) {
  ArrayRef<Expr> Patterns = Refutation.Equations.back().Patterns;
  SmallVector<Expr, 4> Arguments = Claim.Arguments;
  SmallVector<Expr, 4> Parameters(Claim.Main.parameters().begin(),
                                  Claim.Main.parameters().end());
  if (Parameters.size() < Source.numWrittenParameters() + 2)
    return Arguments;
  for (size_t Place = 0; Place < std::min(Patterns.size(), Parameters.size());
       ++Place)
    for (size_t Other = 0; Other < Parameters.size(); ++Other)
      if (Patterns[Place].is(ExprKind::Variable) &&
          Patterns[Place].symbol().Name == Parameters[Other].symbol().Name) {
        std::swap(Parameters[Place], Parameters[Other]);
        std::swap(Arguments[Place], Arguments[Other]);
      }
  return Arguments;
}

Expr Instance::refutation() {
  if (Refutation)
    return Refutation;
  Way How = Ways->refutationWay();
  if (How == Way::Written && !Source.module().refutationOf(Claim.Main))
    throw inputError(Claim.Main.Head->Loc,
                     quote(Claim.Main.name()) + " has no written refutation")
        .note("--emit=cnf shows its clause set; refute that in 'refutation " +
              Claim.Main.name() + "', or for a .lks file in a .rs file");
  StringRef Winner = timeSearch(Figures, "refute", [&] {
    if (How == Way::Written) {
      const Symbol &Schema = *Source.module().refutationOf(Claim.Main);
      Refutation =
          Written.emplace(Ctx, Schema, argumentsFor(Schema, Source, Claim))
              .root();
      return;
    }
    std::vector<Clause> Reduced = listClauses(/*Reduces=*/true);
    Expr Link = Source.mainClauseSet()
                    ? Expr()
                    : Ctx.apply(*Claim.Main.Head, Claim.Arguments);
    Refutation =
        How == Way::EProver
            ? searchWithE(Ctx, Claim.M, Reduced, Options.Search)
            : searchInClauses(Ctx, Claim.M, Reduced, Link, Options.Search);
  });
  if (WayTaken.empty())
    WayTaken = describeWay(How, Winner);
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
    return internalError("the search has used the clause  " + describe(Leaf));
  Failure Error = Written->errorAt(
      Leaf, "no characteristic clause subsumes the leaf  " + describe(Leaf));
  if (auto Nearest =
          describeNearestClause(Ctx, clauseSetTerm(), clauseOfLeaf(Leaf)))
    Error.note("the nearest clause is  " + *Nearest);
  return Error;
}

Derivation Instance::unroll() {
  WayTaken = describeWay(Way::Unroll);
  Derivation Result;
  Figures.time("unroll", [&] {
    Result = cutless::unroll(Ctx, Claim);
    if (Ways->cleans(Result.steps().size()))
      clean(Ctx, Result, Claim.unfolded(Ctx));
  });
  return Result;
}

Derivation Instance::assemble() {
  if (Ways->tries(Way::Unroll))
    return unroll();
  if (Options.Refute == RefutationSource::Uniform && !Source.uniformity())
    throw usageError(
        "this program is no uniform ACNF; Program::uniform makes one");
  const ProjectionSchema &Schema = phase1();

  if (Ways->searchesInTerm()) {
    Tableau Direct(Ctx, Claim);
    StringRef Winner = timeSearch(Figures, "refute", [&] {
      Found =
          searchInTerm(Ctx, Claim.M, Schema, clauseSetTerm(), Options.Search,
                       std::bind_front(&Tableau::run, &Direct));
    });
    WayTaken = describeWay(Way::Search, Winner);
    if (!Found->Root)
      return Direct.take();
  }
  Expr Root = Found ? Found->Root = shorten(Found->Root) : refutation();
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
    checkCertificate(Ctx.budget(), Copy, Options.ChecksAlongside, Write);
  else if (Copy)
    Write(*Copy);
  IsChecked = true;
}
