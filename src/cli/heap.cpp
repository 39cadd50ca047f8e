#include "heap.hpp"

#include <sys/mman.h>

#include <cstdint>
#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace calque::cli {

#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)

void prepareHeap() {
  constexpr int hugePage = 2 << 20;
  // Only addresses are reserved; memory is taken as the heap grows.
  constexpr int reserved = 48 * hugePage;
  constexpr int usualMappings = 65'536;

  // A thread's own arena grows by one system call for each page. A sanitizer's allocator declines.
  if (mallopt(M_ARENA_MAX, 1) != 1) return;
  // Fast bins put off merging freed blocks until they have left the cache.
  mallopt(M_MXFAST, 0);
  mallopt(M_TRIM_THRESHOLD, 2 * reserved);
  mallopt(M_MMAP_THRESHOLD, hugePage);

  // Faults on small pages are a fifth of a short run. So the heap is extended by one block, which
  // asks for huge pages and is then given back, but for the part before the first of them.
  mallopt(M_MMAP_MAX, 0);
  void* const block = std::malloc(reserved);
  mallopt(M_MMAP_MAX, usualMappings);
  if (block == nullptr) return;
  const std::size_t before = hugePage - reinterpret_cast<std::uintptr_t>(block) % hugePage;
  madvise(static_cast<char*>(block) + before, reserved - hugePage, MADV_HUGEPAGE);
  [[maybe_unused]] static void* const kept = std::realloc(block, before);
}

#else

void prepareHeap() {}

#endif

}  // namespace calque::cli
