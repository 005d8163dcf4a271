//===- Program.h - The work done once for all n -----------------*- C++ -*-===//

#ifndef CUTLESS_DRIVER_PROGRAM_H
#define CUTLESS_DRIVER_PROGRAM_H

#include "cutless/Ceres/ProjectionSchema.h"
#include "cutless/Frontend/Frontend.h"

namespace cutless {

/// A value for each parameter of the main proof; null where none is given.
using ParameterValues = SmallVector<Expr, 4>;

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

  /// Whether the main proof's first parameter is a natural number, which is
  /// then called n whatever its name.
  bool hasIndex() const;

  /// Reads assignments of the form NAME=VALUE.
  ParameterValues parseAssignments(ArrayRef<std::string> Assignments);

  /// Lowers the program, and runs Phase 1. Returns false after reporting an
  /// error.
  bool runPhase1(Diagnostics &Diags);

  /// Valid once runPhase1 has succeeded. Throws for a clause set.
  const ProjectionSchema &phase1() const;

private:
  explicit Program(uint64_t MaxNodes) : M(MaxNodes) {}
  void adoptClauseSet();

  Module M;
  bool IsLowered = false;
  /// How many parameters the main proof has in the source.
  size_t NumWrittenParameters = 0;
  const Symbol *MainClauseSet = nullptr;
  Proof Standalone;
  std::unique_ptr<ProjectionSchema> Phase1;
};

} // namespace cutless

#endif // CUTLESS_DRIVER_PROGRAM_H
