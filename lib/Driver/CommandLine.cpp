//===- CommandLine.cpp - What the tools' mains share ----------------------===//

#include "cutless/Driver/CommandLine.h"
#include "Support/Tuning.h"
#include "cutless/Checker/Checker.h"
#include "cutless/IR/ModulePrinter.h"
#include "cutless/Support/OutputFile.h"
#include "cutless/Support/SourceFile.h"
#include "cutless/Support/Tool.h"
#include "llvm/Support/Path.h"

using namespace cutless;
namespace cl = llvm::cl;

CommonOptions::CommonOptions()
    : Category(beginTool()),
      Inputs(cl::Positional, cl::desc("FILE..."), cl::cat(Category)),
      Indices("n", cl::value_desc("N|A..B|all"), cl::Prefix, cl::cat(Category),
              cl::desc("The main proof's first parameter, a range of it, or "
                       "all values at once")),
      Assignments("p", cl::value_desc("NAME=VALUE"), cl::cat(Category),
                  cl::desc("Any other parameter")),
      Output("o", cl::value_desc("PATH"), cl::init("-"), cl::cat(Category),
             cl::desc("The output file; with a range, a directory")),
      Level("O", cl::value_desc("0|1|2"), cl::Prefix, cl::ZeroOrMore,
            cl::init(2), cl::cat(Category),
            cl::desc("How much to simplify (default 2)")),
      Main("main", cl::value_desc("NAME"), cl::cat(Category),
           cl::desc("The main proof, or the main refutation of a .rs file")),
      AllowAxioms(
          "allow-axioms", cl::cat(Category),
          cl::desc("Take atomic 'ax' lines of a .lks file as theory axioms")),
      MaxNodes("max-nodes", cl::value_desc("N"), cl::init(DefaultMaxNodes),
               cl::cat(Category),
               cl::desc("Give up past this many terms, formulas and steps")),
      Refute("refute", cl::init(RefutationSource::Any), cl::cat(Category),
             cl::desc("Where the refutation comes from"),
             cl::values(
                 clEnumValN(RefutationSource::Written, "written",
                            "The source (default, if it has one)"),
                 clEnumValN(
                     RefutationSource::Uniform, "uniform",
                     "Summaries, found once for all n (tried first otherwise)"),
                 clEnumValN(RefutationSource::Search, "search",
                            "The built-in provers, at each n (tried next)"),
                 clEnumValN(RefutationSource::EProver, "eprover",
                            "E, which must be on the path"))),
      Timeout("timeout", cl::value_desc("S"), cl::init(SearchOptions().Timeout),
              cl::cat(Category),
              cl::desc("Seconds for one n, or 0 for no limit (default: 60 for "
                       "the clause set and the search)")),
      Tunings("tune", cl::value_desc("NAME=N|list"), cl::Hidden,
              cl::cat(Category),
              cl::desc("Set a constant that steers a search, or list them")) {}

ExitCode CommonOptions::parse(int Argc, char **Argv, StringRef Overview,
                              DriverOptions &Result) {

  cl::SetVersionPrinter([](raw_ostream &OS) {
    OS << "cutless " CUTLESS_VERSION " (certificate format 1 or "
       << checker::NewestFormatVersion << ", IR format " << IRVersion << ")\n";
  });
  if (!parseCommandLine(Argc, Argv, Overview))
    return ExitCode::Usage;

  Diagnostics Diags(llvm::sys::path::filename(Argv[0]));
  Diags.recover([&] {
    for (StringRef Assignment : Tunings)
      if (Assignment != "list")
        tuning::assign(Assignment);
    if (llvm::is_contained(Tunings, "list")) {
      writeOutput("-", /*MayFail=*/false, tuning::list);
      // Like --help, this is the whole answer.
      std::exit(0);
    }
    if (Inputs.empty())
      throw usageError("no input file")
          .note("--help shows how to use this tool");
    if (Level > 2)
      throw usageError("the levels are -O0, -O1 and -O2");
    if (!(Timeout >= 0))
      throw usageError("--timeout takes a number of seconds");
    Result.IsForAll = Indices == "all";
    if (Result.IsForAll && Refute != RefutationSource::Any &&
        Refute != RefutationSource::Uniform)
      throw usageError("-n all needs summaries, so it takes no other --refute "
                       "than 'uniform'");
    if (Indices.getNumOccurrences() && !Result.IsForAll)
      Result.Indices = IndexRange::parse(Indices);
  });
  Diags.flush(llvm::errs());
  Result.Inputs = Inputs;
  Result.Frontend = {Main, AllowAxioms};
  Result.Assignments = Assignments;
  Result.Output = Output;
  Result.Stages.OptimizationLevel = Level;
  Result.MaxNodes = MaxNodes;
  Result.Stages.Refute = Refute;
  Result.Stages.Search = {Timeout, /*ShowsProgress=*/true};
  if (Timeout.getNumOccurrences())
    Result.Stages.Timeout = Result.Frontend.Timeout = Timeout;
  for (std::string &Name :
       llvm::concat<std::string>(Result.Frontend.Main, Result.Assignments))
    Name = composeAccents(Name);
  return Diags.exitCode();
}
