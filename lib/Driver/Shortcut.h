//===- Shortcut.h - When the ACNF at n comes from summaries -----*- C++ -*-===//
//
// Where no refutation is written, a uniform ACNF is tried before any search.
// The try must cost little beside the search that follows if it fails, so its
// effort grows with n. Whether an n takes the shortcut depends on that n alone,
// not on the range that it is compiled in.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_DRIVER_SHORTCUT_H
#define CUTLESS_LIB_DRIVER_SHORTCUT_H

#include "cutless/Driver/Driver.h"

namespace cutless {

/// Whether an output of \p Kind is, or is read off, the ACNF.
bool needsACNF(OutputKind Kind);

class Shortcut {
public:
  /// Looks for the uniform ACNF that \p Options call for, if any. Throws if
  /// they insist on one and there is none, or if a written summary does not
  /// hold.
  Shortcut(const Program &Source, const ParameterValues &Values,
           OutputKind Kind, const DriverOptions &Options);

  /// Calls \p Compile on the program that the instance at \p Index is best
  /// taken from; and on the source as well, if a mere try reaches the limit on
  /// size.
  void compile(const std::optional<Natural> &Index,
               function_ref<void(const Program &)> Compile) const;

  /// The remark that written summaries are passed over, if they are.
  std::optional<Diagnostic> remark() const;

  const Program *uniform() const { return Uniform.get(); }

private:
  uint64_t effortAt(const std::optional<Natural> &Index) const;

  const Program &Source;
  const ParameterValues &Values;
  bool IsRequired;
  double Timeout;
  /// Why there is no uniform ACNF, unless the options have ruled it out.
  StringRef Skipped;
  std::unique_ptr<Program> Uniform;
};

} // namespace cutless

#endif // CUTLESS_LIB_DRIVER_SHORTCUT_H
