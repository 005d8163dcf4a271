//===- Portfolio.cpp - The provers, by turns ------------------------------===//

#include "Portfolio.h"
#include "Arithmetic.h"
#include "Ground/Dialogue.h"
#include "Prover/Saturation.h"
#include "llvm/ADT/Sequence.h"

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

  Expr run(uint64_t Effort) {
    std::optional<ClauseId> Empty = Loop.run(Effort);
    return Empty
               ? Store.ground(*Empty,
                              [&] {
                                Clock.check("clauses by first-order resolution",
                                            Store.size());
                              })
               : Expr();
  }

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
  constexpr int MostConflicts = 2000;
  constexpr uint64_t Effort = 200'000;
  std::vector<Clause> Some;
  llvm::copy_if(Extra, std::back_inserter(Some), isGround);
  if (Some.size() || Extra.empty())
    if (Expr Found = Ground.refute(Some, MostConflicts))
      return Found;
  if (!HasVariables && Some.size() == Extra.size())
    return {};
  Some = Clauses;
  llvm::append_range(Some, Extra);
  return Prover(Ctx, M, Some, Clock).run(Effort + 1000 * Some.size());
}

/// Asks the proof for clauses that the solver's model falsifies. It asks again
/// for as long as the model can be mended by making a new atom true.
std::vector<Clause> Portfolio::followProof(uint64_t Effort) {
  llvm::DenseSet<Expr> Chosen;
  // The first two rounds ignore the model, and take the alternatives of the
  // clauses in turn, upwards and downwards. That draws out the terms of the
  // longest case distinctions.
  uint64_t Round = NumRounds++;
  uint64_t Turn = Round / 2;
  auto ValueOf = [&](Expr Atom) {
    return Chosen.contains(Atom) ? true
           : Round < 2           ? std::nullopt
                                 : Ground.valueOf(Atom);
  };
  std::vector<Clause> Found;
  while (std::optional<Clause> False = findFalseClause(
             Ctx, M, Link,
             [&](Expr Atom) { return ValueOf(Atom).value_or(false); }, Clock,
             ProofWork, Effort)) {
    SmallVector<Expr> Open = formulasOf(Found.emplace_back(std::move(*False)));
    llvm::erase_if(Open, [&](Expr Atom) { return ValueOf(Atom).has_value(); });
    if (Open.empty())
      break;
    size_t Index = Open.size() > 1 ? Turn++ % Open.size() : 0;
    Chosen.insert(Open[Round % 2 ? Open.size() - 1 - Index : Index]);
  }
  return Found;
}

/// Feeds the SAT solver instances that its models falsify: over the known terms
/// while there are any, and then over those of the atoms that have come up, and
/// of the proof.
Expr Portfolio::instantiate(uint64_t Effort) {
  // A step through the proof takes as long as some dozens of the other units.
  uint64_t ProofEffort = Effort / 32;
  while (true) {
    bool Matches = Instances && Instances->work() < Effort;
    bool Follows = Link && ProofWork < ProofEffort;
    if (!Matches && !Follows)
      return {};
    if (Expr Found = Ground.refute())
      return Found;
    std::vector<Clause> False =
        Matches ? Instances->findFalse(Ground) : std::vector<Clause>();
    bool HasNewTerms = Matches && False.empty() &&
                       Instances->learnTerms(Ground.atoms().drop_front(
                           std::exchange(NumLearned, Ground.atoms().size())));
    if (False.empty() && Follows) {
      False = followProof(ProofEffort);
      ProofWork += Ground.atoms().size();
    }
    if (False.empty() && !HasNewTerms)
      return {};
    for (const Clause &C : False)
      Ground.add(C);
  }
}

Expr Portfolio::refute() {
  if (Expr Found = Ground.refute())
    return Found;
  std::optional<Prover> FirstOrder;
  if (HasVariables) {
    FirstOrder.emplace(Ctx, M, Clauses, Clock);
    Instances.emplace(Ctx, M, Clauses, Clock);
    for (const Clause &C : Clauses)
      Instances->learnTerms(formulasOf(C));
  }
  for (uint64_t Effort = 1 << 20;; Effort += Effort / 2) {

    if (Expr Found = FirstOrder ? FirstOrder->run(Effort) : Expr())
      return Found;
    if (!Link && (!FirstOrder || FirstOrder->Loop.isSaturated()))
      throw hidesInstances(Clauses)
          ? hiddenInstancesError()
          : inputError(
                {}, "the clause set is satisfiable, so it has no refutation");
    if (FirstOrder &&
        4 * FirstOrder->Store.size() + FirstOrder->Store.bank().size() >
            Ctx.budget().limit()) {
      FirstOrder.reset();
      if (!Link)
        Ctx.budget().exceed();
    }
    if (Expr Found = instantiate(Effort))
      return Found;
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
