//===- Listings.cpp - The text form of each stage -------------------------===//

#include "cutless/Driver/Listings.h"
#include "cutless/ACNF/Assemble.h"
#include "cutless/Ceres/ClauseSet.h"
#include "cutless/IR/ModulePrinter.h"
#include "cutless/IR/Verifier.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Names.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"
#include "cutless/Transforms/Passes.h"

using namespace cutless;

static void printClauses(raw_ostream &OS, Instance &One) {
  for (const Clause &C : One.clauseSet()) {
    print(OS, C);
    OS << '\n';
  }
}

static void printSymbols(raw_ostream &OS, Instance &One) {
  const Theorem &Claim = One.theorem();
  printPreamble(OS, One.context(), Claim.M);
  for (const Symbol *Parameter : Claim.FreeParameters)
    printDeclaration(OS, One.context(), Claim.M, *Parameter);
}

/// Prints \p Case as a proof whose parameters are the variables of \p
/// EndSequent.
static void printCase(raw_ostream &OS, Instance &One, const Twine &Name,
                      ProofCase Case, ArrayRef<SignedFormula> EndSequent) {
  Context &Ctx = One.context();
  for (const Step &S : Case.Steps)
    verifyStep(Ctx, Case, S);
  llvm::append_range(Case.Patterns, freeVariables(formulasOf(EndSequent)));
  Proof Whole;
  Whole.Head =
      &Ctx.createSymbol(SymbolKind::Proof, Name.str(), {}, Sort::Clause);
  Whole.Head->Equations.push_back(
      {Case.Patterns, {}, clauseExpr(Ctx, EndSequent), {}});
  Whole.Cases.push_back(std::move(Case));
  printProof(OS, Ctx, One.theorem().M, Whole);
}

static void printACNF(raw_ostream &OS, Instance &One) {
  Sequent EndSequent = One.theorem().named(One.context());
  printSymbols(OS, One);
  printCase(OS, One, "acnf", One.acnf().toProofCase(One.context(), EndSequent),
            EndSequent);
}

static void printInstance(raw_ostream &OS, Instance &One) {
  Context &Ctx = One.context();
  const Theorem &Claim = One.theorem();
  Expr Call = Ctx.apply(*One.phase1().main().Source->Head, Claim.Arguments);
  printSymbols(OS, One);
  printCase(OS, One, "instance", evaluateProof(Ctx, Claim.M, Call),
            Claim.namedSkolemized(Ctx));
}

static void printProjections(raw_ostream &OS, Instance &One) {
  Context &Ctx = One.context();
  size_t Count = 0;
  printSymbols(OS, One);
  forEachProjection(Ctx, One.phase1(), One.theorem(),
                    [&](const Clause &C, const Derivation &Projection) {
                      Sequent Joined = One.theorem().namedSkolemized(Ctx);
                      Joined.append(C);
                      std::stable_partition(
                          Joined.begin(), Joined.end(),
                          [](SignedFormula F) { return F.isLeft(); });
                      print(OS << "\n// The projection to  ", C);
                      printCase(OS, One, "projection" + Twine(++Count),
                                Projection.toProofCase(Ctx, Joined), Joined);
                    });
}

template <bool Projections>
static void printTermAt(raw_ostream &OS, Instance &One) {
  One.phase1().printEvaluatedTerm(OS, One.context(), One.theorem().Arguments,
                                  Projections);
}

/// With the symbols that they need and the source lacks, so that they read
/// back.
static void printSummaries(raw_ostream &OS, const Program &Source) {
  std::unique_ptr<Program> Uniform = Source.uniform(UniformUse::Instances);
  const Module &M = Uniform->module();
  Context Scratch(&M.context());
  ArrayRef<WrittenSummary> Found = Uniform->uniformity()->Summaries;
  std::vector<Expr> Formulas;
  for (const WrittenSummary &Summary : Found)
    Formulas.push_back(Summary.Formula);
  llvm::SetVector<const Symbol *> Needed = reachableSymbols(Formulas);
  for (const Symbol *S : M.symbols())
    if (Needed.count(S) && !Source.declares(*S))
      printDeclaration(OS, Scratch, M, *S);
  for (const WrittenSummary &Summary : Found)
    printSummary(OS, Scratch, M, Summary);
  if (Found.empty())
    OS << "// No summary is needed.\n";
}

ArrayRef<Listing> cutless::allListings() {
  static const Listing Listings[] = {
      {"characteristic-term",
       "The characteristic term schema, or the term at n",
       [](raw_ostream &OS, const Program &P) {
         P.phase1().printCharacteristicTerms(OS);
       },
       printTermAt<false>},
      {"projection-term", "The projection term schema, or the term at n",
       [](raw_ostream &OS, const Program &P) {
         P.phase1().printProjectionTerms(OS);
       },
       printTermAt<true>},
      {"summaries", "The summaries that remove the lemmas for all n, as source",
       printSummaries, nullptr},
      {"instance", "The proof at n with its cuts, as IR", nullptr,
       printInstance},
      {"projections", "All projections at n, as IR", nullptr, printProjections},
      {"clause-set", "The characteristic clause set at n", nullptr,
       printClauses},
      {"refutation", "The refutation at n", nullptr,
       [](raw_ostream &OS, Instance &One) {
         printRefutation(OS, One.refutation());
       }},
      {"resolution-tree", "The same as a tree", nullptr,
       [](raw_ostream &OS, Instance &One) {
         printResolutionTree(OS, One.refutation());
       }},
      {"acnf", "The ACNF at n, as IR", nullptr, printACNF},
  };
  return Listings;
}

static void printNormalForm(raw_ostream &OS, Context &Ctx, Expr Value) {
  print(OS, Value);
  OS << '\n';
  bool HasValue = llvm::none_of(freeVariables(Value),
                                [](Expr Variable) {
                                  return isClausalSort(Variable.sort());
                                }) &&
                  !Value.hasDefinitions();
  if (HasValue && Value.is(ExprKind::Resolve))
    printResolutionTree(OS << "// as a tree\n", Value);
  if (!HasValue || Value.sort() != Sort::ClauseSet)
    return;
  OS << "// as a set\n";
  for (const Clause &C : literalClauseSet(Ctx, nameClauseSet(Ctx, Value, {}))) {
    print(OS, C);
    OS << '\n';
  }
}

void cutless::printValue(raw_ostream &OS, Program &Source, StringRef Text,
                         const DriverOptions &Options) {
  Expr Written;
  try {
    Written = parseTerm(Source.module(), Text, std::nullopt);
  } catch (Failure &Error) {
    throw usageError("in --eval: " + Twine(Error.what()));
  }
  IndexRange Indices = Options.Indices.value_or(IndexRange());
  for (Natural Next = Indices.First; Next <= Indices.Last; Next = Next + 1) {
    Context Ctx(&Source.module().context());
    Substitution Values;
    for (Expr Variable : freeVariables(Written))
      if (Options.Indices && Variable.symbol().Name == "n" &&
          Variable.sort() == Sort::Nat)
        Values.bind(Variable, Ctx.numeral(Next));
    if (Indices.IsRange)
      OS << "// n = " << Next.str() << '\n';
    printNormalForm(OS, Ctx, namedForm(Ctx, substitute(Ctx, Written, Values)));
  }
}

void cutless::printListings(raw_ostream &OS, Program &Source,
                            ArrayRef<const Listing *> Listings,
                            const DriverOptions &Options, Diagnostics &Diags) {
  auto Has = [&](StringRef Name) {
    return llvm::any_of(
        Listings, [&](const Listing *Wanted) { return Wanted->Name == Name; });
  };
  if (Options.IsForAll && Listings.size() != Has("summaries"))
    throw usageError("these listings are for one n, or need no -n")
        .note("-n all alone prints the uniform ACNF");
  if (Listings.empty() && !Options.IsForAll)
    return printModule(OS, Source.module());
  bool Unrolls =
      Options.Stages.Refute == RefutationSource::Uniform && Has("acnf");
  if (Options.IsForAll || Unrolls || Has("summaries"))
    Source.prepareForSummaries();
  if (!Options.Indices && llvm::any_of(Listings, [](const Listing *Wanted) {
        return Wanted->ForAllN;
      }))
    Source.preferOneSchema();
  Source.expectValues(Options.Assignments, Options.Indices.has_value());
  if (!Source.lower(Diags))
    return;
  ParameterValues Values = Source.parseAssignments(Options.Assignments);
  if (!Source.runPhase1(Diags))
    return;
  if (Listings.empty())
    return printModule(OS, Source.uniform(UniformUse::Itself)->module());
  SmallVector<const Listing *> ForOneN;
  for (const Listing *Wanted : Listings) {
    if (Wanted->ForAllN && (!Options.Indices || !Wanted->ForOneN))
      Wanted->ForAllN(OS, Source);
    else
      ForOneN.push_back(Wanted);
  }
  if (ForOneN.empty())
    return;
  // The other listings then show the stages of the uniform ACNF.
  std::unique_ptr<Program> Uniform =
      Unrolls ? Source.uniform(UniformUse::AllStages) : nullptr;
  forEachInstance(Uniform ? *Uniform : Source, Values, Options,
                  [&](Instance &One, const std::optional<Natural> &Index) {
                    if (Options.Indices && Options.Indices->IsRange)
                      OS << "// n = " << Index->str() << '\n';
                    for (const Listing *Wanted : ForOneN)
                      Wanted->ForOneN(OS, One);
                  });
}
