//===- Theorem.cpp - What a certificate proves ----------------------------===//

#include "cutless/IR/Theorem.h"
#include "cutless/IR/ModulePrinter.h"
#include "cutless/Logic/Evaluation.h"

using namespace cutless;

Theorem::Theorem(Context &Ctx, const Module &M, const Proof &Main,
                 ArrayRef<Expr> Values)
    : M(M), Main(Main), Values(Values.begin(), Values.end()) {
  Substitution Renaming = nameApart(Ctx, M, Main.parameters());
  for (auto [Parameter, Value] : llvm::zip(Main.parameters(), Values)) {
    const Symbol &Renamed =
        Parameters.emplace_back(Renaming.lookup(Parameter)).symbol();
    if (!Value)
      FreeParameters.push_back(&Ctx.createSymbol(
          SymbolKind::Constant, Renamed.Name, {}, Renamed.Range));
    Arguments.push_back(Value ? normalize(Ctx, Value)
                              : Ctx.apply(*FreeParameters.back(), {}));
  }
}

Sequent Theorem::written(Context &Ctx) const {
  return statementOf(Ctx, Ctx.apply(*Main.Head, Parameters));
}

Sequent Theorem::unfolded(Context &Ctx) const {
  return evaluate(Ctx, Main.endSequent(),
                  bindPatterns(Ctx, Main.parameters(), Arguments));
}
