// The limits on what the evaluator takes on, which `--max-expansion` sets.
#pragma once

#include <cstddef>

#include "support/source.hpp"

namespace calque::ir {

/// Lives while a fold or a call is evaluated. The steps are counted from the outermost one.
class Effort {
 public:
  explicit Effort(Span span);
  Effort(const Effort&) = delete;
  Effort& operator=(const Effort&) = delete;
  ~Effort();

  /// One binding of a generator, or one call. Throws `Error` at the outermost place.
  static void step();
};

/// Throws `Error` if a value of so many cells, components or characters is too large.
void checkSize(std::size_t size, Span span);

/// Throws the `Error` for an integer that does not fit.
[[noreturn]] void reportOverflow(Span span);

}  // namespace calque::ir
