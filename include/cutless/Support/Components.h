//===- Components.h - Strongly connected components -------------*- C++ -*-===//

#ifndef CUTLESS_SUPPORT_COMPONENTS_H
#define CUTLESS_SUPPORT_COMPONENTS_H

#include "llvm/ADT/ArrayRef.h"
#include <vector>

namespace cutless {

/// The strongly connected components of the graph in which the vertex V has
/// edges to `Successors[V]`. No edge leads to a later component.
std::vector<std::vector<size_t>>
findComponents(llvm::ArrayRef<std::vector<size_t>> Successors);

} // namespace cutless

#endif // CUTLESS_SUPPORT_COMPONENTS_H
