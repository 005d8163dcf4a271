//===- WideLeaf.cpp - The clause for a leaf of n literals -----------------===//

#include "WideLeaf.h"
#include "cutless/Logic/Matching.h"
#include "cutless/Logic/Traversal.h"
#include <cassert>

using namespace cutless;

namespace {

/// Ends a search that has found a value for some variable.
struct Guessed {};

/// Keeps only the clauses without variables. The first literal with variables
/// of the outermost frame that fits the target gives them their values.
class GuessingAlgebra : public ClauseAlgebra {
public:
  GuessingAlgebra(Context &Ctx, const Options &Settings, ArrayRef<Expr> Unknown,
                  Substitution &Values)
      : ClauseAlgebra(Ctx, Settings), Ctx(Ctx), Target(*Settings.Target),
        Unknown(Unknown), Values(Values) {}

  Value singleton(Expr Written, const ClauseSetFrame &Frame) {
    Clause Literals = evaluate(Ctx, literalsOf(Written), Frame.Bindings);
    llvm::SmallSetVector<Expr, 4> Variables =
        freeVariables(formulasOf(Literals), 1);
    if (Variables.empty())
      return ClauseAlgebra::singleton(Written, Frame);
    if (!llvm::all_of(Variables,
                      [&](Expr V) { return llvm::is_contained(Unknown, V); }))
      return {};
    std::optional<Substitution> Fit = subsume(Ctx, Literals, Target);
    if (!Fit)
      return {};
    for (Expr Variable : Variables)
      Values.bind(Variable, Fit->lookup(Variable));
    throw Guessed();
  }

private:
  Context &Ctx;
  const Clause &Target;
  ArrayRef<Expr> Unknown;
  Substitution &Values;
};

} // namespace

std::optional<GuessedClause>
cutless::guessClause(Context &Ctx, Factor At,
                     const ClauseAlgebra::Options &Settings) {
  const ClauseSetFrame Open(Ctx, At.Call);
  const Equation &Case = Open.equation();
  llvm::SmallSetVector<Expr, 4> Variables = freeVariables(At.Call, 1);
  for (Expr Local : Case.Locals)
    Variables.insert(Open.Bindings.lookup(Local));
  SmallVector<Expr, 4> Unknown(Variables.begin(), Variables.end());

  // Each round but the last gives one more variable its value.
  for (Substitution Values;;) {
    llvm::erase_if(Unknown, [&](Expr V) { return bool(Values.lookup(V)); });
    ClauseSetFrame Frame = Open;
    Frame.Bindings =
        bindPatterns(Ctx, Case.Patterns, evaluate(Ctx, At.Call, Values).args());
    for (Expr Local : Case.Locals)
      Frame.Bindings.bind(Local,
                          evaluate(Ctx, Open.Bindings.lookup(Local), Values));
    try {
      ClauseAlgebra::Value Found =
          ClauseSetFold(Ctx, GuessingAlgebra(Ctx, Settings, Unknown, Values))
              .run(At.Term->Clauses, Frame);
      if (Found.empty())
        return std::nullopt;
      assert(Found.front().Literals.empty() &&
             "all literals are in the target");
      return GuessedClause{Found.front().Choice, std::move(Values)};
    } catch (const Guessed &) {
      continue;
    }
  }
}
