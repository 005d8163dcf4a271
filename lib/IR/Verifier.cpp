//===- Verifier.cpp - Checks a schema for all n ---------------------------===//

#include "cutless/IR/Verifier.h"
#include "cutless/IR/Termination.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"

using namespace cutless;

/// The calls of definitions in \p Body. Bound variables become free ones, so
/// that a message can name them.
static SmallVector<Expr> callsIn(Context &Ctx, Expr Body) {
  SmallVector<Expr> Calls, Bodies{Body};
  while (!Bodies.empty())
    walk(Bodies.pop_back_val(), [&](Expr E) {
      if (isCall(E, SymbolKind::Definition))
        Calls.push_back(E);
      if (!isBinder(E.kind()) || !E.hasDefinitions())
        return E.hasDefinitions();
      Bodies.push_back(instantiate(Ctx, E, freshVariable(Ctx, E)));
      llvm::append_range(Bodies, E.args().drop_back());
      return false;
    });
  return Calls;
}

static void verifyDefinitionsDescend(Module &M) {
  std::vector<RecursiveCall> Calls;
  for (const Symbol *S : M.symbols()) {
    // The certificate checker must see for itself that terms and formulas have
    // normal forms, and it only looks at the first argument.
    bool FirstOnly = !isClausalSort(S->Range);
    for (const Equation &Case : S->Equations) {
      for (Expr Call : callsIn(M.context(), Case.Body))
        Calls.push_back({S, Case.Patterns, Call, Case.Loc, FirstOnly});
    }
  }
  if (const RecursiveCall *Bad = findEndlessCall(Calls, M.context().budget()))
    throw inputError(Bad->Loc, "the recursion of " + quote(Bad->Caller->Name) +
                                   " may not end")
        .note("the call " + describe(Bad->Call) + " does not descend" +
              (Bad->FirstOnly ? " in its first argument" : ""));
}

/// Indexed variables belong to refutations: a certificate cannot state them.
static void requireFirstOrder(ArrayRef<Expr> Roots, SMLoc Loc) {
  for (const Symbol *S : reachableSymbols(Roots))
    if (llvm::is_contained(S->Domain, Sort::Sequence))
      throw inputError(Loc, quote(S->Name) +
                                " takes an indexed variable, so it cannot be "
                                "used in a proof or in a theory axiom");
}

/// The front end has inferred the sorts; this is for what passes and library
/// users build.
static void verifySorts(const Context &Ctx, ArrayRef<Expr> Roots, SMLoc Loc) {
  walk(Roots, [&](Expr E) {
    if (E.is(ExprKind::Apply))
      for (auto [Arg, Wanted] : llvm::zip(E.args(), E.symbol().Domain))
        if (Arg.sort() != Wanted)
          throw inputError(Loc,
                           quote(E.symbol().Name) + " takes a term of sort " +
                               Ctx.sortName(Wanted) + ", but " + describe(Arg) +
                               " has the sort " + Ctx.sortName(Arg.sort()));
    return true;
  });
}

static void verifyAxiom(Context &Ctx, const Symbol &Axiom) {
  Expr Statement = Axiom.Equations.front().Body;
  requireFirstOrder(Statement, Axiom.Loc);
  for (Expr Formula : Statement.args())
    if (!isAtom(normalize(Ctx, Formula)))
      throw inputError(Axiom.Loc, "the theory axiom " + quote(Axiom.Name) +
                                      " is not atomic")
          .note(describe(Formula) + " is not an atom once it is unfolded");
}

bool cutless::verifyDefinitions(Module &M, Diagnostics &Diags) {
  return Diags.recover([&] { verifyDefinitionsDescend(M); });
}

bool cutless::verifySymbols(Module &M, Diagnostics &Diags) {
  return verifyDefinitions(M, Diags) && verifyAxioms(M, Diags);
}

bool cutless::verifyAxioms(Module &M, Diagnostics &Diags) {
  bool Valid = true;
  for (const Symbol *S : M.symbols())
    if (S->Kind == SymbolKind::Axiom)
      Valid &= Diags.recover([&] { verifyAxiom(M.context(), *S); });
  return Valid;
}

static void verifyEigenvariable(Context &Ctx, const ProofCase &Case,
                                const Step &S) {
  if (!S.Term.is(ExprKind::Variable))
    throw inputError(S.Loc, "the eigenvariable " + describe(S.Term) +
                                " is not a variable");
  if (freeVariables(Case.Patterns).count(S.Term))
    throw inputError(S.Loc, "the eigenvariable " + describe(S.Term) +
                                " is a parameter of the proof");
  if (freeVariables(formulasOf(evaluate(Ctx, S.Conclusion))).count(S.Term))
    throw inputError(S.Loc, "the eigenvariable " + describe(S.Term) +
                                " occurs in the conclusion")
        .note("the conclusion is  " + describe(S.Conclusion));
  if (freeVariables(normalize(Ctx, S.Formula)).count(S.Term))
    throw inputError(S.Loc, "the eigenvariable " + describe(S.Term) +
                                " is free in the invariant");
}

void cutless::verifyMainFormula(Context &Ctx, const Step &S) {
  const RuleInfo &Info = infoOf(S.Kind);
  if (!fitsRule(Ctx, S.Kind, S.Formula))
    throw inputError(S.Loc, quote(Info.Name) + " introduces " +
                                describeConnective(*Info.Connective) +
                                ", not " + describe(S.Formula));
  if (S.Term) {
    Sort Wanted = unfoldHead(Ctx, S.Formula).symbol().Range;
    if (isInduction(S.Kind) && Wanted != Sort::Nat)
      throw inputError(S.Loc, "an induction ranges over nat, not over " +
                                  Ctx.sortName(Wanted));
    if (S.Term.sort() != Wanted)
      throw inputError(S.Loc, "the quantifier ranges over " +
                                  Ctx.sortName(Wanted) + ", but " +
                                  describe(S.Term) + " has the sort " +
                                  Ctx.sortName(S.Term.sort()));
  }
}

void cutless::verifyStep(Context &Ctx, const ProofCase &Case, const Step &S) {
  verifyMainFormula(Ctx, S);
  const RuleInfo &Info = infoOf(S.Kind);
  if (S.Premises.size() == 1 && S.Auxiliaries.size() == 2 &&
      S.Auxiliaries[0] == S.Auxiliaries[1])
    throw inputError(S.Loc, quote(Info.Name) + " takes one occurrence twice");

  for (auto [Aux, Position] : llvm::zip(Info.Auxiliaries, S.Auxiliaries)) {
    const Sequent &Premise = Case.Steps[S.Premises[Aux.Premise]].Conclusion;
    SignedFormula Found = Premise[Position];
    SignedFormula Wanted = auxiliaryFormula(Ctx, Aux, S.Formula, S.Term);
    if (normalize(Ctx, Found) != normalize(Ctx, Wanted))
      throw inputError(S.Loc, quote(Info.Name) + " needs " +
                                  describe(Wanted.formula()) + " on the " +
                                  sideName(Wanted.side()) + ", but takes " +
                                  describe(Found.formula()) + " on the " +
                                  sideName(Found.side()))
          .note("the premise is  " + describe(Premise));
  }
  if (hasEigenvariable(S.Kind))
    verifyEigenvariable(Ctx, Case, S);
}

static void verifyEndSequent(Context &Ctx, const Proof &P,
                             const ProofCase &Case) {
  Sequent Declared = statementOf(Ctx, Ctx.apply(*P.Head, Case.Patterns));
  const Sequent &Proved = Case.Steps.back().Conclusion;
  llvm::SmallDenseSet<unsigned> Used;
  bool Agrees = Declared.size() == Proved.size() &&
                Declared.size() == Case.EndSequent.size();
  for (auto [Formula, Position] : llvm::zip(Declared, Case.EndSequent))
    Agrees = Agrees && Used.insert(Position).second &&
             normalize(Ctx, Proved[Position]) == normalize(Ctx, Formula);
  if (!Agrees)
    throw inputError(Case.Loc, "this does not prove the end-sequent of " +
                                   quote(P.name()))
        .note("it proves  " + describe(Proved))
        .note("the end-sequent is  " + describe(Declared));
}

static std::vector<RecursiveCall> linksOf(Module &M) {
  Context &Ctx = M.context();
  std::vector<RecursiveCall> Links;
  for (const Proof &P : M.proofs())
    for (const ProofCase &Case : P.Cases)
      for (const Step &S : Case.Steps)
        if (S.Kind == Rule::Link)
          Links.push_back(
              {P.Head, Case.Patterns, normalize(Ctx, S.Formula), S.Loc, false});
  return Links;
}

bool cutless::linksDescend(Module &M) {
  return !findEndlessCall(linksOf(M), M.context().budget());
}

static void verifyLinksDescend(Module &M) {
  Context &Ctx = M.context();
  std::vector<RecursiveCall> Links = linksOf(M);
  if (const RecursiveCall *Bad = findEndlessCall(Links, Ctx.budget()))
    throw inputError(Bad->Loc,
                     "the link to " + describe(Bad->Call) + " does not descend")
        .note("it stands in " +
              describe(Ctx.apply(*Bad->Caller, Bad->Patterns)) +
              ", and on the way back there no parameter must fall");
}

bool cutless::verify(Module &M, Diagnostics &Diags) {
  return verifySymbols(M, Diags) && verifyProofs(M, Diags);
}

bool cutless::verifyProofs(Module &M, Diagnostics &Diags) {
  Context &Ctx = M.context();
  bool Valid = true;
  for (const Proof &P : M.proofs()) {
    for (const ProofCase &Case : P.Cases) {
      // The frontend has reported why a case is empty.
      Valid &= !Case.Steps.empty() && Diags.recover([&] {
        std::vector<Expr> Written = Case.expressions();
        verifySorts(Ctx, Written, P.Head->Loc);
        requireFirstOrder(Written, P.Head->Loc);
        requireFirstOrder(P.Head->Equations.front().Body, P.Head->Loc);
        for (const Step &S : Case.Steps)
          verifyStep(Ctx, Case, S);
        verifyEndSequent(Ctx, P, Case);
      });
    }
  }
  return Diags.recover([&] { verifyLinksDescend(M); }) && Valid;
}

void cutless::requireValid(Module &M) {
  Diagnostics Found("");
  if (verify(M, Found))
    return;
  Diagnostic First = Found.take().front();
  if (First.Code != ExitCode::Rejected)
    throw Failure(First);
  throw internalError("its result does not verify")
      .note(First.Message, First.Loc);
}
