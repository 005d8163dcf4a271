//===- Instantiation.cpp - Instances that a model falsifies ---------------===//
//
// Two sources give the SAT solver instances that its model makes false: the
// known terms (Instantiator.h), and the proof itself (FalseClause.h). The proof
// alone would lead to a refutation in the end.
//
//===----------------------------------------------------------------------===//

#include "FalseClause.h"
#include "Instantiator.h"
#include "Procedure.h"

using namespace cutless;

namespace {

class Instantiation : public SearchProcedure {
public:
  explicit Instantiation(const SearchProblem &Problem);

  uint64_t work() const override {
    return (Instances ? Instances->work() : 0) + WorkPerProofStep * ProofWork;
  }

private:
  static constexpr uint64_t WorkPerProofStep = 32;

  Progress run(uint64_t Effort) override;
  bool learnNewTerms();
  std::vector<Clause> followProof(uint64_t Effort);

  Context &Ctx;
  const Module &M;
  Expr Link;
  GroundSolver &Ground;
  Deadline &Clock;
  std::optional<prover::Instantiator> Instances;
  /// How many of the solver's atoms have given their terms to the instantiator.
  size_t NumLearned = 0;
  /// How often followProof has been called.
  uint64_t NumProofRuns = 0;
  /// The steps taken through the proof so far.
  uint64_t ProofWork = 0;
};

} // namespace

Instantiation::Instantiation(const SearchProblem &Problem)
    : SearchProcedure("instantiation"), Ctx(Problem.Ctx), M(Problem.M),
      Link(Problem.Link), Ground(Problem.Ground), Clock(Problem.Clock) {
  if (!Problem.HasVariables)
    return;
  Instances.emplace(Ctx, M, Problem.Clauses, Clock);
  for (const Clause &C : Problem.Clauses)
    Instances->learnTerms(formulasOf(C));
}

/// Asks the proof for clauses that the solver's model falsifies. An atom that
/// the model does not know counts as false, and is open: making it true mends
/// the model without a call of the solver. So this asks again for as long as
/// the last clause has an open atom.
std::vector<Clause> Instantiation::followProof(uint64_t Effort) {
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

  std::vector<Clause> Clauses;
  while (std::optional<Clause> False =
             findFalseClause(Ctx, M, Link, IsTrue, Clock, ProofWork, Effort)) {
    SmallVector<Expr> Open = formulasOf(*False);
    Clauses.push_back(std::move(*False));
    llvm::erase_if(Open, [&](Expr Atom) { return ValueOf(Atom).has_value(); });
    if (Open.empty())
      break;
    size_t Index = Open.size() > 1 ? NextAlternative++ % Open.size() : 0;
    MadeTrue.insert(Open[CountsDown ? Open.size() - 1 - Index : Index]);
  }
  return Clauses;
}

/// Gives the instantiator the terms of the solver's latest atoms. Returns
/// whether any is new to it.
bool Instantiation::learnNewTerms() {
  ArrayRef<Expr> Latest = Ground.atoms().drop_front(NumLearned);
  NumLearned = Ground.atoms().size();
  return Instances->learnTerms(Latest);
}

/// Instances over the known terms come first, since they add no terms. Only
/// when the model falsifies none are more terms learned, and the proof asked.
Progress Instantiation::run(uint64_t Effort) {
  uint64_t ProofEffort = Effort / WorkPerProofStep;
  while (true) {
    bool MayMatch = Instances && Instances->work() < Effort;
    bool MayFollow = Link && ProofWork < ProofEffort;
    if (!MayMatch && !MayFollow)
      return Progress::Open;
    if ((Found.Root = Ground.refute()))
      return Progress::Refuted;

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
      return Progress::Open;
    for (const Clause &C : False)
      Ground.add(C);
  }
}

std::unique_ptr<SearchProcedure>
cutless::createInstantiation(const SearchProblem &Problem) {
  return std::make_unique<Instantiation>(Problem);
}
