//===- Portfolio.cpp - The provers, by turns ------------------------------===//

#include "Portfolio.h"
#include "Arithmetic.h"
#include "Ground/Satisfiability.h"
#include "Prover/Resolution.h"
#include "Scheduler.h"
#include "Support/Tuning.h"

using namespace cutless;

void Portfolio::add(const Clause &C) {
  Clause Set = C;
  makeSet(Set);
  if (isTautology(Set))
    return;
  if (isGround(Set))
    Ground.add(Set);
  else
    HasVariables = true;
  Clauses.push_back(std::move(Set));
}

Expr Portfolio::attempt(ArrayRef<Clause> Extra) {
  std::vector<Clause> GroundExtra;
  llvm::copy_if(Extra, std::back_inserter(GroundExtra), isGround);
  Satisfiability Solver(Ground, GroundExtra);
  if ((Extra.empty() || !GroundExtra.empty()) &&
      Scheduler::giveTurn(Solver, tuning::InPlaceConflicts))
    return Solver.Found.Root;
  bool SolverSawAll = !HasVariables && GroundExtra.size() == Extra.size();
  if (SolverSawAll)
    return {};
  std::vector<Clause> All = Clauses;
  llvm::append_range(All, Extra);
  prover::Resolution Prover(Ctx, M, All, Clock);
  Scheduler::giveTurn(Prover, tuning::InPlaceWork +
                                  tuning::InPlaceWorkPerClause * All.size());
  return Prover.Found.Root;
}

/// Throws once \p Deciding have all ended. Without a proof, nothing else can
/// bring more clauses.
void Portfolio::requireHope(ArrayRef<const SearchProcedure *> Deciding) {
  auto AnyIs = [&](Progress State) {
    return llvm::any_of(Deciding, [&](const SearchProcedure *Own) {
      return Own->progress() == State;
    });
  };
  if (AnyIs(Progress::Open))
    return;
  if (hidesInstances(Clauses))
    throw hiddenInstancesError();
  if (AnyIs(Progress::Exhausted))
    throw limitError({}, "the provers give up on this clause set")
        .note("--max-nodes bounds their memory");
  throw inputError({},
                   "the clause set is satisfiable, so it has no refutation");
}

Expr Portfolio::refute(SearchRival Rival) {
  if (Satisfiability Solver(Ground); Scheduler::giveTurn(Solver, 0))
    return Solver.Found.Root;

  SearchProblem Problem{Ctx,  M,      Clauses, HasVariables,
                        Link, Ground, Clock,   Rival};
  SmallVector<std::unique_ptr<SearchProcedure>> Procedures;
  SmallVector<const SearchProcedure *> Deciding;
  Scheduler Turns;
  auto Add = [&](std::unique_ptr<SearchProcedure> New, uint64_t Divisor,
                 uint64_t Start, bool Decides) {
    if (!New)
      return;
    Turns.add(*New, Divisor, Start);
    if (Decides)
      Deciding.push_back(New.get());
    Procedures.push_back(std::move(New));
  };
#define PROCEDURE(Create, ...) Add(Create(Problem), __VA_ARGS__);
#include "Procedures.def"

  // Only a refutation, an error or a limit ends this.
  for (uint64_t Effort = tuning::FirstRound;;
       Effort = llvm::SaturatingAdd(Effort, Effort / 2)) {
    if (const SearchProcedure *Winner = Turns.runRound(Effort))
      return Winner->Found.Root;
    if (!Link)
      requireHope(Deciding);
    Ctx.budget().checkClock();
  }
}

Expr cutless::searchInClauses(Context &Ctx, const Module &M,
                              ArrayRef<Clause> Clauses, Expr Link,
                              const SearchOptions &Options) {
  Expr Root;
  Deadline::run(Ctx, Options, [&](Deadline &Clock) {
    Portfolio Provers(Ctx, M, Link, Clock);
    for (const Clause &C : Clauses)
      Provers.add(C);
    Root = Provers.refute();
  });
  return Root;
}
