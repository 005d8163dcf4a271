//===- Resolution.cpp - The resolution prover as a procedure --------------===//

#include "Resolution.h"
#include "llvm/ADT/Sequence.h"

using namespace cutless;
using namespace cutless::prover;

Resolution::Memory::Memory(Context &Ctx, const Module &M,
                           ArrayRef<Clause> Clauses, Deadline &Clock)
    : Store(Ctx, M, Clauses),
      Loop(Store, llvm::to_vector<16>(llvm::seq<ClauseId>(0, Clauses.size())),
           {}, Clock) {}

Resolution::Resolution(Context &Ctx, const Module &M, ArrayRef<Clause> Clauses,
                       Deadline &Clock)
    : SearchProcedure("resolution"), Clock(Clock) {
  State.emplace(Ctx, M, Clauses, Clock);
}

Progress Resolution::run(uint64_t Effort) {
  ClauseStore &Store = State->Store;
  if (std::optional<ClauseId> Empty = loop().run(Effort)) {
    auto Tick = [&] {
      ++NumGroundingSteps;
      Clock.check("clauses by first-order resolution", Store.size());
    };
    auto Trace = [&](Expr Leaf, ClauseId Source, const Substitution &Values) {
      Found.Leaves.try_emplace(Leaf,
                               TracedRefutation::Instance{Source, Values});
    };
    Found.Root =
        Traces ? Store.ground(*Empty, Tick, Trace) : Store.ground(*Empty, Tick);
    return Progress::Refuted;
  }
  if (loop().isSaturated())
    return Progress::Saturated;
  if (!MostNodes || 4 * Store.size() + Store.bank().size() <= *MostNodes)
    return Progress::Open;
  FinalWork = work();
  State.reset();
  return Progress::Exhausted;
}

std::unique_ptr<SearchProcedure>
cutless::createResolution(const SearchProblem &Problem) {
  if (!Problem.HasVariables)
    return nullptr;
  auto Prover = std::make_unique<Resolution>(Problem.Ctx, Problem.M,
                                             Problem.Clauses, Problem.Clock);
  Prover->MostNodes = Problem.Ctx.budget().limit();
  return Prover;
}
