//===- Deadline.cpp - The clock of a search -------------------------------===//

#include "Deadline.h"
#include "llvm/ADT/StringExtras.h"

using namespace cutless;

bool Deadline::isOver(StringRef Things, uint64_t Count) {
  auto *Known = llvm::find_if(
      Tried, [&](const auto &Entry) { return Entry.first == Things; });
  if (Known == Tried.end())
    Tried.emplace_back(Things, Count);
  else
    Known->second = std::max(Known->second, Count);
  Status.show([&] {
    auto Elapsed = std::chrono::duration_cast<std::chrono::seconds>(
        std::chrono::steady_clock::now() - Start);
    return ("refuting: " + Twine(Elapsed.count()) + " s, " + Twine(Count) +
            " " + Things)
        .str();
  });
  return Work.isOverdue();
}

void Deadline::run(Context &Ctx, const SearchOptions &Options,
                   function_ref<void(Deadline &)> Search) {
  Deadline Clock(Ctx.budget(), Options);
  try {
    Search(Clock);
  } catch (Failure &Error) {
    if (Error.diagnostic().Code != ExitCode::Limit)
      throw;
    if (Ctx.budget().isOverdue())
      Error = limitError({}, "no refutation was found within " +
                                 Ctx.budget().describeTimeout());
    Error.note(Twine("try ") +
               (Ctx.budget().isOverdue() ? "a longer --timeout, " : "") +
               "a smaller n or another --refute; or write a refutation of what "
               "--emit=cnf shows");
    SmallVector<std::string> Counts;
    for (auto [Things, Count] : Clock.Tried)
      if (Count)
        Counts.push_back((Twine(Count) + " " + Things).str());
    Error.note(Counts.empty() ? "the search got no further than listing clauses"
                              : "the search tried " + llvm::join(Counts, ", "));
    throw;
  }
}
