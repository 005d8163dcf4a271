//===- Program.h - The work done once for all n -----------------*- C++ -*-===//

#ifndef CUTLESS_DRIVER_PROGRAM_H
#define CUTLESS_DRIVER_PROGRAM_H

#include "cutless/Ceres/ProjectionSchema.h"
#include "cutless/Frontend/Frontend.h"
#include "cutless/Transforms/OptionalParameters.h"
#include "cutless/Uniform/Uniform.h"

namespace cutless {

/// A value for each parameter of the main proof; null where none is given.
using ParameterValues = SmallVector<Expr, 4>;

/// What a uniform ACNF is made for.
enum class UniformUse {
  /// To be written as it is, with the end-sequent's strong quantifiers put
  /// back.
  Itself,
  /// To give the ACNF at each n.
  Instances,
  /// The same, and all other stages of it too.
  AllStages
};

/// A verified schema with its main proof.
class Program {
public:
  /// Returns null after reporting what is wrong.
  static std::unique_ptr<Program> build(ArrayRef<Source> Sources,
                                        const FrontendOptions &Options,
                                        uint64_t MaxNodes, Diagnostics &Diags);

  /// Like build, on the files \p Paths.
  static std::unique_ptr<Program> load(ArrayRef<std::string> Paths,
                                       const FrontendOptions &Options,
                                       uint64_t MaxNodes, Diagnostics &Diags);

  Module &module() { return M; }
  const Module &module() const { return M; }

  /// Throws if it is not clear which proof is meant. For a clause set that
  /// stands alone, this is a proof without cases that has its name and its
  /// parameters.
  const Proof &mainProof() const {
    return MainClauseSet ? Standalone : M.mainProof();
  }
  const Symbol *mainClauseSet() const { return MainClauseSet; }

  /// Settles which proof or clause set is the main one, and runs the required
  /// passes, which may give it more parameters. Returns false after reporting
  /// an error.
  bool lower(Diagnostics &Diags);

  /// Tells lower which values are to come: \p Assignments, as for
  /// parseAssignments, and n if \p HasIndex. An optional parameter becomes a
  /// parameter only if it gets one.
  void expectValues(ArrayRef<std::string> Assignments, bool HasIndex);
  /// The optional parameters that lower has left as quantifiers.
  ArrayRef<std::string> leftQuantified() const {
    return Optional.LeftQuantified;
  }
  /// Whether there are optional parameters, and lower has lifted them all.
  bool hasLiftedAllOptional() const {
    return Optional.IsAnyLifted && Optional.LeftQuantified.empty();
  }

  /// Has lower add cuts where that is the price of one schema for all n.
  void preferOneSchema() { MayAddCuts = true; }

  /// Has lower do all that it can for uniform.
  void prepareForSummaries() { MayAddCuts = WantsSummaries = true; }
  /// Whether lower has left work to each instance, Phase 1 included.
  bool needsSpecialization() const { return NeedsSpecialization; }

  /// Whether the main proof's first parameter is a natural number, which is
  /// then called n whatever its name.
  bool hasIndex() const;

  /// The parameter that n stands for: the first of sort nat that \p Values
  /// leave free. Nothing if there is none, or if the main proof has no index.
  std::optional<size_t> indexPosition(ArrayRef<Expr> Values) const;

  /// How many of the main proof's parameters were written as such, and not as
  /// quantifiers. Valid after lower.
  size_t numWrittenParameters() const { return NumWrittenParameters; }

  /// Reads assignments of the form NAME=VALUE.
  ParameterValues parseAssignments(ArrayRef<std::string> Assignments);

  /// Lowers the program, and runs Phase 1. Returns false after reporting an
  /// error.
  bool runPhase1(Diagnostics &Diags);

  /// Valid once runPhase1 has succeeded. Throws for a clause set, and if the
  /// program needsSpecialization.
  const ProjectionSchema &phase1() const;

  /// A program with the same theorem, whose proofs are a uniform ACNF; see
  /// makeUniform for \p Effort and for what is thrown. This one must be
  /// lowered, and must not change while the other lives. \p Timeout is in
  /// seconds, or 0.
  std::unique_ptr<Program> uniform(UniformUse Use, uint64_t Effort = FullEffort,
                                   double Timeout = 0) const;
  /// Null unless uniform has made this program.
  const UniformResult *uniformity() const {
    return Uniformity ? &*Uniformity : nullptr;
  }
  /// Whether its ACNFs need no refutation.
  bool isUnrollable() const { return IsUnrollable; }
  /// If it isUnrollable, the same with its strong quantifiers put back, from
  /// which a certificate can be streamed. Null if there is none.
  const Module *streamable() const { return Streamable.get(); }
  /// Whether the source has \p S, and no pass has generated it.
  bool declares(const Symbol &S) const { return Declared.contains(&S); }

private:
  explicit Program(uint64_t MaxNodes) : M(MaxNodes) {}
  explicit Program(const Module *Parent) : M(Parent) {}
  void adoptClauseSet();

  Module M;
  bool IsLowered = false;
  bool MayAddCuts = false;
  bool WantsSummaries = false;
  bool NeedsSpecialization = false;
  ExpectedValues Expected;
  OptionalParameters Optional;
  /// Whether lower has got as far as summaries need.
  bool IsSkolemized = false;
  bool IsUnrollable = false;
  std::optional<UniformResult> Uniformity;
  llvm::DenseSet<const Symbol *> Declared;
  size_t NumWrittenParameters = 0;
  const Symbol *MainClauseSet = nullptr;
  Proof Standalone;
  std::unique_ptr<ProjectionSchema> Phase1;
  std::unique_ptr<Module> Streamable;
};

/// The remark that the outputs state the skolemized end-sequent of \p M, if so.
std::optional<Diagnostic> remarkOnSkolemization(const Module &M);

/// Throws a usage error if \p Value mentions a Skolem symbol of \p M.
void requireNoSkolemSymbol(const Module &M, Expr Value);

} // namespace cutless

#endif // CUTLESS_DRIVER_PROGRAM_H
