//===- Instance.h - The work done for one n ---------------------*- C++ -*-===//

#ifndef CUTLESS_DRIVER_INSTANCE_H
#define CUTLESS_DRIVER_INSTANCE_H

#include "cutless/ACNF/Optimize.h"
#include "cutless/Driver/Program.h"
#include "cutless/Emit/Readable.h"
#include "cutless/Emit/Stream.h"
#include "cutless/Refute/Search.h"
#include "cutless/Refute/WrittenRefutation.h"
#include "cutless/Support/Statistics.h"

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

struct OutputFormat {
  OutputKind Kind;
  /// As in --emit.
  StringRef Name;
  /// What the file for n is called, with n for the '%'.
  StringRef FileName;
  StringRef Description;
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

/// A program at given parameter values. Each stage runs when it is first asked
/// for, and throws a Failure if it cannot.
class Instance {
public:
  /// \p Index, if given, is the value of the parameter at
  /// Program::indexPosition. \p Source must not change while the instance
  /// lives.
  Instance(const Program &Source, ParameterValues Values,
           const std::optional<Natural> &Index,
           const InstanceOptions &Options = {});

  const std::vector<Clause> &clauseSet();
  /// A refutation of clauseSet().
  Expr refutation();
  const Derivation &acnf();
  const HerbrandSequent &herbrand();
  /// The instances, once OutputKind::Herbrand has been written.
  const HerbrandColumn &herbrandColumn() const { return Column; }

  /// Writes an output other than the IR to \p Path, whole or not at all.
  void emit(OutputKind Kind, StringRef Path);
  /// After a Failure, \p OS may hold part of the output.
  void emit(OutputKind Kind, raw_ostream &OS);

  Context &context() { return Ctx; }
  const Program &program() const { return Source; }
  /// That of the program or, if it needs specialization, of this instance.
  const ProjectionSchema &phase1() const;
  const Theorem &theorem() const { return Claim; }
  const Statistics &statistics() const { return Figures; }

  /// Says in \p Error at which values it arose.
  void explain(Failure &Error) const;

private:
  struct Specialization {
    explicit Specialization(const Module &Schema) : M(&Schema) {}
    Module M;
    std::optional<ProjectionSchema> Phase1;
  };

  /// A certificate that is written without a Derivation.
  struct Streaming {
    Streaming(const Module &M, const Theorem &Instance, double Timeout);
    Context Ctx;
    TimeLimit Clock;
    Theorem General, Claim;
    InductiveProof Whole;
    std::unique_ptr<CertificateStream> Stream;
  };
  /// Whether the certificate is streamed; the first call decides.
  bool streams();

  std::unique_ptr<Specialization>
  specialize(ParameterValues Values, const std::optional<Natural> &Index);
  const Module &module() const {
    return Special ? Special->M : Source.module();
  }
  Expr clauseSetTerm();
  std::vector<Clause> listClauses(bool Reduces);
  RefutationSource refutationSource() const;
  Derivation unroll();
  Derivation assemble();
  Stages allStages();
  Failure unsupportedLeaf(Expr Leaf);
  Derivation &uncheckedACNF();
  void runPass(const ACNFPass &Pass);
  Expr shorten(Expr Root);
  /// Runs the checker, unless that is done or not wanted, and writes the
  /// certificate to \p Copy.
  void check(raw_ostream *Copy = nullptr);
  /// The same for the certificate that is streamed.
  void checkStream(raw_ostream *Copy = nullptr);
  /// Runs the stages that \p Kind needs, so that each has its own time.
  void prepare(OutputKind Kind);
  void write(OutputKind Kind, raw_ostream &OS);

  const Program &Source;
  InstanceOptions Options;
  Statistics Figures;
  /// Null unless the program needs specialization.
  std::unique_ptr<Specialization> Special;
  Context Ctx;
  TimeLimit Clock{Ctx.budget(), Options.Timeout};
  Theorem Claim;
  Expr ClauseSetCall;
  std::optional<std::vector<Clause>> Clauses;
  std::optional<WrittenRefutation> Written;
  Expr Refutation;
  std::optional<Derivation> ACNF;
  bool IsChecked = false;
  std::unique_ptr<Streaming> Streamed;
  bool IsStreamChecked = false;
  std::unique_ptr<FoundRefutation> Found;
  std::optional<HerbrandSequent> Herbrand;
  HerbrandColumn Column;
};

} // namespace cutless

#endif // CUTLESS_DRIVER_INSTANCE_H
