#pragma once

#include <cstdint>

#include "ir/model.hpp"

namespace calque::testing {

/// A small model with its data, not yet made safe, whose arrays have awkward index sets and whose
/// domains may be negative or wide. The same seed gives the same model.
ir::Model randomArrayModel(std::uint32_t seed);

}  // namespace calque::testing
