//===- cutless.cpp - The compiler -----------------------------------------===//

#include "cutless/Driver/CommandLine.h"
#include "cutless/Support/Tool.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"

using namespace cutless;
namespace cl = llvm::cl;

static constexpr const char *Overview =
    R"(compiles a proof schema to a proof certificate

  cutless chain.schema                     check the schema for all n
  cutless chain.schema -n all -o out.acnf  write one certificate for all n
  cutless chain.schema -n 100 -o out.acnf  write the certificate for n = 100
  cutless chain.schema -n 0..9 -o out      write out/0.acnf to out/9.acnf
  cutless chain.lks chain.rs -n 3 --emit=tstp
  cutless chain.schema -n 0..4 --emit=herbrand
  cutless chain.schema -n 3 --emit=html -o chain.html
)";

namespace {
/// Lists the kinds of output when it is given one that it does not know.
struct KindParser : cl::parser<OutputKind> {
  using parser::parser;

  bool parse(cl::Option &Owner, StringRef, StringRef Value,
             OutputKind &Result) {
    SmallVector<StringRef> Names;
    for (const OutputFormat &Format : allFormats()) {
      Result = Format.Kind;
      if (Names.emplace_back(Format.Name) == Value)
        return false;
    }
    return Owner.error("there is no output called " + quote(Value) +
                       "; the kinds are " + llvm::join(Names, ", "));
  }
};
} // namespace

int main(int Argc, char **Argv) {
  CommonOptions Common;
  cl::opt<OutputKind, false, KindParser> Emit("emit", cl::desc("What to write"),
                                              cl::value_desc("KIND"),
                                              cl::cat(Common.category()));
  for (const OutputFormat &Format : allFormats())
    Emit.getParser().addLiteralOption(Format.Name, Format.Kind,
                                      Format.Description);
  cl::opt<bool> NoAbbreviations(
      "no-abbreviations",
      cl::desc("Write large terms out in TPTP, SC-TPTP, Coq and Lean"),
      cl::cat(Common.category()));
  cl::opt<StatisticsFormat> Stats(
      "stats", cl::desc("Print times and sizes to standard error"),
      cl::ValueOptional, cl::init(StatisticsFormat::None),
      cl::cat(Common.category()),
      cl::values(clEnumValN(StatisticsFormat::Text, "", ""),
                 clEnumValN(StatisticsFormat::JSON, "json",
                            "One JSON object for each n")));
  cl::opt<bool> Explain(
      "explain",
      cl::desc("Tell the plan, and which way succeeded, on standard error"),
      cl::cat(Common.category()));
  cl::opt<bool> NoCheck("no-check",
                        cl::desc("Do not run the checker on the ACNF"),
                        cl::cat(Common.category()));

  cl::opt<bool> Minimize(
      "minimize", cl::desc("Drop the needless instances of a Herbrand sequent"),
      cl::cat(Common.category()));
  cl::opt<bool> Witnesses("witnesses",
                          cl::desc("With --emit=herbrand, show only the terms"),
                          cl::cat(Common.category()));
  cl::opt<bool> Standalone("standalone",
                           cl::desc("Write LaTeX as a whole document"),
                           cl::cat(Common.category()));
  cl::opt<unsigned> Jobs("j", cl::value_desc("N"), cl::Prefix, cl::init(1),
                         cl::desc("Threads for a range; 0 for one to a core"),
                         cl::cat(Common.category()));
  cl::opt<std::string> Shard(
      "shard", cl::value_desc("I/N"),
      cl::desc("Compile every Nth value of the range, from the Ith on"),
      cl::cat(Common.category()));

  DriverOptions Options;
  if (ExitCode Code = Common.parse(Argc, Argv, Overview, Options);
      Code != ExitCode::Success)
    return static_cast<int>(Code);
  if (Emit.getNumOccurrences())
    Options.Emit = Emit;
  Diagnostics Diags("cutless");
  if (Shard.getNumOccurrences() && !Diags.recover([&] {
        if (!Options.Indices || !Options.Indices->IsRange)
          throw usageError("--shard needs a range, -n A..B");
        Options.Indices->shard(Shard);
      })) {
    Diags.flush(llvm::errs());
    return static_cast<int>(Diags.exitCode());
  }
  Options.Jobs = threadsFor(Jobs);
  Options.Stats = Stats;
  Options.Explains = Explain;
  Options.Stages.DetailedStatistics = Stats != StatisticsFormat::None;
  Options.Stages.Check = !NoCheck;
  Options.Stages.Minimizes = Minimize;
  Options.Stages.OnlyWitnesses = Witnesses;
  StringRef Source = Options.Inputs.front();
  Options.Stages.Page = {Source == "-"
                             ? "standard input"
                             : llvm::sys::path::filename(Source).str(),
                         Standalone};
  Options.Stages.Abbreviates = !NoAbbreviations;
  return static_cast<int>(runDriver(Options, llvm::errs()));
}
