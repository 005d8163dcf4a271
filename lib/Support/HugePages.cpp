//===- HugePages.cpp - Memory for millions of nodes -----------------------===//

#include "cutless/Support/HugePages.h"
#include <malloc.h>
#include <sys/mman.h>

void cutless::preferHugePages(void *Start, size_t Bytes) {
  constexpr size_t Least = size_t(4) << 20;
  size_t Offset = reinterpret_cast<uintptr_t>(Start) % 4096;

  if (Bytes >= Least)
    madvise(static_cast<char *>(Start) -
                Offset, // All of the block, or it would no longer be one
                        // mapping that realloc can move.
            malloc_usable_size(Start) + Offset, MADV_HUGEPAGE);
}
