//===- Scheduler.cpp - Search procedures by turns -------------------------===//

#include "Scheduler.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace cutless;

namespace {
struct SearchRecord {
  struct Account {
    uint64_t Work = 0, Wins = 0;
    std::chrono::duration<double> Time{};
  };
  llvm::MapVector<StringRef, Account> Accounts;
  StringRef LastWinner;
};
} // namespace

/// Null outside timeSearch, and within a turn: a procedure answers for those
/// that it runs.
static thread_local SearchRecord *CurrentRecord = nullptr;

bool Scheduler::giveTurn(SearchProcedure &Procedure, uint64_t Effort) {
  if (Procedure.State != Progress::Open)
    return Procedure.State == Progress::Refuted;
  SearchRecord *Record = CurrentRecord;
  llvm::SaveAndRestore<SearchRecord *> Within(CurrentRecord, nullptr);
  uint64_t Before = Procedure.work();
  auto Start = std::chrono::steady_clock::now();
  Procedure.State = Procedure.run(Effort);
  bool HasWon = Procedure.State == Progress::Refuted;
  if (Record) {
    SearchRecord::Account &Own = Record->Accounts[Procedure.name()];
    Own.Work += Procedure.work() - Before;
    Own.Time += std::chrono::steady_clock::now() - Start;
    Own.Wins += HasWon;
    if (HasWon)
      Record->LastWinner = Procedure.name();
  }
  return HasWon;
}

SearchProcedure *Scheduler::runRound(uint64_t Effort) {
  for (auto [Procedure, Divisor, Start] : Entries)
    if (Effort > Start && giveTurn(*Procedure, Effort / Divisor))
      return Procedure;
  return nullptr;
}

SearchProcedure *Scheduler::runHindmost(uint64_t Slice) {
  SearchProcedure *Behind = nullptr;
  for (const Entry &Own : Entries)
    if (Own.Procedure->progress() == Progress::Open &&
        (!Behind || Own.Procedure->work() < Behind->work()))
      Behind = Own.Procedure;
  return Behind && giveTurn(*Behind, Behind->work() + Slice) ? Behind : nullptr;
}

bool Scheduler::isOpen() const {
  return llvm::any_of(Entries, [](const Entry &Own) {
    return Own.Procedure->progress() == Progress::Open;
  });
}

StringRef cutless::timeSearch(Statistics &Figures, StringRef Stage,
                              function_ref<void()> Work) {
  SearchRecord Record;
  llvm::SaveAndRestore<SearchRecord *> Within(CurrentRecord, &Record);
  Figures.time(Stage, Work);
  for (const auto &[Name, Own] : Record.Accounts) {
    std::string Prefix = (Stage + "-" + Name).str();
    Figures.seconds(Prefix, Own.Time.count());
    Figures.count(Prefix + "-work", Own.Work);
    Figures.count(Prefix + "-wins", Own.Wins);
  }
  if (!Record.LastWinner.empty())
    Figures.count((Stage + "-won-by-" + Record.LastWinner).str(), 1);
  return Record.LastWinner;
}
