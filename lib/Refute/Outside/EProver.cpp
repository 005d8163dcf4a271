//===- EProver.cpp - Refutations found by E -------------------------------===//
//
// E's proof is only a list of hints. For each of its clauses, the built-in
// prover derives one at least as strong from those of its parents. A clause for
// which that fails is passed over, and its parents stand in for it.
//
// A declared equality is first given to E as its own (EquationalReplay.h). If
// that leads nowhere, it is a predicate like any other, which is enough for the
// clause set of a proof: that has the instances of the laws that it needs.
//
//===----------------------------------------------------------------------===//

#include "Arithmetic.h"
#include "Equality/EqualityRefuter.h"
#include "EquationalReplay.h"
#include "Prover/Saturation.h"
#include "Support/Tuning.h"
#include "cutless/Support/Process.h"
#include "cutless/TPTP/Reader.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include <cmath>

using namespace cutless;
using namespace cutless::prover;

/// Writes the inputs of \p Store, with the symbol number 7 as f7 and the clause
/// number 7 as c7.
static std::string writeProblem(Context &Ctx, ClauseStore &Store) {
  const TermBank &Bank = Store.bank();
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  for (ClauseId Id = 0; Id < Store.numInputs(); ++Id) {
    OS << "cnf(c" << Id << ", axiom, $false";
    for (Literal L : Store[Id].Literals) {
      Ctx.budget().spend(Bank.weight(L.Atom) / 4);
      OS << (L.IsNegative ? " | ~" : " | ");
      for (SmallVector<std::pair<Term, unsigned>> Stack{{L.Atom, 0}};
           !Stack.empty();) {
        auto [T, Next] = Stack.pop_back_val();
        if (Next == 0)
          OS << (Bank.isVariable(T) ? 'X' : 'f') << Bank.head(T);
        if (Next < Bank.arity(T)) {
          OS << (Next ? ',' : '(');
          Stack.append({{T, Next + 1}, {Bank.arg(T, Next), 0}});
        } else if (Next) {
          OS << ')';
        }
      }
    }
    OS << ").\n";
  }
  return Text;
}

/// Reads a clause over our symbols; nothing if \p Tokens are anything else.
static std::optional<SmallVector<Literal>>
readClause(TermBank &Bank, ArrayRef<StringRef> Tokens) {
  struct Open {
    unsigned Head;
    SmallVector<Term, 4> Args;
  };
  SmallVector<Literal> Literals;
  SmallVector<Open> Stack;
  llvm::StringMap<unsigned> Variables;
  bool IsNegative = false;
  for (size_t I = 0; I < Tokens.size(); ++I) {
    StringRef Token = Tokens[I];
    Term Done = 0;
    unsigned Head = 0;
    if (Token == "~") {
      IsNegative = true;
    } else if (tptp::isVariable(Token)) {
      Done = Bank.variable(
          Variables.try_emplace(Token, Variables.size()).first->second);
    } else if (Token.front() == 'f' &&
               !Token.drop_front().getAsInteger(10, Head)) {
      if (I + 1 < Tokens.size() && Tokens[I + 1] == "(")
        Stack.push_back({Head, {}});
      else
        Done = Bank.apply(Head, {});
    } else if (Token == ")" && !Stack.empty()) {
      Open Call = Stack.pop_back_val();
      Done = Bank.apply(Call.Head, Call.Args);
    } else if (Token != "$false" && !StringRef("(),|").contains(Token)) {
      return std::nullopt;
    }
    if (Done && !Bank.isWellFormed(Done))
      return std::nullopt;
    if (Done && Stack.empty())
      Literals.push_back({Done, std::exchange(IsNegative, false)});
    else if (Done)
      Stack.back().Args.push_back(Done);
  }
  return Literals;
}

/// Nothing if E finds \p Problem satisfiable or, with \p IsTrial, hard. A trial
/// is bounded by work, so that the result does not depend on the clock.
static std::optional<std::string> runE(StringRef Problem, Deadline &Clock,
                                       bool IsTrial = false) {
  std::vector<std::string> Command{findProgram("eprover"), "--auto", "--silent",
                                   "--proof-object"};
  if (IsTrial)
    Command.emplace_back("--processed-clauses-limit=5000");
  ProcessResult Result = runProcess(Command, Problem, HUGE_VAL,
                                    [&] { Clock.check("run of eprover", 1); });
  StringRef Output = Result.Output;
  if (Result.Outcome == ProcessResult::Crashed)
    throw usageError("eprover was ended by signal " + Twine(Result.Status));
  bool GivesUp = Output.contains("SZS status ResourceOut") ||
                 Output.contains("SZS status GaveUp");
  if (Output.contains("SZS status Satisfiable") || (GivesUp && IsTrial))
    return std::nullopt;
  if (GivesUp)
    throw limitError({}, "eprover gives up")
        .note("--refute=search uses the built-in provers");
  if (!Output.contains("SZS status Unsatisfiable"))
    throw usageError("eprover ended with the code " + Twine(Result.Status) +
                     " and no answer")
        .note("it wrote: " + Output.trim().take_back(200));
  return std::move(Result.Output);
}

static Failure garbled(const Twine &Reason) {
  return usageError("the proof that eprover wrote cannot be used: " + Reason)
      .note("--refute=search uses the built-in provers");
}

static std::optional<ClauseId>
rebuild(ClauseStore &Store, const std::vector<tptp::Statement> &Lines,
        Deadline &Clock) {
  llvm::StringMap<SmallVector<ClauseId, 1>> StandsFor;
  for (const tptp::Statement &Line : Lines) {
    tptp::Origin From = tptp::originOf(Line);
    llvm::SmallSetVector<ClauseId, 8> Premises;
    if (ClauseId Id = 0;
        From.Kind == tptp::Origin::File && From.Label.consume_front("c") &&
        !From.Label.getAsInteger(10, Id) && Id < Store.numInputs())
      Premises.insert(Id);
    for (StringRef Parent : From.Parents)
      Premises.insert(StandsFor[Parent].begin(), StandsFor[Parent].end());
    std::optional<ClauseId> Derived;
    if (auto Goal = readClause(Store.bank(), Line.Formula))
      Derived = Saturation(Store, Premises.getArrayRef(), *Goal, Clock)
                    .run(Goal->empty() ? 30 * tuning::OutsideStepWork
                                       : tuning::OutsideStepWork);
    if (Derived && Store[*Derived].Literals.empty())
      return Derived;
    if (Derived)
      StandsFor[Line.Name] = {*Derived};
    else
      StandsFor[Line.Name].assign(Premises.begin(), Premises.end());
  }
  return std::nullopt;
}

/// Runs \p Read on E's output. A fault with a place there is E's, not the
/// user's.
static void readProof(function_ref<void()> Read) {
  try {
    Read();
  } catch (Failure &Error) {
    if (Error.diagnostic().Loc.isValid())
      throw garbled(Error.what());
    throw;
  }
}

/// Null if that does not refute \p Clauses.
static Expr refuteModuloEquality(Context &Ctx, const Module &M,
                                 ArrayRef<Clause> Clauses, Deadline &Clock) {
  EquationalProblem Problem(Ctx, M);
  std::optional<std::string> Text = Problem.write(Clauses);
  // Superposition may drown where the laws' instances in a proof show the way.
  std::optional<std::string> Output =
      Text ? runE(*Text, Clock, /*IsTrial=*/!M.mainClauseSet()) : std::nullopt;
  if (!Output)
    return {};
  Expr Root;
  readProof([&] {
    Root = replayWithEquality(Ctx, M, Clauses, Problem, tptp::read(*Output),
                              Clock);
  });
  if (!Root && M.mainClauseSet())
    throw garbled("its steps with equality cannot be followed");
  return Root;
}

/// Null if E finds \p Clauses satisfiable.
static Expr refuteWithE(Context &Ctx, const Module &M, ArrayRef<Clause> Clauses,
                        Deadline &Clock) {
  ClauseStore Store(Ctx, M, Clauses);
  std::optional<std::string> Output = runE(writeProblem(Ctx, Store), Clock);
  if (!Output)
    return {};
  std::optional<ClauseId> Empty;
  readProof([&] { Empty = rebuild(Store, tptp::read(*Output), Clock); });
  if (!Empty)
    throw garbled("its steps do not lead to the empty clause");
  return Store.ground(*Empty, [&] {
    Clock.check("clauses by first-order resolution", Store.size());
  });
}

static Expr search(Context &Ctx, const Module &M, ArrayRef<Clause> Clauses,
                   Deadline &Clock) {
  if (mentionsEquality(Clauses))
    if (Expr Found = refuteModuloEquality(Ctx, M, Clauses, Clock))
      return Found;
  bool Hides = hidesInstances(Clauses);
  for (uint64_t Reach = 4; Reach <= (Hides ? tuning::OutsideReach : 4);
       Reach *= 2) {
    if (Expr Found = refuteWithE(
            Ctx, M, withHiddenInstances(Ctx, Clauses, Reach), Clock))
      return Found;
    Clock.check("numerals for the indices of definitions", Hides ? Reach : 0);
  }
  if (Hides)
    throw hiddenInstancesError();
  if (M.mainClauseSet())
    throw inputError({}, "eprover finds the clause set satisfiable");
  throw usageError("eprover finds the clause set satisfiable")
      .note("that of a proof never is; --refute=search uses the built-in "
            "provers");
}

Expr cutless::searchWithE(Context &Ctx, const Module &M,
                          ArrayRef<Clause> Clauses,
                          const SearchOptions &Options) {
  Expr Root;
  Deadline::run(Ctx, Options, [&](Deadline &Clock) {
    Root = search(Ctx, M, Clauses, Clock);
  });
  return Root;
}
