//===- Portfolio.cpp - The provers, by turns ------------------------------===//

#include "Portfolio.h"
#include "Arithmetic.h"
#include "Ground/FalseClause.h"
#include "Ground/Ladder.h"
#include "Prover/Saturation.h"
#include "Support/Tuning.h"
#include "llvm/ADT/Sequence.h"
#include <cassert>

using namespace cutless;
using namespace cutless::prover;

static bool isGround(const Clause &C) {
  return llvm::none_of(C, [](SignedFormula F) { return F.formula().level(); });
}

namespace {

/// The first-order prover on a list of clauses.
struct Prover {
  Prover(Context &Ctx, const Module &M, ArrayRef<Clause> Clauses,
         Deadline &Clock)
      : Clock(Clock), Store(Ctx, M, Clauses),
        Loop(Store, llvm::to_vector<16>(llvm::seq<ClauseId>(0, Clauses.size())),
             {}, Clock) {}

  /// Goes on until its work in all reaches \p Effort. Returns a refutation, or
  /// null.
  Expr run(uint64_t Effort) {
    std::optional<ClauseId> Empty = Loop.run(Effort);
    if (!Empty)
      return {};
    return Store.ground(*Empty, [&] {
      Clock.check("clauses by first-order resolution", Store.size());
    });
  }

  /// The memory that it holds, in the units of the node limit.
  uint64_t footprint() { return 4 * Store.size() + Store.bank().size(); }

  Deadline &Clock;
  ClauseStore Store;
  Saturation Loop;
};

} // namespace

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
  if (Extra.empty() || !GroundExtra.empty())
    if (Expr Found = Ground.refute(GroundExtra, tuning::InPlaceConflicts))
      return Found;
  bool SolverSawAll = !HasVariables && GroundExtra.size() == Extra.size();
  if (SolverSawAll)
    return {};
  std::vector<Clause> All = Clauses;
  llvm::append_range(All, Extra);
  return Prover(Ctx, M, All, Clock)
      .run(tuning::InPlaceWork + tuning::InPlaceWorkPerClause * All.size());
}

/// Asks the proof for clauses that the solver's model falsifies. An atom that
/// the model does not know counts as false, and is open: making it true mends
/// the model without a call of the solver. So this asks again for as long as
/// the last clause has an open atom.
std::vector<Clause> Portfolio::followProof(uint64_t Effort) {
  assert(Link && "there is no proof to follow");
  // The first two runs ignore the model, and take the alternatives of the
  // clauses in turn, upwards and downwards. That draws out the terms of the
  // longest case distinctions.
  uint64_t Run = NumProofRuns++;
  bool IgnoresModel = Run < 2;
  bool CountsDown = Run % 2 == 1;
  uint64_t NextAlternative = Run / 2;

  llvm::DenseSet<Expr> MadeTrue;
  auto ValueOf = [&](Expr Atom) -> std::optional<bool> {
    if (MadeTrue.contains(Atom))
      return true;
    return IgnoresModel ? std::nullopt : Ground.valueOf(Atom);
  };
  auto IsTrue = [&](Expr Atom) { return ValueOf(Atom).value_or(false); };

  std::vector<Clause> Found;
  while (std::optional<Clause> False =
             findFalseClause(Ctx, M, Link, IsTrue, Clock, ProofWork, Effort)) {
    SmallVector<Expr> Open = formulasOf(*False);
    Found.push_back(std::move(*False));
    llvm::erase_if(Open, [&](Expr Atom) { return ValueOf(Atom).has_value(); });
    if (Open.empty())
      break;
    size_t Index = Open.size() > 1 ? NextAlternative++ % Open.size() : 0;
    MadeTrue.insert(Open[CountsDown ? Open.size() - 1 - Index : Index]);
  }
  return Found;
}

/// Gives the instantiator the terms of the solver's latest atoms. Returns
/// whether any is new to it.
bool Portfolio::learnNewTerms() {
  ArrayRef<Expr> Latest = Ground.atoms().drop_front(NumLearned);
  NumLearned = Ground.atoms().size();
  return Instances->learnTerms(Latest);
}

/// The turn of the two procedures that feed the SAT solver. Instances over the
/// known terms come first, since they add no terms. Only when the model
/// falsifies none are more terms learned, and the proof asked. Returns null
/// once both have used up \p Effort, or have nothing new.
Expr Portfolio::instantiate(uint64_t Effort) {
  // A step through the proof takes as long as some dozens of the other units.
  uint64_t ProofEffort = Effort / 32;
  while (true) {
    bool MayMatch = Instances && Instances->work() < Effort;
    bool MayFollow = Link && ProofWork < ProofEffort;
    if (!MayMatch && !MayFollow)
      return {};
    if (Expr Found = Ground.refute())
      return Found;

    std::vector<Clause> False;
    bool HasNewTerms = false;
    if (MayMatch) {
      False = Instances->findFalse(Ground);
      if (False.empty())
        HasNewTerms = learnNewTerms();
    }
    if (False.empty() && MayFollow) {
      False = followProof(ProofEffort);
      // The proof is also charged for the model that it was given.
      ProofWork += Ground.atoms().size();
    }
    if (False.empty() && !HasNewTerms)
      return {};
    for (const Clause &C : False)
      Ground.add(C);
  }
}

Expr Portfolio::refute(SearchRival Rival) {
  if (Expr Found = Ground.refute())
    return Found;
  std::optional<Prover> FirstOrder;
  std::optional<Ladder> Colourings;
  if (HasVariables) {
    Colourings.emplace(Ctx, M, Clauses, Clock);
    FirstOrder.emplace(Ctx, M, Clauses, Clock);
    Instances.emplace(Ctx, M, Clauses, Clock);
    for (const Clause &C : Clauses)
      Instances->learnTerms(formulasOf(C));
  }
  std::optional<EqualityRefuter> WithEquality;
  if (hasEquality())
    WithEquality.emplace(Ctx, M, Clauses, Clock);
  // Only a refutation, an error or a limit ends this.
  for (uint64_t Effort = tuning::FirstRound;; Effort += Effort / 2) {
    if (Colourings)
      if (Expr Found = Colourings->run(Effort))
        return Found;
    if (FirstOrder)
      if (Expr Found = FirstOrder->run(Effort))
        return Found;

    if (WithEquality)
      if (Expr Found = WithEquality->run(Effort / 2).Root)
        return Found;

    // With a proof, these clauses may be only a part of the set, so it means
    // nothing that they are satisfiable.
    bool IsExhausted = (!FirstOrder || FirstOrder->Loop.isSaturated()) &&
                       (!WithEquality || WithEquality->isExhausted());
    if (IsExhausted && !Link) {
      if (hidesInstances(Clauses) ||
          (WithEquality && !WithEquality->isSaturated()))
        throw hiddenInstancesError();
      throw inputError(
          {}, "the clause set is satisfiable, so it has no refutation");
    }
    // A prover that has outgrown the limit leaves the rest to the proof.
    if (FirstOrder && FirstOrder->footprint() > Ctx.budget().limit()) {
      FirstOrder.reset();
      if (!Link)
        Ctx.budget().exceed();
    }

    if (Expr Found = instantiate(Effort))
      return Found;
    // The rival joins late and gets least, since its proofs can be much longer.
    if (Rival && Effort > tuning::TableauStart &&
        Rival(Effort / 32, /*Patience=*/Effort / 1024))
      return {};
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
