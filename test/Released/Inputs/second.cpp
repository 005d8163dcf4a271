// Written against the headers of commit 3ed7f04, for what that release added.
// It must build, and print the same, in every later release. Do not adapt it.

#include "cutless/Driver/Driver.h"
#include "cutless/Emit/Writers.h"
#include "cutless/Frontend/SourceIndex.h"
#include "cutless/IR/Equality.h"
#include "cutless/IR/Verifier.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Refute/Equality.h"
#include "cutless/Refute/Reasoner.h"

using namespace cutless;

static void askProvers(Module &M) {
  Context Ctx(&M.context());
  Expr X = Ctx.clauseVariable(1, Sort::Individual);
  Expr U = Ctx.createVariable("u", Sort::Individual);
  Expr V = Ctx.createVariable("v", Sort::Individual);
  EqualityLaws Laws(M);
  auto Equal = [&](Expr A, Expr B) {
    return Ctx.apply(*Laws.equalityOn(Sort::Individual), {A, B});
  };
  Sequent Atoms{{Side::Left, Equal(U, V)}, {Side::Right, Equal(V, U)}};
  uint64_t Work = 0;
  for (Expr Law : explainByEquality(Ctx, Laws, Atoms, Work))
    llvm::outs() << describe(Law) << '\n';

  std::vector<Clause> Clauses{{{Side::Left, Equal(V, U)}},
                              {{Side::Right, Equal(U, X)}}};
  InstanceSearch Search(Ctx, M, Clauses, 1);
  llvm::outs()
      << Search.run(1'000'000)->size() << " instances\n"
      << Reasoner(Ctx, M, FullEffort).refute(Clauses, 1'000'000).has_value()
      << " refutation\n";
}

int main(int, char **Argv) {
  Diagnostics Diags("second");
  SourceIndex Index;
  FrontendOptions Options;
  Options.Index = &Index;
  auto Source = Program::load({Argv[1]}, Options, DefaultMaxNodes, Diags);
  if (!Source || !verify(Source->module(), Diags) || Index.Blocks.empty())
    return 1;
  askProvers(Source->module());

  Source->prepareForSummaries();
  Source->runPhase1(Diags);
  auto Uniform = Source->uniform(UniformUse::Itself);
  const Module &M = Uniform->module();
  Context Ctx(&M.context());
  ParameterValues Values(M.mainProof().parameters().size());
  Theorem Claim(Ctx, M, M.mainProof(), Values);
  for (Expr Parameter : Claim.Parameters)
    llvm::outs() << describe(Parameter) << " : " << sortName(Parameter.sort())
                 << '\n';
  OutputFormat Format{OutputKind::ACNF, "acnf", "%.acnf", ""};
  llvm::outs() << formatOf(Format.Kind).Name << ", "
               << (sortOfKind(ExprKind::Forall) == Sort::Formula)
               << isBinder(ExprKind::Forall) << '\n';
  writeCertificate(llvm::outs(), Ctx, InductiveProof(Ctx, Claim));
}
