//===- Search.cpp - The search for summaries ------------------------------===//
//
// The search goes over the cycles of proofs from the callees up, in rounds.
// Each round guesses more than the last, and only where the main proof still
// depends on a summary that may be too weak. What a round proves stays proved.
//
//===----------------------------------------------------------------------===//

#include "Guess/Guesses.h"
#include "Lemmas.h"
#include "Support/Tuning.h"
#include "Written.h"
#include "cutless/IR/Verifier.h"
#include "cutless/Logic/Traversal.h"
#include "cutless/Support/Stage.h"
#include "cutless/Uniform/Uniform.h"

using namespace cutless;
using namespace cutless::uniform;

namespace {

struct Round {
  Efforts Allowed;
  bool GuessesWitnesses;
  /// How many consequences of each case are guessed.
  size_t NumConsequences;
};

class SummarySearch {
public:
  explicit SummarySearch(SummaryTable &Table)
      : Table(Table), Cycles(findCycles(Table)) {}

  /// Returns the empty clause of the main proof, proved, or throws.
  SummaryClause &run();

private:
  bool isDone();
  std::vector<const Summary *> findUnfinished();
  void guessExpected(const Cycle &Members);
  void improve(const Cycle &Members, const Round &Now);

  SummaryTable &Table;
  std::vector<Cycle> Cycles;
  std::vector<Claim> Claims;
  /// For each cycle, how much its callees had proved when it was last weeded,
  /// and with what effort.
  llvm::DenseMap<const Cycle *, std::pair<size_t, Efforts>> LastWeeded;
};

} // namespace

static constexpr Round Rounds[] = {
    {{100'000, 1'000'000, false}, false, 0},
    {{100'000, 1'000'000, false}, true, 0},
    {{100'000, 1'000'000, false}, false, 16},
    {{200'000, 8'000'000, true}, true, 48},
    {{500'000, 60'000'000, true}, true, 96},
};

bool SummarySearch::isDone() {
  return Table.summaries().front().isComplete() &&
         llvm::all_of(Claims, [](const Claim &C) { return C.holds(); });
}

/// The summaries that the main proof or a claim is waiting for, callees first.
std::vector<const Summary *> SummarySearch::findUnfinished() {
  llvm::SetVector<const Summary *> Open;
  for (const Summary &S : Table.summaries())
    if ((&S == &Table.summaries().front() && !S.isComplete()) ||
        llvm::any_of(
            Claims, [&](const Claim &C) { return C.isAbout(S) && !C.holds(); }))
      Open.insert(&S);
  for (size_t Next = 0; Next < Open.size(); ++Next)
    for (const Summary *Callee : Open[Next]->callees())
      if (!Callee->isComplete())
        Open.insert(Callee);
  std::vector<const Summary *> Ordered;
  for (const Cycle &Members : Cycles)
    llvm::copy_if(Members, std::back_inserter(Ordered),
                  [&](const Summary *S) { return Open.count(S); });
  return Ordered;
}

/// Guesses what the user wrote, and the cut ancestors themselves.
void SummarySearch::guessExpected(const Cycle &Members) {
  for (Summary *Owner : Members) {
    for (const Claim &C : Claims)
      C.guessFor(*Owner);
    if (Owner->Sufficient) {
      for (SummaryClause *C : *Owner->Sufficient)
        guess(*C);
    } else if (Owner->Model.isExact()) {
      Owner->Sufficient = guessClauseForm(Table, *Owner, Owner->Model.Formulas);
      if (Owner->Sufficient)
        for (SummaryClause *C : *Owner->Sufficient)
          C->IsExpected = true;
    } else if (Owner->numCases() > 1) {
      guessClauseForm(Table, *Owner, Owner->Model.Formulas);
    }
  }
}

static size_t countProved(const Cycle &Members) {
  size_t Count = 0;
  for (const Summary *Owner : Members)
    for (const Summary *Callee : Owner->callees())
      Count += llvm::count_if(
          Callee->Clauses, [](const SummaryClause *C) { return C->IsProved; });
  return Count;
}

void SummarySearch::improve(const Cycle &Members, const Round &Now) {
  auto IsFinished = [&] {
    return llvm::all_of(Members,
                        [](const Summary *S) { return S->isComplete(); });
  };
  if (LastWeeded.lookup(&Members) !=
      std::pair(countProved(Members), Now.Allowed)) {
    guessExpected(Members);
    weed(Table, Members, Now.Allowed);
  }
  // Guessing more can only help with a weak quantifier in a recursion.
  bool MayHelp = llvm::any_of(Members, [](const Summary *S) {
    return S->numCases() > 1 && !S->Model.isExact();
  });
  auto GuessFor = [&](function_ref<void()> Guess) {
    if (!MayHelp || IsFinished())
      return;
    for (Summary *Owner : Members)
      if (Owner->Model.isExact())
        guessExpected({Owner});
    Guess();
    for (const Summary *Owner : Members)
      for (const Claim &C : Claims)
        C.guessFor(*Owner);
    weed(Table, Members, Now.Allowed);
  };
  if (Now.GuessesWitnesses)
    GuessFor([&] { guessWitnesses(Table, Members, Now.Allowed); });
  if (Now.NumConsequences)
    GuessFor([&] {
      guessConsequences(Table, Members, Now.Allowed, Now.NumConsequences);
    });
  LastWeeded[&Members] = {countProved(Members), Now.Allowed};
}

SummaryClause &SummarySearch::run() {
  bool IsOutOfEffort = false;
  try {
    for (const WrittenSummary &Source : Table.M.summaries())
      Claims.emplace_back(Table, Source);
    for (const Round &Now : Rounds) {
      std::vector<const Summary *> Open = findUnfinished();
      llvm::DenseSet<const Summary *> IsOpen(Open.begin(), Open.end());
      for (const Cycle &Members : Cycles)
        if (llvm::any_of(Members,
                         [&](const Summary *S) { return IsOpen.contains(S); }))
          improve(Members, Now);
      Table.spend(0);
      if (isDone())
        return *Table.summaries().front().Sufficient->front();
    }
  } catch (const OutOfEffort &) {
    IsOutOfEffort = true;
    for (Summary &S : Table.summaries())
      for (SummaryClause *C : S.Clauses)
        C->IsGuessed = C->IsUnfolded = false;
  }
  for (const Claim &C : Claims)
    if (!C.holds())
      throw C.refusal(Table);
  std::vector<const Summary *> Open = findUnfinished();
  std::erase(Open, &Table.summaries().front());
  Open.push_back(&Table.summaries().front());
  throw stuckError(Table, Open, IsOutOfEffort);
}

/// Removes the symbols beyond \p Given that neither a proof nor a summary uses.
static void removeUnused(Module &M, const llvm::DenseSet<const Symbol *> &Given,
                         ArrayRef<WrittenSummary> Summaries) {
  std::vector<Expr> Roots;
  for (const WrittenSummary &S : Summaries)
    Roots.push_back(S.Formula);
  for (const Proof &P : M.proofs())
    for (const ProofCase &Case : P.Cases)
      llvm::append_range(Roots, Case.expressions());
  llvm::SetVector<const Symbol *> Used = reachableSymbols(Roots);
  M.removeSymbols(
      [&](const Symbol &S) { return !Given.contains(&S) && !Used.count(&S); });
}

/// Nothing if an opaque formula stays in a cut.
static std::optional<UniformResult> findUniform(SummaryTable &Table) {
  SummaryClause &Root = SummarySearch(Table).run();
  UniformResult Result{Table.work(), {}};
  std::vector<SummaryClause *> Used = findUsed(Table, Root);
  // A clause with an opaque literal cannot be written, and is always guessed.
  for (const SummaryClause *C : llvm::reverse(Used))
    if (C != &Root && C->Proofs.size() > 1 &&
        llvm::all_of(formulasOf(C->Literals), isQuantifierFree))
      Result.Summaries.push_back(declarationOf(Table.Ctx, *C));
  if (!simplifyLemmas(Table, Root))
    return std::nullopt;
  replaceProofs(Table, Root);
  return Result;
}

/// Tries briefly with opaque recursions, if there are any, and records the
/// work.
static std::optional<UniformResult> tryOpaque(Module &M, uint64_t Effort,
                                              uint64_t &Work) {
  SummaryTable Table(M, Recursions::Opaque,
                     std::min(Effort, tuning::OpaqueWork));
  auto HasOpaque = [](const CutMarks &Case) {
    return llvm::any_of(Case.Literals, [](const Sequent &Literals) {
      return !Literals.empty();
    });
  };
  if (llvm::none_of(Table.summaries(), [&](const Summary &S) {
        return llvm::any_of(S.Marks, HasOpaque);
      }))
    return std::nullopt;
  std::optional<UniformResult> Result;
  try {
    Result = findUniform(Table);
  } catch (Failure &Error) {
    if (Error.diagnostic().Code == ExitCode::Internal)
      throw;
  }
  Work = Table.work();
  return Result;
}

UniformResult cutless::makeUniform(Module &M, uint64_t Effort) {
  std::optional<UniformResult> Result;
  runStage("summaries", [&] {
    llvm::DenseSet<const Symbol *> Given(M.symbols().begin(),
                                         M.symbols().end());
    uint64_t Spent = 0;
    Result = tryOpaque(M, Effort, Spent);
    if (!Result) {
      SummaryTable Table(M, Recursions::LookedInto,
                         Effort - std::min(Spent, Effort));
      Result = findUniform(Table);
      assert(Result && "a cut has a quantifier, though nothing is opaque");
      Result->Work += Spent;
    }
    removeUnused(M, Given, Result->Summaries);
    requireValid(M);
  });
  return *Result;
}
