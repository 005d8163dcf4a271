//===- GroundSolver.cpp - Refuting ground clauses with CaDiCaL ------------===//

#include "GroundSolver.h"
#include <cadical.hpp>

using namespace cutless;

GroundSolver::GroundSolver(Context &Ctx, Deadline &Clock)
    : Ctx(Ctx), Clock(Clock), ProofStream(open_memstream(&Proof, &ProofSize)),
      Solver(std::make_unique<CaDiCaL::Solver>()) {
  if (!ProofStream)
    throw std::bad_alloc();
  // Without inprocessing, each clause of the proof follows by unit propagation.
  Solver->configure("plain");
  Solver->set("binary", 0);
  Solver->set("quiet", 1);
  Solver->set("lucky", 0);
  // Few true atoms call for few instances.
  Solver->set("phase", 0);
  Solver->set("profile", 0);
  Solver->trace_proof(ProofStream, "proof");
}

GroundSolver::~GroundSolver() {
  Solver.reset();
  std::fclose(ProofStream);
  std::free(Proof);
}

void GroundSolver::add(const Clause &C, int Guard) {
  SmallVector<int, 8> Literals;
  for (SignedFormula F : C) {
    auto [Entry, IsNew] = Variables.try_emplace(F.formula(), Atoms.size());
    if (IsNew)
      Atoms.push_back(F.formula());
    Literals.push_back(F.isLeft() ? -Entry->second : Entry->second);
  }
  if (Guard)
    Literals.push_back(-Guard);
  Ctx.budget().spend(1 + Literals.size() / 4);
  ++NumClauses;
  for (int Literal : Literals)
    Solver->add(Literal);
  Solver->add(0);
  Built[Replay.addInput(Literals)] = clauseExpr(Ctx, C);
}

std::optional<bool> GroundSolver::valueOf(Expr Atom) const {
  int Variable = Variables.lookup(Atom);
  return Variable ? std::optional(Solver->val(Variable) > 0) : std::nullopt;
}

void GroundSolver::replayProof() {
  std::fflush(ProofStream);
  SmallVector<int, 32> Literals;
  for (StringRef Rest(Proof + ProofRead, ProofSize - ProofRead);
       !(Rest = Rest.ltrim()).empty();) {
    Clock.check("bytes of the SAT solver's proof", Rest.size());
    bool Deletes = Rest.consume_front("d");
    Literals.clear();
    for (int Literal = 0;
         !(Rest = Rest.ltrim()).consumeInteger(10, Literal) && Literal;)
      Literals.push_back(Literal);
    if (Deletes)
      Replay.forget(Literals);
    else
      Replay.derive(Literals);
  }
  ProofRead = ProofSize;
}

/// Builds only what \p Root rests on.
Expr GroundSolver::refutationOf(UnitReplay::Id Root) {
  for (SmallVector<UnitReplay::Id> Stack{Root}; !Stack.empty();) {
    UnitReplay::Id Current = Stack.back();
    const auto &Chain = Replay[Current].Chain;
    size_t Height = Stack.size();
    if (Built.count(Current)) {
      Stack.pop_back();
      continue;
    }
    for (auto [Premise, Pivot] : Chain)
      if (!Built.count(Premise))
        Stack.push_back(Premise);
    if (Stack.size() > Height)
      continue;
    Expr Result = Built[Chain.front().first];
    for (auto [Premise, Pivot] : llvm::drop_begin(Chain)) {
      // A guard is no part of a refutation.
      if (Expr Atom = Atoms[std::abs(Pivot)])
        Result = Ctx.resolve({Pivot > 0 ? Built[Premise] : Result,
                              Pivot > 0 ? Result : Built[Premise], Atom},
                             {});
    }
    Built[Current] = Result;
  }
  return Built[Root];
}

Expr GroundSolver::refute(ArrayRef<Clause> Extra, int MostConflicts) {
  struct Interrupter : CaDiCaL::Terminator {
    explicit Interrupter(GroundSolver &Owner) : Owner(Owner) {}
    bool terminate() override {
      return Owner.Clock.isOver("ground clauses in the SAT solver",
                                Owner.NumClauses);
    }
    GroundSolver &Owner;
  } Interrupt(*this);

  int Guard = Extra.empty() ? 0 : Atoms.size();
  if (Guard) {
    Atoms.emplace_back();
    for (const Clause &C : Extra)
      add(C, Guard);
    Solver->assume(Guard);
  }
  Solver->limit("conflicts", MostConflicts);
  Solver->connect_terminator(&Interrupt);
  constexpr int Unsatisfiable = 20;
  bool IsRefuted = Solver->solve() == Unsatisfiable;
  Solver->disconnect_terminator();
  Clock.check("ground clauses in the SAT solver", NumClauses);

  Expr Result;
  if (IsRefuted) {
    replayProof();
    UnitReplay::Id Root = Guard ? Replay.derive(-Guard) : Replay.derive({});
    if (Root == UnitReplay::None)
      throw internalError("the proof of CaDiCaL does not replay");
    Result = refutationOf(Root);
  }
  if (Guard) {
    Solver->add(-Guard);
    Solver->add(0);
  }
  return Result;
}
