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

  /// Throws if it is not clear which proof is meant.
  const Proof &mainProof() const;

  /// Whether the main proof's first parameter is a natural number, which is
  /// then called n whatever its name.
  bool hasIndex() const;

  /// Reads assignments of the form NAME=VALUE.
  ParameterValues parseAssignments(ArrayRef<std::string> Assignments);

  /// Runs all passes and then Phase 1. Returns false after reporting an error.
  bool runPhase1(Diagnostics &Diags);

  /// Valid once runPhase1 has succeeded.
  const ProjectionSchema &phase1() const { return *Phase1; }

private:
  Program(const FrontendOptions &Options, uint64_t MaxNodes)
      : M(MaxNodes), Options(Options) {}

  Module M;
  FrontendOptions Options;
  std::unique_ptr<ProjectionSchema> Phase1;
};

} // namespace cutless

#endif // CUTLESS_DRIVER_PROGRAM_H
