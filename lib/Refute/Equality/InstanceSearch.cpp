//===- InstanceSearch.cpp - Strategies by turns ---------------------------===//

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
  return llvm::all_of(Strategies,
                      [](const auto &Own) { return Own->isExhausted(); });
}

bool InstanceSearch::isSaturated() const {
  return llvm::any_of(Strategies,
                      [](const auto &Own) { return Own->isSaturated(); });
}

uint64_t InstanceSearch::work() const {
  uint64_t Sum = 0;
  for (const auto &Own : Strategies)
    Sum += Own->work();
  return Sum;
}

std::optional<std::vector<ClauseInstance>>
InstanceSearch::run(uint64_t Effort) {
  while (work() < Effort && !isExhausted()) {
    Superposition &Behind = **std::min_element(
        Strategies.begin(), Strategies.end(), [](const auto &A, const auto &B) {
          return std::pair(A->isExhausted(), A->work()) <
                 std::pair(B->isExhausted(), B->work());
        });
    if (auto Found = Behind.run(Behind.work() + tuning::StrategyTurn))
      return Found;
  }
  return std::nullopt;
}
