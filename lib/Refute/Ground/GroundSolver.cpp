//===- GroundSolver.cpp - Refuting ground clauses with CaDiCaL ------------===//

#include "GroundSolver.h"
#include <cadical.hpp>
#include <cassert>

using namespace cutless;

GroundSolver::GroundSolver(Context &Ctx, Deadline &Clock, Decisions Kind)
    : Ctx(Ctx), Clock(Clock), ProofStream(open_memstream(&Proof, &ProofSize)),
      Solver(std::make_unique<CaDiCaL::Solver>()) {
  if (!ProofStream)
    throw std::bad_alloc();
  // Without inprocessing, each clause of the proof follows by unit propagation.
  Solver->configure("plain");
  // The proof is read as text.
  Solver->set("binary", 0);
  Solver->set("quiet", 1);
  Solver->set("lucky", 0);
  // Few true atoms call for few instances.
  Solver->set("phase", 0);
  Solver->set("profile", 0);
  if (Kind == Decisions::InOrder) {
    for (const char *Option :
         {"bump", "chrono", "minimize", "reduce", "rephase", "restart", "score",
          "shrink", "stabilize"})
      Solver->set(Option, 0);
    for (const char *Option : {"forcephase", "reverse"})
      Solver->set(Option, 1);
  }
  Solver->trace_proof(ProofStream, "proof");
}

GroundSolver::~GroundSolver() {
  Solver.reset();
  std::fclose(ProofStream);
  std::free(Proof);
}

UnitReplay::Id GroundSolver::add(const Clause &C, int Guard) {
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
  UnitReplay::Id Input = Replay.addInput(Literals);
  Built[Input] = clauseExpr(Ctx, C);
  return Input;
}

void GroundSolver::addSimplified(ArrayRef<Clause> Clauses) {
  std::vector<UnitReplay::Id> Inputs;
  for (const Clause &C : Clauses)
    Inputs.push_back(add(C, 0));
  for (UnitReplay::Id Input : Inputs)
    Replay.strengthen(Input);
}

std::optional<bool> GroundSolver::valueOf(Expr Atom) const {
  int Variable = Variables.lookup(Atom);
  return Variable ? std::optional(Solver->val(Variable) > 0) : std::nullopt;
}

/// Takes the literals of one clause, and the 0 that ends it, off \p Text.
static void readClause(StringRef &Text, SmallVectorImpl<int> &Literals) {
  Literals.clear();
  while (true) {
    Text = Text.ltrim();
    int Literal = 0;
    bool Failed = Text.consumeInteger(10, Literal);
    if (Failed || Literal == 0)
      return;
    Literals.push_back(Literal);
  }
}

/// Replays what the solver has written since the last call. Each line is a
/// clause that it has learned or, after a "d", deleted.
void GroundSolver::replayProof() {
  std::fflush(ProofStream);
  SmallVector<int, 32> Literals;
  StringRef Rest = StringRef(Proof + ProofRead, ProofSize - ProofRead).ltrim();
  while (!Rest.empty()) {
    Clock.check("bytes of the SAT solver's proof", Rest.size());
    bool Deletes = Rest.consume_front("d");
    readClause(Rest, Literals);
    // A clause that does not follow is passed over. If the refutation needs
    // it, then that does not follow either, and refute() says so.
    if (Deletes)
      Replay.forget(Literals);
    else
      Replay.derive(Literals);
    Rest = Rest.ltrim();
  }
  ProofRead = ProofSize;
}

/// The resolution term for \p Chain, whose clauses have theirs.
Expr GroundSolver::resolveChain(ArrayRef<UnitReplay::Premise> Chain) {
  assert(!Chain.empty() && "an input has its term from the start");
  Expr Result = Built.lookup(Chain.front().Clause);
  for (auto [Premise, Pivot] : Chain.drop_front()) {
    // A guard is no part of a refutation.
    Expr Atom = Atoms[std::abs(Pivot)];
    if (!Atom)
      continue;
    // The premise with the atom on its right comes first.
    Expr Other = Built.lookup(Premise);
    Result = Pivot > 0 ? Ctx.resolve({Other, Result, Atom}, {})
                       : Ctx.resolve({Result, Other, Atom}, {});
  }
  return Result;
}

/// Builds only what \p Root rests on, premises first.
Expr GroundSolver::refutationOf(UnitReplay::Id Root) {
  SmallVector<UnitReplay::Id> Stack{Root};
  while (!Stack.empty()) {
    UnitReplay::Id Current = Stack.back();
    if (Built.count(Current)) {
      Stack.pop_back();
      continue;
    }
    ArrayRef<UnitReplay::Premise> Chain = Replay[Current].Chain;
    for (const UnitReplay::Premise &Next : Chain) {
      assert(Next.Clause < Current && "a chain uses only earlier clauses");
      if (!Built.count(Next.Clause))
        Stack.push_back(Next.Clause);
    }
    bool HasAllPremises = Stack.back() == Current;
    if (HasAllPremises)
      Built[Current] = resolveChain(Chain);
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
  constexpr int Satisfiable = 10, Unsatisfiable = 20;
  int Answer = Solver->solve();
  HasModel = Answer == Satisfiable;
  Solver->disconnect_terminator();
  Clock.check("ground clauses in the SAT solver", NumClauses);

  Expr Result;
  if (Answer == Unsatisfiable) {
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
