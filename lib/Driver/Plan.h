//===- Plan.h - Which stages run, and why -----------------------*- C++ -*-===//
//
// All choices of the driver are made in Plan.cpp. The rest carries them out.
//
// A plan is settled in steps, since each needs a stage to have run:
//
//     Plan(Source, Options)     after the front end: what is to be made
//     settleProduct             after the passes, which may bring parameters
//     settleWays                after Phase 1: the ways to an ACNF, in order
//
// An instance has a plan of its own, for the program that it is taken from.
// That is the source, or the uniform ACNF that summaries have made of it.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_DRIVER_PLAN_H
#define CUTLESS_LIB_DRIVER_PLAN_H

#include "cutless/Driver/Options.h"
#include "cutless/Driver/Program.h"

namespace cutless {

enum class Product {
  /// A line which says that the schema is valid.
  Verdict,
  /// The schema itself, in another form.
  Schema,
  /// The schema with its lemmas, for a proof assistant.
  AsWritten,
  /// One output for all n.
  ForAll,
  /// An output for each n.
  Instances
};

/// A way to the ACNF, or to a refutation.
enum class Way { Summaries, Stream, Unroll, Written, Search, EProver };

StringRef nameOf(Way How);

class Plan {
public:
  /// Throws a usage error if \p Options contradict each other.
  static void requireCoherent(const DriverOptions &Options);

  Plan(Program &Source, const DriverOptions &Options);
  /// The plan of an instance of \p Source.
  Plan(const Program &Source, const InstanceOptions &Options);

  void settleProduct(const Program &Source, const ParameterValues &Values,
                     const DriverOptions &Options);
  void settleWays(const Program &Source, const ParameterValues &Values,
                  const DriverOptions &Options);

  Product product() const { return Makes; }
  const OutputFormat &format() const { return *Format; }

  bool tries(Way How) const;
  /// Why \p How is not tried; empty if it is, or if it was never in question.
  StringRef reasonAgainst(Way How) const;
  void abandon(Way How, StringRef Reason);
  /// Written, Search or EProver.
  Way refutationWay() const { return Ways.back().How; }

  /// Whether it is an error if there are no summaries.
  bool insistsOnSummaries() const { return Insists; }
  /// The work that the search for summaries is worth at \p Index.
  uint64_t summaryEffort(const std::optional<Natural> &Index) const;
  UniformUse summaryUse() const;
  /// Abandons the summaries if \p Uniform is no better a start than \p Source.
  void weighSummaries(const Program &Source, const Program &Uniform);
  /// Whether to go on with \p Source where its summaries end in \p Error at n.
  bool fallsBack(const Program &Source, Failure &Error) const;

  /// Whether a certificate of \p NumSteps is streamed, or an unrolled ACNF of
  /// that size cleaned.
  bool streams(uint64_t NumSteps) const;
  bool cleans(uint64_t NumSteps) const;
  /// Whether the search gets the characteristic term, and not its clauses.
  bool searchesInTerm() const {
    return Optimizes && refutationWay() == Way::Search;
  }

  void print(raw_ostream &OS) const;

private:
  struct Candidate {
    Way How;
    bool IsTried;
    StringRef Reason;
  };

  void decide(Product What, StringRef Reason);
  void addRefutation(const Program &Source, const InstanceOptions &Options);
  Candidate judgeSummaries(const Program &Source, const ParameterValues &Values,
                           const DriverOptions &Options) const;
  SmallVector<StringRef> stages() const;

  const OutputFormat *Format = &formatOf(OutputKind::ACNF);
  Product Makes = Product::Instances;
  StringRef Why;
  /// In the order in which they are tried.
  SmallVector<Candidate, 3> Ways;
  bool Insists = false, Optimizes, Checks;
  /// One more than the sum of the numerals that -p gives; nothing if summaries
  /// are worth all the effort at any n.
  std::optional<Natural> OtherLevels;
};

} // namespace cutless

#endif // CUTLESS_LIB_DRIVER_PLAN_H
