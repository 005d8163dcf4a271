//===- SummaryReader.cpp - Summaries, from syntax to the IR ---------------===//

#include "SummaryReader.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Traversal.h"

using namespace cutless;
using namespace cutless::syntax;

/// The proof or else the definition that \p D names; null if there is none.
static const Entity *subjectOf(const Resolver &Names, const Declaration &D) {
  if (const Entity *Proved = Names.lookup(D.Name.Text, SymbolKind::Proof))
    return Proved;
  const Entity *Other = Names.lookup(D.Name.Text);
  return Other && Other->Kind == SymbolKind::Definition ? Other : nullptr;
}

void syntax::resolveSummary(Resolver &Names, Declaration &D) {
  const Entity *Subject = subjectOf(Names, D);
  Resolver::Scope Parameters(Names);
  for (size_t Position = 0; Position < D.Patterns.size(); ++Position) {
    bool IsKnown = Subject && Position < Subject->Domain.size();
    Names.requireParameter(*D.Patterns[Position]);
    Names.introduce(*D.Patterns[Position],
                    IsKnown ? Subject->Domain[Position] : Names.unknown());
  }
  Names.resolve(*D.Body, Sort::Formula);
}

/// Passes name what they generate after where it comes from. Whether there is
/// such a proof is seen once they have run.
static bool mayBeGenerated(const Module &M, StringRef Name) {
  return Name.take_front(3) == "id_" ||
         llvm::any_of(M.proofs(), [&](const Proof &P) {
           StringRef Rest = Name;
           return Rest.consume_front(P.name()) && Rest.consume_front("_");
         });
}

void syntax::importSummary(Lowering &Lower, Declaration &D) {
  Module &M = Lower.module();
  WrittenSummary Summary;
  Summary.Name = D.Name.Text.str();
  Summary.IsDeclared = subjectOf(Lower.names(), D);
  Summary.Loc = D.Name.Loc;
  if (!Summary.IsDeclared && !mayBeGenerated(M, Summary.Name)) {
    Failure Error =
        inputError(D.Name.Loc, "there is no proof or definition called " +
                                   quote(Summary.Name));
    SmallVector<StringRef> Known;
    for (const Proof &P : M.proofs())
      Known.push_back(P.name());
    suggestSpelling(Error, Summary.Name, Known);
    throw Failure(Error);
  }
  for (Node *Parameter : D.Patterns)
    Summary.Parameters.push_back(Lower.lowerPattern(*Parameter));
  Summary.Formula = Lower.lower(*D.Body);

  Expr Matrix = normalize(M.context(), Summary.Formula);
  while (Matrix.is(ExprKind::Forall))
    Matrix = Matrix.body();
  if (!isQuantifierFree(Matrix))
    throw inputError(D.Body->start(),
                     "a summary has no quantifier but 'forall' in front")
        .note("where something exists, say what it is: a definition can follow "
              "it through the recursion");
  M.addSummary(std::move(Summary));
}
