//===- Written.cpp - Summaries as the user reads and writes them ----------===//

#include "Written.h"
#include "Case/ClauseForm.h"
#include "Guess/Guesses.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Names.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"
#include "llvm/ADT/StringExtras.h"

using namespace cutless;
using namespace cutless::uniform;

static std::string headingOf(const Proof &P) {
  SmallVector<std::string> Parameters;
  for (Expr Parameter : P.parameters())
    Parameters.push_back(describe(Parameter));
  return sourceNameOf(P).str() +
         (Parameters.empty() ? "" : "(" + llvm::join(Parameters, ", ") + ")");
}

/// Whether the parameters of \p Source can stand for the first of \p Arguments.
/// Nothing decides the sort of one that is not used.
static bool fits(const WrittenSummary &Source, ArrayRef<Expr> Arguments) {
  auto Used = freeVariables(Source.Formula);
  return Source.Parameters.size() <= Arguments.size() &&
         llvm::all_of(llvm::zip(Source.Parameters, Arguments), [&](auto Pair) {
           auto [Own, Theirs] = Pair;
           return Own.sort() == Theirs.sort() || !Used.count(Own);
         });
}

Claim::Claim(SummaryTable &Table, const WrittenSummary &Source)
    : Source(Source) {
  Context &Ctx = Table.Ctx;
  Expr Body = namedForm(Ctx, Source.Formula);
  while (Body.is(ExprKind::Forall))
    Body = instantiate(Ctx, Body, freshVariable(Ctx, Body));

  const Proof *Misfit = nullptr;
  llvm::SetVector<StringRef> Recursive;
  for (Summary &Owner : Table.summaries()) {
    const Proof &P = Owner.proof();
    if (Owner.numCases() > 1)
      Recursive.insert(sourceNameOf(P));
    if (P.name() != Source.Name && P.Origin != Source.Name)
      continue;
    ArrayRef<Expr> Arguments =
        P.name() == Source.Name || P.OriginArguments.empty()
            ? P.parameters()
            : P.OriginArguments;
    if (!fits(Source, Arguments)) {
      Misfit = &P;
      continue;
    }
    ClauseForm Form(
        Ctx, SignedFormula(
                 Side::Right,
                 evaluate(Ctx, Body,
                          bindPatterns(Ctx, Source.Parameters, Arguments))));
    if (!Form.isWhole())
      throw limitError(Source.Loc, "this summary has too many clauses")
          .note("split it into several");
    Readings.emplace_back().first = &Owner;
    for (const Clause &C : Form.clauses())
      Readings.back().second.emplace_back(&Table.intern(Owner, C))->IsExpected =
          true;
  }
  if (Readings.empty() && Misfit)
    throw inputError(Source.Loc,
                     "these parameters do not fit " + headingOf(*Misfit));
  if (Readings.empty() && !Source.IsDeclared)
    throw inputError(Source.Loc, "there is no proof or definition called " +
                                     quote(Source.Name))
        .note(Recursive.empty()
                  ? "no proof here has cases"
                  : "the proofs with cases are " + llvm::join(Recursive, ", "));
}

bool Claim::isAbout(const Summary &Owner) const {
  return llvm::is_contained(llvm::make_first_range(Readings), &Owner);
}

void Claim::guessFor(const Summary &Owner) const {
  for (const auto &[Subject, Clauses] : Readings)
    if (Subject == &Owner)
      for (SummaryClause *C : Clauses)
        guess(*C);
}

static bool isProved(const SummaryClause *C) { return C->IsProved; }

bool Claim::holds() const {
  return Readings.empty() || llvm::any_of(Readings, [](const auto &Reading) {
           return llvm::all_of(Reading.second, isProved);
         });
}

static void noteClauses(Context &Ctx, Failure &Error, const Twine &Title,
                        ArrayRef<Clause> Clauses) {
  constexpr size_t MostShown = 12;
  std::string Text = (Title + (Clauses.empty() ? " is nothing" : " is")).str();
  for (const Clause &C : Clauses.take_front(MostShown)) {
    Substitution Numbering;
    unsigned Level = 0;
    for (Expr Variable : freeVariables(formulasOf(C), /*MinLevel=*/1))
      Numbering.bind(Variable, Ctx.clauseVariable(++Level, Variable.sort()));
    Text += "\n    " + describe(substitute(Ctx, C, Numbering));
  }
  if (Clauses.size() > MostShown)
    Text += "\n    and " + counted(Clauses.size() - MostShown, "more clause");
  Error.note(Text);
}

static std::string describeCase(const SummaryClause &Failed) {
  const Proof &P = Failed.Owner->proof();
  return (P.Cases.size() > 1
              ? "the case " +
                    describe(P.Cases[Failed.FailedCase].Patterns.front()) +
                    " of "
              : "") +
         headingOf(P);
}

/// Says what did not follow from what.
static void explainFailure(Context &Ctx, Failure &Error,
                           const SummaryClause &Failed) {
  const Summary &Owner = *Failed.Owner;
  if (!Owner.CutAncestors.empty())
    Error.note("its cut ancestors are  " + describe(Owner.CutAncestors));
  noteClauses(Ctx, Error, "what is known there", *Failed.KnownThere);
  Sequent Goal =
      substitute(Ctx, Failed.Literals,
                 bindPatterns(Ctx, Failed.Variables, Failed.names()));
  Error.note("what does not follow is  " +
             (Goal.empty()
                  ? "the empty clause"
                  : describe(evaluate(Ctx, Goal,
                                      Owner.atCase(Ctx, Failed.FailedCase)))));
  if (Failed.IsUndecided)
    Error.note(
        "the prover gave up on that, so it may follow by a longer argument");
}

Failure Claim::refusal(SummaryTable &Table) const {
  // The configuration in which it gets furthest is likely the one that is
  // meant.
  const SummaryClause *Failed = nullptr;
  for (const auto &[Subject, Clauses] : Readings)
    for (const SummaryClause *C : Clauses)
      if (!C->IsProved && C->KnownThere &&
          (!Failed || C->FailedCase > Failed->FailedCase))
        Failed = C;
  if (!Failed)
    return limitError(Source.Loc, "the search for summaries ran out of work "
                                  "before it had tested this one");
  Failure Error = inputError(Source.Loc, "this summary does not follow in " +
                                             describeCase(*Failed));
  explainFailure(Table.Ctx, Error, *Failed);
  return Error;
}

WrittenSummary uniform::declarationOf(Context &Ctx, const SummaryClause &C) {
  Expr Sides[2];
  for (SignedFormula F :
       substitute(Ctx, C.Literals, bindPatterns(Ctx, C.Variables, C.names()))) {
    Expr &Part = Sides[!F.isLeft()];
    Part = Part ? Ctx.make(F.isLeft() ? ExprKind::And : ExprKind::Or,
                           {Part, F.formula()})
                : F.formula();
  }
  auto [Left, Right] = Sides;
  Expr Formula = Left && Right ? Ctx.make(ExprKind::Implies, Sides)
                 : Left        ? Ctx.make(ExprKind::Not, Left)
                 : Right       ? Right
                               : Ctx.make(ExprKind::False);
  for (Expr Name : llvm::reverse(C.names()))
    Formula = bindNamed(Ctx, ExprKind::Forall, Name, Formula);
  const Proof &P = C.Owner->proof();
  return {sourceNameOf(P).str(),
          true,
          {P.parameters().begin(), P.parameters().end()},
          Formula,
          {}};
}

/// Says what is missing about \p Owner, which has cases, and how to supply it.
static void suggestSummary(Context &Ctx, Failure &Error, const Summary &Owner) {
  const Proof &P = Owner.proof();
  Error.note(quote(sourceNameOf(P)) + " may need a summary of  " +
                 describe(Owner.CutAncestors),
             P.Head->Loc);
  std::vector<Clause> Proved;
  for (const SummaryClause *C : Owner.Clauses)
    if (C->IsProved && !C->IsRedundant)
      Proved.push_back(C->Literals);
  noteClauses(Ctx, Error, "what was found for it", Proved);
  std::vector<Expr> Atoms;
  for (const Clause &C : Proved)
    llvm::append_range(Atoms, formulasOf(C));
  for (const Symbol *Used : reachableSymbols(Atoms))
    if (Used->Kind == SymbolKind::Definition && !Used->Loc.isValid())
      for (const Equation &Case : Used->Equations)
        Error.note("there,  " + describe(Ctx.apply(*Used, Case.Patterns)) +
                   " = " + describe(Case.Body));
  Error.note("to say more, write  summary " + headingOf(P) +
             " : forall y. FORMULA");
}

Failure uniform::stuckError(SummaryTable &Table,
                            ArrayRef<const Summary *> Unfinished,
                            bool IsOutOfEffort) {
  constexpr size_t MostSuggested = 3;
  Context &Ctx = Table.Ctx;
  // The innermost clause that must hold, and was not derived.
  const SummaryClause *Failed = nullptr;
  for (const Summary *Owner : Unfinished)
    if (Owner->Model.isExact() && Owner->Sufficient &&
        (Owner->numCases() > 1 || Owner == Unfinished.back()))
      for (const SummaryClause *C : *Owner->Sufficient)
        if (!Failed && !C->IsProved && C->KnownThere)
          Failed = C;

  const Proof &At = (Failed ? *Failed->Owner : *Unfinished.back()).proof();
  Failure Error = limitError(
      At.Head->Loc, "no uniform ACNF was found: the search for summaries " +
                        (Failed ? "is stuck in " + describeCase(*Failed)
                                : "ran out of work"));
  if (Failed)
    explainFailure(Ctx, Error, *Failed);
  if (Failed && IsOutOfEffort)
    Error.note("it ran out of work before it had tried all its guesses");

  size_t NumSuggested = 0;
  for (const Summary *Owner : Unfinished)
    if (Owner->numCases() > 1 && !Owner->CutAncestors.empty() &&
        !Owner->proof().IsIdentity && NumSuggested++ < MostSuggested)
      suggestSummary(Ctx, Error, *Owner);
  Error.note("a summary is a formula without further quantifiers that each "
             "case proves from itself at its links; "
             "without one, -n N still searches at each n");
  return Error;
}
