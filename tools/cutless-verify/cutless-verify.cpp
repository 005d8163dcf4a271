//===- cutless-verify.cpp - Outside provers on a TSTP refutation ----------===//

#include "cutless/Support/OutputFile.h"
#include "cutless/Support/Tool.h"
#include "cutless/Verify/Provers.h"
#include "cutless/Verify/Sources.h"
#include <cmath>

using namespace cutless;
using namespace cutless::verify;
namespace cl = llvm::cl;

static constexpr const char *Overview =
    R"(has an outside prover confirm each step of a TSTP refutation

  cutless chain.schema -n 3 --emit=problem -o chain.p
  cutless chain.schema -n 3 --emit=tstp -o chain.tstp
  cutless-verify chain.tstp --problem chain.p --with=eprover -j 4
)";

static StringRef statusFor(ExitCode Code, bool FollowsOntology) {
  if (Code == ExitCode::Success)
    return FollowsOntology ? "VerifiedGood" : "Verified";
  if (Code == ExitCode::Rejected)
    return FollowsOntology ? "VerifiedBad" : "FailedVerified";
  return "NotVerified";
}

int main(int Argc, char **Argv) {
  cl::OptionCategory &Category = beginTool();
  cl::opt<std::string> Path(cl::Positional, cl::Required,
                            cl::desc("DERIVATION"), cl::cat(Category));
  cl::opt<ProverKind> With(
      "with", cl::Required, cl::desc("The prover, which must be on the path"),
      cl::cat(Category),
      cl::values(clEnumValN(ProverKind::EProver, "eprover", "E"),
                 clEnumValN(ProverKind::CVC5, "cvc5", "cvc5"),
                 clEnumValN(ProverKind::Z3, "z3", "Z3")));
  cl::opt<std::string> ProblemPath(
      "problem", cl::value_desc("FILE"),
      cl::desc("The problem that the inputs must come from"),
      cl::cat(Category));
  cl::opt<unsigned> Jobs(
      "j", cl::value_desc("N"), cl::Prefix, cl::init(1),
      cl::desc("How many provers run at once; 0 for one to a core"),
      cl::cat(Category));
  cl::opt<double> Timeout(
      "timeout", cl::value_desc("S"), cl::init(ProverOptions().Timeout),
      cl::desc("Seconds for one step (default 20; 0 for no limit)"),
      cl::cat(Category));
  // Not the default: a script that looks for "status Verified" would take
  // VerifiedBad for a success.
  cl::opt<bool> FollowsOntology(
      "szs-ontology",
      cl::desc(
          "Say VerifiedGood and VerifiedBad, for Verified and FailedVerified"),
      cl::cat(Category));
  cl::SetVersionPrinter(
      [](raw_ostream &OS) { OS << "cutless-verify " CUTLESS_VERSION "\n"; });
  if (!parseCommandLine(Argc, Argv, Overview))
    return static_cast<int>(ExitCode::Usage);

  Diagnostics Diags("cutless-verify");
  std::string Summary;
  Diags.recover([&] {
    if (!(Timeout >= 0))
      throw usageError("--timeout takes a number of seconds");
    Sources Files(Diags);
    StringRef Text = Files.open(Path);
    std::optional<StringRef> Problem;
    if (ProblemPath.getNumOccurrences())
      Problem = Files.openProblem(ProblemPath, Path);
    Refutation Read(Text, Problem,
                    [&](StringRef Name) { return Files.include(Name); });
    confirm(Read.obligations(), {With, Timeout > 0 ? Timeout : HUGE_VAL,
                                 threadsFor(Jobs), /*ShowsProgress=*/true});
    Summary =
        "% " + nameOf(With).str() + " confirms " +
        counted(Read.numSteps(), "step") + " from " +
        counted(Read.numInputs(), "input") +
        (Problem ? " of the problem\n" : "; --problem would check those too\n");
  });
  Diags.flush(llvm::errs());
  Diags.recover([&] {
    writeOutput("-", /*MayFail=*/false, [&](raw_ostream &OS) {
      OS << Summary << "% SZS status "
         << statusFor(Diags.exitCode(), FollowsOntology) << '\n';
    });
  });
  Diags.flush(llvm::errs());
  return static_cast<int>(Diags.exitCode());
}
