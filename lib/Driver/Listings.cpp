//===- Listings.cpp - The text form of each stage -------------------------===//

#include "cutless/Driver/Listings.h"
#include "cutless/IR/ModulePrinter.h"
#include "cutless/IR/Verifier.h"
#include "cutless/Logic/Printer.h"

using namespace cutless;

static void printClauses(raw_ostream &OS, Instance &One) {
  for (const Clause &C : One.clauseSet()) {
    print(OS, C);
    OS << '\n';
  }
}

/// Prints the ACNF as a program of its own, whose one proof has no parameter.
static void printACNF(raw_ostream &OS, Instance &One) {
  Context &Ctx = One.context();
  const Theorem &Claim = One.theorem();
  Sequent EndSequent = Claim.unfolded(Ctx);
  Proof Whole;
  Whole.Head = &Ctx.createSymbol(SymbolKind::Proof, "acnf", {}, Sort::Clause);
  Whole.Head->Equations.push_back({{}, {}, clauseExpr(Ctx, EndSequent), {}});
  const ProofCase &Case =
      Whole.Cases.emplace_back(One.acnf().toProofCase(Ctx, EndSequent));
  for (const Step &S : Case.Steps)
    verifyStep(Ctx, Case, S);

  printPreamble(OS, Ctx, Claim.M);
  for (const Symbol *Parameter : Claim.FreeParameters)
    printDeclaration(OS, Ctx, Claim.M, *Parameter);
  printProof(OS, Ctx, Claim.M, Whole);
}

ArrayRef<Listing> cutless::allListings() {
  static const Listing Listings[] = {
      {"characteristic-term", "The characteristic term schema",
       [](raw_ostream &OS, const Program &P) {
         P.phase1().printCharacteristicTerms(OS);
       },
       nullptr},
      {"projection-term", "The projection term schema",
       [](raw_ostream &OS, const Program &P) {
         P.phase1().printProjectionTerms(OS);
       },
       nullptr},
      {"clause-set", "The characteristic clause set at n", nullptr,
       printClauses},
      {"refutation", "The refutation at n", nullptr,
       [](raw_ostream &OS, Instance &One) {
         printRefutation(OS, One.refutation());
       }},
      {"acnf", "The ACNF at n, as IR", nullptr, printACNF},
  };
  return Listings;
}

void cutless::printListings(raw_ostream &OS, Program &Source,
                            ArrayRef<const Listing *> Listings,
                            const DriverOptions &Options, Diagnostics &Diags) {
  if (Listings.empty())
    return printModule(OS, Source.module());
  ParameterValues Values = Source.parseAssignments(Options.Assignments);
  if (!Source.runPhase1(Diags))
    return;
  for (const Listing *Wanted : Listings)
    if (Wanted->ForAllN)
      Wanted->ForAllN(OS, Source);
  if (llvm::none_of(Listings,
                    [](const Listing *Wanted) { return Wanted->ForOneN; }))
    return;

  forEachInstance(Source, Values, Options,
                  [&](Instance &One, const std::optional<Natural> &Index) {
                    if (Options.Indices && Options.Indices->IsRange)
                      OS << "// n = " << Index->str() << '\n';
                    for (const Listing *Wanted : Listings)
                      if (Wanted->ForOneN)
                        Wanted->ForOneN(OS, One);
                  });
}
