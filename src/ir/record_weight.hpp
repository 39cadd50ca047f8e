#pragma once

#include <cstddef>

namespace calque::ir {

/// How often a record of `width` values counts against the limit on grounding, which is there to
/// bound the memory.
constexpr std::size_t weightOfRecord(std::size_t width) { return 1 + width / 8; }

}  // namespace calque::ir
