//===- HugePages.cpp - Memory for millions of nodes -----------------------===//

#include "cutless/Support/HugePages.h"
#include "Portability.h"
#include <cstdint>
#include <sys/mman.h>
#include <unistd.h>

#ifdef __linux__
#include <malloc.h>
#endif

void cutless::preferHugePages([[maybe_unused]] void *Start,
                              [[maybe_unused]] size_t Bytes) {
#if defined(__linux__) && defined(MADV_HUGEPAGE)
  constexpr size_t Least = size_t(4) << 20;
  if (Bytes < Least || !usesSystemExtensions())
    return;
  // The advice covers all of the block, or that would no longer be one mapping
  // that realloc can move.
  size_t Offset = reinterpret_cast<uintptr_t>(Start) % sysconf(_SC_PAGESIZE);
  madvise(static_cast<char *>(Start) - Offset,
          malloc_usable_size(Start) + Offset, MADV_HUGEPAGE);
#endif
}
