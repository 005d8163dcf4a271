//===- Options.h - What the compiler is asked for ---------------*- C++ -*-===//

#ifndef CUTLESS_DRIVER_OPTIONS_H
#define CUTLESS_DRIVER_OPTIONS_H

#include "cutless/ACNF/Optimize.h"
#include "cutless/Emit/Readable.h"
#include "cutless/Frontend/Frontend.h"
#include "cutless/Refute/Search.h"

namespace cutless {

enum class OutputKind {
  ACNF,
  TSTP,
  Problem,
  CNF,
  Refutation,
  SCTPTP,
  Coq,
  Lean,
  Herbrand,
  LaTeX,
  HTML,
  HerbrandJSON,
  IR
};

/// What an output is written from. This is all that it has to say in the plan.
enum class OutputSource {
  /// The IR, before any pass.
  Schema,
  /// The theorem at n.
  Statement,
  ClauseSet,
  /// A refutation of the whole clause set.
  Refutation,
  /// The steps of the ACNF in order, which need not all be kept.
  Steps,
  ACNF,
  Herbrand,
  /// Both phases, with the clause set and its refutation.
  AllStages
};

/// What an output is for, besides the ACNF at n.
enum class OutputScope {
  OneN,
  /// The uniform ACNF too.
  AllN,
  /// That too, but with no value for a parameter.
  WholeSchema,
  /// Like WholeSchema, and without any n it shows the schema.
  AnySchema,
  /// Like AllN, and without any value it proves the schema as it is written.
  AnyProof
};

struct OutputFormat {
  OutputKind Kind;
  /// As in --emit.
  StringRef Name;
  /// What the file for n is called, with n for the '%'.
  StringRef FileName;
  StringRef Description;
  OutputSource From = OutputSource::ACNF;
  OutputScope Scope = OutputScope::OneN;
};

/// In the order of OutputKind.
ArrayRef<OutputFormat> allFormats();
const OutputFormat &formatOf(OutputKind Kind);

enum class RefutationSource {
  /// A written refutation if there is one, and otherwise a search. Before that
  /// search, runDriver tries for a uniform ACNF.
  Any,
  Written,
  Search,
  EProver,
  /// The ACNF must come from a program that Program::uniform has made.
  Uniform
};

struct InstanceOptions {
  RefutationSource Refute = RefutationSource::Any;
  SearchOptions Search;
  /// At 0 the clause set is not reduced, and the ACNF is the paper's.
  unsigned OptimizationLevel = 2;
  /// Whether the refutation is shortened whatever the level.
  bool ShortensRefutation = false;
  /// Passes to run after those of the level, each followed by the checker.
  std::vector<const ACNFPass *> Passes;
  /// Whether the checker sees an ACNF before anything is written from it.
  bool Check = true;
  /// Whether it may run on a thread of its own, as the certificate is written.
  bool ChecksAlongside = true;
  /// Whether large terms and formulas get names in the formats of other tools.
  bool Abbreviates = true;
  /// Whether the Herbrand sequent is without needless instances.
  bool Minimizes = false;
  PageOptions Page;
  /// Whether OutputKind::Herbrand shows only the witnesses.
  bool OnlyWitnesses = false;
  /// Whether to record figures that take work of their own.
  bool DetailedStatistics = false;
  /// The seconds for all stages together, from when the instance is made; 0 for
  /// no limit. Search.Timeout bounds the clause set and its refutation alone.
  double Timeout = 0;
};

/// The values of n, both ends included.
struct IndexRange {
  Natural First, Last;
  /// Whether it was written as A..B, so that the output is a directory.
  bool IsRange = false;
  uint64_t Stride = 1;

  /// Reads "N" or "A..B", and throws a usage error on anything else.
  static IndexRange parse(StringRef Text);

  /// Keeps every Nth value, from the Ith on, where \p Text is "I/N".
  void shard(StringRef Text);

  uint64_t size() const;
  Natural operator[](uint64_t Position) const {
    return First + Natural(Position) * Stride;
  }
};

enum class StatisticsFormat { None, Text, JSON };

struct DriverOptions {
  std::vector<std::string> Inputs;
  FrontendOptions Frontend;
  std::optional<IndexRange> Indices;
  /// NAME=VALUE
  std::vector<std::string> Assignments;
  /// A certificate, if none is asked for.
  std::optional<OutputKind> Emit;
  std::string Output = "-";
  InstanceOptions Stages;
  uint64_t MaxNodes = DefaultMaxNodes;
  StatisticsFormat Stats = StatisticsFormat::None;
  /// How many values of n are compiled at once.
  unsigned Jobs = 1;
  /// `-n all`: one output for all values of the parameters that get none.
  bool IsForAll = false;
  /// Whether to tell the plan, and which way succeeded.
  bool Explains = false;

  uint64_t numInstances() const { return Indices ? Indices->size() : 1; }
  std::optional<Natural> indexAt(uint64_t Position) const {
    return Indices ? std::optional((*Indices)[Position]) : std::nullopt;
  }
};

} // namespace cutless

#endif // CUTLESS_DRIVER_OPTIONS_H
