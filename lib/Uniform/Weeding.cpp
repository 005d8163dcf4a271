//===- Weeding.cpp - Dropping guesses until the rest hold -----------------===//

#include "Weeding.h"
#include "Case/CaseClauses.h"
#include "cutless/Support/Components.h"

using namespace cutless;
using namespace cutless::uniform;

std::vector<Cycle> uniform::findCycles(SummaryTable &Table) {
  std::deque<Summary> &All = Table.summaries();
  llvm::DenseMap<const Summary *, size_t> Numbers, Ranks;
  for (const Summary &S : All)
    Numbers.try_emplace(&S, Numbers.size());
  std::vector<std::vector<size_t>> Links(All.size()), ToUnfolded(All.size());
  for (const Summary &S : All)
    for (const Summary *Callee : S.callees()) {
      Links[Numbers[&S]].push_back(Numbers[Callee]);
      if (Callee->numCases() == 1)
        ToUnfolded[Numbers[&S]].push_back(Numbers[Callee]);
    }
  for (const std::vector<size_t> &Members : findComponents(ToUnfolded)) {
    assert(Members.size() == 1 && "a cycle of links has no case that descends");
    Ranks.try_emplace(&All[Members.front()], Ranks.size());
  }

  std::vector<Cycle> Cycles;
  for (const std::vector<size_t> &Members : findComponents(Links)) {
    Cycle &Found = Cycles.emplace_back();
    for (size_t Member : Members)
      Found.push_back(&All[Member]);
    llvm::sort(Found, [&](const Summary *A, const Summary *B) {
      return Ranks[A] < Ranks[B];
    });
  }
  return Cycles;
}

void uniform::unfold(SummaryTable &Table, const Cycle &Members) {
  Context &Ctx = Table.Ctx;
  for (Summary *Owner : Members) {
    for (SummaryClause *Old : Owner->Clauses)
      Old->IsUnfolded = false;
    // Nothing links to the main proof but its own cycle.
    if (Owner->numCases() > 1 || Owner->isComplete() ||
        (Members.size() == 1 && Owner == &Table.summaries().front()))
      continue;
    const Proof &Source = Owner->proof();
    Substitution ToParameters =
        bindPatterns(Ctx, Source.Cases.front().Patterns, Source.parameters());
    CaseClauses Own(Table, *Owner, 0);
    for (size_t Index = 0; Index < Own.clauses().size(); ++Index) {
      Substitution Naming;
      SummaryClause &Listed = Table.intern(
          *Owner, substitute(Ctx, Own.clauses()[Index], ToParameters), &Naming);
      if (Listed.IsProved)
        continue;
      Listed.IsUnfolded = true;
      Listed.Proofs.front() = Own.project(Index, Naming);
    }
  }
}

static bool stillHolds(const SummaryTable &Table, const Derivation &Proof) {
  return !Proof.steps().empty() &&
         llvm::all_of(Proof.steps(), [&](const Derivation::Inference &S) {
           return S.Kind != Rule::Link ||
                  Table.clauseOf(S.Formula).isAvailable();
         });
}

bool uniform::weedCase(SummaryTable &Table, Summary &Owner, unsigned Case,
                       const Efforts &Allowed) {
  std::optional<CaseClauses> Plain, WithTheory;
  std::shared_ptr<const std::vector<Clause>> Known;
  bool HasDropped = false;
  for (SummaryClause *Guess : Owner.Clauses) {
    if (!Guess->IsGuessed || stillHolds(Table, Guess->Proofs[Case]))
      continue;
    if (!Plain)
      Known = std::make_shared<std::vector<Clause>>(
          Plain.emplace(Table, Owner, Case).clauses());
    Substitution Values = Owner.atCase(Table.Ctx, Case);
    for (auto [Variable, Name] : llvm::zip(Guess->Variables, Guess->names()))
      Values.bind(Variable, Name);
    Sequent Goal = evaluate(Table.Ctx, Guess->Literals, Values);

    std::optional<Derivation> Proof = Plain->derive(
        Goal, Guess->IsExpected ? Allowed.ForExpected : Allowed.ForGuess);
    if (!Proof && Guess->IsExpected && Allowed.UsesTheory) {
      if (!WithTheory)
        WithTheory.emplace(*Plain).addTheory();
      if (WithTheory->clauses() != Plain->clauses())
        Proof = WithTheory->derive(Goal, Allowed.ForExpected);
    }
    if (Proof) {
      Guess->Proofs[Case] = std::move(*Proof);
      continue;
    }
    Guess->IsGuessed = false;
    Guess->FailedCase = Case;
    Guess->KnownThere = Known;
    Guess->IsUndecided = Table.hasGivenUp();
    HasDropped = true;
  }
  return HasDropped;
}

/// Takes what is assumed of \p Owner as proved, and keeps what adds nothing out
/// of its callers' way.
static void settle(SummaryTable &Table, Summary &Owner) {
  std::vector<SummaryClause *> Useful;
  for (SummaryClause *C : Owner.Clauses) {
    C->IsProved = C->isAvailable();
    C->IsGuessed = C->IsUnfolded = false;
    if (C->IsProved)
      Useful.push_back(C);
  }
  for (SummaryClause *C : Useful)
    C->IsRedundant = Owner.isComplete() && !C->IsExpected &&
                     !llvm::is_contained(*Owner.Sufficient, C);
  for (SummaryClause *C : llvm::reverse(Useful))
    C->IsRedundant =
        C->IsRedundant || llvm::any_of(Useful, [&](const SummaryClause *Other) {
          return Other != C && !Other->IsRedundant &&
                 Table.subsumes(Other->Literals, C->Literals);
        });
}

void uniform::weed(SummaryTable &Table, const Cycle &Members,
                   const Efforts &Allowed) {
  size_t MostCases = 0;
  for (const Summary *Owner : Members)
    MostCases = std::max(MostCases, Owner->numCases());
  for (bool HasDropped = true; std::exchange(HasDropped, false);) {
    unfold(Table, Members);
    // Base cases first: they drop the most, and assume the least.
    for (unsigned Case = 0; Case < MostCases; ++Case)
      for (Summary *Owner : Members)
        if (Case < Owner->numCases())
          HasDropped |= weedCase(Table, *Owner, Case, Allowed);
  }
  for (Summary *Owner : Members)
    settle(Table, *Owner);
}
