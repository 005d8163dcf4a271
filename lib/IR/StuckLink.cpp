//===- StuckLink.cpp - A link whose index has no value --------------------===//

#include "StuckLink.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"

using namespace cutless;

StuckLink::StuckLink(Expr Index, SMLoc Loc)
    : Failure(ExitCode::Rejected, Loc,
              "a link has the index " + describe(Index) +
                  ", which is no numeral") {
  note(Index.level() ? "an index that depends on an eigenvariable has no value"
                     : "which case of its proof applies depends on its value");
  while (Index.is(ExprKind::Offset) || isCall(Index, SymbolKind::Definition))
    Index = Index.arg(0);
  Cause = Index.is(ExprKind::Apply) ? &Index.symbol() : nullptr;
}

void StuckLink::trace(const Module &M) {
  auto MentionsCause = [&](Expr Argument) {
    return M.context().sortInfo(Argument.sort()).HasCases &&
           reachableSymbols(Argument).count(Cause);
  };
  llvm::SetVector<const Proof *> Proofs;
  Proofs.insert(&M.mainProof());
  Proofs.set_union(M.linkedFrom(M.mainProof()));
  for (const Proof *P : Proofs)
    for (const ProofCase &Case : P->Cases)
      for (const Step &S : Case.Steps) {
        const auto *Argument = llvm::find_if(S.Formula.args(), MentionsCause);
        if (S.Kind != Rule::Link || Argument == S.Formula.args().end())
          continue;
        Diagnostic &Error = diagnostic();
        Error.Message = "a proof by cases or an induction needs " +
                        describe(*Argument) + " as a numeral, but " +
                        quote(Cause->written()) + " is declared, not defined";
        Error.Notes.erase(Error.Notes.begin());
        if (SMLoc Needed = std::exchange(Error.Loc, S.Loc); Needed != S.Loc)
          note("the value is needed here", Needed);
        return;
      }
}
