// Written against the headers of commit dd84993, all of which it and
// outside.cpp include. It must build, and print the same, in every later
// release. Do not adapt it.

#include "cutless/Driver/Program.h"
#include "cutless/ACNF/Assemble.h"
#include "cutless/ACNF/Derivation.h"
#include "cutless/ACNF/Herbrand.h"
#include "cutless/ACNF/Optimize.h"
#include "cutless/Ceres/ClauseAlgebra.h"
#include "cutless/Ceres/ClauseIndex.h"
#include "cutless/Ceres/ClauseSet.h"
#include "cutless/Ceres/ClauseSetFold.h"
#include "cutless/Ceres/FactorWalk.h"
#include "cutless/Ceres/ProjectionSchema.h"
#include "cutless/Checker/Checker.h"
#include "cutless/Driver/CommandLine.h"
#include "cutless/Driver/Driver.h"
#include "cutless/Driver/Instance.h"
#include "cutless/Driver/Listings.h"
#include "cutless/Emit/Readable.h"
#include "cutless/Emit/Writers.h"
#include "cutless/Frontend/Frontend.h"
#include "cutless/IR/Module.h"
#include "cutless/IR/ModulePrinter.h"
#include "cutless/IR/Proof.h"
#include "cutless/IR/ProofBuilder.h"
#include "cutless/IR/Rule.h"
#include "cutless/IR/Termination.h"
#include "cutless/IR/Theorem.h"
#include "cutless/IR/Verifier.h"
#include "cutless/Logic/Context.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Expr.h"
#include "cutless/Logic/Matching.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Sequent.h"
#include "cutless/Logic/Substitution.h"
#include "cutless/Logic/Symbol.h"
#include "cutless/Logic/Traversal.h"
#include "cutless/Refute/Refutation.h"
#include "cutless/Refute/Search.h"
#include "cutless/Refute/Shorten.h"
#include "cutless/Refute/WrittenRefutation.h"
#include "cutless/Support/Diagnostics.h"
#include "cutless/Support/HugePages.h"
#include "cutless/Support/Limits.h"
#include "cutless/Support/Natural.h"
#include "cutless/Support/OutputFile.h"
#include "cutless/Support/Parallel.h"
#include "cutless/Support/Process.h"
#include "cutless/Support/SourceFile.h"
#include "cutless/Support/Statistics.h"
#include "cutless/Support/StatusLine.h"
#include "cutless/Support/Tool.h"
#include "cutless/Transforms/Passes.h"

using namespace cutless;

size_t countInputs(StringRef Derivation);

/// The pipeline by hand, from the passes to the checker.
static void compile(Module &M, Diagnostics &Diags, raw_ostream &OS) {
  for (const Pass &Next : allPasses())
    if (Next.IsRequired && !runPass(Next, M, Diags))
      return;
  ProjectionSchema Schema(M, M.mainProof());
  Context Ctx(&M.context());
  Theorem Claim(Ctx, M, M.mainProof(), {Ctx.numeral(3)});
  Expr Call = Ctx.apply(*Schema.main().Characteristic, Claim.Arguments);
  std::vector<Clause> Clauses = reducedClauseSet(Ctx, Call);
  OS << counted(Clauses.size(), "clause") << '\n';

  Expr Root = shortenRefutation(Ctx, searchInClauses(Ctx, M, Clauses, {}, {}));
  Derivation ACNF = assembleACNF(Ctx, Schema, Claim, Root, [](Expr Leaf) {
    return inputError({}, describe(Leaf));
  });
  for (const ACNFPass &Next : allACNFPasses())
    Next.Run(Ctx, ACNF, Claim.unfolded(Ctx));
  HerbrandSequent Herbrand(ACNF, Claim.unfolded(Ctx));
  Herbrand.confirm(Ctx, /*Minimize=*/true);
  for (const auto &[Formula, Terms] : Herbrand.Witnesses)
    OS << counted(Terms.size(), "instance") << " of "
       << describe(Formula.formula()) << '\n';

  std::string Certificate, Refutation;
  llvm::raw_string_ostream First(Certificate), Second(Refutation);
  writeCertificate(First, Ctx, Claim, ACNF);
  writeTSTP(Second, Ctx, Claim, ACNF, /*Abbreviates=*/true);
  checker::Checker Kernel;
  Kernel.feed(Certificate);
  OS << Kernel.finish().Theorem << '\n';
  OS << counted(countInputs(Refutation), "input") << '\n';
}

int main(int, char **Argv) {
  Diagnostics Diags("program");
  Diags.recover([&] {
    StringRef Text = addSource(Diags, Argv[1], readSource(Argv[1]));
    Module M;
    if (!buildModule(M, {{detectLanguage(Argv[1], Text), Text}},
                     {{"main"}, false}, Diags))
      return;
    Expr Term = parseTerm(M, "iter(2, c)", Sort::Individual);
    print(llvm::outs(), normalize(M.context(), Term), PrintStyle::Plain);
    compile(M, Diags, llvm::outs() << '\n');
  });
  Diags.flush(llvm::errs());
  return static_cast<int>(Diags.exitCode());
}
