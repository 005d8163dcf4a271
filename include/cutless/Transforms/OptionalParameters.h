//===- OptionalParameters.h - Parameters on request -------------*- C++ -*-===//
//
// An index may depend on an outermost quantifier of the main end-sequent only
// by way of a recursion. Summaries can leave that quantifier in the theorem,
// and so can an n at which the index is not reached. So it is an optional
// parameter: it becomes a parameter when it is given a value.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_TRANSFORMS_OPTIONALPARAMETERS_H
#define CUTLESS_TRANSFORMS_OPTIONALPARAMETERS_H

#include "cutless/IR/Module.h"

namespace cutless {

/// The values that the main proof is going to get.
struct ExpectedValues {
  /// The parameters that get one by name.
  std::vector<std::string> Names;
  /// Whether there is one more, for the first number that is not named.
  bool HasIndex = false;
  /// Whether a proof that has no number for a parameter, and does not unfold
  /// without one, is to get one unasked.
  bool MustUnfold = false;
};

/// What has become of the optional parameters.
struct OptionalParameters {
  bool IsAnyLifted = false;
  /// The names of those that are still quantifiers.
  std::vector<std::string> LeftQuantified;
};

/// Like lowerSchema in Passes.h, but makes parameters of the optional ones that
/// are \p Expected. \p Outcome says what it has done.
bool lowerSchema(Module &M, bool MayAddCuts, const ExpectedValues &Expected,
                 OptionalParameters &Outcome);

} // namespace cutless

#endif // CUTLESS_TRANSFORMS_OPTIONALPARAMETERS_H
