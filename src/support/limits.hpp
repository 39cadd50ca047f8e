#pragma once

#include <cstddef>

namespace calque {

/// How much one run takes on. A message about a limit names its flag, such as `--max-nesting`.
struct SizeLimits {
  /// Bytes of one model or data file.
  std::size_t fileSize = std::size_t{64} << 20U;
  /// Levels of one expression or value, over which later stages recurse.
  std::size_t nesting = 500;
  /// Files that include or import one another.
  std::size_t includeDepth = 100;
  /// Members of a set that has to be listed, and steps of inlining.
  std::size_t expansion = 10'000'000;
  /// Records that rules or intervals make.
  std::size_t grounding = 2'000'000;

  /// Conditions of ground rules, or gates of a circuit.
  std::size_t groundParts() const { return 5 * grounding; }
  std::size_t groundingSteps() const { return 100 * grounding; }
};

/// Those of the run on this thread; each run has a thread of its own.
inline SizeLimits& limits() {
  thread_local SizeLimits ofThread;
  return ofThread;
}

}  // namespace calque
