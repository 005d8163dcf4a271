//===- InstanceSearch.cpp - Strategies by turns ---------------------------===//

#include "Scheduler.h"
#include "Superposition.h"
#include "Support/Tuning.h"

using namespace cutless;

using prover::Superposition;

InstanceSearch::InstanceSearch(Context &Ctx, const Module &M,
                               ArrayRef<Clause> Clauses, size_t NumGoals) {
  for (auto Selects :
       {Superposition::Selection::Negative, Superposition::Selection::Maximal})
    Strategies.push_back(
        std::make_unique<Superposition>(Ctx, M, Clauses, NumGoals, Selects));
}

InstanceSearch::~InstanceSearch() = default;

bool InstanceSearch::isExhausted() const {
  return llvm::all_of(Strategies, [](const auto &Own) {
    return Own->progress() != Progress::Open;
  });
}

bool InstanceSearch::isSaturated() const {
  return llvm::any_of(Strategies, [](const auto &Own) {
    return Own->progress() == Progress::Saturated;
  });
}

uint64_t InstanceSearch::work() const {
  uint64_t Sum = 0;
  for (const auto &Own : Strategies)
    Sum += Own->work();
  return Sum;
}

std::optional<std::vector<ClauseInstance>>
InstanceSearch::run(uint64_t Effort) {
  Scheduler Turns;
  for (const auto &Own : Strategies)
    Turns.add(*Own);
  while (work() < Effort && Turns.isOpen())
    if (SearchProcedure *Winner = Turns.runHindmost(tuning::StrategyTurn))
      return std::move(static_cast<Superposition *>(Winner)->Instances);
  return std::nullopt;
}
