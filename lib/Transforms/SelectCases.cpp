//===- SelectCases.cpp - Links at numerals --------------------------------===//
//
// A summary has to hold at every index, and there may be none. A link at a
// numeral asks for much less: its case is a proof without recursion, whose own
// clauses will do.
//
//===----------------------------------------------------------------------===//

#include "ProofCopier.h"
#include "Support/Tuning.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Transforms/Passes.h"

using namespace cutless;

namespace {

class CaseSelector {
public:
  explicit CaseSelector(Module &M) : M(M), Ctx(M.context()) {}
  void run();

private:
  Expr select(const Proof &Caller, Expr Link);

  Module &M;
  Context &Ctx;
  llvm::DenseMap<std::pair<const Proof *, Expr>, const Proof *> Copies;
};

} // namespace

/// The link that is to stand for \p Link, which may be itself.
Expr CaseSelector::select(const Proof &Caller, Expr Link) {
  const Proof &Target = M.targetOf(Link);
  Expr Index = Target.Cases.size() > 1 ? normalize(Ctx, Link.arg(0)) : Expr();
  if (!Index || !Index.is(ExprKind::Numeral) ||
      Index.number() > tuning::SelectedIndex || &Target == &Caller ||
      M.linkedFrom(Target).count(&Caller))
    return Link;

  if (!Copies.count({&Target, Index})) {
    if (Copies.size() == tuning::SelectedCopies)
      return Link;
    SmallVector<Expr, 4> Arguments(Target.parameters().begin(),
                                   Target.parameters().end());
    Arguments.front() = Index;
    Expr Call = Ctx.apply(*Target.Head, Arguments);
    Proof &Copy =
        M.createProof((Target.name() + "_at" + Index.number().str()).str(),
                      Target.parameters().drop_front(), statementOf(Ctx, Call),
                      1, Target.Head->Loc);
    Copy.Labels = Target.Labels;
    Copy.deriveFrom(Ctx, Target, Arguments);
    const ProofCase &Source = Target.Cases[*selectCase(Call)];
    ProofCase &Case = Copy.Cases.emplace_back();
    llvm::append_range(Case.Patterns, Copy.parameters());
    ProofCopier(Ctx, M, Case)
        .copyCase(Source, Copy.endSequent(),
                  bindPatterns(Ctx, Source.Patterns, Arguments));
    Copies[{&Target, Index}] = &Copy;
  }
  return Ctx.apply(*Copies[{&Target, Index}]->Head, Link.args().drop_front());
}

void CaseSelector::run() {
  // The copies join the end of the list. A link states the same as before, so
  // no conclusion changes.
  for (size_t Next = 0; Next < M.proofs().size(); ++Next)
    for (ProofCase &Case : M.proofs()[Next].Cases)
      for (Step &S : Case.Steps)
        if (S.Kind == Rule::Link)
          S.Formula = select(M.proofs()[Next], S.Formula);
}

void cutless::selectCases(Module &M) { CaseSelector(M).run(); }
