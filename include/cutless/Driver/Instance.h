//===- Instance.h - The work done for one n ---------------------*- C++ -*-===//

#ifndef CUTLESS_DRIVER_INSTANCE_H
#define CUTLESS_DRIVER_INSTANCE_H

#include "cutless/ACNF/Optimize.h"
#include "cutless/Driver/Options.h"
#include "cutless/Driver/Program.h"
#include "cutless/Emit/Readable.h"
#include "cutless/Emit/Stream.h"
#include "cutless/Refute/Search.h"
#include "cutless/Refute/WrittenRefutation.h"
#include "cutless/Support/Statistics.h"

namespace cutless {

class Plan;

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

  /// In words, the way that has given the ACNF or the refutation; empty if none
  /// has been needed.
  StringRef wayTaken() const { return WayTaken; }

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
    bool IsChecked = false;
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
  std::shared_ptr<const Plan> Ways;
  std::string WayTaken;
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
  std::unique_ptr<FoundRefutation> Found;
  std::optional<HerbrandSequent> Herbrand;
  HerbrandColumn Column;
};

} // namespace cutless

#endif // CUTLESS_DRIVER_INSTANCE_H
