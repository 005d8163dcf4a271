//===- Theorem.cpp - What a certificate proves ----------------------------===//

#include "cutless/IR/Theorem.h"
#include "cutless/IR/ModulePrinter.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Names.h"

using namespace cutless;

static Expr freeValueInClauseSet(Context &Ctx, Expr Parameter) {
  if (Parameter.sort() == Sort::Clause)
    return Ctx.clause({}, 0);
  return Parameter.sort() == Sort::ClauseSet ? Ctx.make(ExprKind::EmptySet)
                                             : Parameter;
}

Theorem::Theorem(Context &Ctx, const Module &M, const Proof &Main,
                 ArrayRef<Expr> Values)
    : M(M), Main(Main), Values(Values.begin(), Values.end()),
      Statement(Main.Head) {
  if (M.skolemization() && M.skolemization()->IsReversible)
    Statement = M.skolemization()->Written;
  Substitution Renaming = nameApart(Ctx, M, Main.parameters());
  for (auto [Parameter, Value] : llvm::zip(Main.parameters(), Values)) {
    const Symbol &Renamed =
        Parameters.emplace_back(Renaming.lookup(Parameter)).symbol();
    if (!Value && Main.Cases.empty() && Renamed.Range != Sort::Nat) {
      Arguments.push_back(freeValueInClauseSet(Ctx, Parameters.back()));
      continue;
    }
    if (!Value)
      FreeParameters.push_back(&Ctx.createSymbol(
          SymbolKind::Constant, Renamed.Name, {}, Renamed.Range));
    Arguments.push_back(Value ? normalize(Ctx, Value)
                              : Ctx.apply(*FreeParameters.back(), {}));
  }
}

std::vector<const Symbol *> Theorem::signature() const {
  std::vector<const Symbol *> Symbols;
  llvm::copy_if(M.symbols(), std::back_inserter(Symbols), [&](const Symbol *S) {
    return !undoesSkolemization() || !M.skolemization()->Symbols.contains(S);
  });
  return Symbols;
}

Sequent Theorem::written(Context &Ctx) const {
  return statementOf(Ctx, Ctx.apply(*Statement, Parameters));
}

Sequent Theorem::skolemized(Context &Ctx) const {
  return evaluate(Ctx, statementOf(Ctx, Ctx.apply(*Main.Head, Arguments)));
}

Sequent Theorem::unfolded(Context &Ctx) const {
  return evaluate(Ctx, statementOf(Ctx, Ctx.apply(*Statement, Arguments)));
}

Sequent Theorem::named(Context &Ctx) const {
  return namedStatementOf(Ctx, Ctx.apply(*Statement, Arguments));
}

Sequent Theorem::namedSkolemized(Context &Ctx) const {
  return namedStatementOf(Ctx, Ctx.apply(*Main.Head, Arguments));
}
