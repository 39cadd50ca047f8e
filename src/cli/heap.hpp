#pragma once

namespace calque::cli {

/// Suits the C library's allocator to a process that works on one model, on one thread at a time.
/// It changes only the speed, and must come before the first thread.
void prepareHeap();

}  // namespace calque::cli
