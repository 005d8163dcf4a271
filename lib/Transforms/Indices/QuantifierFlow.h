//===- QuantifierFlow.h - Quantifiers that an index depends on --*- C++ -*-===//

#ifndef CUTLESS_LIB_TRANSFORMS_INDICES_QUANTIFIERFLOW_H
#define CUTLESS_LIB_TRANSFORMS_INDICES_QUANTIFIERFLOW_H

#include "cutless/IR/Module.h"

namespace cutless {

/// A strong quantifier in the prefix of a formula of the main end-sequent.
struct OuterQuantifier {
  /// Its formula, and how many quantifiers stand in front of it.
  size_t Position;
  unsigned Depth;
  /// No parameter has this name, and no other quantifier in the same list.
  std::string Name;
};

/// Those on numbers that an index may come to depend on, as recursions are
/// unfolded and cuts are reduced; in the order written. \p M must be regular,
/// and have no induction.
std::vector<OuterQuantifier> findIndexQuantifiers(Module &M);

} // namespace cutless

#endif // CUTLESS_LIB_TRANSFORMS_INDICES_QUANTIFIERFLOW_H
