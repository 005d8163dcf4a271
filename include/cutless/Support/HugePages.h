//===- HugePages.h - Memory for millions of nodes ---------------*- C++ -*-===//
//
// At n = 1,000,000, a third of the time goes to page faults unless the large
// arrays lie in huge pages, which Linux often hands out only on request.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_SUPPORT_HUGEPAGES_H
#define CUTLESS_SUPPORT_HUGEPAGES_H

#include "llvm/ADT/SmallVector.h"
#include "llvm/Support/AllocatorBase.h"

namespace cutless {

/// Asks for huge pages for memory that has not been touched yet, if there is
/// enough of it. \p Start must come from malloc. This does nothing on a system
/// that takes no such request.
void preferHugePages(void *Start, size_t Bytes);

/// The slabs of an arena.
struct SlabAllocator : llvm::MallocAllocator {
  // NOLINTNEXTLINE(readability-identifier-naming)
  void *Allocate(size_t Bytes, size_t Alignment) {
    void *Slab = MallocAllocator::Allocate(Bytes, Alignment);
    preferHugePages(Slab, Bytes);
    return Slab;
  }
};

/// A vector that may get very long. It grows by realloc, which moves large
/// blocks without copying them.
template <typename T, unsigned InlineSize = 0>
struct LargeVector : llvm::SmallVector<T, InlineSize> {
  LargeVector() = default;
  explicit LargeVector(size_t Size, T Value = T()) {
    makeRoom(Size);
    this->assign(Size, Value);
  }

  void push(T Value) {
    if (this->size() == this->capacity())
      makeRoom(this->size() + 1);
    this->push_back(Value);
  }

private:
  void makeRoom(size_t Size) {
    this->reserve(Size);
    preferHugePages(this->data(), this->capacity_in_bytes());
  }
};

} // namespace cutless

#endif // CUTLESS_SUPPORT_HUGEPAGES_H
